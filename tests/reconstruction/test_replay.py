import pytest

from rlcop import InvalidProof
from rlcop.reconstruction.replay import replay
from rlcop.testing.samples import THEOREMS, make, matrix
from rlcop_core import Budget, Rule, Step, Symbol


@pytest.mark.parametrize("equality", ["axioms", "rewrite"])
@pytest.mark.parametrize("text", THEOREMS[2:])
def test_no_part_of_a_step_can_be_changed(text, equality):
    clauses = matrix(text)
    state = make("calculus", "connection", equality=equality).start(clauses)
    make("search", "iterative-deepening").search(state, None, None, Budget(), 0)
    tableau = state.tableau()
    assert replay(clauses, tableau)[-1].children
    for number, step in enumerate(tableau):
        changes = [
            [],
            [step, step],
            [step._replace(goal=(99, 0))],
            [step._replace(clause=99, target=(99, 0))],
        ]
        if step.substitution:
            (variable, _), *rest = step.substitution
            changes.append([step._replace(substitution=((variable, (Symbol("other", 0),)), *rest))])
        if step.rewritten:
            changes.append([step._replace(rewritten=step.rewritten.complement())])
        for change in changes:
            with pytest.raises(InvalidProof):
                replay(clauses, (*tableau[:number], *change, *tableau[number + 1 :]))


def test_a_lemma_holds_only_below_the_ancestors_that_it_used():
    clauses = matrix("cnf(a, axiom, p | q). cnf(b, axiom, ~p | q). cnf(c, axiom, ~q | ~p).")
    steps = (
        Step(Rule.START, None, 0),
        Step(Rule.EXTENSION, (0, 0), 1, 0),
        Step(Rule.EXTENSION, (1, 1), 2, 0),
        Step(Rule.REDUCTION, (2, 1), target=(0, 0)),
    )
    with pytest.raises(InvalidProof, match="not on this path"):
        replay(clauses, (*steps, Step(Rule.LEMMA, (0, 1), target=(1, 1))))
    with pytest.raises(InvalidProof, match="not that closed goal"):
        replay(clauses, (*steps, Step(Rule.LEMMA, (0, 1), target=(0, 1))))
