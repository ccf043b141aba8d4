"""An agent builds a tableau."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import attrs
import gymnasium
import numpy as np

from rlcop.config.load import ConfigLike, load_config
from rlcop.config.overrides import from_mapping
from rlcop.gym.base import PROBLEMS_KEPT, ChoosingEnv, Observation
from rlcop.knowledge.problems import Several
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.allowance import Allowance
from rlcop.portfolio.assembly import Strategy, create, create_features
from rlcop.portfolio.matrices import Case, Matrices
from rlcop.portfolio.presentation import present
from rlcop.portfolio.trials import judge
from rlcop_core import Budget, Finding, Outcome, ProofState, ProofTooLarge, RlcopError


class ProofEnv(ChoosingEnv):
    """An episode is one try at a tableau, with no backtracking. A proof that the judge accepts earns 1."""

    def __init__(
        self,
        problem: Several | None = None,
        config: ConfigLike = "uct",
        *,
        text: str | None = None,
        settings: Mapping[str, Any] | None = None,
        max_actions: int = 128,
        max_steps: int = 100,
        width: int = 512,
        render_mode: str | None = None,
    ) -> None:
        super().__init__(problem, text, max_actions, max_steps, width, render_mode)
        self._config = chosen = load_config(config, from_mapping(settings), also_uses=["features"])
        if chosen.schedule or "calculus" not in chosen.roles():
            raise RlcopError(f"{chosen.name} does not search with one calculus, so it has no steps to take.")
        self._equip()
        self.state: ProofState | None = None

    def _equip(self) -> None:
        config = self._config
        self._strategy = Strategy(config.unguided(), ModelStore())
        self._calculus = create(config, "calculus", config.slots["calculus"])
        learning = config.slots["policy"].learning if "policy" in config.slots else None
        self._features = create_features(config, (learning or config).features)
        self._started = lru_cache(PROBLEMS_KEPT)(self._start)

    def __getstate__(self) -> dict[str, Any]:
        """A copy makes its own components, and takes the episode's steps again."""
        made = ("_strategy", "_calculus", "_features", "_started", "_case")
        kept = {name: value for name, value in vars(self).items() if name not in made}
        return kept | {"state": self.state is not None}

    def __setstate__(self, kept: dict[str, Any]) -> None:
        vars(self).update(kept, state=None)
        self._equip()
        if kept["state"]:
            self._begin(self._taken)

    def _begin(self, actions: Sequence[int]) -> ProofState:
        self._case, self.state = self._started(self._number)
        self.state.restart()
        self._features.problem_graph(self._case.matrix)
        self._taken = list(actions)
        for action in actions:
            self.state.actions()  # a calculus may expect that before each step
            self.state.apply(action)
        return self.state

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Draw a problem, or take the one that `options["problem"]` names."""
        self._draw(seed, options)
        return self._observe(self._begin(()))

    def step(self, action: np.int64 | int) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """An action that the mask forbids changes nothing, but uses up a step."""
        if self.state is None:
            raise gymnasium.error.ResetNeeded("call reset before step")
        state, legal = self.state, not self._over and 0 <= action < len(self._legal)
        if legal:
            self._taken.append(self._legal[action])
            state.apply(self._legal[action])
        self._turns += 1
        observation, info = self._observe(state)
        info["illegal_action"] = not legal
        reward = self._judge(state, info) if legal and state.closed else 0.0
        terminated = not self._legal
        truncated = not terminated and self._turns >= self._max_steps
        self._over = terminated or truncated
        return observation, reward, terminated, truncated, info

    def render(self) -> Any:
        if self.state is None or self.render_mode is None:
            return None
        goals = "closed" if self.state.closed else ", ".join(map(str, self.state.goals())) or "none yet"
        lines = [f"{self.problems[self._number]}, step {self.state.steps}; goals: {goals}"]
        lines += [f"  {number}: {self.state.describe(action)}" for number, action in enumerate(self._legal)]
        return print(*lines, sep="\n") if self.render_mode == "human" else "\n".join(lines) + "\n"

    def _start(self, number: int) -> tuple[Case, ProofState]:
        case = Case(Matrices(self._files[number].source(), UNTIMED, {}), self._strategy.recipe)
        return case, self._calculus.start(case.matrix)

    def _observe(self, state: ProofState) -> tuple[Observation, dict[str, Any]]:
        return self._observed(state, [] if state.closed else state.actions())

    def _judge(self, state: ProofState, info: dict[str, Any]) -> float:
        clock = Allowance(self._config.limits).for_judging()
        try:
            finding = Finding(Outcome.PROVED, tuple(state.tableau()))
            verdict = judge(self._strategy, self._case, finding, Budget(), clock, None)
        except ProofTooLarge:
            return 0.0
        result = present(info["problem"], verdict, self._case)
        info["result"] = attrs.evolve(result, inferences=state.steps, nodes=state.steps)
        return float(verdict.status.proved)
