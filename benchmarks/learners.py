"""XGBoost against LIBLINEAR on the value examples of a run: python -m benchmarks.learners RUN"""

import argparse
import time
from pathlib import Path

import numpy as np

from rlcop.config.load import load_config
from rlcop.learning.runs.folder import FORMAT, RunFolder
from rlcop.learning.runs.training import examples, fit, predict_rows
from rlcop.portfolio.assembly import load_predictor
from rlcop.storage import write_json

CONFIGS = ("policy-value", "liblinear")
FIGURES_FILE = "learners.json"
HELD_OUT = 10  # one problem in this many


def compare(run: Path) -> dict[str, dict[str, float]]:
    folder = RunFolder(run)
    figures = {}
    for config in map(load_config, CONFIGS):
        learning = config.slots["evaluator"].learning
        assert learning is not None
        data = examples(config, folder, "evaluator", learning, len(folder.summary()["iterations"]))
        if data is None:
            raise SystemExit(f"{run} has no value examples.")
        held = data.problems % HELD_OUT == 0
        splits = {"train": data.take(~held), "test": data.take(held)}
        began = time.perf_counter()
        part = fit(config, learning, splits["train"], config.seed)
        own = figures[learning.learner.name] = {"seconds": time.perf_counter() - began}
        predictor = load_predictor(config, [part], str(run))
        for name, split in splits.items():
            errors = predict_rows(predictor, split.rows) - split.targets
            own |= {f"{name}_examples": len(errors), f"{name}_rmse": float(np.sqrt(np.mean(errors**2)))}
    return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.learners")
    parser.add_argument("run", type=Path, help=f"a run with the paper's features; it gains {FIGURES_FILE}")
    run = parser.parse_args().run
    figures = compare(run)
    write_json(run / FIGURES_FILE, {"format": FORMAT, "learners": figures})
    print(*figures.items(), sep="\n")
