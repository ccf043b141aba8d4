"""Turns the tables of a finite model of the clauses into a structure for the problem's symbols.

The clauses say that two constants differ only where an equation could make them equal. Any other constant
can move to a copy of its element, and no clause notices.
"""

from collections.abc import Iterator
from itertools import product
from math import prod
from typing import Any

from rlcop.clausify.equality import Equatable
from rlcop.kernel.lines import require
from rlcop.logic.problem import Problem, by_sort
from rlcop_core import FiniteModel, Matrix, ProofTooLarge, Structure, Symbol, Term
from rlcop_core.logic import Kind, declare, theory_of

MOST_LISTED = 20_000  # a larger model would take long to check and to print

Entry = tuple[Symbol, tuple[Term, ...], Term | bool]


def as_structure(
    problem: Problem, matrix: Matrix, model: FiniteModel, truth: bool, most_listed: int = MOST_LISTED
) -> Structure:
    """A predicate without a table gets `truth`. Past `most_listed` places, first values are left out."""
    sorts = problem.signature.sorts
    functions, predicates = problem.vocabulary
    plain_sorts = sorted(sort for sort in problem.signature.sort_names if not theory_of(sort))
    sizes = {sort: model.sizes.get(sort, 1) for sort in plain_sorts}
    require(
        all(0 < size <= model.MOST_ENTRIES for size in sizes.values()), "a sort has no element, or too many"
    )

    originals = {sort: list(range(size)) for sort, size in sizes.items()}
    groups = by_sort(symbol for symbol in functions if symbol.kind in (Kind.OBJECT, Kind.NUMERAL))
    groups += [list(constants) for premise in problem.premises if (constants := premise.distinct())]
    groups = [group for group in groups if sorts(group[0])[0] in sizes]
    moved = _apart(groups, Equatable(matrix.clauses), model, originals) if groups else {}

    def places(symbols: list[Symbol]) -> int:
        return sum([prod([len(originals[sort]) for sort in sorts(one)[:-1]]) for one in symbols])

    total = not problem.theories() and places(functions + predicates) <= most_listed
    if not total:
        functions = [one for one in functions if one in model.functions or one in moved]
        predicates = [one for one in predicates if one in model.predicates or truth]
    if places(functions + predicates) > model.MOST_ENTRIES:
        raise ProofTooLarge(f"the model's tables have more than {model.MOST_ENTRIES:,} entries")

    domains: dict[str, list[Symbol]] = {
        sort: [declare(f'"{place}\n{sort}"', (sort,), Kind.OBJECT) for place in range(len(elements))]
        for sort, elements in originals.items()
    }  # no problem has such names
    for symbol in functions:
        if symbol.kind is Kind.OBJECT:
            domains[sorts(symbol)[0]][moved[symbol][0]] = symbol
    terms = {sort: [(element,) for element in elements] for sort, elements in domains.items()}

    def entries(symbol: Symbol, table: Any, meanings: Any, default: int) -> Iterator[Entry]:
        rows = [0]
        for sort in sorts(symbol)[:-1]:
            rows = [row * sizes[sort] + element for row in rows for element in originals[sort]]
        points = product(*[terms[sort] for sort in sorts(symbol)[:-1]])
        for point, row in zip(points, rows, strict=True):
            value = default if table is None else table[row]
            if value or total:
                yield symbol, point, meanings[value]

    found: list[Entry] = []
    for symbol in functions:
        if symbol.kind is not Kind.OBJECT:
            table = moved.get(symbol, model.functions.get(symbol))
            found += entries(symbol, table, terms[sorts(symbol)[-1]], 0)
    for symbol in predicates:
        found += entries(symbol, model.predicates.get(symbol), (False, True), truth)
    return Structure(domains, found, total=total)


def _apart(
    groups: list[list[Symbol]], equatable: Equatable, model: FiniteModel, originals: dict[str, list[int]]
) -> dict[Symbol, list[int]]:
    """Gives each group's constants different elements. `originals` gains the element that each copies."""
    values = {
        symbol: list(model.functions[symbol])
        for group in groups
        for symbol in group
        if symbol in model.functions
    }
    for group in groups:
        elements, taken = originals[group[0].sorts[0]], set[int]()
        for symbol in sorted(group, key=lambda one: (one not in values, one not in equatable)):
            if symbol not in values:  # no clause has it, so any element will do
                values[symbol] = [next((one for one in range(len(elements)) if one not in taken), 0)]
            if values[symbol][0] in taken and symbol not in equatable:
                elements.append(elements[values[symbol][0]])
                values[symbol] = [len(elements) - 1]
            taken.add(values[symbol][0])
    return values
