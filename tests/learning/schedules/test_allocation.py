from itertools import product

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rlcop.config.schema import When
from rlcop.learning.schedules.allocation import SWITCH, TimeBudget, allocate, decided, opened
from rlcop.learning.schedules.branches import ScheduleTree
from rlcop.learning.schedules.groups import both, groups, without_group
from rlcop.learning.schedules.terms import without_rare
from rlcop.portfolio.traits import Traits

NEVER = np.inf


def budget(times, *stages):
    return TimeBudget.plain(stages, times.shape[1])


def traits(premises=5, sorts=False, equality=False, equational=False):
    return Traits.recorded(locals() | {"known": {}})


def test_two_that_complement_each_other_beat_the_best_one():
    times = np.array([[0.1, 0.2, NEVER]] * 6 + [[0.2, NEVER, 0.3]] * 1 + [[NEVER, NEVER, 0.3]] * 4)
    (stage,) = allocate(times, budget(times, 0.8))
    assert {0, 2} <= stage.keys()
    assert decided(times, budget(times, 0.8), [stage]).all()


def test_the_longest_slice_goes_last_even_if_it_decides_most():
    times = np.array([[0.01, NEVER]] * 300 + [[0.4, NEVER]] * 10 + [[NEVER, 0.05]] * 10)
    (stage,) = allocate(times, budget(times, 0.8))
    assert list(stage) == [1, 0]


def test_a_quick_slice_goes_before_a_long_one():
    times = np.array([[0.001, NEVER]] * 9 + [[0.5, NEVER]] * 5 + [[NEVER, 0.001]] * 3)
    assert list(allocate(times, budget(times, 0.8))[0]) == [1, 0]


def test_a_later_stage_takes_what_an_earlier_one_could_not_afford():
    times = np.array([[0.1, NEVER]] * 3 + [[NEVER, 2.0]] * 9)
    stages = allocate(times, budget(times, 1, 9))
    assert decided(times, budget(times, 1, 9), stages).tolist() == [2] * 3 + [1] * 9


@given(st.integers(0, 10**6), st.lists(st.floats(0, 10), min_size=1, max_size=3))
def test_no_stage_spends_more_than_it_has(seed, limits):
    random = np.random.default_rng(seed)
    times = random.lognormal(-3, 2, (random.integers(0, 30), random.integers(1, 6)))
    times[random.random(times.shape) < 0.5] = NEVER
    for stage, limit in zip(allocate(times, budget(times, *limits)), limits, strict=True):
        assert sum(seconds + SWITCH for seconds in stage.values()) <= limit + 1e-6
        assert all(seconds > 0 for seconds in stage.values())


def grown(times, problems, most=100):
    return ScheduleTree(times, problems, [], budget(times, 1)).grow(most)


def test_problems_are_divided_by_the_trait_that_matters():
    random = np.random.default_rng(0)
    problems = [traits(int(random.integers(99)), bool(n % 2), bool(random.integers(2))) for n in range(200)]
    times = np.array([[0.6, NEVER] if one.sorts else [NEVER, 0.6] for one in problems])
    assert {branch.when: list(branch.stages[0]) for branch in grown(times, problems)} == {
        When(sorts=True): [0],
        When(sorts=False): [1],
    }
    assert len(grown(times, problems, most=1)) == 1


@pytest.mark.parametrize("seed", range(5))
def test_chance_divides_nothing(seed):
    random = np.random.default_rng(seed)
    problems = [traits(int(random.integers(99)), *map(bool, random.integers(2, size=3))) for _ in range(200)]
    assert len(grown(random.lognormal(0, 2, (200, 4)), problems)) == 1


def test_a_few_problems_in_thousands_do_not_divide_the_rest():
    problems = [traits(9, n < 1500, False) for n in range(3000)]
    times = np.full((3000, 3), [0.001, NEVER, NEVER])
    times[:8], times[-8:] = [NEVER, 0.6, NEVER], [NEVER, NEVER, 0.6]
    assert len(grown(times, problems)) == 1
    times[:80], times[-80:] = times[0], times[-1]
    assert len(grown(times, problems)) == 2


FLAG = st.sampled_from([None, True, False])
WHEN = st.builds(When, st.integers(-1, 3), st.none() | st.integers(0, 4), FLAG, st.none(), FLAG)


@given(WHEN, WHEN)
def test_both_holds_just_where_each_does(one, other):
    joined = both(one, other)
    for problem in (traits(*values) for values in product(range(6), [False, True], [False, True])):
        assert (problem.suit(one) and problem.suit(other)) == (joined is not None and problem.suit(joined))


@given(st.lists(WHEN, min_size=1, max_size=5))
def test_a_problem_is_in_one_group_at_most_and_that_has_all_its_candidates(scopes):
    found = groups(scopes)
    assert sorted(number for group in found for number in group.candidates) == [*range(len(scopes))]
    for problem in (traits(*values) for values in product(range(6), *[[False, True]] * 3)):
        own = [group for group in found if problem.suit(group.when)]
        suited = {number for number, scope in enumerate(scopes) if problem.suit(scope)}
        assert len(own) <= 1 and suited <= {number for group in own for number in group.candidates}


def test_candidates_that_exclude_each_other_are_in_different_groups():
    scopes = [When(up_to=9, sorts=True), When(above=9), When(above=2, up_to=5, sorts=True, equality=True)]
    assert groups(scopes) == [(When(up_to=9, sorts=True), [0, 2]), (When(above=9), [1])]


def test_a_trait_that_only_tells_one_origin_divides_nothing():
    problems = [traits(sorts=n < 100) for n in range(300)]
    times = np.array([[0.6, NEVER] if one.sorts else [NEVER, 0.6] for one in problems])

    def branches(origins):
        tree = ScheduleTree(times, problems, [], budget(times, 1), origins=np.array(origins))
        return len(tree.grow(9))

    assert branches([n < 100 for n in range(300)]) == 1
    assert branches([n % 3 for n in range(300)]) == 2


def test_spare_time_goes_to_those_that_decide_hard_problems_and_not_many_easy_ones():
    times = np.array([[0.001, NEVER, NEVER]] * 100 + [[NEVER, 0.2, 0.3]] * 10)
    later = allocate(times, budget(times, 1, 9))[1]
    assert later.get(0, 0) < 1 and min(later[1], later[2]) > 3


def test_candidates_that_are_alike_do_not_lose_their_time_to_a_lone_one():
    times = np.array([[0.3] * 40 + [NEVER]] * 30 + [[NEVER] * 40 + [0.3]] * 10)
    later = allocate(times, budget(times, 1, 9))[1]
    assert later[40] == pytest.approx(sum(later.values()) / 4)


def test_one_slow_problem_does_not_buy_half_of_a_later_stage():
    times = np.array([[4.0, NEVER]] + [[NEVER, 0.3]] * 30)
    assert allocate(times, budget(times, 1, 9))[1].get(0, 0) < 1


def test_a_long_slice_that_nothing_can_replace_does_not_go_last():
    times = np.array([[0.2, NEVER, NEVER]] * 50 + [[NEVER, 0.01, 0.01]] * 50 + [[NEVER, 0.15, NEVER]] * 2)
    times = np.vstack([times, [[NEVER, NEVER, 0.15]] * 2])
    assert list(allocate(times, budget(times, 0.75))[0])[-1] != 0


def test_a_later_stage_pays_only_for_going_on():
    times = np.array([[0.5]] * 30 + [[1.0]] * 30)
    assert decided(times, budget(times, 0.8, 0.8), allocate(times, budget(times, 0.8, 0.8))).min() == 1


def test_a_candidate_for_a_few_problems_takes_little_time_from_the_others():
    times = np.array([[0.5, np.nan]] * 80 + [[NEVER, 0.5]] * 20)
    assert decided(times, budget(times, 1), allocate(times, budget(times, 1))).all()


def test_a_slice_for_some_problems_goes_before_those_that_fail_on_them():
    times = np.array([[0.2, NEVER, np.nan]] * 200 + [[NEVER, 0.1, np.nan]] * 200 + [[NEVER, NEVER, 0.3]] * 10)
    (stage,) = allocate(times, budget(times, 1))
    assert list(stage) == [2, 1, 0]


def test_trials_on_a_few_of_the_problems_do_not_speak_for_a_candidate():
    times = np.array([[0.1, 0.1, 0.1]] * 3 + [[0.1, 0.1, np.nan]] * 7 + [[0.1, np.nan, np.nan]] * 30)
    assert (~np.isnan(without_rare(times))).sum(axis=0).tolist() == [40, 10, 0]
    assert (~np.isnan(without_rare(times[:5]))).sum(axis=0).tolist() == [5, 5, 3]


def test_a_model_is_paid_for_once():
    times = np.array([[0.05, NEVER, NEVER], [NEVER, 0.05, NEVER], [NEVER, NEVER, 0.05]] * 9)
    setups = np.array([[0.5, 0], [0.5, 0], [0, 0.5]])
    (stage,) = allocate(times, budget(times, 0.8)._replace(setups=setups))
    assert stage.keys() == {0, 1} and sum(stage.values()) < 0.3


def test_a_floor_is_kept_and_what_was_never_tried_comes_last_and_late():
    times = np.array([[0.1, NEVER, np.nan]] * 40)
    first, second, third = allocate(times, budget(times, 1, 9, 50)._replace(floors=np.array([0, 0.05, 0.1])))
    assert (first[1], second[1], third[1]) == pytest.approx((0.05, 0.45, 2.5))
    assert 2 not in first and list(second)[-1] == 2


def test_the_opening_has_those_that_add_something_at_once_in_their_order():
    times = np.array([[0.001, 0.001, 0.001, 0.001]] * 10 + [[0.1, NEVER, 0.001, 0.001]] * 30)
    assert list(opened(times, budget(times, 9)._replace(openers=[0, 1, 2]))[0]) == [0, 2]
    assert list(opened(times, budget(times, 0.3)._replace(openers=[0, 1, 2]))[0]) == [0]


def test_written_groups_stay_and_each_gets_the_candidates_from_outside():
    small, rest = (When(up_to=9),), (When(up_to=9), When())
    scopes = [When(group=small), When(group=rest), When(sorts=True), When(above=9)]
    assert groups(scopes) == [(When(up_to=9), [0, 2]), (When(), [1, 2, 3])]


@given(st.lists(WHEN, min_size=1, max_size=3), WHEN)
def test_a_condition_without_its_group_loses_no_problem(conditions, own):
    when = attrs.evolve(own, group=tuple(conditions))
    is_exact = all(len(one.plain()) == 1 for one in conditions[:-1])
    problems = [traits(*values) for values in product(range(6), [False, True], [False, True])]
    before, after = ([problem.suit(one) for problem in problems] for one in (when, without_group(when)))
    assert all(new for old, new in zip(before, after, strict=True) if old)
    assert before == after or not (is_exact and any(before))
