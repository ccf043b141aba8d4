"""An agent picks the given clause."""

from collections.abc import Generator, Mapping, Sequence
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
from rlcop.portfolio.assembly import Strategy, create_features
from rlcop.portfolio.matrices import Case, Matrices
from rlcop.portfolio.presentation import present
from rlcop.portfolio.trials import judge
from rlcop_core import Budget, Choice, Engine, Finding, RlcopError

LEARNED = "superposition-learned"


class SaturationEnv(ChoosingEnv):
    """An episode is one search. The queues offer their first clauses, and an action gives one of them.

    A refutation that the judge accepts earns 1. `choice.describe(action)` is a clause that is on offer.
    """

    def __init__(
        self,
        problem: Several | None = None,
        config: ConfigLike = LEARNED,
        *,
        text: str | None = None,
        settings: Mapping[str, Any] | None = None,
        max_actions: int = 32,
        max_steps: int = 200,
        width: int = 512,
        render_mode: str | None = None,
    ) -> None:
        super().__init__(problem, text, max_actions, max_steps, width, render_mode)
        self._config = load_config(config, from_mapping(settings))
        self.choice: Choice | None = None
        self._number = -1
        self._equip()

    def _equip(self) -> None:
        config = self._config
        self._strategy = Strategy(config.unguided(), ModelStore())
        if config.schedule or type(self._strategy.engine).choices is Engine.choices:
            raise RlcopError(f"{config.name} has no single engine that an agent can lead.")
        # A config that learns nothing names no features for this choice.
        _, _, learning = [*config.learned(), *load_config(LEARNED).learned()][0]
        self._features = create_features(config, learning.features)
        self._case_of = lru_cache(PROBLEMS_KEPT)(self._prepare)

    def _prepare(self, number: int) -> Case:
        return Case(Matrices(self._files[number].source(), UNTIMED, {}), self._strategy.recipe)

    def __getstate__(self) -> dict[str, Any]:
        """A copy makes its own search, and takes the episode's steps again."""
        made = ("_strategy", "_features", "_case_of", "_search", "_budget", "_finding", "choice")
        return {name: value for name, value in vars(self).items() if name not in made}

    def __setstate__(self, kept: dict[str, Any]) -> None:
        vars(self).update(kept, choice=None)
        self._equip()
        if self._number >= 0:
            self._begin(self._taken)

    def _begin(self, actions: Sequence[int]) -> None:
        self._budget, self._taken = Budget(self._config.limits.inferences), list(actions)
        self._search: Generator[Choice, Any, Finding] = self._strategy.engine.choices(
            self._case_of(self._number).matrix, self._budget, self._config.seed, self._max_actions
        )
        for action in (None, *actions):
            self._send(action)

    def _send(self, action: int | None) -> None:
        try:
            self.choice = self._search.send(action)
        except StopIteration as end:
            self.choice, self._finding = None, end.value

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        self._draw(seed, options)
        self._begin(())
        return self._observe()

    def step(self, action: np.int64 | int) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """An action that the mask forbids changes nothing, but uses up a step."""
        if self._number < 0:
            raise gymnasium.error.ResetNeeded("call reset before step")
        legal, was_over = not self._over and 0 <= action < len(self._legal), self._over
        if legal:
            self._taken.append(self._legal[action])
            self._send(self._legal[action])
        self._turns += 1
        observation, info = self._observe()
        info["illegal_action"] = not legal
        terminated = self.choice is None
        reward = self._judge(info) if terminated and not was_over else 0.0
        truncated = not terminated and self._turns >= self._max_steps
        self._over = terminated or truncated
        return observation, reward, terminated, truncated, info

    def render(self) -> Any:
        if self._number < 0 or self.render_mode is None:
            return None
        lines = [f"{self.problems[self._number]}, step {len(self._taken)}"]
        if self.choice is not None:
            lines += [
                f"  {place}: {self.choice.describe(action)}" for place, action in enumerate(self._legal)
            ]
        return print(*lines, sep="\n") if self.render_mode == "human" else "\n".join(lines) + "\n"

    def _observe(self) -> tuple[Observation, dict[str, Any]]:
        return self._observed(self.choice, [] if self.choice is None else self.choice.actions())

    def _judge(self, info: dict[str, Any]) -> float:
        case, clock = self._case_of(self._number), Allowance(self._config.limits).for_judging()
        verdict = judge(self._strategy, case, self._finding, self._budget, clock, None)
        result = present(info["problem"], verdict, case)
        info["result"] = attrs.evolve(result, inferences=self._budget.inferences, nodes=len(self._taken))
        return float(verdict.status.proved)
