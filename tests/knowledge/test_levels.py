"""Theory.push, pop and assuming."""

import random

import pytest

import rlcop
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
