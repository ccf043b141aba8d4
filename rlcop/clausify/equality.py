"""The axioms that make = mean equality, and distinct objects distinct. Each sort has its own."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from rlcop.tptp.words import is_distinct_object
from rlcop_core import Clause, Literal, Role, Symbol, is_equality
from rlcop_core.logic import equality_of

Sorts = Callable[[Symbol], tuple[str, ...]]


def equality_axioms(clauses: Sequence[Clause], objects: Sequence[Symbol], sorts: Sorts) -> Iterator[Clause]:
    """`objects` are those of the formulas: one that no clause keeps still differs from the rest."""
    heads = dict.fromkeys([(atom[0], sign) for clause in clauses for sign, atom in clause.literals])
    symbols = [(head, sign) for head, sign in heads if isinstance(head, Symbol)]
    used = dict.fromkeys([sorts(head)[0] for head, _ in symbols if is_equality(head)])
    equated = {sorts(head)[0] for head, positive in symbols if positive and is_equality(head)}
    cells = dict.fromkeys([cell for clause in clauses for _, atom in clause.literals for cell in atom[1:]])
    functions = [cell for cell in cells if isinstance(cell, Symbol)]
    # Only an equation, or a function of equal arguments, can make two different terms equal.
    while more := {sorts(one)[-1] for one in functions if equated & {*sorts(one)[:-1]}} - equated:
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
        for differ, before, after in _one_argument_changed(function, sorts, equated):
            yield Clause((differ, _equal(sorts(function)[-1], True, *before, *after)), Role.CONGRUENCE)
    for predicate in dict.fromkeys([head for head, _ in symbols if not is_equality(head)]):
        for differ, before, after in _one_argument_changed(predicate, sorts, equated):
            yield Clause((differ, Literal(False, before), Literal(True, after)), Role.CONGRUENCE)
    mentioned = [symbol for symbol in functions if is_distinct_object(symbol.name)]
    comparable = [one for one in dict.fromkeys([*mentioned, *objects]) if sorts(one)[0] in equated]
    for first, second in combinations(comparable, 2):
        if sorts(first) == sorts(second):
            yield Clause((_equal(sorts(first)[0], False, first, second),), Role.DISTINCT)


def _equal(sort: str, positive: bool, *cells: Symbol | str) -> Literal:
    return Literal(positive, (equality_of(sort), *cells))


def _one_argument_changed(
    symbol: Symbol, sorts: Sorts, equated: set[str]
) -> Iterator[tuple[Literal, tuple[Symbol | str, ...], tuple[Symbol | str, ...]]]:
    others = [f"Z{i}" for i in range(1, symbol.arity)]
    for i, sort in enumerate(sorts(symbol)[:-1]):
        if sort in equated:
            before, after = [(symbol, *others[:i], changed, *others[i:]) for changed in ("X", "Y")]
            yield _equal(sort, False, "X", "Y"), before, after
