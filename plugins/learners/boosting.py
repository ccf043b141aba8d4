"""Gradient-boosted trees: trained by XGBoost, scored by rlcop's own forest."""

from __future__ import annotations

import json
import logging
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

import attrs
from attrs.validators import ge, gt, le, lt

from rlcop_core import Dataset, Learner, Predictor, parameters
from rlcop_plugins.learners.forest import Forest, pack_forest

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from xgboost import Booster

log = logging.getLogger("rlcop")

FEWEST_COLUMNS = 500


@parameters
class XGBoostParams:
    ranking: bool = attrs.field(
        default=False,
        metadata={"help": "for a policy: fit the softmax over each state's actions, not each target alone"},
    )
    logistic: bool = attrs.field(
        default=False, metadata={"help": "for targets from 0 to 1: the score is their log-odds"}
    )
    relative: bool = attrs.field(
        default=False,
        metadata={"help": "with logistic: learn only how the candidates of one choice compare"},
    )
    rounds: int = attrs.field(
        default=400, validator=[ge(1), le(100_000)], metadata={"help": "the most trees"}
    )
    max_depth: int = attrs.field(default=9, validator=[ge(1), le(30)], metadata={"help": "of a tree"})
    eta: float = attrs.field(default=0.3, validator=[gt(0), le(1)], metadata={"help": "the learning rate"})
    l2: float = attrs.field(default=1.5, validator=ge(0), metadata={"help": "XGBoost's lambda"})
    min_child_weight: float = attrs.field(
        default=1.0, validator=ge(0), metadata={"help": "the least weight of examples in a leaf"}
    )
    column_share: float = attrs.field(
        default=0.25,
        validator=[gt(0), le(1)],
        metadata={"help": "the share of columns that each level of a tree may use"},
    )
    early_stopping: int = attrs.field(
        default=200,
        validator=ge(0),
        metadata={"help": "stop after this many rounds with no gain on held-out problems; 0 for never"},
    )
    keep_best: bool = attrs.field(
        default=True, metadata={"help": "with early stopping: drop the trees that came after the best round"}
    )
    held_out: float = attrs.field(
        default=0.05,
        validator=[gt(0), lt(1)],
        metadata={"help": "the share of problems that early stopping uses"},
    )
    columns: int = attrs.field(
        default=8000,
        validator=[ge(1), le(60_000)],
        metadata={"help": "keep this many of the commonest features"},
    )
    rows_per_column: float = attrs.field(
        default=4.0,
        validator=ge(0),
        metadata={"help": "keep fewer features, down to 500, where examples are few"},
    )
    bins: int = attrs.field(
        default=16, validator=[ge(2), le(250)], metadata={"help": "thresholds per feature"}
    )


class XGBoost(Learner):
    """Regression trees from XGBoost."""

    search_space: ClassVar[Mapping[str, Sequence[Any]]] = {
        "rounds": (50, 100, 200, 400),
        "max_depth": (3, 5, 7, 9, 11),
        "eta": (0.05, 0.1, 0.2, 0.3, 0.5),
        "l2": (0.5, 1.5, 5.0, 15.0),
    }

    def __init__(self, params: XGBoostParams) -> None:
        self.params = params

    def fit(self, data: Dataset, seed: int) -> Mapping[str, bytes]:
        # Threads that spin while they wait make training many times slower on a busy machine.
        os.environ.setdefault("OMP_WAIT_POLICY", "passive")
        import numpy as np
        import xgboost

        from rlcop_plugins.learners.odds import Odds
        from rlcop_plugins.learners.ranking import Ranking

        params = self.params
        if params.ranking and data.nodes is not None and len(np.unique(data.nodes)) == len(data.nodes):
            log.warning("ranking learns nothing from one example for each state; it is for a policy")
        uses = np.bincount(data.rows.indices, minlength=data.rows.shape[1])
        # Each split costs time for every column, however few the examples are.
        affordable = max(FEWEST_COLUMNS, int(len(data.targets) / max(params.rows_per_column, 1e-9)))
        count = max(1, min(params.columns, affordable, int(np.count_nonzero(uses))))
        columns = np.sort(np.argsort(-uses, kind="stable")[:count])
        data = data._replace(rows=data.rows[:, columns])

        problems = np.unique(data.problems)
        count = int(params.held_out * len(problems)) if params.early_stopping else 0
        held = np.isin(data.problems, np.random.default_rng(seed).permutation(problems)[:count])

        own, other = data.take(~held) if count else data, data.take(held)
        training = xgboost.QuantileDMatrix(own.rows, own.targets, weight=own.weights, max_bin=params.bins)
        # Predicting from a sparse QuantileDMatrix takes longer than training does.
        watched = (
            [(xgboost.DMatrix(other.rows, other.targets, weight=other.weights), "held_out")]
            if count
            else None
        )
        objective = Ranking(own).gradients if params.ranking else None
        metric = Ranking(other).loss if params.ranking and count else None
        if params.logistic:
            objective = Odds(own, params.relative).gradients
            metric = Odds(other, params.relative).loss if count else None
        del data, own
        booster = xgboost.train(
            {
                "objective": "reg:squarederror",
                **({"base_score": 0.0} if params.logistic else {}),
                "tree_method": "hist",
                "max_bin": params.bins,
                "max_depth": params.max_depth,
                "eta": params.eta,
                "lambda": params.l2,
                "min_child_weight": params.min_child_weight,
                "colsample_bylevel": params.column_share,
                "seed": seed % 2**31,
            },
            training,
            params.rounds,
            obj=objective,
            evals=watched,
            custom_metric=metric,
            early_stopping_rounds=params.early_stopping if count else None,
            verbose_eval=False,
        )
        if count and params.keep_best:
            booster = booster[: booster.best_iteration + 1]
        return {
            "forest.bin": export(booster, columns.tolist()),
            "trees.ubj": bytes(booster.save_raw("ubj")),
            "columns.json": json.dumps(columns.tolist()).encode(),
        }

    def loss(self, data: Dataset, scores: NDArray[Any]) -> tuple[str, float]:
        from rlcop_plugins.learners.odds import Odds
        from rlcop_plugins.learners.ranking import Ranking

        if self.params.logistic:
            return Odds(data, self.params.relative).loss(scores)
        return Ranking(data).loss(scores) if self.params.ranking else super().loss(data, scores)

    def load(self, files: Mapping[str, bytes]) -> Predictor:
        return Forest(files["forest.bin"])


def export(booster: Booster, columns: Sequence[int]) -> bytes:
    """The booster's trees as a packed forest over the original features."""
    learner = json.loads(booster.save_raw("json"))["learner"]
    base = float(learner["learner_model_param"]["base_score"].strip("[]"))
    kinds, features, values = [], [], []
    for tree in learner["gradient_booster"]["model"]["trees"]:
        todo = [0]
        while todo:
            node = todo.pop()
            leaf = tree["left_children"][node] < 0
            kinds.append(0 if leaf else 1 if tree["default_left"][node] else 2)
            features.append(0 if leaf else columns[tree["split_indices"][node]])
            values.append(tree["split_conditions"][node])  # a leaf keeps its value here
            if not leaf:
                todo += [tree["right_children"][node], tree["left_children"][node]]
    return pack_forest(base, kinds, features, values)
