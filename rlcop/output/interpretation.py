"""A model, as people and programs read it."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from rlcop.logic.sorts import is_truth
from rlcop.logic.words import unquoted
from rlcop_core import Kind, Structure, Symbol, Term
from rlcop_core.logic import format_term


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
        from rlcop.output.explanations.tables import assignments, tables  # proving needs none of this
        from rlcop.output.explanations.text import Explanation, Part

        parts = list(tables(self.domains, self.functions, self.predicates))
        if self.counterexample:
            parts.insert(0, Part(f"The conjecture is false for {assignments(self.counterexample.items())}."))
        return Explanation(parts)._repr_html_()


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
