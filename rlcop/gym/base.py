"""What the environments share: a set of problems, the course of an episode, and its observations."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, ClassVar

import attrs
import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from rlcop.config.schema import Config
from rlcop.data.problems import find_problems, from_text
from rlcop.knowledge.problems import Several, places_of
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.assembly import Strategy
from rlcop.portfolio.budgets import ProblemBudget
from rlcop.portfolio.matrices import Case, Matrices
from rlcop.portfolio.presentation import present
from rlcop.portfolio.training_data import ENTRY_FIELDS
from rlcop.portfolio.trials import judge
from rlcop.syntax.text import unix_lines
from rlcop_core import Budget, Choice, FeatureExtractor, Finding, RlcopError, SparseVector

Observation = dict[str, NDArray[Any]]

ENTRY = np.dtype(ENTRY_FIELDS)
LARGEST = 1e9  # of a feature's value
PROBLEMS_KEPT = 1024


class ChoosingEnv(gymnasium.Env[Observation, np.int64]):
    """An action is a position among the legal ones. The observation has the config's features, folded into
    `width` columns: `state`, and a row of `actions` for each that `action_mask` allows.
    """

    metadata: dict[str, Any] = {"render_modes": ["ansi", "human"], "render_fps": 4}  # noqa: RUF012 (Gymnasium's form)
    _NOT_COPIED: ClassVar[tuple[str, ...]] = ("_strategy", "_features", "_case_of")
    _config: Config
    _features: FeatureExtractor

    def __init__(
        self,
        problem: Several | None,
        text: str | None,
        max_actions: int,
        max_steps: int,
        width: int,
        render_mode: str | None,
    ) -> None:
        if (problem is None) == (text is None):
            raise RlcopError("give either problems, or one problem's text as text=...")
        if min(max_actions, max_steps, width) < 1:
            raise RlcopError("max_actions, max_steps and width are at least 1.")
        if render_mode not in (None, *self.metadata["render_modes"]):
            raise RlcopError(f'render_mode is "ansi", "human" or None, not {render_mode!r}.')
        places = None if problem is None else places_of(problem)
        self._files = [from_text(unix_lines(text or ""))] if places is None else find_problems(places)
        if not self._files:
            raise RlcopError("there is no problem to prove.")
        self.problems = [file.name for file in self._files]
        self.render_mode = render_mode
        self._max_actions, self._max_steps, self._width = int(max_actions), int(max_steps), int(width)
        self._number = -1  # of this episode's problem
        self._taken: list[int] = []  # the actions of this episode
        self._legal: list[int] = []
        self._turns = 0
        self._over = True
        self.action_space = spaces.Discrete(self._max_actions)
        self.observation_space = spaces.Dict(  # type: ignore[assignment]
            state=spaces.Box(-LARGEST, LARGEST, (self._width,)),
            actions=spaces.Box(-LARGEST, LARGEST, (self._max_actions, self._width)),
            action_mask=spaces.MultiBinary(self._max_actions),
        )

    def _equip(self) -> None:
        """Make the components. A subclass adds `_features`."""
        self._strategy = Strategy(self._config.unguided(), ModelStore())
        self._case_of = lru_cache(PROBLEMS_KEPT)(self._prepare)

    def _begin(self) -> None:
        """Start a search on this episode's problem."""
        raise NotImplementedError

    def _apply(self, action: int) -> None:
        raise NotImplementedError

    def _current(self) -> tuple[Choice | None, Sequence[int]]:
        """The choice to observe, and its candidates. An episode that has ended has none."""
        raise NotImplementedError

    def _conclude(self, info: dict[str, Any]) -> float:
        """The reward of an episode that has just ended."""
        raise NotImplementedError

    def _heading(self) -> str:
        return f"{self.problems[self._number]}, step {len(self._taken)}"

    def __getstate__(self) -> dict[str, Any]:
        """A copy makes its own components, and takes the episode's steps again."""
        return vars(self) | dict.fromkeys(self._NOT_COPIED)

    def __setstate__(self, kept: dict[str, Any]) -> None:
        vars(self).update(kept)
        self._equip()
        if self._number >= 0:
            self._begin()
            for action in self._taken:
                self._current()  # a calculus may expect to list its actions before each step
                self._apply(action)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Draw a problem, or take the one that `options["problem"]` names."""
        super().reset(seed=seed)
        name = (options or {}).get("problem")
        if name is None:
            self._number = int(self.np_random.integers(len(self.problems)))
        elif name in self.problems:
            self._number = self.problems.index(name)
        else:
            raise RlcopError(f'there is no problem "{name}" in this environment.')
        self._taken = []
        self._turns = 0
        self._over = False
        self._begin()
        return self._observe()

    def step(self, action: np.int64 | int) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """An action that the mask forbids changes nothing, but uses up a step."""
        if self._number < 0:
            raise gymnasium.error.ResetNeeded("call reset before step")
        legal = not self._over and 0 <= action < len(self._legal)
        if legal:
            self._taken.append(self._legal[action])
            self._apply(self._legal[action])
        self._turns += 1
        observation, info = self._observe()
        info["illegal_action"] = not legal
        terminated = not self._legal
        truncated = not terminated and self._turns >= self._max_steps
        reward = self._conclude(info) if terminated and not self._over else 0.0
        self._over = terminated or truncated
        return observation, reward, terminated, truncated, info

    def action_masks(self) -> NDArray[np.bool_]:
        return np.arange(self._max_actions) < len(self._legal)

    def render(self) -> Any:
        if self._number < 0 or self.render_mode is None:
            return None
        choice, _ = self._current()
        lines = [self._heading()]
        if choice is not None:
            lines += [f"  {place}: {choice.describe(action)}" for place, action in enumerate(self._legal)]
        return print(*lines, sep="\n") if self.render_mode == "human" else "\n".join(lines) + "\n"

    def _prepare(self, number: int) -> Case:
        return Case(Matrices(self._files[number].source(), UNTIMED, {}), self._strategy.recipe)

    def _observe(self) -> tuple[Observation, dict[str, Any]]:
        choice, actions = self._current()
        self._legal = list(actions[: self._max_actions])
        rows = np.zeros((1 + self._max_actions, self._width), np.float32)
        if choice is not None:
            rows[: 1 + len(self._legal)] = self._folded_features(choice)
        if self.render_mode == "human":
            self.render()
        mask = self.action_masks().astype(np.int8)
        info = {
            "problem": self.problems[self._number],
            "hidden_actions": len(actions) - len(self._legal),
            "action_mask": mask.copy(),
        }
        return {"state": rows[0], "actions": rows[1:], "action_mask": mask}, info

    def _folded_features(self, choice: Choice) -> NDArray[Any]:
        """A row for the context, and one for each legal action."""
        vector = SparseVector()
        self._features.context_features(choice, vector)
        vectors = [vector.to_bytes()]
        for action in self._legal:
            vector.clear()
            self._features.candidate_features(choice, action, vector)
            vectors.append(vector.to_bytes())
        entries = np.frombuffer(b"".join(vectors), ENTRY)
        rows = np.repeat(np.arange(len(vectors)), [len(one) // ENTRY.itemsize for one in vectors])
        cells = rows * self._width + entries["index"] % self._width
        sums = np.bincount(cells, entries["value"], len(vectors) * self._width)
        return sums.clip(-LARGEST, LARGEST).reshape(-1, self._width)

    def _judge(self, finding: Finding, budget: Budget, inferences: int, info: dict[str, Any]) -> float:
        case = self._case_of(self._number)
        clock = ProblemBudget(self._config.limits).for_judging()
        verdict = judge(self._strategy, case, finding, budget, clock, None)
        result = present(info["problem"], verdict, case)
        info["result"] = attrs.evolve(result, inferences=inferences, nodes=len(self._taken))
        return float(verdict.status.proved)
