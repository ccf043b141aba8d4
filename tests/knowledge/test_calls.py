"""A theory agrees with Z3 through random sequences of calls."""

from collections import Counter

from theory_calls import Calls


def test_random_calls_agree_with_z3():
    counts = sum((Calls(seed).run() for seed in range(20)), Counter())
    assert counts["confirmed"] > 200
