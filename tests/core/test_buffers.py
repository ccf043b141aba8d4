import struct
from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from rlcop_core import Actions, Budget, SparseVector


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(-3, 3))))
def test_a_sparse_vector_sums_by_index(pairs):
    sums = Counter()
    for index, value in pairs:
        sums[index] += value
    expected = sorted((index, value) for index, value in sums.items() if value)
    assert SparseVector(pairs).items() == expected
    assert list(struct.iter_unpack("If", SparseVector(pairs).to_bytes())) == expected


@given(st.lists(st.integers(-(2**63), 2**63 - 1), min_size=1))
def test_actions_are_a_sequence(codes):
    actions = Actions(codes)
    assert (list(actions), len(actions), actions[-1]) == (codes, len(codes), codes[-1])


def test_a_budget_stops_at_its_limit():
    budget = Budget(3)
    assert [budget.spend() for _ in range(5)] == [True, True, True, False, False]
    assert (budget.inferences, budget.timed_out) == (3, False)


def test_a_budget_stops_at_its_deadline():
    budget = Budget(seconds=0)
    assert not budget.spend()
    assert budget.timed_out
