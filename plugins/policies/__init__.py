"""Policies."""

import attrs
from attrs.validators import ge, gt, le

from rlcop_core import Register, hookimpl, parameters
from rlcop_plugins.policies.learned import LearnedPolicy
from rlcop_plugins.policies.uniform import Uniform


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


@hookimpl
def register_policies(register: Register) -> None:
    register("uniform", Uniform, UniformParams)
    register("learned", LearnedPolicy, LearnedPolicyParams)
