"""Raises the sizes until there is a model. Only a group that the solver's refutation blames has to grow."""

import time
from collections.abc import Iterator
from itertools import combinations

import attrs

from rlcop_core import (
    EQUALS,
    Budget,
    Clause,
    Finding,
    FiniteModel,
    Kind,
    Literal,
    Matrix,
    Outcome,
    Resources,
    Role,
    Symbol,
)
from rlcop_plugins.engines.finite_models.encoding import Encoding
from rlcop_plugins.engines.finite_models.engine import FiniteModelsParams
from rlcop_plugins.engines.finite_models.flattening import Flattener
from rlcop_plugins.engines.finite_models.solver import Solver, sat_solver

CONFLICTS = 500  # between two looks at the clock
LITERALS_PER_INFERENCE = 500
BYTES_PER_LITERAL = 80
LONGEST_CLAUSE = 2000  # symbols


def find_model(matrix: Matrix, budget: Budget, params: FiniteModelsParams) -> Finding:
    began = time.thread_time()
    clauses = [
        clause for clause in matrix.clauses if clause.role in (Role.CONJECTURE, Role.AXIOM, Role.DISTINCT)
    ]
    lengths = [sum([len(atom) for _, atom in clause.literals]) for clause in clauses]
    if max(lengths, default=0) > LONGEST_CLAUSE or 20 * sum(lengths) > params.most_literals:
        return Finding(Outcome.GAVE_UP, reason="the clauses are too large to ground")
    flat = Flattener(matrix)
    for clause in _with_distinct_names(matrix, clauses):
        if budget.expired():
            return Finding(Outcome.STOPPED)
        flat.add(clause)
    with sat_solver() as solver:
        finding = _grow(solver, Encoding(flat), budget, params)
        return attrs.evolve(finding, cpu_seconds=time.thread_time() - began + solver.seconds)


def _grow(solver: Solver, encoding: Encoding, budget: Budget, params: FiniteModelsParams) -> Finding:
    largest, most_literals, most_conflicts = params.largest, params.most_literals, params.most_conflicts
    enough, sizes = encoding.enough(), [params.smallest] * len(encoding.sorts)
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
                solver.call("add_clauses", chunk)
        # The solver must know each variable that is assumed.
        solver.call("add_clauses", [[limit, -limit] for limit in encoding.limits])
        if params.smallest > 1 and (bounded := [guards for guards in encoding.guards if guards]):
            solver.call("add_clauses", [[guards[params.smallest - 1]] for guards in bounded])
        while True:
            if budget.expired() or not budget.spend():
                return Finding(Outcome.STOPPED)
            seconds = min(budget.seconds_left() + 0.01, 1e6)
            found, solution = solver.call("solve", encoding.limits, confl_limit=CONFLICTS, time_limit=seconds)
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
        blamed = set(map(abs, solver.call("get_conflict")))
        short = [
            group
            for group, limit in enumerate(encoding.limits)
            if limit in blamed and sizes[group] < enough[group]
        ]
        if not short:
            least = "any" if params.smallest == 1 else "that or a greater"
            return Finding(
                Outcome.GAVE_UP, reason=f"there is no model of {least} size, but this engine gives no proof"
            )
        lowest = min(sizes[group] for group in short)
        for group in short:
            sizes[group] += sizes[group] == lowest


def _spend(budget: Budget, inferences: int) -> bool:
    return all(budget.spend() for _ in range(inferences))


def _with_distinct_names(matrix: Matrix, clauses: list[Clause]) -> Iterator[Clause]:
    """A numeral must differ from the others, and from distinct objects, though no clause says so."""
    yield from clauses
    if not any(symbol.kind is Kind.NUMERAL for symbol in matrix.declared.values()):
        return
    cells = dict.fromkeys(cell for clause in clauses for _, atom in clause.literals for cell in atom)
    kinds = {cell: matrix.kind(cell) for cell in cells if isinstance(cell, Symbol)}
    names = [cell for cell, kind in kinds.items() if kind in (Kind.NUMERAL, Kind.OBJECT)]
    for first, second in combinations(names, 2):
        if Kind.NUMERAL in (kinds[first], kinds[second]) and matrix.sorts(first) == matrix.sorts(second):
            yield Clause((Literal(False, (EQUALS, first, second)),))
