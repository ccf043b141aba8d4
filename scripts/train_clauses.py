"""Trains the shipped model `clauses`: python -m scripts.train_clauses DATA [--workers N]

DATA is as scripts/training_sets.py leaves it. Each origin has a run of its own, in which superposition learns
for a few iterations. The shipped model learns from the examples of them all. It resumes if it is run again.
"""

import argparse
import logging
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.config.schema import Config
from rlcop.learning.model_folder import SHIPPED_MODELS, GuideModel, save_model
from rlcop.learning.runs.folder import RunFolder
from rlcop.learning.runs.training import examples, fit, model_config, train
from rlcop_core import Dataset
from scripts.train_mizar import ship

CONFIG, RUNS = "superposition-learned", Path("runs/clauses")
ENTRIES = 45_000_000  # of one origin, so that a large one does not drown the others
EQUATIONS, OTHERS = {"equational": True}, {"equational": False}
# Hard proofs are the best training data, and no one strategy finds them all.
STRATEGIES = [
    {"extends": CONFIG, "share": 2},
    *(
        {"extends": f"strategies/{name}", "when": EQUATIONS}
        for name in ("named-goal", "late-symbols", "many-variables", "unfolded")
    ),
    *({"extends": f"strategies/{name}", "when": OTHERS} for name in ("few-premises", "fewest-partners")),
]
BRIEF: dict[str, Any] = {"limits.time": 0.5, "iterations": 1}
ORIGINS: dict[str, tuple[list[str], dict[str, Any]]] = {
    "competition": (
        ["casc-theorems-train", "ueq-theorems-train"],
        {"limits.time": 3, "iterations": 2, "first_pass": STRATEGIES},
    ),
    "mizar": (["for-models/padded"], BRIEF | {"every": 2}),
    "programs": (["for-models/why3"], BRIEF),
    "hol4": (["for-models/hol4"], BRIEF | {"every": 2}),
}


def learn(origin: str, data: Path, workers: int | None) -> None:
    """A run, and one more model from all its attempts."""
    places, settings = ORIGINS[origin]
    folder = RunFolder(RUNS / origin)
    problems = [data / place for place in places]
    settings = settings | {"limits.inferences": None}
    summary = rlcop.run(CONFIG, out=folder.path, problems=problems, settings=settings, workers=workers)
    counts = [entry["train"] for entry in summary["iterations"]]
    print(origin, *(f"{one['solved']}/{one['total']}" for one in counts), flush=True)
    if not folder.has_model(len(counts)):
        train(load_config(CONFIG), folder, len(counts))


def pooled(runs: Iterable[Path], entries: int = ENTRIES) -> Dataset:
    config = load_config(CONFIG, from_mapping({"training.most_entries": entries}))
    ((role, _, learning),) = config.learned()
    folders = [*map(RunFolder, runs)]
    found = [examples(config, one, role, learning, len(one.summary()["iterations"])) for one in folders]
    parts = [one for one in found if one is not None]
    rows = sparse.vstack([one.rows for one in parts], format="csr")
    return Dataset(rows, *(np.concatenate([one[field] for one in parts]) for field in range(1, 5)))


def save(config: Config, data: Dataset, out: Path) -> Path:
    ((role, _, learning),) = config.learned()
    guide = GuideModel(
        [one.plain() for one in learning.features], (fit(config, learning, data, config.seed),)
    )
    save_model(out, {role: guide}, model_config(config))
    return out


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m scripts.train_clauses")
    parser.add_argument("data", type=Path)
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    for name in ORIGINS:
        learn(name, options.data, options.workers)
    ship(
        save(load_config(CONFIG), pooled(RUNS / one for one in ORIGINS), RUNS / "model"),
        SHIPPED_MODELS / "clauses",
    )
