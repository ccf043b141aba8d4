"""Raises the sizes until there is a model. Only a group that the solver's refutation blames has to grow."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations

from pycryptosat import Solver

from rlcop_core import (
    Budget,
    Clause,
    Finding,
    FiniteModel,
    Literal,
    Matrix,
    Outcome,
    Resources,
    Role,
    Symbol,
    equality_of,
)
from rlcop_plugins.models.encoding import Encoding
from rlcop_plugins.models.flattening import Flattener

CONFLICTS = 500  # between two looks at the clock
LITERALS_PER_INFERENCE = 500
BYTES_PER_LITERAL = 80
LONGEST_CLAUSE = 2000  # symbols


def find_model(
    matrix: Matrix, budget: Budget, largest: int, most_literals: int, most_conflicts: int
) -> Finding:
    clauses = [
        clause for clause in matrix.clauses if clause.role in (Role.CONJECTURE, Role.AXIOM, Role.DISTINCT)
    ]
    lengths = [sum([len(atom) for _, atom in clause.literals]) for clause in clauses]
    if max(lengths, default=0) > LONGEST_CLAUSE or 20 * sum(lengths) > most_literals:
        return Finding(Outcome.GAVE_UP, reason="the clauses are too large to ground")
    flat = Flattener(matrix)
    for clause in _with_distinct_names(matrix, clauses):
        if budget.expired():
            return Finding(Outcome.STOPPED)
        flat.add(clause)
    encoding = Encoding(flat)
    solver, enough, sizes = Solver(), encoding.enough(), [1] * len(encoding.sorts)
    room = Resources.available() or float("inf")  # the solver cannot recover from a failed allocation
    while True:
        size = max(sizes, default=1)
        if size > largest:
            return Finding(Outcome.GAVE_UP, reason=f"there is no model of up to {largest} elements")
        if (literals := encoding.literals(sizes)) > most_literals:
            reason = f"size {size} needs {literals:,} literals, and most_literals is {most_literals:,}"
            return Finding(Outcome.GAVE_UP, reason=reason)
        if literals * BYTES_PER_LITERAL > room:
            reason = f"size {size} needs {literals:,} literals, which the memory limit has no room for"
            return Finding(Outcome.GAVE_UP, reason=reason)
        for chunk in encoding.grow(sizes):
            if budget.expired() or not _spend(budget, len(chunk) // LITERALS_PER_INFERENCE):
                return Finding(Outcome.STOPPED)
            if chunk:
                solver.add_clauses(chunk)
        for limit in encoding.limits:  # the solver must know each variable that is assumed
            solver.add_clause([limit, -limit])
        while True:
            if budget.expired() or not budget.spend():
                return Finding(Outcome.STOPPED)
            with _ctrl_c_deferred():
                found, solution = solver.solve(
                    encoding.limits, confl_limit=CONFLICTS, time_limit=min(budget.seconds_left() + 0.01, 1e6)
                )
            if found is not None:
                break
            if (most_conflicts := most_conflicts - CONFLICTS) <= 0:
                return Finding(Outcome.GAVE_UP, reason=f"size {size} takes more than most_conflicts")
            if not _spend(budget, CONFLICTS):
                return Finding(Outcome.STOPPED)
        if found:
            model = encoding.model(solution, FiniteModel.MOST_ENTRIES)
            reason = f"a model of size {size} has tables of over {FiniteModel.MOST_ENTRIES:,} entries"
            return (
                Finding(Outcome.GAVE_UP, reason=reason)
                if model is None
                else Finding(Outcome.EXHAUSTED, model)
            )
        blamed = set(map(abs, solver.get_conflict()))
        short = [
            group
            for group, limit in enumerate(encoding.limits)
            if limit in blamed and sizes[group] < enough[group]
        ]
        if not short:
            return Finding(
                Outcome.GAVE_UP, reason="there is no model of any size, but this engine gives no proof"
            )
        least = min(sizes[group] for group in short)
        for group in short:
            sizes[group] += sizes[group] == least


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """While it solves, the solver has its own handler, which would swallow the signal."""
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)


def _spend(budget: Budget, inferences: int) -> bool:
    return all(budget.spend() for _ in range(inferences))


def _with_distinct_names(matrix: Matrix, clauses: list[Clause]) -> Iterator[Clause]:
    """Distinct objects and numerals must differ in a model, also where a proof could never need that."""
    yield from clauses
    cells = dict.fromkeys(cell for clause in clauses for _, atom in clause.literals for cell in atom)
    names = [cell for cell in cells if isinstance(cell, Symbol) and cell.name[0] in '"+-0123456789']
    for first, second in combinations(names, 2):
        if (sort := matrix.sorts(first)) == matrix.sorts(second):
            yield Clause((Literal(False, (equality_of(sort[0]), first, second)),))
