import re

import numpy as np
import pytest

from rlcop.cli.table import comparison_cells
from rlcop.learning.sweeps.comparisons import Comparison
from rlcop.learning.sweeps.significance import LEVEL, paired_test


def seeds(random, odds, count, luck=0.0):
    """`luck` moves all of one seed's chances at once, as a good or a poor model does."""
    return random.logistic(size=(count, len(odds))) < odds + luck * random.normal(size=(count, 1))


def sweeps_with_a_difference(counts, configs=1, luck=0.0, gain=0.0, own_taste=0.0, sweeps=400):
    random, called = np.random.default_rng(0), 0
    for _ in range(sweeps):
        odds = random.normal(0, 3, 120)
        baseline = seeds(random, odds + own_taste * random.normal(size=120), counts[1], luck)
        others = [
            seeds(random, odds + gain + own_taste * random.normal(size=120), counts[0], luck)
            for _ in range(configs)
        ]
        called += any(paired_test(own, baseline, configs).verdict != "could be chance" for own in others)
    return called / sweeps


def test_with_one_seed_it_is_mcnemars_exact_test():
    def chance(gained, lost):
        own = np.array([[True] * gained + [False] * (99 - gained)])
        return paired_test(own, np.array([[False] * (99 - lost) + [True] * lost])).p_value

    assert [chance(0, 0), chance(6, 0), chance(9, 1)] == pytest.approx([1, 2 / 2**6, 2 * 11 / 2**10])


def test_copies_of_a_seed_add_no_evidence():
    own, other = np.arange(60) < 34, np.arange(60) < 30
    assert paired_test(np.tile(own, (9, 1)), np.tile(other, (9, 1))).p_value == pytest.approx(2 / 2**4)


@pytest.mark.parametrize(
    "sweep",
    [
        {"counts": (1, 1)},
        {"counts": (3, 3)},
        {"counts": (5, 1)},
        {"counts": (3, 3), "configs": 6},
        {"counts": (3, 3), "luck": 0.3},
        {"counts": (5, 5), "own_taste": 2},
    ],
    ids=str,
)
def test_equal_configs_are_seldom_called_different(sweep):
    assert sweeps_with_a_difference(**sweep) <= 0.065


def test_five_gained_and_none_lost_could_be_chance_and_the_interval_says_so():
    test = paired_test(np.array([np.arange(68) < 35]), np.array([np.arange(68) < 30]))
    assert (*test, test.verdict) == (5, -0.5, 10.5, 2 / 2**5, "could be chance")


def test_the_printed_interval_the_verdict_and_p_agree():
    random, verdicts = np.random.default_rng(0), set()
    for size in [*random.integers(1, 120, 1000), *[2000] * 20]:
        odds, luck = random.normal(0, 2, size), random.choice([0, 0.3])
        own = seeds(random, odds + random.normal(0, 6 / size**0.5), random.integers(1, 5), luck)
        test = paired_test(own, seeds(random, odds, random.integers(1, 5), luck), random.integers(1, 15))
        *_, shown, verdict = comparison_cells(Comparison("a", "b", "test", size, [], [], test).cells())
        difference, low, high = map(float, re.findall(r"[+-][\d.]+", shown))
        assert low <= difference <= high
        assert verdict == ("better" if low > 0 else "worse" if high < 0 else "could be chance")
        assert (verdict == "could be chance") == (test.p_value >= LEVEL)
        verdicts.add(verdict)
    assert len(verdicts) == 3


def test_a_true_gain_is_seen():
    assert sweeps_with_a_difference((3, 3), gain=1) > 0.8
