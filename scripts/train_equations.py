"""Trains the shipped model `equations`: python -m scripts.train_equations DATA [--workers N]

DATA is as scripts/training_sets.py leaves it. There are few hard problems of this kind, so each pass proves
them in another way. Each model learns from all the passes before. It resumes if it is run again.
"""

import argparse
from itertools import cycle
from pathlib import Path
from typing import Any

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.learning.model_folder import SHIPPED_MODELS
from scripts.train_clauses import CONFIG, pooled, save
from scripts.train_mizar import ship

RUNS = Path("runs/equations")
PASSES, SECONDS, BETWEEN_MODELS = 12, 1.2, 4
QUICK = {"engine.joinability": 2, "engine.sampled_orders": 12, "engine.reach": 3}
WAYS: list[dict[str, Any]] = [
    {},
    {"precedence": "unary", "weightless_unary": True, "by_sharing": 5, "flatten": True, "reach": 2},
    {"precedence": "late", "weightless_unary": True, "variable_weight": 1.5, "scored": 0.4},
    {"order": "paths", "precedence": "expanding", "inputs_first": True, "unfold": True, "reach": 2},
    {"goal_symbols": "high", "by_sharing": 6, "inputs_first": True, "unfold": True},
    {"variable_weight": 1.5, "flatten": True, "scored": 0.4},
]


def learn(problems: Path, workers: int | None) -> Path:
    model, passes = SHIPPED_MODELS / "clauses", list[Path]()
    for number, way in zip(range(1, PASSES + 1), cycle(WAYS)):
        settings = QUICK | {f"engine.{key}": value for key, value in way.items()}
        settings |= {"limits.time": SECONDS, "limits.inferences": None, "iterations": 0, "seed": number}
        passes.append(RUNS / f"pass-{number}")
        summary = rlcop.run(
            CONFIG, out=passes[-1], problems=problems, model=model, settings=settings, workers=workers
        )
        counts = summary["iterations"][0]["train"]
        print(f"pass {number} proves {counts['solved']} of {counts['total']}", flush=True)
        if number % BETWEEN_MODELS == 0 and not (model := RUNS / f"model-{number}").exists():
            save(load_config(CONFIG, from_mapping(QUICK)), pooled(passes), model)
    return model


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m scripts.train_equations")
    parser.add_argument("data", type=Path)
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    ship(learn(options.data / "ueq-theorems-train", options.workers), SHIPPED_MODELS / "equations")
