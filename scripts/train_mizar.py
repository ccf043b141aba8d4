"""Trains the shipped model on miz40-train, and puts it in the package. It resumes if it is run again.

A small model learns from a sample. It then guides one pass over the training set, and the shipped
model learns from that pass.
"""

import logging
import shutil
from collections.abc import Collection
from pathlib import Path
from typing import Any

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.learning.model_folder import CONFIG_FILE, SHIPPED_MODELS, load_model, save_model
from rlcop.learning.runs.folder import RunFolder
from rlcop.learning.runs.training import train

PROBLEMS = "miz40-train"
INFERENCES = 10_000
LARGER_FORESTS = {
    "learner.columns": 4000,
    "learner.max_depth": 7,
    "policy.learner.rounds": 250,
    "evaluator.learner.rounds": 120,
}


def learn(name: str, proving: dict[str, Any], training: dict[str, Any]) -> Path:
    """A run, and one more model from all its attempts."""
    folder = RunFolder(Path("runs", name))
    settings = proving | {"limits.inferences": INFERENCES}
    entries = rlcop.run("strong", out=folder.path, problems=PROBLEMS, settings=settings)["iterations"]
    print(name, *(f"{entry['train']['solved']}/{entry['train']['total']}" for entry in entries), flush=True)
    if not folder.has_model(len(entries)):
        train(load_config("strong", from_mapping(training)), folder, len(entries))
    return folder.model(len(entries))


def ship(source: Path, target: Path, symbols: Collection[int] = ()) -> None:
    """Only the files that proving reads."""
    model = {
        role: guide._replace(
            parts=tuple(part._replace(files={"forest.bin": part.files["forest.bin"]}) for part in guide.parts)
        )
        for role, guide in load_model(source).items()
    }
    shutil.rmtree(target, ignore_errors=True)
    save_model(target, model, (source / CONFIG_FILE).read_text(), symbols)


if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    small = learn("mizar-small", {"every": 12, "iterations": 2}, {})
    large = learn("mizar-large", {"first_pass": [{"model": small}], "iterations": 0}, LARGER_FORESTS)
    ship(large, SHIPPED_MODELS / "mizar")
