"""Makes a structure for the clauses one for the problem."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from typing import Any

from rlcop.kernel.lines import Line, ancestry
from rlcop.kernel.values import Array
from rlcop.logic.problem import Problem
from rlcop.logic.sorts import parts_of
from rlcop.logic.words import bare
from rlcop_core import Structure, Symbol, Term
from rlcop_core.logic import (
    INDIVIDUAL,
    NUMBERS,
    Kind,
    declare,
    kind_of,
    theory_of,
)
from rlcop_core.theories import number

AUXILIARY = ("diff", "index", "size")


def completed(problem: Problem, lines: Sequence[Line], found: Structure) -> Structure:
    """Its elements get names of their own, and the values of Skolem symbols become witnesses."""
    signature = problem.signature
    objects = [one for one in problem.vocabulary()[0] if kind_of(one) is Kind.OBJECT]
    taken, names, domains = {name for name, _ in signature.symbols}, dict[Any, Symbol](), {}
    for sort in sorted(sort for sort in signature.sort_names if not theory_of(sort)):
        own = [one for one in objects if signature.sorts(one) == (sort,)]
        unnamed: list[Any] = [one for one in found.domains.get(sort, ()) if one not in own]
        for element, name in zip(unnamed or [None] * (not own), _elements(sort, taken), strict=False):
            names[element] = name
            own.append(name)
        order = {names.get(one, one): place for place, one in enumerate(found.domains.get(sort, ()))}
        domains[sort] = sorted(own, key=lambda one: order.get(one, len(order)))

    @cache
    def renamed(term: Any) -> Any:
        return term if isinstance(term, bool) else tuple([names.get(cell, cell) for cell in term])

    steps = ancestry(Line("", (), tuple(lines)))
    stands_for = {
        term[0]: getattr(variable, "written", "") for line in steps for variable, term in line.skolems
    }
    entries = [
        (symbol, tuple(map(renamed, arguments)), renamed(value))
        for symbol, arguments, value in found.entries
        if symbol in signature.symbols and getattr(symbol, "operation", "") not in AUXILIARY
    ]
    witnesses = [
        (stands_for[symbol], renamed(value)) for symbol, _, value in found.entries if stands_for.get(symbol)
    ]
    return Structure(domains, entries, dict.fromkeys(witnesses), found.total)


def _elements(sort: str, taken: set[str]) -> Iterator[Symbol]:
    prefix = "" if sort == INDIVIDUAL else bare(sort).replace("\\", "").replace('"', "") + "_"
    for place in count(1):
        if (name := f'"{prefix}{place}"') not in taken:
            taken.add(name)
            yield declare(name, (sort,), Kind.OBJECT)


def as_term(value: Any, sort: Any) -> Term:
    """One of the kernel's values."""
    if sort in NUMBERS:
        return number(value, sort)
    if isinstance(value, Array):
        pairs = sorted(
            (
                [as_term(*both) for both in zip(pair, parts_of(sort), strict=True)]
                for pair in value.exceptions
            ),
            key=repr,
        )
        usual = as_term(value.usual, parts_of(sort)[1])
        cells = [cell for pair in pairs for term in pair for cell in term]
        return (*[sort.operations["store"]] * len(pairs), sort.operations["const"], *usual, *cells)
    if isinstance(value, Symbol):
        return (value,)
    fields = zip(value[1:], value[0].sorts, strict=False)
    return (value[0], *[cell for field in [as_term(*both) for both in fields] for cell in field])
