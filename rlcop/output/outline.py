"""A proof as short text: a closed tableau, indented, or else its instances."""

from collections.abc import Sequence

from rlcop.kernel.lines import Line
from rlcop.reconstruction.replay import Goal
from rlcop_core import Clause, Matrix, Rule

DEEPEST_INDENT = 60


def justification(goal: Goal, matrix: Matrix) -> str:
    assert goal.step is not None
    rule = Rule(goal.step.rule).name.lower()
    if goal.target is not None:
        return f"{rule} with {goal.target.number}"
    clause = matrix.clauses[goal.step.clause]
    return f"{rule} with {clause.source or clause.role.value}"


def outline(root: Goal, matrix: Matrix) -> str:
    lines = [justification(root, matrix)]
    todo = [(root, 0)]
    while todo:
        goal, depth = todo.pop()
        todo += [(child, depth + 1) for child in sorted(goal.children, key=lambda child: -child.number)]
        if depth:
            indent = "  " * min(depth - 1, DEEPEST_INDENT)
            lines.append(f"{indent}{goal.number}. {goal.literal}   [{justification(goal, matrix)}]")
    return "".join(f"{line}\n" for line in lines)


def instances(lines: Sequence[Line]) -> str:
    """For a proof that is no tableau: the instances of the problem's clauses that it rests on."""
    used = dict.fromkeys(parent for line in lines if line.rule == "resolution" for parent in line.parents)
    named = [(line.content, name) for line in used if (name := line.origin().name) and line.rule != "input"]
    return "".join(f"{Clause(literals)}   [instance of {name}]\n" for literals, name in named)
