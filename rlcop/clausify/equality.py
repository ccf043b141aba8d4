"""The axioms that make = mean equality, and distinct objects distinct."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from rlcop.tptp.parser import is_distinct_object
from rlcop_core import EQUALS, Clause, Literal, Role, Symbol


def equality_axioms(clauses: Sequence[Clause], objects: Sequence[Symbol]) -> Iterator[Clause]:
    """`objects` are those of the formulas: one that no clause keeps still differs from the rest."""
    signs = {positive for clause in clauses for positive, atom in clause.literals if atom[0] == EQUALS}
    if signs:
        yield Clause((_equal(True, "X", "X"),), Role.REFLEXIVITY)
    if True not in signs:
        return  # nothing can make two different terms equal
    yield Clause((_equal(False, "X", "Y"), _equal(True, "Y", "X")), Role.SYMMETRY)
    yield Clause(
        (_equal(False, "X", "Y"), _equal(False, "Y", "Z"), _equal(True, "X", "Z")), Role.TRANSITIVITY
    )

    atoms = [atom for clause in clauses for _, atom in clause.literals]
    functions = dict.fromkeys(cell for atom in atoms for cell in atom[1:] if isinstance(cell, Symbol))
    predicates = dict.fromkeys(atom[0] for atom in atoms if isinstance(atom[0], Symbol) and atom[0] != EQUALS)
    for function in functions:
        for before, after in _one_argument_changed(function):
            yield Clause((_equal(False, "X", "Y"), _equal(True, *before, *after)), Role.CONGRUENCE)
    for predicate in predicates:
        for before, after in _one_argument_changed(predicate):
            yield Clause(
                (_equal(False, "X", "Y"), Literal(False, before), Literal(True, after)), Role.CONGRUENCE
            )
    mentioned = [symbol for symbol in functions if is_distinct_object(symbol.name)]
    for first, second in combinations(dict.fromkeys([*mentioned, *objects]), 2):
        yield Clause((_equal(False, first, second),), Role.DISTINCT)


def _equal(positive: bool, *cells: Symbol | str) -> Literal:
    return Literal(positive, (EQUALS, *cells))


def _one_argument_changed(symbol: Symbol) -> Iterator[list[tuple[Symbol | str, ...]]]:
    others = [f"Z{i}" for i in range(1, symbol.arity)]
    for i in range(symbol.arity):
        yield [(symbol, *others[:i], changed, *others[i:]) for changed in "XY"]
