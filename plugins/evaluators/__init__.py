"""Evaluators."""

import attrs
from attrs.validators import ge, gt, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.evaluators.heuristics import GoalCount, ZeroOne
from rlcop_plugins.evaluators.learned import LearnedValue


@parameters
class GoalCountParams:
    base: float = attrs.field(
        default=0.95, validator=[gt(0), le(1)], metadata={"help": "the factor per goal"}
    )


@parameters
class LearnedValueParams:
    discount: float = attrs.field(
        default=0.99, validator=[gt(0), le(1)], metadata={"help": "the factor per step left to the proof"}
    )
    clip: float = attrs.field(
        default=3.0,
        validator=[gt(0), le(100)],
        metadata={"help": "the largest logit; a failure gets its negative"},
    )
    unsolved_weight: float = attrs.field(
        default=1.0,
        validator=[ge(0), le(100)],
        metadata={"help": "the weight of examples from failed attempts"},
    )


@hookimpl
def register_evaluators(register: Register) -> None:
    register("zero-one", ZeroOne)
    register("goal-count", GoalCount, GoalCountParams)
    register("learned", LearnedValue, LearnedValueParams)
