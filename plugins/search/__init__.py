"""Searches."""

import attrs
from attrs.validators import ge, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.search.deepening import IterativeDeepening
from rlcop_plugins.search.monte_carlo import Bare, Puct, Uct

MOST = 1_000_000_000


@parameters
class DeepeningParams:
    depth: int = attrs.field(
        default=1, validator=[ge(1), le(MOST)], metadata={"help": "the first depth bound"}
    )


@parameters
class TreeParams:
    playouts: int = attrs.field(
        default=2000, validator=[ge(1), le(MOST)], metadata={"help": "playouts before each bigstep"}
    )
    depth: int = attrs.field(
        default=8,
        validator=[ge(1), le(MOST)],
        metadata={"help": "the depth bound; it rises by half when the whole tree is exhausted"},
    )
    skip_forced: bool = attrs.field(
        default=False, metadata={"help": "a playout goes on through a new node that has one action"}
    )
    forced_bigsteps: bool = attrs.field(
        default=True, metadata={"help": "make the bigstep at once where the root has one live child"}
    )
    report_visits: int = attrs.field(
        default=0,
        validator=[ge(0), le(MOST)],
        metadata={"help": "also learn from nodes with this many visits; 1 for all, 0 for bigstep nodes only"},
    )
    report_most: int = attrs.field(
        default=0,
        validator=[ge(0), le(MOST)],
        metadata={"help": "of those nodes, only this many of the most visited; 0 for no limit"},
    )


@parameters
class BareParams(TreeParams):
    playout_length: int = attrs.field(
        default=0,
        validator=[ge(0), le(MOST)],
        metadata={"help": "steps that a playout takes before a new node may end it"},
    )


@parameters
class UctParams(TreeParams):
    exploration: float = attrs.field(
        default=2.0, validator=[ge(0), le(MOST)], metadata={"help": "c, the weight of exploration"}
    )


@hookimpl
def register_searches(register: Register) -> None:
    register("iterative-deepening", IterativeDeepening, DeepeningParams)
    register("bare", Bare, BareParams)
    register("uct", Uct, UctParams)
    register("puct", Puct, UctParams)
