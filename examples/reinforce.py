"""Learns a linear policy by REINFORCE on the demo corpus. It needs the extra `gym`."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rlcop.gym import ProofEnv

WIDTH = 2048
RATE = 0.1
random = np.random.default_rng(0)


def play(env: ProofEnv, weights: NDArray[Any], **start: Any) -> tuple[float, NDArray[Any]]:
    """One episode: its reward, and the gradient of the log-probability of its actions."""
    observation, _ = env.reset(**start)
    gradient, reward, over = np.zeros(WIDTH), 0.0, not observation["action_mask"].any()
    while not over:
        rows = np.sign(observation["actions"][observation["action_mask"] == 1])
        scores = rows @ weights
        odds = np.exp(scores - scores.max())
        chances = odds / odds.sum()
        action = random.choice(len(rows), p=chances)
        gradient += rows[action] - chances @ rows
        observation, reward, terminated, truncated, _ = env.step(action)
        over = terminated or truncated
    return reward, gradient


def success(env: ProofEnv, weights: NDArray[Any]) -> float:
    return float(np.mean([play(env, weights, options={"problem": name})[0] for name in env.problems * 10]))


train, test = (
    ProofEnv(name, width=WIDTH, max_actions=32, max_steps=30) for name in ("demo-train", "demo-test")
)
weights, usual = np.zeros(WIDTH), 0.0
print(f"random play proves {success(test, weights):.1%} of its tries at unseen problems")
for episode in range(int(sys.argv[1]) if sys.argv[1:] else 5000):
    reward, gradient = play(train, weights, seed=episode)
    weights += RATE * (reward - usual) * gradient
    usual += 0.01 * (reward - usual)
print(f"the trained agent proves {success(test, weights):.1%}")
