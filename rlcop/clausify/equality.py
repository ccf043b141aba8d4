"""The axioms that make = mean equality, and distinct objects distinct. Each sort has its own."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from rlcop_core import Clause, Literal, Role, Symbol, arguments, equality_of, is_equality


class Equatable:
    """The constants that could equal another term: a side of an equation is the constant, or a variable.
    A theory can equate any of its own.

    No proof needs to know that any other differs from something.
    """

    def __init__(self, clauses: Sequence[Clause]) -> None:
        stated = [one for one in clauses if one.role in (Role.CONJECTURE, Role.AXIOM, Role.THEORY)]
        equations = [atom for one in stated for sign, atom in one.literals if sign and is_equality(atom[0])]
        self.sides = {(atom[0], side[0]) for atom in equations for side in arguments(atom)}
        self.open = {equality for equality, side in self.sides if isinstance(side, str)}

    def __contains__(self, constant: Symbol) -> bool:
        equality = equality_of(constant.sorts[0])
        return bool(equality.theory) or equality in self.open or (equality, constant) in self.sides

    def disequations(self, constants: Sequence[Symbol]) -> Iterator[tuple[Literal]]:
        for first, second in combinations([one for one in constants if one in self], 2):
            yield (_equal(first.sorts[0], False, first, second),)


def equality_axioms(clauses: Sequence[Clause]) -> Iterator[Clause]:
    heads = dict.fromkeys(
        [(atom[0], sign) for clause in clauses for sign, atom in clause.literals if atom[1:]]
    )
    symbols = [(head, sign) for head, sign in heads if isinstance(head, Symbol)]
    used = dict.fromkeys([head.sorts[0] for head, _ in symbols if is_equality(head)])
    equated = {head.sorts[0] for head, positive in symbols if positive and is_equality(head)}
    if not used:
        return
    cells = dict.fromkeys([cell for clause in clauses for _, atom in clause.literals for cell in atom[1:]])
    functions = [cell for cell in cells if isinstance(cell, Symbol)]
    # Only an equation, or a function of equal arguments, can make two different terms equal.
    while more := {one.sorts[-1] for one in functions if equated & {*one.sorts[:-1]}} - equated:
        equated |= more

    for sort in used | dict.fromkeys(sorted(equated)):
        yield Clause((_equal(sort, True, "X", "X"),), Role.REFLEXIVITY)
        if sort in equated:
            differ = _equal(sort, False, "X", "Y")
            yield Clause((differ, _equal(sort, True, "Y", "X")), Role.SYMMETRY)
            yield Clause(
                (differ, _equal(sort, False, "Y", "Z"), _equal(sort, True, "X", "Z")), Role.TRANSITIVITY
            )
    for function in functions:
        for differ, before, after in _one_argument_changed(function, equated):
            yield Clause((differ, _equal(function.sorts[-1], True, *before, *after)), Role.CONGRUENCE)
    for predicate in dict.fromkeys([head for head, _ in symbols if not is_equality(head)]):
        for differ, before, after in _one_argument_changed(predicate, equated):
            yield Clause((differ, Literal(False, before), Literal(True, after)), Role.CONGRUENCE)


def _equal(sort: str, positive: bool, *cells: Symbol | str) -> Literal:
    return Literal(positive, (equality_of(sort), *cells))


def _one_argument_changed(
    symbol: Symbol, equated: set[str]
) -> Iterator[tuple[Literal, tuple[Symbol | str, ...], tuple[Symbol | str, ...]]]:
    others = [f"Z{i}" for i in range(1, symbol.arity)]
    for i, sort in enumerate(symbol.sorts[:-1]):
        if sort in equated:
            before, after = [(symbol, *others[:i], changed, *others[i:]) for changed in ("X", "Y")]
            yield _equal(sort, False, "X", "Y"), before, after
