"""Writes a closed tableau in the rules of a refutation.

Each closed goal G yields a clause: not G, or not one of the ancestors that its proof used. It
follows by resolution from the clause that closed G and the clauses of G's children. The root has
no ancestors, so its clause is empty.
"""

from collections.abc import Sequence
from functools import partial

from rlcop.kernel.lines import Line
from rlcop.logic.clock import Clock, check_time
from rlcop.reconstruction.refutation import Refutation
from rlcop.reconstruction.replay import REFERRING, Goal, replay
from rlcop_core import Matrix, Rule, Tableau


def check_tableau(matrix: Matrix, tableau: Tableau, clock: Clock) -> Refutation:
    goals = replay(matrix, tableau, clock)
    used = {step.clause for step in tableau if step.rule not in REFERRING}
    return Refutation(len(tableau), used, partial(_conclude, goals, clock), goals[-1])


def _conclude(goals: Sequence[Goal], clock: Clock, clause_lines: Sequence[Line]) -> Line:
    derived: dict[Goal, Line | None] = {}  # None for a goal that simply stays in its parent's clause
    for goal in goals:
        check_time(clock)
        assert goal.step is not None
        if goal.target is None:
            derived[goal] = last = _resolve(goal, clause_lines[goal.step.clause], derived)
        else:
            derived[goal] = derived[goal.target] if goal.step.rule == Rule.LEMMA else None
    return last


def _resolve(goal: Goal, clause: Line, derived: dict[Goal, Line | None]) -> Line:
    assert goal.step is not None
    copy = clause.instance(goal.instance)
    if not goal.children:
        return copy
    literals = [] if goal.parent is None else [goal.literal.complement()]
    parents = []
    for child in goal.children:
        if (line := derived[child]) is None:
            literals.append(child.literal)
        else:
            assert isinstance(line.content, tuple)
            parents.append(line)
            closing = (not child.literal[0], child.literal[1])
            literals += [literal for literal in line.content if literal != closing]
    parents.append(copy)
    if goal.step.rewritten is not None:
        equation = goal.instance[goal.step.literal]
        parents.append(
            Line("equality", (equation.complement(), goal.literal.complement(), goal.step.rewritten))
        )
    if len(parents) == 1:
        return copy
    return Line("resolution", tuple(dict.fromkeys(literals)), tuple(dict.fromkeys(parents)))
