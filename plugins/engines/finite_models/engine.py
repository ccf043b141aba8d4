"""Looks for a finite model, in the way of Paradox (Claessen and Sörensson, 2003)."""

from attrs.validators import ge, le

from rlcop_core import Engine, Matrix, ProofSearch, parameters
from rlcop_plugins.options import option


@parameters
class FiniteModelsParams:
    smallest: int = option(1, "the fewest elements of a sort", ge(1), le(100_000))
    largest: int = option(1000, "the most elements of a sort", ge(1), le(100_000))
    most_literals: int = option(20_000_000, "refuse a size whose ground clauses have more", ge(1), le(10**9))
    most_conflicts: int = option(10**12, "give up after about this many", ge(1))


class FiniteModels(Engine):
    """Grounds the clauses over more and more elements, for one incremental SAT solver."""

    proves = False
    finds_models = True

    def __init__(self, params: FiniteModelsParams) -> None:
        self.params = params

    def start(self, matrix: Matrix, seed: int) -> ProofSearch:
        from rlcop_plugins.engines.finite_models.sizes import ModelSearch  # most commands never need it

        return ModelSearch(self, matrix, seed)
