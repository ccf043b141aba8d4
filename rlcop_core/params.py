"""The quickest way to declare a component's parameters."""

from typing import TypeVar, dataclass_transform

import attrs

T = TypeVar("T", bound=type)


@dataclass_transform(field_specifiers=(attrs.field,))
def parameters(declared: T) -> T:
    """An attrs class with only its constructor. Every start makes it, and each further method costs time."""
    return attrs.define(
        declared, slots=False, eq=False, repr=False, match_args=False, on_setattr=attrs.setters.NO_OP
    )
