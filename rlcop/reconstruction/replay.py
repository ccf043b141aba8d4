# cython: trashcan=True
"""Checks a closed tableau against the clauses.

The prover supplies the substitution, so this module never unifies: it only compares terms.
"""

from rlcop.kernel.lines import InvalidProof
from rlcop.logic.clock import UNTIMED, Clock, check_time
from rlcop_core import Literal, Matrix, Rule, Step, Tableau, Term
from rlcop_core.logic import arguments, is_equality, subterm_end

START, EXTENSION, REWRITE = Rule.START, Rule.EXTENSION, Rule.REWRITE
REFERRING = (Rule.REDUCTION, Rule.LEMMA)


class Goal:
    """A literal of a checked tableau, with the step that closed it."""

    def __init__(self, literal: Literal, parent: "Goal | None") -> None:
        self.literal, self.parent = literal, parent
        self.step: Step | None = None
        self.number = 0  # of that step
        self.instance: tuple[Literal, ...] = ()  # the clause that the step copied
        self.children: list[Goal] = []
        self.target: Goal | None = None
        self.assumed: set[Goal] = set()  # the ancestors that its proof relies on
        self.unclosed = -1  # children; 0 once the goal is closed


def replay(matrix: Matrix, tableau: Tableau, clock: Clock = UNTIMED) -> list[Goal]:
    """The goals in the order of closing. The last is the root, whose children are the start clause."""
    if not tableau or tableau[0].rule != START:
        raise InvalidProof("a tableau begins with a start step")
    root = Goal(Literal(True, ()), None)
    goals: dict[tuple[int, int] | None, Goal] = {None: root}
    path: dict[Goal, None] = {}  # the goals that have a step and are not yet closed
    closed: list[Goal] = []
    for number, step in enumerate(tableau):
        check_time(clock)
        try:
            goal = goals.get(step.goal)
            if goal is None or goal.step is not None:
                raise InvalidProof("its goal is not open")
            if (goal is root) != (step.rule == START):
                raise InvalidProof("a tableau has one start step")
            if goal.parent is not next(reversed(path), None):
                raise InvalidProof("the steps are not depth first")
            goal.step, goal.number = step, number
            if step.rule in REFERRING:
                _refer(goal, step, goals.get(step.target or (-1, -1)), path)
            else:
                for position, child in _expand(goal, step, matrix).items():
                    goals[number, position] = child
        except InvalidProof as error:
            raise InvalidProof(f"step {number} of the tableau: {error}") from None
        goal.unclosed = len(goal.children)
        path[goal] = None
        while goal.unclosed == 0 and goal.parent is not None:
            del path[goal]
            closed.append(goal)
            goal.parent.assumed |= goal.assumed - {goal.parent}
            goal = goal.parent
            goal.unclosed -= 1
    if root.unclosed:
        raise InvalidProof("the tableau has an open goal")
    return [*closed, root]


def is_rewritten(before: Literal, after: Literal, equation: Literal) -> bool:
    """Whether `after` is `before` with one side of the equation, at one place, replaced by the other."""
    if not equation.positive or not is_equality(equation.atom[0]) or before.positive != after.positive:
        return False
    left, right = arguments(equation.atom)
    return any(
        before.atom[at : at + len(old)] == old
        and before.atom[:at] + new + before.atom[at + len(old) :] == after.atom
        for old, new in ((left, right), (right, left))
        for at in range(1, len(before.atom))
        if before.atom[at] == old[0]
    )


def _refer(goal: Goal, step: Step, target: Goal | None, path: dict[Goal, None]) -> None:
    if target is None:
        raise InvalidProof("its target does not exist")
    if step.rule == Rule.REDUCTION:
        if target not in path or target.literal != goal.literal.complement():
            raise InvalidProof(f"the complement of {goal.literal} is not that literal of the path")
        goal.assumed = {target}
    else:
        if target.unclosed != 0 or target.literal != goal.literal:
            raise InvalidProof(f"{goal.literal} is not that closed goal")
        if not all(ancestor in path for ancestor in target.assumed):
            raise InvalidProof(f"the proof of {goal.literal} relies on a literal that is not on this path")
        goal.assumed = set(target.assumed)
    goal.target = target


def _expand(goal: Goal, step: Step, matrix: Matrix) -> dict[int, Goal]:
    if not 0 <= step.clause < len(matrix.clauses):
        raise InvalidProof("its clause does not exist")
    bindings = dict(step.substitution)
    if not all(map(is_term, bindings.values())):
        raise InvalidProof("its substitution has a malformed term")
    goal.instance = matrix.clauses[step.clause].literals
    if bindings:
        goal.instance = tuple(
            Literal(positive, tuple([new for cell in atom for new in bindings.get(cell, (cell,))]))  # type: ignore[arg-type]
            for positive, atom in goal.instance
        )
    opened = dict(enumerate(goal.instance))
    if step.rule != START:
        entered = opened.pop(step.literal, None)
        if entered is None:
            raise InvalidProof("its literal does not exist")
        if step.rule == REWRITE:
            if step.rewritten is None or not is_rewritten(goal.literal, step.rewritten, entered):
                raise InvalidProof(f"{entered} does not rewrite {goal.literal} to {step.rewritten}")
            opened = {step.literal: step.rewritten, **opened}
        elif step.rule != EXTENSION or entered != (not goal.literal.positive, goal.literal.atom):
            raise InvalidProof(f"{entered} is not the complement of {goal.literal}")
    children = {position: Goal(literal, goal) for position, literal in opened.items()}
    goal.children = list(children.values())
    return children


def is_term(term: Term) -> bool:
    try:
        return subterm_end(term, 0) == len(term)
    except IndexError:
        return False
