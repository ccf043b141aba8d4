"""Steps that bring no instances of their parents."""

from random import Random

import pytest

from rlcop.kernel.clause_rules import holds_by_equality, instance
from rlcop.kernel.lines import Line, ancestry
from rlcop.kernel.resolution import Resolution
from rlcop.logic.clock import UNTIMED
from rlcop.reconstruction.derivations import RULES, check_derivation
from rlcop_core import EQUALS, Clause, Derivation, Literal, Matrix, Symbol, substitute, unify

P, F, A = Symbol("p", 2), Symbol("f", 1), Symbol("a", 0)


def random_clause(random, x, y):
    terms = [(x,), (y,), (A,), (F, x), (F, A)]
    atoms = [(head, *left, *right) for head in (P, EQUALS) for left in terms for right in terms]
    return tuple(
        Literal(random.random() < 0.5, atom) for atom in random.choices(atoms, k=random.randint(1, 3))
    )


def conclusions(rule, parents):
    for equal, pivots, new in RULES[rule, len(parents)](*parents):
        if (values := unify(*equal)) is not None:
            kept = [one for own, pivot in zip(parents, pivots, strict=True) for one in own if one != pivot]
            yield [Literal(sign, substitute(atom, values)) for sign, atom in (*kept, *new)]


@pytest.mark.parametrize(("rule", "count"), [key for key in RULES if key[0] != "factoring"])
def test_the_kernel_accepts_whatever_a_rule_gives(rule, count):
    random, steps = Random(0), 0
    for _ in range(300):
        parents = [random_clause(random, *names) for names in ("XY", "ZW")[:count]]
        matrix, given = Matrix(tuple(map(Clause, parents))), [Line("input", one) for one in parents]
        for literals in conclusions(rule, parents):
            steps += 1
            refutation = check_derivation(matrix, Derivation(literals, rule, range(count)), UNTIMED)
            for line in ancestry(refutation.conclude(given)):
                if line.rule == "instantiate":
                    assert instance(line.parents[0].content, line.content) is not None
                elif line.rule == "equality":
                    assert holds_by_equality(line.content, UNTIMED)
                elif line.rule == "resolution":
                    assert Resolution().follows(line)
    assert steps > 50
