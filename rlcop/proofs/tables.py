"""Draws a finite model as HTML tables."""

from collections.abc import Iterable, Mapping
from html import escape

from rlcop.proofs.interpretation import Interpretation

MOST_ROWS = 200
WIDEST = 40


def as_html(model: Interpretation) -> str:
    parts = [
        f"<p>{'The elements' if sort == '$i' else escape(sort)}: {escape(', '.join(elements))}</p>"
        for sort, elements in model.domains.items()
    ]
    if model.counterexample:
        parts.append(
            f"<p>The conjecture is false for <b>{_assignments(model.counterexample.items())}</b>.</p>"
        )
    tables: list[tuple[str, Mapping[tuple[str, ...], object]]] = [
        *model.functions.items(),
        *model.predicates.items(),
    ]
    if constants := [(name, table[()]) for name, table in tables if () in table]:
        parts.append(f"<p>{_assignments(constants)}</p>")
    for name, table in tables:
        for arity in sorted({len(point) for point in table} - {0}):
            parts.append(
                _table(name, {point: value for point, value in table.items() if len(point) == arity})
            )
    return '<div class="model">' + "".join(parts) + "</div>"


def _text(value: object) -> str:
    return escape(str(value).lower() if isinstance(value, bool) else str(value))


def _assignments(pairs: Iterable[tuple[str, object]]) -> str:
    return ", ".join(f"{escape(name)} = {_text(value)}" for name, value in pairs)


def _table(name: str, table: Mapping[tuple[str, ...], object]) -> str:
    """The last argument runs across, and the others down."""
    rows, columns = (
        list(dict.fromkeys(point[:-1] for point in table)),
        list(dict.fromkeys(point[-1] for point in table)),
    )
    note = "<caption>Only a part is shown.</caption>" * (len(rows) > MOST_ROWS or len(columns) > WIDEST)
    lines = ["".join(f"<th>{escape(head)}</th>" for head in [name, *columns[:WIDEST]])]
    for row in rows[:MOST_ROWS]:
        cells = "".join(f"<td>{_text(table[*row, column])}</td>" for column in columns[:WIDEST])
        lines.append(f"<th>{escape(', '.join(row))}</th>{cells}")
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f'<table style="display: inline-table; width: auto; margin: 0 2em 1em 0">{note}{body}</table>'
