"""What guides a search: policies and evaluators for a tableau, and scorers for the choices of any engine."""

from attrs.validators import ge, gt, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.guidance.evaluators import GoalCount, LearnedValue, ZeroOne
from rlcop_plugins.guidance.policies import LearnedPolicy, Uniform
from rlcop_plugins.guidance.scorers import Facts, Learned, NoScores
from rlcop_plugins.options import option


@parameters
class UniformParams:
    normalise: bool = option(True, "priors sum to 1; otherwise each is 1")


@parameters
class LearnedPolicyParams:
    temperature: float = option(2.5, "of the softmax", gt(0))
    floor: float = option(-6.0, "the lowest target, ln(visits / mean visits)", ge(-100), le(0))
    proof_credit: float = option(
        10.0, "a step of the proof gains this many times its node's visits", ge(0), le(1e6)
    )
    off_proof: bool = option(False, "also learn from a solved problem's nodes that are off its proof")


@parameters
class GoalCountParams:
    base: float = option(0.95, "the factor per goal", gt(0), le(1))


@parameters
class LearnedValueParams:
    discount: float = option(0.99, "the factor per step left to the proof", gt(0), le(1))
    clip: float = option(3.0, "the largest logit; a failure gets its negative", gt(0), le(100))
    unsolved_weight: float = option(1.0, "the weight of examples from failed attempts", ge(0), le(100))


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
