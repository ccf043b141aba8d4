"""How fast a proof can be driven from Python."""

import copy
import time

import numpy as np

import rlcop
from benchmarks.measure import report
from benchmarks.setting import Setting
from rlcop.gym import ProofEnv

STEPS = 20_000


def environment(setting: Setting) -> None:
    """Per second: steps of random play in the Gymnasium environment, and copies of a state"""
    random = np.random.default_rng(0)
    for config in ("uct", "strong"):
        env = ProofEnv(setting.problems, config)
        for name in env.problems:  # so that reading is not timed
            env.reset(options={"problem": name})
        mask = env.reset(seed=0)[0]["action_mask"]
        began = time.perf_counter()
        for _ in range(STEPS):
            observation, _, *ends, _ = env.step(random.integers(max(1, mask.sum())))
            mask = (env.reset()[0] if any(ends) else observation)["action_mask"]
        report(f"ProofEnv with the features of {config}", f"{STEPS / (time.perf_counter() - began):,.0f}")
    states = [rlcop.start(problem) for problem in setting.problems]
    began = time.perf_counter()
    for step in range(STEPS):
        copy.deepcopy(states[step % len(states)])
    report("copy.deepcopy(state)", f"{STEPS / (time.perf_counter() - began):,.0f}")
