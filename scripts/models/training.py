"""Follows a recipe in the learning loop, and trains models on all that its passes have found."""

import hashlib
import json
from collections.abc import Collection
from functools import cached_property
from pathlib import Path

import attrs
import numpy as np

from rlcop.config.schema import Config, Learning
from rlcop.learning.model_folder import GuideModel, Part, save_model
from rlcop.learning.runs.callbacks import Callbacks
from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.dataset import load_dataset
from rlcop.learning.runs.journal import Journal
from rlcop.learning.runs.loop import Run, prover_config
from rlcop.learning.runs.passes import RunState
from rlcop.learning.runs.plans import Plan
from rlcop.learning.runs.training import fit, fit_ranker, model_config, train
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.assembly import create, create_features
from rlcop.portfolio.premise_selection import Selections
from rlcop.storage import write_atomically
from rlcop.syntax.languages import read_problem
from rlcop_core import Assignment, Dataset, Dependency, RlcopError
from scripts.models.recipes import Recipe

PASS_FILE = "pass.json"


def is_outdated(record: Path, text: str) -> bool:
    return record.exists() and record.read_text() != text


class RecipeRun(Run):
    def __init__(self, recipe: Recipe, data: Path, folder: Path) -> None:
        self.recipe, self.root = recipe, data / recipe.problems
        config = recipe.configured({"iterations": max(len(recipe.passes) - 1, 0)})
        super().__init__(config, folder, Corpus((str(self.root),), (), 1))
        self.last = len(recipe.passes) - 1

    @cached_property
    def places(self) -> list[Path]:
        """Of the problems, by their numbers."""
        return [Path(member.problem.path).relative_to(self.root) for member in self.corpus.members]

    def inside(self, folder: str, share: float = 1) -> list[int]:
        """The numbers of a folder's problems. A hash of their names chooses the share."""
        numbers = [number for number, place in enumerate(self.places) if place.is_relative_to(folder)]
        numbers.sort(key=lambda number: hashlib.sha256(self.places[number].name.encode()).digest())
        return sorted(numbers[: round(share * len(numbers))])

    def tried(self, passes: int) -> set[int]:
        shares = [share for one in self.recipe.passes[:passes] for share in one.problems.items()]
        return {number for folder, share in shares for number in self.inside(folder, share)}

    @cached_property
    def known(self) -> list[Dependency]:
        """For a ranker. Each problem has just the premises of a known proof, so none needs proving."""
        problems = (read_problem(member.problem.source(), UNTIMED) for member in self.corpus.members)
        return [Selections(one).dependency({premise.name for premise in one.premises}) for one in problems]

    def symbols(self) -> set[int]:
        """Those that recur in a sample of the problems that were tried, if the recipe asks for them."""
        tried = sorted(self.tried(len(self.recipe.passes))) if self.recipe.records_symbols else []
        return Corpus(tuple(str(self.root / self.places[number]) for number in tried), (), 2).symbols

    def check(self) -> None:
        """Passes may be added to a recipe, but one that has begun must stay as it was."""
        super().check()
        for number in range(len(self.recipe.passes)):
            if is_outdated(self.folder.iteration(number) / PASS_FILE, self._described(number)):
                raise RlcopError(
                    f"pass {number} of {self.recipe.name} has changed. Delete {self.folder.path.parent}."
                )

    def _described(self, number: int) -> str:
        return json.dumps(attrs.asdict(self.recipe.passes[number]))

    def prover_config(self, iteration: int) -> Config:
        passes = self.recipe.passes
        trained = max((number for number in range(iteration + 1) if passes[number].train), default=0)
        config = self.recipe.configured(passes[iteration].settings, {"seed": iteration})
        return prover_config(config, self.folder, trained)

    def _train(self, iteration: int, callbacks: Callbacks) -> None:
        if iteration and self.recipe.passes[iteration].train:
            train(self.config, self.folder, iteration, change=lambda _, data: self._balanced(data))

    def _try(self, iteration: int, state: RunState, plan: Plan | None, workers: int | None) -> Journal:
        own, numbers = self.recipe.passes[iteration], self.corpus.numbers["train"]
        skipped = {
            "proved": {numbers[name] for _, name in state.shortest},
            "tried": self.tried(iteration),
            "nothing": set(),
        }
        chosen = {number for share in own.problems.items() for number in self.inside(*share)}
        chosen -= skipped[own.skip]
        assignments = [Assignment(name) for name, number in numbers.items() if number in chosen]
        write_atomically(self.folder.iteration(iteration) / PASS_FILE, self._described(iteration))
        return super()._try(iteration, state, Plan([], assignments, {}), workers)

    def _balanced(self, data: Dataset) -> Dataset:
        """An origin weighs as the root of its examples, so that a large one does not drown the others."""
        origin_of = np.zeros(len(self.places), int)
        for number, origin in enumerate(self.recipe.origins, 1):
            origin_of[self.inside(origin)] = number
        origins = origin_of[data.problems]
        factors = np.bincount(origins)[origins] ** -0.5
        return data._replace(weights=(data.weights * factors / factors.mean()).astype(np.float32))

    def save(
        self, config: Config, out: Path, without: str | None = None, symbols: Collection[int] = ()
    ) -> None:
        """A model of all the passes, `without` one folder. It has only the files that proving reads."""
        model = {}
        for role, choice, learning in config.learned():
            if learning.fits_itself:
                part = fit_ranker(create(config, role, choice), choice.name, self.known)
                model[role] = GuideModel([], (part,))
                continue
            data = self._examples(config, role, learning)
            if without:
                data = data.take(~np.isin(data.problems, self.inside(without)))
            part = fit(config, learning, self._balanced(data), config.seed)
            part = Part(part.learner, {"forest.bin": part.files["forest.bin"]})
            model[role] = GuideModel([one.plain() for one in learning.features], (part,))
        save_model(out, model, model_config(config), symbols)

    def _examples(self, config: Config, role: str, learning: Learning) -> Dataset:
        """The config may leave out the last of the run's extractors, since no column then moves."""
        collected = next(one.learning.features for one in self.trainables if one.role == role)
        passes = [self.folder.iteration(number) for number in range(len(self.recipe.passes))]
        data = load_dataset(passes, role, create_features(self.config, collected).size, config.training)
        if data is None:
            raise RlcopError(f"{self.recipe.name} has found no example for its {role}.")
        return data._replace(rows=data.rows[:, : create_features(config, learning.features).size])
