import copy
import pickle
import re
import subprocess
import sys

import gymnasium
import pytest
from gymnasium.utils.env_checker import check_env

import rlcop
from rlcop.gym import ProofEnv, SaturationEnv
from rlcop.portfolio.trials import InternalError
from rlcop.testing.samples import make
from rlcop_core import Calculus, Clause
from support import ENDLESS, ROOT, SOCRATES


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("config", ["uct", "strong"])
def test_gymnasium_accepts_it(config, corpus):
    check_env(gymnasium.make("rlcop/Proof-v0", problem=corpus, config=config).unwrapped)


def test_only_the_last_step_of_a_checked_proof_is_rewarded():
    env = ProofEnv(text=SOCRATES, render_mode="ansi")
    env.reset()
    env.step(0)
    assert env.render() == "problem, step 1; goals: ~mortal(socrates)\n  0: extension mortal(V0) | ~man(V0)\n"
    assert env.step(5)[1:4] == (0, False, False) and env.state.steps == 1
    assert env.step(0)[1:4] == (0, False, False)
    observation, reward, terminated, _, info = env.step(0)
    assert (reward, terminated, observation["action_mask"].any()) == (1, True, False)
    assert rlcop.check(text=SOCRATES, proof=info["result"].proof).proved
    assert env.step(0)[1] == 0


def test_a_tableau_that_the_judge_rejects_earns_nothing():
    class Cheat(Calculus):
        def start(self, matrix):
            return make("calculus", "connection").start(matrix._replace(clauses=(Clause(()),)))

    env = ProofEnv(text=SOCRATES, settings={"calculus": Cheat()})
    env.reset()
    with pytest.raises(InternalError):
        env.step(0)


def test_an_endless_episode_is_truncated_and_hidden_actions_are_counted():
    env = ProofEnv(text=ENDLESS, max_steps=3, max_actions=1)
    env.reset()
    steps = [env.step(0) for _ in range(3)]
    assert [step[3] for step in steps] == [False, False, True] and steps[1][4]["hidden_actions"] == 1


def test_a_seed_fixes_the_problem_and_the_config_gives_the_features(corpus):
    env = ProofEnv(corpus)
    drawn = [[env.reset(seed=seed)[1]["problem"] for seed in range(8)] for _ in range(2)]
    assert drawn[0] == drawn[1] and len(set(drawn[0])) > 1
    seen = [
        ProofEnv(text=SOCRATES, settings={"features": one}).reset()[0] for one in ("abstract", "term-walks")
    ]
    assert (seen[0]["actions"] != seen[1]["actions"]).any()


@pytest.mark.outside
def test_the_example_agent_beats_random_play_on_unseen_problems():
    run = subprocess.run(
        [sys.executable, ROOT / "examples/reinforce.py", "1000"], capture_output=True, text=True
    )
    before, after = map(float, re.findall(r"([\d.]+)%", run.stdout))
    assert after > 2 * before


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda env: pickle.loads(pickle.dumps(env))])
def test_a_copy_goes_on_by_itself(duplicate):
    env = gymnasium.make("rlcop/Proof-v0", text=SOCRATES)
    duplicate(env).reset()
    env.reset()
    env.step(0)
    twin = duplicate(env)
    steps = [twin.step(0) for _ in range(2)]
    assert [step[1] for step in steps] == [0, 1] and env.unwrapped.state.steps == 1
    assert (env.step(0)[0]["actions"] == steps[0][0]["actions"]).all()


@pytest.mark.parametrize(
    ("options", "length"),
    [({}, 100), ({"max_episode_steps": 130}, 130), ({"max_episode_steps": 7}, 7), ({"max_steps": 120}, 120)],
)
def test_an_episode_is_as_long_as_asked(options, length):
    env = gymnasium.make("rlcop/Proof-v0", text=ENDLESS, **options)
    env.reset()
    assert [env.step(127)[3] for _ in range(length)] == [False] * (length - 1) + [True]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("config", ["superposition-learned", "completion"])
def test_gymnasium_accepts_the_saturation(config, corpus):
    check_env(gymnasium.make("rlcop/Saturation-v0", problem=corpus, config=config).unwrapped)


def test_an_agent_gives_clauses_and_a_copy_goes_on_alike():
    env = SaturationEnv(text=SOCRATES, render_mode="ansi")
    env.reset()
    assert "~mortal(socrates)" in env.render() and env.step(31)[1:3] == (0, False)
    env.step(0)
    for one in (pickle.loads(pickle.dumps(env)), env):
        steps = [one.step(0) for _ in range(8)]
        (info,) = [info for _, reward, _, _, info in steps if reward]
        assert rlcop.check(text=SOCRATES, proof=info["result"].proof).proved and steps[-1][2]
    with pytest.raises(rlcop.RlcopError, match="no single engine"):
        SaturationEnv(text=SOCRATES, config="uct")


@pytest.mark.outside
def test_the_example_agent_learns_which_clause_to_give():
    run = subprocess.run(
        [sys.executable, ROOT / "examples/given_clause.py", "3"], capture_output=True, text=True
    )
    before, after = map(float, re.findall(r"([\d.]+)%", run.stdout))
    assert after > before + 10
