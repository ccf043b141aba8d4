"""What the environments share: a set of problems, and features folded into rows for the legal actions."""

from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from rlcop.data.problems import find_problems, from_text
from rlcop.knowledge.problems import Several, places_of
from rlcop.portfolio.training_data import ENTRY_FIELDS
from rlcop.syntax.text import unix_lines
from rlcop_core import Choice, FeatureExtractor, RlcopError, SparseVector

Observation = dict[str, NDArray[Any]]

ENTRY = np.dtype(ENTRY_FIELDS)
LARGEST = 1e9  # of a feature's value
PROBLEMS_KEPT = 1024


class ChoosingEnv(gymnasium.Env[Observation, np.int64]):
    """An action is a position among the legal ones. The observation has the config's features, folded into
    `width` columns: `state`, and a row of `actions` for each that `action_mask` allows.
    """

    metadata: dict[str, Any] = {"render_modes": ["ansi", "human"], "render_fps": 4}  # noqa: RUF012 (Gymnasium's form)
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

    def action_masks(self) -> NDArray[np.bool_]:
        return np.arange(self._max_actions) < len(self._legal)

    def _draw(self, seed: int | None, options: dict[str, Any] | None) -> None:
        """A problem for the next episode: any, or the one that `options["problem"]` names."""
        super().reset(seed=seed)
        name = (options or {}).get("problem")
        if name is not None and name not in self.problems:
            raise RlcopError(f'there is no problem "{name}" in this environment.')
        self._number = (
            int(self.np_random.integers(len(self.problems))) if name is None else self.problems.index(name)
        )
        self._turns, self._over = 0, False

    def _observed(self, choice: Choice | None, actions: Sequence[int]) -> tuple[Observation, dict[str, Any]]:
        self._legal, vectors, vector = list(actions[: self._max_actions]), [], SparseVector()
        for action in [None, *self._legal]:
            vector.clear()
            if choice is not None:
                self._describe(choice, action, vector)
            vectors.append(vector.to_bytes())
        entries = np.frombuffer(b"".join(vectors), ENTRY)
        starts = np.repeat(
            np.arange(len(vectors)) * self._width, [len(one) // ENTRY.itemsize for one in vectors]
        )
        sums = np.bincount(
            starts + entries["index"] % self._width, entries["value"], len(vectors) * self._width
        )
        rows = np.zeros((1 + self._max_actions, self._width), np.float32)
        rows[: len(vectors)] = sums.clip(-LARGEST, LARGEST).reshape(-1, self._width)
        mask = self.action_masks().astype(np.int8)
        if self.render_mode == "human":
            self.render()
        info = {"problem": self.problems[self._number], "hidden_actions": len(actions) - len(self._legal)}
        return {"state": rows[0], "actions": rows[1:], "action_mask": mask}, info | {
            "action_mask": mask.copy()
        }

    def _describe(self, choice: Any, action: int | None, out: SparseVector) -> None:
        if action is None:
            self._features.context_features(choice, out)
        else:
            self._features.candidate_features(choice, action, out)
