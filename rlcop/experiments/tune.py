"""Searches for each learner's best settings on the examples of a run."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import yaml
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.model_selection import GroupKFold, ParameterGrid, RandomizedSearchCV

from rlcop.config.layers import DEFAULTS, model_settings
from rlcop.config.params import read_params
from rlcop.config.resolve import Resolver
from rlcop.config.schema import Choice, Config, Learning, PluginFile
from rlcop.config.settings import Setting, merge
from rlcop.experiments.folder import RunFolder
from rlcop.experiments.training import examples, fit, predict_rows
from rlcop.plugins import registry
from rlcop.proving.assembly import load_predictor
from rlcop.storage import write_atomically
from rlcop_core import Dataset, RlcopError

log = logging.getLogger("rlcop")


class Trial(NamedTuple):
    """A learner's best settings. Each figure is a mean over the folds; scoring is per example."""

    role: str
    learner: str
    settings: dict[str, Any]
    examples: int
    training_seconds: float
    scoring_seconds: float
    train_rmse: float
    test_rmse: float


class _Task:
    """Not an estimator's parameter in any useful sense, so scikit-learn must not copy it."""

    def __init__(self, config: Config, learning: Learning, data: Dataset) -> None:
        self.config, self.learning, self.data = config, learning, data

    def __deepcopy__(self, memo: object) -> "_Task":
        return self


class _Estimator(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """Any learner as a scikit-learn regressor. Its X is a column of row numbers in the task's data."""

    def __init__(self, task: _Task, settings: dict[str, Any] | None = None) -> None:
        self.task = task
        self.settings = settings

    def fit(self, rows: NDArray[Any], targets: object = None) -> "_Estimator":
        config, learning = self.task.config, self.task.learning
        learner = Choice(learning.learner.name, {**learning.learner.params, **(self.settings or {})})
        part = fit(
            config, learning._replace(learner=learner), self.task.data.take(rows[:, 0]), config.seed % 2**32
        )
        self.predictor_ = load_predictor(config, [part], "being tuned")
        return self

    def predict(self, rows: NDArray[Any]) -> NDArray[Any]:
        return predict_rows(self.predictor_, self.task.data.rows[rows[:, 0]])


def tune(
    path: Path,
    out: Path,
    learners: Sequence[str] | None,
    trials: int,
    folds: int,
    plugins: tuple[PluginFile, ...],
) -> list[Trial]:
    """Write to `out` the run's config with the best learner for each component."""
    folder = RunFolder(path)
    name = folder.about().get("name", "run")
    finished = len(folder.summary()["iterations"])
    config = Resolver(name, plugins).resolve(merge(DEFAULTS, model_settings(str(path))))
    known = registry(config.plugins)
    offers = [known.find("learner", learner) for learner in learners] if learners else known.offers("learner")
    settings = config.plain()
    found = []
    for role, _, learning in config.learned():
        if (data := examples(config, folder, role, learning, finished)) is None:
            continue
        if not 2 <= folds <= len(np.unique(data.problems)):
            raise RlcopError(f"{folds} folds need from 2 to as many problems as gave the {role} examples.")
        choices = {}
        for offer in offers:
            log.info("tuning %s for the %s on %s examples", offer.name, role, f"{len(data.targets):,}")
            own = learning.learner.name == offer.name
            defaults = read_params(offer.params, {}, offer.label, Setting(None, offer.plugin))
            choices[offer.name] = learning.learner if own else Choice(offer.name, defaults)
            task = _Task(config, learning._replace(learner=choices[offer.name]), data)
            found.append(_search(role, task, dict(offer.component.search_space), trials, folds))  # type: ignore[attr-defined]
        best = min((trial for trial in found if trial.role == role), key=lambda trial: trial.test_rmse)
        settings[role]["learner"] = choices[best.learner].plain() | best.settings
    if not found:
        raise RlcopError(f"{path} holds no examples. Tune a run of a config that learns.")
    for key in ("executor", "problems", "every", "test"):
        del settings[key]
    write_atomically(out, yaml.safe_dump(settings, sort_keys=False, default_flow_style=None, width=110))
    return found


def _search(role: str, task: _Task, space: dict[str, Sequence[Any]], trials: int, folds: int) -> Trial:
    points = list(ParameterGrid({key: list(values) for key, values in space.items()}))
    search = RandomizedSearchCV(
        _Estimator(task),
        {"settings": points},
        n_iter=min(trials, len(points)),
        scoring="neg_root_mean_squared_error",
        cv=GroupKFold(folds),
        refit=False,
        return_train_score=True,
        error_score="raise",
        random_state=task.config.seed % 2**32,
    )
    count = len(task.data.targets)
    search.fit(np.arange(count).reshape(-1, 1), task.data.targets, groups=task.data.problems)
    best = {key: values[search.best_index_] for key, values in search.cv_results_.items()}
    return Trial(
        role,
        task.learning.learner.name,
        best["params"]["settings"],
        count,
        best["mean_fit_time"],
        best["mean_score_time"] * folds / count,
        -best["mean_train_score"],
        -best["mean_test_score"],
    )
