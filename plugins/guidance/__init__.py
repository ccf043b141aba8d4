"""What guides a search: policies and evaluators for a tableau, and scorers for the choices of any engine."""

import attrs
from attrs.validators import ge, gt, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.guidance.heuristic_values import GoalCount, ZeroOne
from rlcop_plugins.guidance.learned_policy import LearnedPolicy
from rlcop_plugins.guidance.learned_value import LearnedValue
from rlcop_plugins.guidance.scorers import Learned, NoScores
from rlcop_plugins.guidance.scoring import Facts
from rlcop_plugins.guidance.uniform_policy import Uniform


@parameters
class UniformParams:
    normalise: bool = attrs.field(default=True, metadata={"help": "priors sum to 1; otherwise each is 1"})


@parameters
class LearnedPolicyParams:
    temperature: float = attrs.field(default=2.5, validator=gt(0), metadata={"help": "of the softmax"})
    floor: float = attrs.field(
        default=-6.0,
        validator=[ge(-100), le(0)],
        metadata={"help": "the lowest target, ln(visits / mean visits)"},
    )
    proof_credit: float = attrs.field(
        default=10.0,
        validator=[ge(0), le(1e6)],
        metadata={"help": "a step of the proof gains this many times its node's visits"},
    )
    off_proof: bool = attrs.field(
        default=False, metadata={"help": "also learn from a solved problem's nodes that are off its proof"}
    )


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
def register_scorers(register: Register) -> None:
    register("none", NoScores)
    register("learned", Learned)


@hookimpl
def register_features(register: Register) -> None:
    register("facts", Facts)


@hookimpl
def register_policies(register: Register) -> None:
    register("uniform", Uniform, UniformParams)
    register("learned", LearnedPolicy, LearnedPolicyParams)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("zero-one", ZeroOne)
    register("goal-count", GoalCount, GoalCountParams)
    register("learned", LearnedValue, LearnedValueParams)
