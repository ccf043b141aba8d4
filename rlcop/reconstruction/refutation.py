"""A certificate of any kind, on its way to the kernel."""

from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from rlcop.kernel.lines import Line
from rlcop_core import Derivation

if TYPE_CHECKING:
    from rlcop.reconstruction.replay import Goal


class Refutation(NamedTuple):
    """`conclude` derives $false from the lines of the matrix's clauses."""

    steps: int
    clauses: Collection[int]  # those that it uses
    conclude: Callable[[Sequence[Line]], Line]
    tableau: "Goal | None" = None
    derivation: Derivation | None = None
