"""What a search reports."""

from enum import Enum
from typing import NamedTuple


class Outcome(Enum):
    PROVED = "proved"
    EXHAUSTED = "exhausted"  # no proof exists: nothing was cut or bounded
    GAVE_UP = "gave up"  # nothing is left to try, but some action was dropped
    STOPPED = "stopped"  # the budget ran out


class Edge(NamedTuple):
    """An action at a search node: its prior, its visits and its mean reward."""

    action: int
    prior: float
    visits: int
    reward: float


class Node(NamedTuple):
    """A search node, reached by `action` from the latest listed node that is one step shallower.

    The root has `steps` 0 and no action. `distance` is the number of steps left to the proof and
    `chosen` is the action that leads there; both are None off the proof. A node on the proof
    counts as a bigstep node.
    """

    steps: int
    action: int | None
    edges: tuple[Edge, ...]
    bigstep: bool
    distance: int | None = None
    chosen: int | None = None


class Attempt(NamedTuple):
    """The result of a search. After `restart(stage, bound)`, `actions` replay its proof."""

    outcome: Outcome
    actions: tuple[int, ...] = ()
    nodes: int = 0
    stage: int = 0
    bound: int = 0
    tree: tuple[Node, ...] = ()
