"""An explanation: parts with a heading and rows, for a terminal or a page."""

from collections.abc import Sequence
from typing import NamedTuple

WIDEST = 70  # characters of a row that its note is aligned after


class Part(NamedTuple):
    """A row's last cell is its note, unless the part is a `grid`, whose first row and column are heads."""

    heading: str
    rows: Sequence[Sequence[str]] = ()
    grid: bool = False

    def __str__(self) -> str:
        widths = [
            max([len(cell) for cell in column if len(cell) <= WIDEST], default=0)
            for column in zip(*self.rows, strict=True)
        ]
        lines = []
        for row in self.rows:
            cells = [
                cell.rjust(width) if self.grid or not at else cell.ljust(width)
                for at, (cell, width) in enumerate(zip(row, widths, strict=True))
            ]
            lines.append(
                f"  {cells[0]} | {' '.join(cells[1:])}"
                if self.grid
                else f"  {cells[0]} {'   '.join(cells[1:])}".rstrip()
            )
        if self.grid:
            lines.insert(1, f"  {'-' * widths[0]}-+{'-' * (len(lines[0]) - widths[0] - 4)}")
        return "\n".join([self.heading] * bool(self.heading) + lines)


class Explanation(NamedTuple):
    parts: Sequence[Part]

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.parts)) + "\n"

    def _repr_html_(self) -> str:
        from html import escape

        def row(cells: Sequence[str], grid: bool, first: bool) -> str:
            tags = ["th" if grid and (first or not at) else "td" for at in range(len(cells))]
            fonts = [
                "font-family: monospace" if grid or at < len(cells) - 1 else "opacity: 0.7"
                for at in range(len(cells))
            ]
            return "".join(
                (
                    f'<{tag} style="text-align: left; white-space: normal; border: none; '
                    f'padding: 0.1em 0.5em; {font}">{escape(cell)}</{tag}>'
                )
                for tag, font, cell in zip(tags, fonts, cells, strict=True)
            )

        tables = [
            "".join(f"<tr>{row(one, part.grid, not at)}</tr>" for at, one in enumerate(part.rows))
            for part in self.parts
        ]
        return (
            '<div class="explanation">'
            + "".join(
                f"<p>{escape(part.heading)}</p>"
                + f'<table style="width: auto; margin-left: 1em">{table}</table>' * bool(table)
                for part, table in zip(self.parts, tables, strict=True)
            )
            + "</div>"
        )
