"""Trains the shipped model for instantiation: python -m scripts.train_instances HOL4-TRAIN [MIZ40-TRAIN]

Each set gets an unguided pass and a guided one, at half a second a problem. The shipped model learns from
all four. Each set's own model, after these two iterations, is left in its run. It resumes if it is run again.
"""

import logging
import shutil
import sys
from pathlib import Path

import rlcop
from benchmarks.padding import Library
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.data.problems import find_problems
from rlcop.experiments.folder import RunFolder
from rlcop.experiments.training import train
from rlcop.models import SHIPPED_MODELS
from scripts.train_mizar import ship

RUNS = Path("runs/instances")
LIMITS = {"limits.time": 0.5, "limits.inferences": None}
MIZAR_EVERY, UNNEEDED = 18, 80


def learn(name: str, problems: str | Path, every: int) -> RunFolder:
    first, second = RUNS / f"{name}-unguided", RunFolder(RUNS / name)
    settings = LIMITS | {"every": every}
    if not (first / "summary.json").exists():
        rlcop.run("instantiate", out=first, problems=problems, settings=settings | {"keep_attempts": True})
    settings |= {"attempts": first, "iterations": 1}
    entries = rlcop.run("instantiate-learned", out=second.path, problems=problems, settings=settings)[
        "iterations"
    ]
    print(name, *(f"{entry['train']['solved']}/{entry['train']['total']}" for entry in entries), flush=True)
    train(load_config("instantiate-learned"), second, 2)
    return second


def padded(place: str) -> Path:
    """Miz40's problems have only the premises that they need, which would teach no choice."""
    texts = {one.name: one.source().text(one.path) for one in find_problems([place])[:: MIZAR_EVERY // 3]}
    library, folder = Library(texts.values()), RUNS / "padded"
    folder.mkdir(parents=True, exist_ok=True)
    for name in list(texts)[::3]:
        if not (path := folder / f"{name}.p").exists():
            path.write_text(library.padded(texts[name], UNNEEDED))
    return folder


if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    runs = [learn("hol4", sys.argv[1], 2), learn("mizar", padded([*sys.argv[2:], "miz40-train"][0]), 1)]
    both = RunFolder(RUNS / "both")
    passes = [run.iteration(number) for run in runs for number in (0, 1)]
    for number, folder in enumerate(passes):
        shutil.copytree(folder / "examples", both.iteration(number) / "examples", dirs_exist_ok=True)
    larger = {"learner.rounds": 80, "learner.columns": 3000}
    train(load_config("instantiate-learned", from_mapping(larger)), both, len(passes))
    ship(both.model(len(passes)), SHIPPED_MODELS / "instances")
