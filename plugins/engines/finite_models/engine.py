"""Looks for a finite model, in the way of Paradox (Claessen and Sörensson, 2003)."""

import attrs
from attrs.validators import ge, le

from rlcop_core import Budget, Engine, Finding, Matrix, parameters


@parameters
class FiniteModelsParams:
    smallest: int = attrs.field(
        default=1, validator=[ge(1), le(100_000)], metadata={"help": "the fewest elements of a sort"}
    )
    largest: int = attrs.field(
        default=1000, validator=[ge(1), le(100_000)], metadata={"help": "the most elements of a sort"}
    )
    most_literals: int = attrs.field(
        default=20_000_000,
        validator=[ge(1), le(10**9)],
        metadata={"help": "refuse a size whose ground clauses have more"},
    )
    most_conflicts: int = attrs.field(
        default=10**12, validator=ge(1), metadata={"help": "give up after about this many"}
    )


class FiniteModels(Engine):
    """Grounds the clauses over more and more elements, for one incremental SAT solver."""

    proves = False
    finds_models = True

    def __init__(self, params: FiniteModelsParams) -> None:
        self.params = params

    def solve(self, matrix: Matrix, budget: Budget, seed: int) -> Finding:
        from rlcop_plugins.engines.finite_models.sizes import find_model  # most commands never need it

        return find_model(matrix, budget, self.params)
