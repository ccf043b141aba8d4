"""Trains the model `instances` anew: python -m scripts.train_instances DATA

DATA is as scripts/training_sets.py leaves it. The first pass is unguided, which shows the new model the poor
instances too. The second is guided by the shipped model, and the third by one that learned from those two.
A guided pass searches in several ways, so that it finds proofs that the model alone would miss.
It resumes if it is run again.
"""

import logging
import shutil
import sys
from pathlib import Path
from typing import Any

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.learning.model_folder import SHIPPED_MODELS
from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.folder import RunFolder
from rlcop.learning.runs.training import train
from scripts.train_mizar import ship

RUNS = Path("runs/instances")
JUSTIFYING = {"relevance": "justifying", "batch": 60, "spread": 8, "work_growth": 2}
WAYS = [(3, {}), (1.5, JUSTIFYING), (1.5, {"enumeration": False})]
LARGER = {"learner.columns": 4000}


def guided(model: str) -> dict[str, Any]:
    slices = [{"model": model, "share": share, "engine": way} for share, way in WAYS]
    return {"limits.time": 0.6, "first_pass": slices}


def attempt(problems: str, gathered: RunFolder, number: int, settings: dict[str, Any]) -> None:
    run, once = RunFolder(RUNS / f"pass-{number}"), {"iterations": 0, "limits.inferences": None}
    report = rlcop.run("instantiate-learned", out=run.path, problems=problems, settings=settings | once)
    counts = report["iterations"][0]["train"]
    print(f"pass {number}: {counts['solved']}/{counts['total']}", flush=True)
    shutil.copytree(
        run.iteration(0) / "examples", gathered.iteration(number) / "examples", dirs_exist_ok=True
    )


def learned(gathered: RunFolder, passes: int) -> Path:
    if not gathered.model(passes).exists():
        train(load_config("instantiate-learned", from_mapping(LARGER)), gathered, passes)
    return gathered.model(passes)


if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    problems, gathered = str(Path(sys.argv[1], "for-models")), RunFolder(RUNS / "gathered")
    attempt(problems, gathered, 0, {"limits.time": 0.12, "every": 3})
    attempt(problems, gathered, 1, guided("instances") | {"every": 2})
    attempt(problems, gathered, 2, guided(str(learned(gathered, 2).resolve())))
    ship(learned(gathered, 3), SHIPPED_MODELS / "instances", Corpus((problems,), (), 1).symbols)
