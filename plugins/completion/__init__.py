"""Unfailing completion, for problems that are equations."""

from rlcop_core import Budget, Engine, Finding, Matrix, Register, hookimpl


class Completion(Engine):
    """Unfailing completion of the clauses that are single equations. It ignores the others."""

    def solve(self, matrix: Matrix, budget: Budget, seed: int) -> Finding:
        from rlcop_plugins.completion.loop import complete  # most commands never need it

        return complete(matrix, budget)


@hookimpl
def register_engines(register: Register) -> None:
    register("completion", Completion)
