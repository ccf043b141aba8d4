"""Raises the sizes until there is a model. Only a group that the solver's refutation blames has to grow."""

import time
from collections.abc import Generator, Iterator
from itertools import combinations
from math import inf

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
    ProofSearch,
    Resources,
    Role,
    Symbol,
)
from rlcop_plugins.engines.finite_models.encoding import Encoding
from rlcop_plugins.engines.finite_models.engine import FiniteModels, FiniteModelsParams
from rlcop_plugins.engines.finite_models.flattening import Flattener
from rlcop_plugins.engines.finite_models.solver import Solver, sat_solver, thread_count

CONFLICTS = 500  # between two looks at the clock
LITERALS_PER_INFERENCE = 500
BYTES_PER_LITERAL = 80
LONGEST_CLAUSE = 2000  # symbols


class ModelSearch(ProofSearch):
    engine: FiniteModels
    finder: "_Finder"

    def run(self, budget: Budget) -> Finding:
        began = time.thread_time()
        if not (self.resumable and self.finder.can_go_on()):
            self.finder = _Finder(self.engine.params)
            self.findings = self.finder.findings(self.matrix)
        self.finder.budget = budget
        self.finder.room = Resources.available() or inf
        elsewhere = self.finder.seconds_elsewhere()
        finding = next(self.findings)
        self.resumable = finding.outcome is Outcome.STOPPED
        seconds = time.thread_time() - began + self.finder.seconds_elsewhere() - elsewhere
        return attrs.evolve(finding, cpu_seconds=seconds)


class _Finder:
    """Its generators yield where the budget ends, and go on with the next one."""

    budget: Budget
    solver: Solver | None = None
    room: float  # the bytes that were free as this run began
    bytes_needed = 0  # by the latest size

    def __init__(self, params: FiniteModelsParams) -> None:
        self.params = params
        self.threads = thread_count()

    def can_go_on(self) -> bool:
        """The solver was chosen for so many threads, and cannot recover from a failed allocation."""
        return self.threads == thread_count() and self.bytes_needed <= (Resources.available() or inf)

    def seconds_elsewhere(self) -> float:
        return self.solver.seconds if self.solver else 0

    def findings(self, matrix: Matrix) -> Iterator[Finding]:
        clauses = [one for one in matrix.clauses if one.role in (Role.CONJECTURE, Role.AXIOM, Role.DISTINCT)]
        lengths = [sum([len(atom) for _, atom in clause.literals]) for clause in clauses]
        if max(lengths, default=0) > LONGEST_CLAUSE or 20 * sum(lengths) > self.params.most_literals:
            yield _gave_up("the clauses are too large to ground")
            return
        flat = Flattener(matrix)
        for clause in _with_distinct_names(matrix, clauses):
            yield from self._spend(0)
            flat.add(clause)
        with sat_solver() as self.solver:
            finding = yield from self._grow(self.solver, Encoding(flat))
        yield finding

    def _grow(self, solver: Solver, encoding: Encoding) -> Generator[Finding, None, Finding]:
        params, most_entries = self.params, FiniteModel.MOST_ENTRIES
        enough = encoding.enough()
        sizes = [params.smallest] * len(encoding.sorts)
        conflicts = 0
        while True:
            size = max(sizes, default=1)
            if size > params.largest:
                return _gave_up(f"there is no model of up to {params.largest} elements")
            literals = encoding.literals(sizes)
            needs = f"size {size} needs {literals:,} literals"
            if literals > params.most_literals:
                return _gave_up(f"{needs}, and most_literals is {params.most_literals:,}")
            if literals * BYTES_PER_LITERAL > self.room:
                return _gave_up(f"{needs}, which the memory limit has no room for")
            self.bytes_needed = literals * BYTES_PER_LITERAL
            for chunk in encoding.grow(sizes):
                yield from self._spend(len(chunk) // LITERALS_PER_INFERENCE)
                if chunk:
                    solver.call("add_clauses", chunk)
            # The solver must know each variable that is assumed.
            solver.call("add_clauses", [[limit, -limit] for limit in encoding.limits])
            if params.smallest > 1 and (bounded := [guards for guards in encoding.guards if guards]):
                solver.call("add_clauses", [[guards[params.smallest - 1]] for guards in bounded])
            while True:
                yield from self._spend(1)
                seconds = min(self.budget.seconds_left() + 0.01, 1e6)
                found, solution = solver.call(
                    "solve", encoding.limits, confl_limit=CONFLICTS, time_limit=seconds
                )
                if found is not None:
                    break
                conflicts += CONFLICTS
                if conflicts >= params.most_conflicts:
                    return _gave_up(f"size {size} takes more than most_conflicts")
                yield from self._spend(CONFLICTS)
            if found:
                if (model := encoding.model(solution, most_entries)) is not None:
                    return Finding(Outcome.EXHAUSTED, model)
                return _gave_up(f"a model of size {size} has tables of over {most_entries:,} entries")
            blamed = set(map(abs, solver.call("get_conflict")))
            short = [
                group
                for group, limit in enumerate(encoding.limits)
                if limit in blamed and sizes[group] < enough[group]
            ]
            if not short:
                least = "any" if params.smallest == 1 else "that or a greater"
                return _gave_up(f"there is no model of {least} size, but this engine gives no proof")
            lowest = min(sizes[group] for group in short)
            for group in short:
                sizes[group] += sizes[group] == lowest

    def _spend(self, inferences: int) -> Iterator[Finding]:
        while self.budget.expired():
            yield Finding(Outcome.STOPPED)
        for _ in range(inferences):
            while not self.budget.spend():
                yield Finding(Outcome.STOPPED)


def _gave_up(reason: str) -> Finding:
    return Finding(Outcome.GAVE_UP, reason=reason)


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
