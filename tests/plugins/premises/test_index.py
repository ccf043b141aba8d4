import random
from array import array

import numpy as np

from rlcop.clausify.cache import ClauseCache
from rlcop.clausify.clausifier import clausify
from rlcop.clausify.params import ClausifyParams
from rlcop.data.problems import from_text
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.premise_selection import Selections
from rlcop.syntax.languages import read_problem
from rlcop_plugins.premises.boosted import FIRST, SECOND, LibraryIndex
from rlcop_plugins.premises.index import FIRST_SIGNALS, SECOND_SIGNALS, Describer


def problem_of(formulas):
    text = "".join(f"fof(f{n}, axiom, {formula})." for n, formula in enumerate(formulas))
    return read_problem(from_text(text).source(), UNTIMED)


def test_each_signal_has_a_name():
    assert (len(FIRST), len(SECOND)) == (FIRST_SIGNALS, SECOND_SIGNALS + 2)


def test_a_description_has_each_side_with_its_symbols_and_paths():
    first, renamed = map(
        Selections(problem_of(["![X]: f(g(a), X) = X", "![Y]: f(g(a), Y) = Y"])).literals, (0, 1)
    )
    described = array("I", Describer().describe(first))
    kinds = [one & 3 for one in described[3:]]
    assert [*described[:3]] == [6, 1, 1] and (kinds.count(0), kinds.count(1), kinds.count(3)) == (3, 3, 2)
    assert Describer().describe(renamed) == described.tobytes()


def test_a_proof_lifts_its_premises_for_a_like_theorem():
    formulas = [
        "magic(m)",
        *[f"p{n}(c)" for n in range(80)],
        "q(f(a))",
        *[f"r{n}(c)" for n in range(80)],
        "q(f(b))",
    ]
    index = LibraryIndex(Selections(problem_of(formulas)), ())
    assert 0 not in index.rank(162, b"\1" * 162).premises[:20]
    index.learn(81, [0])
    ranking = index.rank(162, b"\1" * 162)
    assert {*ranking.premises[:2]} == {0, 81} and ranking.neighbours[0][0] == 81


def test_only_what_is_allowed_is_ranked_and_each_once():
    generator = random.Random(0)
    formulas = [
        f"p{generator.randrange(9)}(f{generator.randrange(9)}(c{generator.randrange(30)}))"
        for _ in range(300)
    ]
    index = LibraryIndex(Selections(problem_of(formulas)), ())
    for theorem in range(300):
        allowed = bytes([generator.random() < 0.7 for _ in range(theorem)])
        premises, scores, _ = index.rank(theorem, allowed)
        assert len({*premises}) == len(premises) and all(allowed[one] for one in premises)
        assert (np.diff(scores) <= 0).all()
        index.learn(theorem, generator.sample(range(theorem), min(theorem, 3)))


def test_cached_clauses_are_those_of_the_clausifier_with_names_that_differ():
    problem = problem_of(["?[X]: p(X)", "![X]: ?[Y]: (r(X, Y) <=> p(Y))", "?[X]: sk1(X)"])
    plain = clausify(problem, ClausifyParams(), UNTIMED).matrix
    problem.clause_cache = ClauseCache([problem.signature])
    parts = [clausify(problem.part([one]), ClausifyParams(), UNTIMED).matrix for one in range(3)]
    assert clausify(problem, ClausifyParams(), UNTIMED).matrix == plain
    assert [len(part.fresh) for part in parts] == [1, 1, 1] and len(plain.fresh) == 3
