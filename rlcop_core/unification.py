"""Substitution, matching and unification of terms. No function changes what it is given."""

from collections.abc import Container, Mapping
from math import inf
from typing import Any, TypeAlias

from rlcop_core.errors import ProofTooLarge
from rlcop_core.logic import Term, subterm_end

Substitution: TypeAlias = Mapping[Any, Term]  # by variable

EMPTY: Substitution = {}


def substitute(term: Term, substitution: Substitution, longest: float = inf) -> Term:
    """Replaces all the variables at once. Raises ProofTooLarge as soon as the result grows past `longest`."""
    cells: list[Any] = []
    for cell in term:
        if cell in substitution:
            cells += substitution[cell]
            if len(cells) > longest:
                raise ProofTooLarge(f"a term has more than {longest:,} symbols")
        else:
            cells.append(cell)
    return tuple(cells)


def match(pattern: Term, term: Term, given: Substitution = EMPTY, start: int = 0) -> Substitution | None:
    """Extends `given` so that it turns the pattern into the subterm of `term` that begins at `start`."""
    found = dict(given)
    for cell in pattern:
        if isinstance(cell, str):
            value = term[start : subterm_end(term, start)]
            if found.setdefault(cell, value) != value:
                return None
            start += len(value)
        elif cell == term[start]:
            start += 1
        else:
            return None
    return found


def unify(
    first: Term,
    second: Term,
    given: Substitution = EMPTY,
    rigid: Container[str] = (),
    longest: int = 1_000_000,
) -> Substitution | None:
    """The most general unifier that extends an earlier one and binds no `rigid` variable (Robinson, 1965).

    One `substitute` applies it. Terms can double with each variable, so it raises ProofTooLarge as that does.
    """
    found = dict(given)
    first, second = substitute(first, found, longest), substitute(second, found, longest)
    while first != second:
        at = 0
        while first[at] == second[at]:
            at += 1
        if not isinstance(first[at], str) or first[at] in rigid:
            first, second = second, first
        variable, value = first[at], second[at : subterm_end(second, at)]
        if not isinstance(variable, str) or variable in rigid or variable in value:
            return None
        binding = {variable: value}
        for earlier, term in found.items():
            if variable in term:
                found[earlier] = substitute(term, binding, longest)
        found[variable] = value
        first, second = substitute(first[at:], binding, longest), substitute(second[at:], binding, longest)
    return found
