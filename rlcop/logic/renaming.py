"""The same problem with other symbols, for a writer whose language would mistake those that it has."""

from collections.abc import Iterator, Mapping
from itertools import count

from rlcop.logic.problem import Problem
from rlcop.logic.statements import Statement
from rlcop.logic.status import ProblemError, Status
from rlcop.logic.words import unworded, word
from rlcop_core import Symbol
from rlcop_core.logic import INDIVIDUAL, Kind, declare

Use = tuple[Symbol, bool]  # true where it is a predicate


def with_objects_for_numerals(problem: Problem) -> Problem:
    """A numeral of an untyped formula differs from all with another value, and from all distinct objects."""
    objects: dict[object, Symbol] = {}  # by value
    renaming: dict[Use, Symbol] = {}
    taken = {name for name, _ in problem.symbols}
    numerals = [symbol for symbol in problem.declared.values() if symbol.kind is Kind.NUMERAL]
    for symbol in numerals:
        if symbol.value is None and len(numerals) > 1:
            message = f"the numeral {symbol.name:.40} cannot be compared with the others"
            raise ProblemError(Status.INPUT_ERROR, f"{message}: it is too large, or has no value")
        if symbol.value not in objects:
            name = next(name for name in _variants(symbol.name) if f'"{name}"' not in taken)
            objects[symbol.value] = declare(f'"{name}"', (INDIVIDUAL,), Kind.OBJECT)
        renaming[symbol, False] = objects[symbol.value]
    return _renamed(problem, renaming)


def without_overloading(problem: Problem) -> Problem:
    """No name stands for two of these: a sort, a function, a predicate, or one with another arity."""
    used = set(problem.signature.sort_names)
    taken = used | {name for name, _ in problem.symbols}
    renaming: dict[Use, Symbol] = {}
    for is_predicate, symbols in zip((False, True), problem.vocabulary, strict=True):
        for symbol in symbols:
            if symbol.name in used and symbol.kind is Kind.PLAIN:
                name = next(name for name in map(word, _variants(unworded(symbol.name))) if name not in taken)
                taken.add(name)
                renaming[symbol, is_predicate] = declare(name, problem.signature.sorts(symbol))
            used.add(symbol.name)
    return _renamed(problem, renaming)


def _variants(name: str) -> Iterator[str]:
    yield name
    yield from (f"{name}_{number}" for number in count(2))


def _renamed(problem: Problem, renaming: Mapping[Use, Symbol]) -> Problem:
    def renamed(statement: Statement) -> Statement:
        copy, code = statement.as_(), statement.code
        begins_atom = [True, *[isinstance(cell, int) for cell in code[:-1]]]
        copy.read = tuple(renaming.get(use, use[0]) for use in zip(code, begins_atom, strict=True))
        return copy

    if not renaming:
        return problem
    signature = problem.signature.copy()
    for symbol in renaming.values():
        signature.add(symbol)
    statements = problem.declarations + problem.premises + problem.unused + problem.conjectures
    return Problem(problem.name, list(map(renamed, statements)), signature)
