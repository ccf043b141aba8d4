"""A closed tableau as indented text."""

from collections.abc import Iterator

from rlcop.proofs.replay import Goal
from rlcop.tptp.printer import format_clause
from rlcop_core import Matrix, Rule

DEEPEST_INDENT = 60
RULES = {rule: rule.name.lower() for rule in Rule}


def walk(root: Goal) -> Iterator[tuple[Goal, int]]:
    """Each goal with its depth, in the order of the proof."""
    todo = [(root, 0)]
    while todo:
        goal, depth = todo.pop()
        yield goal, depth
        if goal.children:
            todo += [(child, depth + 1) for child in sorted(goal.children, key=lambda child: -child.number)]


def justification(goal: Goal, matrix: Matrix) -> str:
    assert goal.step is not None
    rule = RULES[goal.step.rule]
    if goal.target is not None:
        return f"{rule} with {goal.target.number}"
    clause = matrix.clauses[goal.step.clause]
    return f"{rule} with {clause.source or clause.role.value}"


def outline(root: Goal, matrix: Matrix) -> str:
    lines = [justification(root, matrix)]
    for goal, depth in walk(root):
        if depth:
            indent = "  " * min(depth - 1, DEEPEST_INDENT)
            lines.append(
                f"{indent}{goal.number}. {format_clause([goal.literal])}   [{justification(goal, matrix)}]"
            )
    return "".join(f"{line}\n" for line in lines)
