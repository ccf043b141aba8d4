"""Makes a structure for the clauses one for the problem, and shows its values."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, product
from typing import Any

from rlcop.kernel.lines import Line, ancestry
from rlcop.kernel.values import Array
from rlcop.logic.problem import Problem
from rlcop.logic.sorts import parts_of
from rlcop.proofs.interpretation import Interpretation
from rlcop_core import FiniteModel, Structure, Symbol, Term
from rlcop_core.logic import (
    INDIVIDUAL,
    NUMBERS,
    Kind,
    declare,
    format_term,
    kind_of,
    sorts_of,
    spelled,
    theory_of,
)
from rlcop_core.theories import number

AUXILIARY = ("diff", "index", "size")


def completed(problem: Problem, lines: Sequence[Line], found: Structure) -> Structure:
    """Its elements get names of their own, and the values of Skolem symbols become witnesses."""
    signature, objects = problem.signature, problem.distinct_objects(unused=True)
    taken, names, domains = {name for name, _ in signature.symbols}, dict[Any, Symbol](), {}
    for sort in sorted(sort for sort in signature.sort_names if not theory_of(sort)):
        own = [one for one in objects if signature.sorts(one) == (sort,)]
        unnamed: list[Any] = [one for one in found.domains.get(sort, ()) if one not in own]
        for element, name in zip(unnamed or [None] * (not own), _elements(sort, taken), strict=False):
            names[element] = name
            own.append(name)
        order = {names.get(one, one): place for place, one in enumerate(found.domains.get(sort, ()))}
        domains[sort] = sorted(own, key=lambda one: order.get(one, len(order)))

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
    return Structure(domains, entries, dict.fromkeys(witnesses))


def _elements(sort: str, taken: set[str]) -> Iterator[Symbol]:
    prefix = "" if sort == INDIVIDUAL else sort.strip("'").replace("\\", "").replace('"', "") + "_"
    for place in count(1):
        if (name := f'"{prefix}{place}"') not in taken:
            taken.add(name)
            yield declare(name, (sort,), Kind.OBJECT)


def as_structure(model: FiniteModel) -> Structure:
    named = {
        (sorts_of(one)[0], table[0]): one
        for one, table in model.functions.items()
        if kind_of(one) is Kind.OBJECT
    }
    taken = {one.name for one in named.values()}
    domains = {
        sort: [
            named.get((sort, place), new)
            for place, new in zip(range(size), _elements(sort, taken), strict=False)
        ]
        for sort, size in model.sizes.items()
    }
    entries: list[tuple[Symbol, tuple[Term, ...], Term | bool]] = []
    for tables in (model.functions, model.predicates):
        for symbol, table in tables.items():
            *sorts, result = sorts_of(symbol)
            points = product(*[[(one,) for one in domains[sort]] for sort in sorts])
            for point, value in zip(points, table, strict=True):
                if tables is model.predicates:
                    entries.append((symbol, point, bool(value)))
                elif kind_of(symbol) is not Kind.OBJECT:
                    entries.append((symbol, point, (domains[result][value],)))
    return Structure(domains, entries)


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


def interpret(structure: Structure, counterexample: Mapping[str, Term]) -> Interpretation:
    def text(term: Term) -> str:
        written = format_term(term)
        return written[1:-1] if written[0] == '"' else written

    functions: dict[str, dict[tuple[str, ...], Any]] = {}
    predicates: dict[str, dict[tuple[str, ...], Any]] = {}
    for symbol, arguments, value in structure.entries:
        if getattr(symbol, "operation", "") != "name":
            table = (predicates if isinstance(value, bool) else functions).setdefault(
                spelled(symbol.name), {}
            )
            table[tuple(map(text, arguments))] = value if isinstance(value, bool) else text(value)
    domains = {sort: tuple([text((one,)) for one in own]) for sort, own in structure.domains.items()}
    return Interpretation(
        domains, functions, predicates, {str(name): text(one) for name, one in counterexample.items()}
    )
