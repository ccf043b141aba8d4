"""Plain-text tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from rlcop.syntax.text import one_line


def format_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column is set left, and the others right."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.rjust(width) if i else cell.ljust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in (header, *rows)
    )


COMPARISON = ("against", "on", "gained", "lost", "difference", "verdict")


def comparison_cells(row: Mapping[str, Any]) -> list[str]:
    """For the header COMPARISON, from a row of a sweep's table."""
    if row["baseline"] is None:
        return ["-"] * len(COMPARISON)
    difference = "{difference:+.1f} ({low:+.1f} to {high:+.1f})".format_map(row)
    counts = [str(row[name]) for name in ("gained", "lost")]
    return [one_line(row["baseline"]), row["compared_on"], *counts, difference, row["verdict"]]
