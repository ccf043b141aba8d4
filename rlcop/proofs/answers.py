"""Reads the answer to a question off a checked refutation (Green, 1969).

The question is ?[X..]: F. Each clause of its negation really says "this clause, or else F(X..)". That rest
is carried through every step under the step's substitution. At $false only the rest is left: F holds for
one of these tuples, whatever their variables stand for.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rlcop.proofs.clause_rules import equality_resolvent, instance
from rlcop.tptp.statements import Statement
from rlcop.tptp.status import Clock, check_time
from rlcop.tptp.syntax import Formula, Not, Quantified
from rlcop_core import Term
from rlcop_core.logic import format_term

Answers = tuple[tuple[str, ...], ...]  # at least one of them is right
Row = tuple[Term, ...]

SUBSTITUTING = {"instantiate": instance, "equality_resolution": equality_resolvent}
LARGEST = 100_000  # symbols; a disjunction can double at each step


class Step(NamedTuple):
    line: Statement
    rule: str
    parents: list[Statement]


def answers_of(steps: Sequence[Step], clock: Clock) -> Answers:
    """`steps` are those that come from the question. Empty if the proof has a shape that gives none."""
    count = 0
    formulas: set[Statement] = set()  # the negation, and its other forms
    rests: dict[Statement, dict[Row, None]] = {}
    for line, rule, parents in steps:
        check_time(clock)
        first = parents[0]
        if rule == "negate_conjecture" and isinstance(line.formula, Not):
            count = len(_leading(line.formula.body, False))
            formulas.add(line)
        elif rule in ("apply_definitions", "nnf", "skolemize") and first in formulas:
            formulas.add(line)
        elif rule == "clausify" and first in formulas:
            asked = _leading(first.formula, True)[:count]
            if not count or len(set(asked)) < count:
                return ()
            rests[line] = {tuple((str(variable),) for variable in asked): None}
        elif rule == "resolution" and formulas.isdisjoint(parents):
            rests[line] = {row: None for parent in parents for row in rests.get(parent, ())}
        elif rule in (*SUBSTITUTING, "clausify") and first in rests:
            rests[line] = _substituted(rests[first], line, rule, first)
        else:
            return ()
        if sum(len(term) for row in rests.get(line, ()) for term in row) > LARGEST:
            return ()
    return _written(_merged(list(rests.get(steps[-1].line, ())))) if steps else ()


def _leading(formula: Formula, universal: bool) -> list[str]:
    variables: list[str] = []
    while isinstance(formula, Quantified) and formula.universal == universal:
        variables += formula.variables
        formula = formula.body
    return variables


def _substituted(rows: dict[Row, None], line: Statement, rule: str, parent: Statement) -> dict[Row, None]:
    old, new = parent.literals() or [], line.literals() or []
    kept = {cell: (cell,) for _, atom in old for cell in atom if isinstance(cell, str)}
    values = kept | (SUBSTITUTING[rule](old, new) or {} if rule in SUBSTITUTING else {})

    def apply(term: Term) -> Term:
        """A variable that the parent has lost must not be mistaken for a later one of its name."""
        parts = (values.get(cell, (f"{cell}'",)) if isinstance(cell, str) else (cell,) for cell in term)
        return tuple(cell for part in parts for cell in part)

    return {tuple(map(apply, row)): None for row in rows}


def _merged(rows: list[Row]) -> list[Row]:
    """Without the rows that become another one for some value of a variable that only they have."""
    uses: Counter[object] = Counter(
        cell for row in rows for term in row for cell in term if isinstance(cell, str)
    )
    kept: list[Row] = []
    for row in rows:
        for i, other in enumerate(kept if len(rows) < 100 else ()):
            pairs = [(a, b) if uses[a[0]] != 1 else (b, a) for a, b in zip(other, row, strict=True)]
            if all(a == b or uses[b[0]] == 1 for a, b in pairs):
                kept[i] = tuple(a for a, _ in pairs)
                break
        else:
            kept.append(row)
    return kept


def _written(rows: list[Row]) -> Answers:
    names: dict[str, str] = {}

    def write(term: Term) -> str:
        return format_term(
            tuple(
                names.setdefault(cell, f"X{len(names) + 1}") if isinstance(cell, str) else cell
                for cell in term
            )
        )

    return tuple(tuple(map(write, row)) for row in rows)
