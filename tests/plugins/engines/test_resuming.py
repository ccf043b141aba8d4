"""A search goes on, takes further clauses, and offers lemmas."""

from itertools import repeat
from random import Random

import clause_sets
import pytest

from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.data.problems import from_text
from rlcop.kernel.checker import check_lines
from rlcop.kernel.lines import InvalidProof, ancestry
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.assembly import Strategy
from rlcop.portfolio.matrices import Case, Matrices
from rlcop.portfolio.trials import InternalError, judge
from rlcop_core import Budget, Clause, Finding, Lemma, Literal, Matrix, Outcome, Symbol, start_search

GROUP = """cnf(a, axiom, m(e,X) = X). cnf(b, axiom, m(i(X),X) = e).
    cnf(c, axiom, m(m(X,Y),Z) = m(X,m(Y,Z))). cnf(g, negated_conjecture, m(a,b) != m(b,a))."""
BOOLEAN_GROUP = GROUP + "cnf(s, axiom, m(X,X) = e)."
CHAIN = """cnf(g, negated_conjecture, ~r(a,f(f(f(f(f(a))))))). cnf(t, axiom, ~r(X,Y) | ~r(Y,Z) | r(X,Z)).
    cnf(u, axiom, r(b,c)). cnf(s, axiom, r(X,f(X)))."""
SUMS = """tff(t, type, f: $int > $int). tff(a, axiom, ![X: $int]: $greater(f($sum(X,1)), f(X))).
    tff(g, conjecture, $greater(f(12), $sum(f(0), 11)))."""
PIGEONS = "".join(
    [f"cnf(p, axiom, {' | '.join(f'in{bird}_{hole}' for hole in range(5))})." for bird in range(6)]
    + [
        f"cnf(h, axiom, ~in{a}_{hole} | ~in{b}_{hole})."
        for hole in range(5)
        for a in range(6)
        for b in range(a)
    ]
)


class Problem:
    def __init__(self, text, config, **settings):
        self.strategy = Strategy(load_config(config, from_mapping(settings)), ModelStore())
        self.matrices = Matrices(from_text(text).source(), UNTIMED, {})
        self.matrix = self.case().matrix
        self.strategy.begin(self.matrix)

    def case(self, lemmas=()):
        return Case(self.matrices, self.strategy.recipe, lemmas)

    def start(self, but=0):
        matrix = Matrix(self.matrix.clauses[:-but], self.matrix.fresh) if but else self.matrix
        return start_search(self.strategy.engine, matrix, 0)

    def verdict(self, finding, lemmas=()):
        return judge(self.strategy, self.case(lemmas), finding, Budget(), Budget(), None)

    def confirm(self, lemmas):
        problem, lines = self.case(lemmas).origin(UNTIMED)
        for lemma, line in zip(lemmas, lines[len(self.matrix.clauses) :], strict=True):
            check_lines(problem, ancestry(line), UNTIMED)
            assert line.literals() == lemma.clause.literals


def in_pieces(search, sizes):
    """The last finding, with the runs, inferences and nodes of all."""
    runs = inferences = nodes = 0
    for size in sizes:
        finding = search.run(budget := Budget(size))
        runs, inferences, nodes = runs + 1, inferences + budget.inferences, nodes + finding.nodes
        if finding.outcome is not Outcome.STOPPED:
            break
    return finding, runs, inferences, nodes


@pytest.mark.parametrize(
    ("text", "config", "settings"),
    [
        (BOOLEAN_GROUP, "superposition", {}),
        (BOOLEAN_GROUP, "completion", {"engine.flatten": True}),
        (BOOLEAN_GROUP, None, {"model": "equations"}),
        (CHAIN, "superposition", {"engine.only_support": True}),
        (GROUP.replace("m(a,b) != m(b,a)", "a != b"), "completion", {}),
        (CHAIN, "mlcop", {}),
        (CHAIN, "uct", {"search.playouts": 20}),
        (CHAIN, "uct", {"search": "bare"}),
        (GROUP, "finite-models", {}),
    ],
)
def test_a_search_in_pieces_is_the_same_as_in_one_run(text, config, settings):
    problem = Problem(text, config, **settings)
    whole, _, *counts = in_pieces(problem.start(), [100_000])
    random, most = Random(0), 2 + counts[0] // 20
    pieced, runs, *own = in_pieces(problem.start(), (random.randrange(most) for _ in range(1000)))
    assert runs > 3 and own == counts and pieced.trajectory == whole.trajectory
    assert problem.verdict(pieced).status == problem.verdict(whole).status
    assert pieced.outcome is not Outcome.STOPPED


@pytest.mark.parametrize("text", [CHAIN, BOOLEAN_GROUP, SUMS, PIGEONS])
def test_instantiation_proves_in_pieces_what_it_cannot_in_one_of_them(text):
    problem = Problem(text, "instantiate")
    needed = in_pieces(problem.start(), [100_000])[2]
    finding, runs, *_ = in_pieces(problem.start(), repeat(needed // 5, 30))
    assert runs > 1 and problem.verdict(finding).status.proved


@pytest.mark.parametrize("config", ["superposition", "instantiate", "mlcop", "uct"])
@pytest.mark.parametrize(("first", "more"), [(0, 0), (3, 0), (3000, 0), (3000, 2)])
def test_a_theorem_is_proved_once_the_missing_clauses_are_given(config, first, more):
    problem = Problem(CHAIN, config)
    search = problem.start(but=1 + more // 2)
    assert search.run(Budget(first)).outcome is not Outcome.PROVED
    search.add(problem.matrix.clauses[len(search.matrix.clauses) :])
    if not more:  # or else there are new symbols
        assert search.resumable == (config in ("superposition", "instantiate"))
    assert problem.verdict(search.run(Budget(100_000))).status == "Unsatisfiable"


@pytest.mark.parametrize("config", ["superposition", "instantiate"])
def test_pieces_further_clauses_and_lemmas_on_random_clauses(config):
    decided = lemmas = 0
    for seed in range(60):
        problem, random = Problem(clause_sets.problem(seed), config), Random(seed)
        whole = problem.verdict(problem.start().run(Budget(2000))).status
        search = problem.start(but=random.randrange(1, 4))
        in_pieces(search, [random.randrange(8) for _ in range(4)])
        problem.confirm(offered := search.lemmas(5))
        search.add(problem.matrix.clauses[len(search.matrix.clauses) :])
        status = problem.verdict(in_pieces(search, [2, 5, 2000])[0]).status
        assert status == whole or not (status.decided and whole.decided), seed
        decided, lemmas = decided + status.decided, lemmas + len(offered)
    assert decided > 30 and lemmas > 10


@pytest.mark.parametrize(
    ("text", "giver", "inferences", "taker"),
    [(BOOLEAN_GROUP, "superposition", 30, "instantiate"), (CHAIN, "instantiate", 20, "superposition")],
)
def test_one_engine_uses_the_lemmas_of_another_in_one_refutation(text, giver, inferences, taker):
    problem, other = Problem(text, taker), Problem(text, giver).start()
    assert other.run(Budget(inferences)).outcome is Outcome.STOPPED
    lemmas = other.lemmas(20)
    search = problem.start()
    search.run(Budget(2))
    search.add(lemma.clause for lemma in lemmas)
    assert search.resumable
    verdict = problem.verdict(search.run(Budget(10**5)), lemmas)
    assert verdict.status == "Unsatisfiable" and max(verdict.refutation.clauses) >= len(
        problem.matrix.clauses
    )


def test_lemmas_that_rest_on_arithmetic_are_confirmed():
    problem = Problem(SUMS, "instantiate")
    search = problem.start()
    search.run(Budget(15))
    problem.confirm(lemmas := search.lemmas(50))
    assert any(lemma.proof.coefficients for lemma in lemmas)
    assert problem.verdict(search.run(Budget(10**5))).status == "Theorem"


def test_a_false_lemma_proves_nothing():
    problem = Problem(GROUP, "superposition")
    search = problem.start()
    search.run(Budget(30))
    false = Lemma(Clause((Literal(True, (Symbol("=", 2), "X", "Y")),)), search.lemmas(1)[0].proof)
    with pytest.raises(InvalidProof):
        problem.confirm([false])
    search.add([false.clause])
    finding = search.run(Budget(10**5))
    assert finding.outcome is Outcome.PROVED
    with pytest.raises(InternalError):
        problem.verdict(finding, [false])


def test_a_subclass_that_overrides_solve_has_it_called():
    engine = Problem(CHAIN, "superposition").strategy.engine

    class Wrapped(type(engine)):
        def solve(self, matrix, budget, seed):
            return Finding(Outcome.GAVE_UP, reason=super().solve(matrix, budget, seed).outcome.value)

    engine.__class__ = Wrapped
    assert start_search(engine, Problem(CHAIN, "superposition").matrix, 0).run(Budget()).reason == "proved"
