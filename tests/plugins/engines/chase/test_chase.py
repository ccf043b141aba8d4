from collections import Counter
from random import Random

import rlcop
from rlcop.kernel.lines import Line
from rlcop.kernel.resolution import Resolution
from rlcop.reconstruction.instances import read_instances
from rlcop.testing.samples import make, matrix
from rlcop_core import Budget, Matrix, Outcome

CHAIN = """cnf(a, axiom, r(a,b)). cnf(b, axiom, r(b,c)). cnf(c, axiom, r(c,d)).
    cnf(d, axiom, ~r(X,Y) | ~r(Y,Z) | r(X,Z)). cnf(e, axiom, p(a) | q(a)). cnf(f, axiom, ~p(a))."""


def clauses(seed, horn):
    chance = Random(seed)

    def literal(positive):
        x, y = chance.choices("XYabc", k=2)
        if not horn and chance.random() < 0.3:
            return f"{x} {'=' if positive else '!='} {y}"
        return "~" * (not positive) + chance.choice([f"p({x})", f"q({x})", f"r({x},{y})"])

    def clause():
        signs = [
            chance.random() < 0.7,
            *[not horn and chance.random() < 0.3 for _ in range(chance.randrange(3))],
        ]
        return f"cnf(c, axiom, {' | '.join(map(literal, signs))})."

    apart = "" if horn else "cnf(c, axiom, a != b). cnf(c, axiom, c != a)."
    return apart + "".join(clause() for _ in range(chance.randint(3, 9)))


def prove(text):
    return rlcop.prove(text=text, config="uct", settings={"engine": "chase"}, inferences=10_000)


def start(text):
    return make("engine", "chase").start(matrix(text), 0)


def test_it_decides_horn_clauses_and_agrees_with_instantiation():
    seen = Counter()
    for seed in range(120):
        horn = seed % 2 == 0
        text = clauses(seed, horn)
        status = prove(text).status
        assert status.decided or not horn, text
        if status.decided:
            assert status == rlcop.prove(text=text, config="instantiate", inferences=100_000).status, text
        seen[horn, str(status)] += 1
    assert all(
        seen[horn, status] >= 5 for horn in (True, False) for status in ("Satisfiable", "Unsatisfiable")
    )


def test_it_claims_no_model_of_functions_or_numbers():
    for text in ("cnf(a, axiom, p(a)). cnf(b, axiom, ~p(f(X))).", "tff(a, axiom, $less(2, 1))."):
        assert start(text).run(Budget()).outcome is Outcome.GAVE_UP


def test_one_inference_at_a_time_gives_the_same_search():
    for seed in range(100):
        text = clauses(seed, False)
        whole, sliced = start(text), start(text)
        expected, runs = whole.run(budget := Budget()), 1
        while (found := sliced.run(Budget(1))).outcome is Outcome.STOPPED:
            runs += 1
        assert (found.outcome, runs) == (expected.outcome, max(budget.inferences, 1))
        assert sliced.chase.facts == whole.chase.facts


def test_a_query_is_forgotten_and_a_further_clause_is_not():
    search, denial = start(CHAIN), matrix("cnf(g, axiom, ~r(a,d)). cnf(h, axiom, r(d,e)).")
    assert search.run(Budget()).outcome is Outcome.EXHAUSTED
    before = list(search.chase.facts)
    assert search.extend(denial, Budget(), False, lambda *_: False).finding.outcome is Outcome.PROVED
    found = search.extend(Matrix(denial.clauses[1:]), Budget(), False, lambda *_: False)
    assert {fact[1:] for fact in found.facts} == {("e",), *[(name, "e") for name in "abcd"]}
    assert search.chase.facts == before
    search.add(denial.clauses)
    assert search.run(Budget()).outcome is Outcome.PROVED


def test_a_further_clause_takes_back_what_was_assumed():
    for denied in "pq":
        search = start("cnf(a, axiom, p | q).")
        search.run(Budget())
        search.add(matrix(f"cnf(b, axiom, ~{denied}).").clauses)
        assert search.run(Budget()).outcome is Outcome.EXHAUSTED


def test_its_lemmas_follow_and_rest_on_no_assumption():
    search = start(CHAIN)
    search.run(Budget())
    lemmas = search.lemmas(10)
    assert {str(lemma.clause) for lemma in lemmas} == {"r(a,c)", "r(b,d)", "r(a,d)"}
    lines = [Line("input", clause.literals) for clause in search.matrix.clauses]
    for clause, proof in lemmas:
        last = read_instances(search.matrix, proof, Budget()).conclude(lines)
        assert last.content == clause.literals and Resolution().follows(last)
