"""An evaluator in plain Python."""

import attrs
from attrs.validators import gt, le

from rlcop_core import Evaluator, ProofState


@attrs.frozen
class PathLengthParams:
    base: float = attrs.field(
        default=0.9, validator=[gt(0), le(1)], metadata={"help": "per literal of the path"}
    )


class PathLength(Evaluator):
    """The deeper the current goal, the lower the value."""

    def __init__(self, params: PathLengthParams) -> None:
        self.base = params.base

    def value(self, state: ProofState) -> float:
        return self.base**state.path_length
