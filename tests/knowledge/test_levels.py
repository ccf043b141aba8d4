"""Theory.push, pop and assuming."""

import random

import pytest

import rlcop
from rlcop.knowledge.deciding import Decider
from rlcop.logic import Constant, Int, Predicate, Proposition, Variable, constants, forall, implies
from rlcop_core import RlcopError

x, y, z = constants("x y z", Int)


def test_a_pop_removes_axioms_and_their_names():
    theory = rlcop.Theory({"order": x < y})
    theory.push()
    theory.add(y < z, "further")
    assert set(theory.prove(x < z).axioms) == {"order", "further"}
    theory.pop()
    assert list(theory.axioms) == ["order"]
    theory.add(Proposition("z"), "further")
    assert theory.consistent().holds
    with pytest.raises(RlcopError, match="nothing to pop"):
        theory.pop()


def test_a_block_that_fails_leaves_nothing():
    theory = rlcop.Theory([x < y])
    with pytest.raises(ZeroDivisionError), theory.assuming(y < x):
        theory.push()
        assert theory.consistent().holds is False
        raise ZeroDivisionError
    assert len(theory) == 1
    assert theory.consistent().holds


def test_answers_are_those_of_the_level_that_asked():
    man, mortal, one = (
        Predicate("man", Variable("a").sort),
        Predicate("mortal", Variable("a").sort),
        Variable("a"),
    )
    ann, bo = Constant("ann"), Constant("bo")
    theory = rlcop.Theory([forall(one, implies(man(one), mortal(one))), man(ann)])
    with theory.assuming(man(bo)):
        inside = theory.answers(one, mortal(one))
    assert list(theory.answers(one, mortal(one))) == [ann]
    assert set(inside) == {ann, bo}


def test_it_answers_as_a_new_theory_does():
    draw = random.Random(0)

    def formula():
        a, b, c = draw.sample([x, y, z], 3)
        return (a < b + draw.randrange(-2, 2)) | (c == draw.randrange(2))

    theory, depth, seen = rlcop.Theory([(x < y + z) | (x > 9)], inferences=10_000), 0, set()
    for _ in range(40):
        if depth and draw.random() < 0.45:
            theory.pop()
            depth -= 1
        else:
            theory.push()
            theory.add(formula() & formula())
            depth += 1
        goal = formula()
        result = theory.prove(goal)
        assert result.proved == rlcop.Theory(theory.axioms).prove(goal).proved
        assert set(result.axioms) <= set(theory.axioms)
        assert result.proved or result.model[goal] is False
        seen.add(result.proved)
    assert seen == {True, False}


@pytest.mark.filterwarnings("ignore:.*only in the query")
def test_a_kept_model_tells_functions_from_predicates():
    theory = rlcop.Theory(["f(a) = b | a = c"], config="instantiate", inferences=10_000)
    assert not theory.prove("a = b & (q = a | q = b)").proved
    model = theory.prove("a = b & q & r(g(d))").model
    assert set(model.functions) == {"a", "b", "c", "d", "f", "g"}
    assert set(model.predicates) == {"q", "r"}
    assert model["d"] in model[Constant("d").sort]


def test_a_call_keeps_its_level_when_another_thread_pops(monkeypatch):
    theory, query = rlcop.Theory([x < y], inferences=10_000), Decider.query
    theory.push()
    theory.add(y < z)

    def interrupted(*given):
        made = query(*given)
        theory.pop()
        return made

    monkeypatch.setattr(Decider, "query", interrupted)
    assert theory.prove(x < z).proved
    assert len(theory) == 1
