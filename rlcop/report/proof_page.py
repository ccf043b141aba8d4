"""The drawing of one proof: its closed tableau, and the search tree along it."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from rlcop.config.schema import Config
from rlcop.models import Shelf
from rlcop.proofs.outline import justification
from rlcop.proofs.replay import Goal
from rlcop.proving.prover import Prover, Search
from rlcop.proving.result import Result
from rlcop.proving.signals import Interrupted
from rlcop.report.pages import write_page
from rlcop.tptp.problems import ProblemFile
from rlcop_core import Edge, ProofState, RlcopError

SIBLINGS = 4  # the most visited, beside the step of the proof
DEEPEST = 100  # a browser nests elements only so far


class Branch(NamedTuple):
    """A literal of the drawn tableau. An extension's first child is the literal that it connects to."""

    literal: str
    note: str
    number: int | None
    children: list["Branch"]


class Level(NamedTuple):
    """A search node on the proof: its goal, and its edges with what they do."""

    goal: str
    edges: list[tuple[Edge, str]]
    chosen: int | None
    hidden: int


def prove_and_draw(
    config: Config, problems: Sequence[ProblemFile], out: str, show: Callable[[Result], None]
) -> None:
    if len(problems) != 1:
        raise RlcopError(f"--html draws one problem, but {len(problems)} were given.")
    searches: list[Search] = []
    try:
        result = Prover(config, Shelf()).prove(problems[0].source(), observe=searches.append)
    except Interrupted as stop:
        return show(stop.result or Result(problems[0].name, stop.status, reason=stop.reason))
    show(result)
    search = searches[-1] if result.proved else None
    tableau = _branch(search.root, search, 0).children if search and search.root else []
    write_page(
        "proof.html", Path(out), title=result.problem, result=result, tableau=tableau, levels=_levels(search)
    )


def _branch(goal: Goal, search: Search, depth: int) -> Branch:
    assert goal.step is not None
    children = [Branch("...", "deeper goals are not drawn", None, [])] if goal.children else []
    if depth < DEEPEST:
        ordered = sorted(goal.children, key=lambda child: child.number)
        children = [_branch(child, search, depth + 1) for child in ordered]
    if goal.step.literal >= 0:
        role = "connection" if goal.step.rewritten is None else "equation"
        children.insert(0, Branch(str(goal.instance[goal.step.literal]), role, None, []))
    literal = str(goal.literal) if goal.parent else ""
    return Branch(literal, justification(goal, search.matrix), goal.number, children)


def _levels(search: Search | None) -> list[Level]:
    if search is None:
        return []
    state = search.state
    state.restart(search.attempt.stage, search.attempt.bound)
    levels = []
    for node in search.attempt.tree:
        if node.chosen is not None:
            ranked = sorted(node.edges, key=lambda edge: (edge.action != node.chosen, -edge.visits))
            edges = [(edge, _describe(state, edge.action)) for edge in ranked[: SIBLINGS + 1]]
            goals = state.goals()
            levels.append(Level(str(goals[0]) if goals else "", edges, node.chosen, len(ranked) - len(edges)))
            state.apply(node.chosen)
    return levels


def _describe(state: ProofState, action: int) -> str:
    try:
        return str(state.describe(action))
    except NotImplementedError:
        return f"action {action}"
