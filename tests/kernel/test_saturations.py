"""Saturated sets as evidence for a non-theorem."""

import random
import re
from itertools import permutations, product

import clause_sets
import formulas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rlcop
from rlcop import InvalidProof
from rlcop.kernel.orders import Order
from rlcop.kernel.redundancy import Redundancy
from rlcop.kernel.trees import TRUE, match
from rlcop.logic.clock import UNTIMED
from support import write

BICYCLIC = "fof(undo, axiom, ![X]: pop(push(X)) = X). fof(goal, conjecture, ![X]: push(pop(X)) = X)."
COUNTING = """fof(first, axiom, ![X]: next(X) != start).
    fof(apart, axiom, ![X,Y]: (next(X) = next(Y) => X = Y)).
    fof(turns, axiom, ![X]: (mine(X) <=> ~mine(next(X))))."""
FREE = """fof(a, axiom, ![X,Y]: m(X,Y) = m(Y,X)). fof(b, axiom, ![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))).
    fof(g, conjecture, ![X]: m(X,X) = X)."""


def saturate(text, **settings):
    return rlcop.prove(text=text, config="superposition", inferences=3000, settings=settings)


def claim(clauses, order="", members=None):
    """Clauses as a problem, and as a certificate in which a number after one is its selected literal."""
    plain = [one.partition("#")[0] for one in clauses]
    problem = "".join(f"cnf(c{n}, axiom, {one}).\n" for n, one in enumerate(plain))
    lines = [f"cnf(c{n}, axiom, {one}, file('p', c{n}))." for n, one in enumerate(plain)]
    for n, (term, numbers) in enumerate(re.findall(r"(\S+):(\S+)", order)):
        lines.append(f"cnf(o{n}, plain, {term} = {term}, introduced(tautology, [kbo({numbers})], [])).")
    for n, (one, _, selected) in enumerate(member.partition("#") for member in members or clauses):
        lines.append(
            f"cnf(m{n}, plain, {one}, introduced(assumption, "
            f"[saturated{f'({selected})' * bool(selected)}], []))."
        )
    return rlcop.check(text=problem, proof="\n".join(lines))


@pytest.mark.parametrize("text", [BICYCLIC, COUNTING, FREE])
@pytest.mark.parametrize("order", ["weights", "paths"])
def test_a_saturation_is_printed_and_checked(cli, text, order):
    out = cli(
        "prove", write("a.p", text), "--config=superposition", f"--set=engine.order={order}", "--proof"
    )[1]
    assert "Satisfiable for a" in out and "% SZS output start Saturation for a" in out
    assert cli("check", "a.p", write("a.out", out))[0] == 0
    assert cli("check", write("b.p", text + "fof(more, axiom, $false)."), "a.out")[0] == 1


def test_equations_get_their_rules_and_normal_forms():
    proof = saturate(BICYCLIC).proof
    assert "pop(push(X)) -> X" in proof and "push(pop(a)) != a" in proof


def test_with_premises_left_out_it_gives_up():
    result = saturate(BICYCLIC + "fof(far, axiom, p & ~p).", **{"premises": {"name": "sine", "most": 1}})
    assert result.status == "GaveUp" and "left out" in result.reason


@pytest.mark.parametrize(
    ("clauses", "order", "members", "message"),
    [
        (["p(a)", "~p(X) | q(X)#1"], "", None, "not redundant"),
        (["p(a)", "~p(a)"], "", ["p(a)"], "does not entail the axiom c1"),
        (["p | q#1", "~p | q#2", "~q"], "", None, "selects what is no negative literal"),
        (["~p | ~q#3", "p", "q"], "", None, "selects what is no negative literal"),
        (["f(a) = b"], "a:1,0 f(X):0,0 b:1,0 g(X):1,0", None, "no order"),
        (["a = b"], "a:0,0", None, "no order"),
        (["a = b"], "a:1,1", None, "no order"),
        (["a = b"], "a:1,0 a:1,0", None, "twice"),
        (["p", "$false"], "", None, "empty clause"),
        # The factor is subsumed only if two literals may become one, and that instance is larger.
        (["p(X) | p(Y)", "~p(X) | ~p(Y)"], "", None, "not redundant"),
        (
            ["X = a | X = b", "c != d", "d != e", "c != e"],
            "a:1,0 b:1,0 c:1,0 d:1,0 e:1,0",
            None,
            "not redundant",
        ),
        (['X = "a"', 'p("b")'], "", None, "redundant|distinct"),
    ],
)
def test_a_forged_certificate_is_refused(clauses, order, members, message):
    with pytest.raises(InvalidProof, match=message):
        claim(clauses, order, members)


def test_an_honest_one_written_by_hand_is_accepted():
    assert claim(["p(a)", "~p(X) | q(X)#1"], members=["p(a)", "~p(X) | q(X)#1", "q(a)"]) == "Satisfiable"


def test_a_long_clause_is_found_to_subsume_its_reverse():
    """Taken in their written order, its first literals could be matched in 20! ways."""
    literals = [f"~p(X{n})" for n in range(20)] + [f"~r{n}(X{n})" for n in range(20)]
    assert claim([" | ".join(reversed(literals))], members=[" | ".join(literals)]) == "Satisfiable"


def literals_over(*terms):
    term = st.sampled_from(terms)
    atom = st.tuples(st.sampled_from([3, 4]), term, term)
    return st.tuples(st.booleans(), atom, st.just(TRUE), st.just("")) | st.tuples(
        st.just(True), term, term, st.just("$i")
    )


@settings(max_examples=500)
@given(
    st.lists(literals_over(0, 1, 2, (1,)), min_size=1, max_size=3),
    st.lists(literals_over(0, (1,), (2,)), min_size=3, max_size=6),
)
def test_subsumption_agrees_with_trying_every_assignment_of_literals(pattern, clause):
    def fits(images):
        values = {}
        return all(
            (one[0], one[3]) == (image[0], image[3])
            and match(one[1], image[1], values)
            and match(one[2], image[2], values)
            for one, image in zip(pattern, images, strict=True)
        )

    ways = [[one, (one[0], one[2], one[1], one[3])] if one[3] else [one] for one in clause]
    expected = any(fits(images) for some in permutations(ways, len(pattern)) for images in product(*some))
    assert Redundancy([], Order(False, []), UNTIMED).embeds(pattern, clause, {}) == expected


def test_a_name_without_its_definition_proves_nothing():
    text = "fof(a, axiom, ((p & q) | (r & s)) & ((p & r) | (q & s)))."
    proof = saturate(text, **{"clauses.most_copies": 1}).proof
    assert "split_equivalence" in proof and rlcop.check(text=text, proof=proof) == "Satisfiable"
    directions = re.findall(r"^fof\((\w+),.*split_equivalence", proof, re.MULTILINE)
    with pytest.raises(InvalidProof, match="does not entail"):
        rlcop.check(text=text, proof=re.sub(rf"(?m)^.*\b{directions[0]}\b.*\n", "", proof))


def test_no_choice_of_order_and_selection_saturates_a_refutable_set():
    """Each is the engine's set for a problem, offered with one more of a refutable problem's clauses."""
    refused = 0
    for seed in range(400):
        text, chance = clause_sets.problem(seed), random.Random(seed)
        if not saturate(text).proved:
            continue
        clauses = re.findall(r"cnf\(c, \w+, (.*)\)\.", text)
        for _ in range(3):
            order = " ".join(
                f"{term}:{chance.randint(1, 2)},0"
                for term in chance.sample(["a", "b", "c", "f(X)", "h(X)", "g(X,Y)"], 6)
            )
            negative = [
                [at for at, one in enumerate(clause.split("|"), 1) if re.search("~|!=", one)]
                for clause in clauses
            ]
            members = [
                f"{clause}#{chance.choice(['', *places])}"
                for clause, places in zip(clauses, negative, strict=True)
            ]
            with pytest.raises(InvalidProof):
                claim(members, order)
            refused += 1
    assert refused > 100


@settings(max_examples=150)
@given(formulas.first_order, formulas.first_order)
def test_formulas_with_names_and_skolem_terms(axiom, goal):
    text = formulas.problem(axiom, goal)
    result = saturate(text, **{"clauses.most_copies": 1, "clauses.share": True})
    if result.status == "CounterSatisfiable":
        assert rlcop.check(text=text, proof=result.proof) == result.status
        assert not rlcop.prove(text=text, config="instantiate", inferences=500).proved
    assert result.status.exit_code < 2 and "entail" not in result.reason and "deny" not in result.reason
