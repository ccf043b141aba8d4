from random import Random

import pytest

from rlcop.kernel import trees
from rlcop_core import ProofTooLarge, Symbol, arguments, match, substitute, unify

A, B, F, G = Symbol("a", 0), Symbol("b", 0), Symbol("f", 1), Symbol("g", 2)
VARIABLES = "WXYZ"


def random_term(chance, depth=3):
    head = chance.choice([*VARIABLES, A, B, *[F, G, G, G] * depth])
    parts = [random_term(chance, depth - 1) for _ in range(getattr(head, "arity", 0))]
    return (head, *[cell for part in parts for cell in part])


def pairs():
    chance = Random(0)
    return [(random_term(chance, 2), random_term(chance)) for _ in range(3000)]


def tree(term, rigid=""):
    """For the kernel's own copies, which are the oracle. There, a rigid variable is a constant."""
    if isinstance(term[0], str) and term[0] not in rigid:
        return VARIABLES.index(term[0])
    return (term[0], *[tree(part, rigid) for part in arguments(term)])


@pytest.mark.parametrize("rigid", ["", "WX"])
def test_a_unifier_is_the_kernels_but_for_its_names(rigid):
    unified = 0
    for first, second in pairs():
        found = unify(first, second, rigid=set(rigid))
        expected = trees.unifier(tree(first, rigid), tree(second, rigid))
        assert (found is None) == (expected is None)
        if found is not None:
            unified += 1
            assert substitute(first, found) == substitute(second, found)
            assert found.keys().isdisjoint([*rigid, *[cell for value in found.values() for cell in value]])
            own, other = tree(substitute(first, found), rigid), trees.instance(tree(first, rigid), expected)
            assert trees.match(own, other, {}) and trees.match(other, own, {})
    assert 200 < unified < 2000


def test_unifying_in_two_steps_is_unifying_at_once():
    extended, every = 0, pairs()
    solved = [(pair, found) for pair in every if (found := unify(*pair))]
    for ((a, b), given), (c, d) in zip(solved * 4, every, strict=False):
        before = dict(given)
        found = unify(c, d, given)
        assert given == before
        assert (found is None) == (unify((G, *a, *c), (G, *b, *d)) is None)
        if found is not None:
            extended += 1
            assert substitute((G, *a, *c), found) == substitute((G, *b, *d), found)
    assert extended > 100


def test_a_match_is_the_kernels():
    matched = 0
    for pattern, term in pairs():
        found = match(pattern, (G, A, *term), start=2)
        assert (found is not None) == trees.match(tree(pattern), tree(term), {})
        if found is not None:
            matched += 1
            assert substitute(pattern, found) == term
    assert matched > 200
    assert match((F, "X"), (F, A), {"X": (B,)}) is None


def test_terms_that_double_are_refused():
    wide = Symbol("p", 60)
    first = (wide, *[f"X{place + 1}" for place in range(60)])
    second = (wide, *[cell for place in range(60) for cell in (G, f"X{place}", f"X{place}")])
    with pytest.raises(ProofTooLarge):
        unify(first, second, longest=1000)
