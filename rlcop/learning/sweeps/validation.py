"""Finds a learner's best settings by cross-validation, under the learner's own objective."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator
from sklearn.model_selection import GridSearchCV, GroupKFold, ParameterGrid, ParameterSampler

from rlcop.config.schema import Config, Learning
from rlcop.learning.runs.training import fit, predict
from rlcop.portfolio.assembly import create, load_predictor
from rlcop.progress import Heartbeat
from rlcop_core import Dataset, blame


class Validated(NamedTuple):
    """Each figure is a mean over the folds; scoring is per example."""

    learning: Learning
    settings: dict[str, Any]  # those that differ from where the search began
    objective: str
    examples: int
    training_seconds: float
    scoring_seconds: float
    train_loss: float
    test_loss: float


class _Task:
    """Not an estimator's parameter in any useful sense, so scikit-learn must not copy it."""

    def __init__(self, config: Config, learning: Learning, data: Dataset) -> None:
        self.config, self.learning, self.data = config, learning, data
        self.objective = ""

    def __deepcopy__(self, memo: object) -> "_Task":
        return self

    def changed(self, settings: dict[str, Any] | None) -> Learning:
        learner = self.learning.learner
        return self.learning._replace(learner=learner._replace(params={**learner.params, **(settings or {})}))


class _Estimator(BaseEstimator):  # type: ignore[misc]
    """Any learner as a scikit-learn estimator. Its X is a column of row numbers in the task's data."""

    def __init__(self, task: _Task, settings: dict[str, Any] | None = None) -> None:
        self.task = task
        self.settings = settings

    def fit(self, rows: NDArray[Any], targets: object = None) -> "_Estimator":
        config = self.task.config
        part = fit(
            config, self.task.changed(self.settings), self.task.data.take(rows[:, 0]), config.seed % 2**32
        )
        self.predictor_ = load_predictor(config, [part], "being tuned")
        return self

    def score(self, rows: NDArray[Any], targets: object = None) -> float:
        data = self.task.data.take(rows[:, 0])
        learner = create(self.task.config, "learner", self.task.changed(self.settings).learner)
        try:
            self.task.objective, loss = learner.loss(data, predict(self.predictor_, data))
        except Exception as error:
            raise blame(learner.label, error) from error
        return -float(loss)


def validate(config: Config, learning: Learning, data: Dataset, trials: int, folds: int) -> Validated:
    """The settings that `learning` has are always among those tried."""
    task = _Task(config, learning, data)
    space = {
        key: list(values) for key, values in create(config, "learner", learning.learner).search_space.items()
    }
    points = ParameterSampler(space, min(trials, len(ParameterGrid(space))), random_state=config.seed % 2**32)
    search = GridSearchCV(
        _Estimator(task),
        {"settings": [{}, *filter(None, points)]},
        cv=GroupKFold(folds),
        refit=False,
        return_train_score=True,
        error_score="raise",
    )
    count = len(data.targets)
    with Heartbeat("cross-validating"):
        search.fit(np.arange(count).reshape(-1, 1), groups=data.problems)
    best = {key: values[search.best_index_] for key, values in search.cv_results_.items()}
    settings = best["params"]["settings"]
    seconds = best["mean_fit_time"], best["mean_score_time"] * folds / count
    losses = -best["mean_train_score"], -best["mean_test_score"]
    return Validated(task.changed(settings), settings, task.objective, count, *seconds, *losses)
