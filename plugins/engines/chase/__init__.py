"""The chase: forward chaining, for clauses without functions."""

from rlcop_core import Engine, Matrix, ProofSearch, Register, hookimpl


class ChaseEngine(Engine):
    """Derives all the facts that follow from clauses without functions, as in Datalog."""

    def start(self, matrix: Matrix, seed: int) -> ProofSearch:
        from rlcop_plugins.engines.chase.search import ChaseSearch  # most commands never need it

        return ChaseSearch(self, matrix, seed)


@hookimpl
def register_engines(register: Register) -> None:
    register("chase", ChaseEngine)
