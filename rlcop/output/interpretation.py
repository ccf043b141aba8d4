"""A model, as people and programs read it."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from rlcop.logic.sorts import is_truth
from rlcop.logic.words import unquoted
from rlcop_core import Kind, Structure, Symbol, Term
from rlcop_core.logic import format_term

MOST_ROWS = 200
WIDEST = 40


class Interpretation(NamedTuple):
    """Elements are named as distinct objects, without their quotes.

    `domains` is by sort. `functions` and `predicates` map each name to a table, by tuples of elements.
    With numbers, arrays or datatypes, a table has only the places that matter.
    `counterexample` has values for the conjecture's leading variables that make it false.
    """

    domains: dict[str, tuple[str, ...]]
    functions: dict[str, dict[tuple[str, ...], str]]
    predicates: dict[str, dict[tuple[str, ...], bool]]
    counterexample: dict[str, str]

    def _repr_html_(self) -> str:
        return _as_html(self)


def _as_html(model: Interpretation) -> str:
    parts = [
        f"<p>{'The elements' if sort == '$i' else _text(sort)}: {_text(', '.join(elements))}</p>"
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
    from html import escape  # proving needs none of this

    return escape(str(value).lower() if isinstance(value, bool) else str(value))


def _assignments(pairs: Iterable[tuple[str, object]]) -> str:
    return ", ".join(f"{_text(name)} = {_text(value)}" for name, value in pairs)


def _table(name: str, table: Mapping[tuple[str, ...], object]) -> str:
    """The last argument runs across, and the others down."""
    rows = list(dict.fromkeys(point[:-1] for point in table))
    columns = list(dict.fromkeys(point[-1] for point in table))
    note = "<caption>Only a part is shown.</caption>" * (len(rows) > MOST_ROWS or len(columns) > WIDEST)
    lines = ["".join(f"<th>{_text(head)}</th>" for head in [name, *columns[:WIDEST]])]
    for row in rows[:MOST_ROWS]:
        cells = "".join(f"<td>{_text(table.get((*row, column), ''))}</td>" for column in columns[:WIDEST])
        lines.append(f"<th>{_text(', '.join(row))}</th>{cells}")
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f'<table style="display: inline-table; width: auto; margin: 0 2em 1em 0">{note}{body}</table>'


def _truth_as_word(cell: Symbol | str) -> Symbol | str:
    return str(cell.value).lower() if isinstance(cell, Symbol) and isinstance(cell.value, bool) else cell


def interpret(model: Structure, counterexample: Mapping[str, Term]) -> Interpretation:
    @cache
    def text(term: Term) -> str:
        shown = [_truth_as_word(cell) for cell in term]
        is_object = isinstance(shown[0], Symbol) and shown[0].kind is Kind.OBJECT
        return unquoted(format_term(term)) if is_object else format_term(tuple(shown))

    functions: dict[str, dict[tuple[str, ...], str]] = {}
    predicates: dict[str, dict[tuple[str, ...], bool]] = {}
    for symbol, arguments, value in model.entries:
        if symbol.made_up:
            continue
        name, point = symbol.spelling, tuple(map(text, arguments))
        if isinstance(value, bool):
            predicates.setdefault(name, {})[point] = value
        else:
            functions.setdefault(name, {})[point] = text(value)
    sorts = [sort for sort in model.domains if not is_truth(sort)]
    domains = {str(sort): tuple([text((one,)) for one in model.domains[sort]]) for sort in sorts}
    falsifying = {str(variable): text(value) for variable, value in counterexample.items()}
    return Interpretation(domains, functions, predicates, falsifying)
