"""A plugin package: a Python evaluator, a scikit-learn learner, a Cython policy and an engine."""

import attrs
from attrs.validators import gt, le

from rlcop_core import Register, hookimpl
from rlcop_example.path_length import PathLength, PathLengthParams
from rlcop_example.resolution import Resolution
from rlcop_example.ridge import Ridge, RidgeParams
from rlcop_example.short_clauses import ShortClauses


@attrs.frozen
class ShortClausesParams:
    factor: float = attrs.field(default=0.5, validator=[gt(0), le(1)], metadata={"help": "for each new goal"})


@hookimpl
def register_engines(register: Register) -> None:
    register("resolution", Resolution)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("path-length", PathLength, PathLengthParams)


@hookimpl
def register_learners(register: Register) -> None:
    register("ridge", Ridge, RidgeParams)


@hookimpl
def register_policies(register: Register) -> None:
    register("short-clauses", ShortClauses, ShortClausesParams)
