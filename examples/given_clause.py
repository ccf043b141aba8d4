"""Learns which clause to give, by the cross-entropy method on the demo corpus. It needs the extra `gym`."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rlcop.gym import SaturationEnv

WIDTH, AGENTS, BEST = 128, 16, 4
OPTIONS: dict[str, Any] = {
    "width": WIDTH,
    "max_steps": 40,
    "settings": {"given_scorer.features": ["given-facts"]},
}
random = np.random.default_rng(0)


def success(env: SaturationEnv, weights: NDArray[Any], problems: list[str]) -> float:
    """The agent gives the clause whose features score highest."""
    total = 0.0
    for name in problems:
        (observation, _), over = env.reset(options={"problem": name}), False
        while not over:
            scores = np.where(observation["action_mask"], observation["actions"] @ weights, -np.inf)
            observation, reward, terminated, truncated, _ = env.step(scores.argmax())
            total, over = total + reward, terminated or truncated
    return total / len(problems)


train, test = (SaturationEnv(name, **OPTIONS) for name in ("demo-train", "demo-test"))
mean, spread = np.zeros(WIDTH), np.ones(WIDTH)
untrained = np.mean([success(test, random.normal(mean, spread), test.problems) for _ in range(4)])
print(f"an untrained agent proves {untrained:.1%} of the unseen problems")
for _ in range(int(sys.argv[1]) if sys.argv[1:] else 10):
    agents, problems = random.normal(mean, spread, (AGENTS, WIDTH)), list(random.choice(train.problems, 16))
    best = agents[np.argsort([success(train, agent, problems) for agent in agents])[-BEST:]]
    mean, spread = best.mean(0), best.std(0) + 0.1
print(f"the trained agent proves {success(test, mean, test.problems):.1%}")
