"""Reads the answer to a question off a checked refutation (Green, 1969).

The question is ?[X..]: F. Each clause of its negation really says "this clause, or else F(X..)". That rest
is carried through every step under the step's substitution. At $false only the rest is left: F holds for
one of these tuples, whatever their variables stand for.
"""

from collections import Counter
from collections.abc import Sequence

from rlcop.kernel.clause_rules import equality_resolvent, instance
from rlcop.kernel.lines import Line
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.formulas import Not, prefix
from rlcop_core import Term

Row = tuple[Term, ...]

SUBSTITUTING = {"instantiate": instance, "equality_resolution": equality_resolvent}
LARGEST = 100_000  # symbols; a disjunction can double at each step


def answers_of(steps: Sequence[Line], clock: Clock) -> tuple[Row, ...]:
    """`steps` are those that come from the question. Empty if the proof has a shape that gives none."""
    count = 0
    formulas: set[Line] = set()  # the negation, and its other forms
    rests: dict[Line, dict[Row, None]] = {}
    for line in steps:
        check_time(clock)
        rule, parents, first = line.rule, line.parents, line.parents[0]
        if rule == "negate_conjecture" and isinstance(negation := line.formula(), Not):
            count = len(prefix(negation.body, False)[0])
            formulas.add(line)
        elif rule in ("apply_definitions", "nnf", "skolemize") and first in formulas:
            formulas.add(line)
        elif rule == "clausify" and first in formulas:
            asked = prefix(first.formula(), True)[0][:count]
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
    return tuple(_merged(list(rests.get(steps[-1], ())))) if steps else ()


def _substituted(rows: dict[Row, None], line: Line, rule: str, parent: Line) -> dict[Row, None]:
    old, new = parent.literals(), line.literals()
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
