"""One more round of learning for the model `instances`: python -m scripts.train_instances DATA

DATA is as scripts/training_sets.py leaves it. One pass is unguided, which shows the
new model the poor instances too. The other is guided by the model as it is, in several ways, so that it finds
proofs that the model alone would miss. It resumes if it is run again.
"""

import logging
import shutil
import sys
from pathlib import Path

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.experiments.corpus import Corpus
from rlcop.experiments.folder import RunFolder
from rlcop.experiments.training import train
from rlcop.models import SHIPPED_MODELS
from scripts.train_mizar import ship

RUNS = Path("runs/instances")
JUSTIFYING = {"relevance": "justifying", "batch": 60, "spread": 8, "work_growth": 2}
WAYS = [(3, {}), (1.5, JUSTIFYING), (1.5, {"multi_triggers": 2, "enumeration": False})]
GUIDED = [
    {"model": "instances", "share": share, "engine": way | {"surroundings": True}} for share, way in WAYS
]
PASSES = {"unguided": {"limits.time": 0.12}, "guided": {"limits.time": 0.6, "first_pass": GUIDED}}
LARGER = {"learner.columns": 4000}

if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    lessons, both = str(Path(sys.argv[1], "lessons")), RunFolder(RUNS / "both")
    for number, (name, settings) in enumerate(PASSES.items()):
        run, once = RunFolder(RUNS / name), {"iterations": 0, "limits.inferences": None}
        (entry,) = rlcop.run("instantiate-learned", out=run.path, problems=lessons, settings=settings | once)[
            "iterations"
        ]
        print(name, f"{entry['train']['solved']}/{entry['train']['total']}", flush=True)
        shutil.copytree(
            run.iteration(0) / "examples", both.iteration(number) / "examples", dirs_exist_ok=True
        )
    train(load_config("instantiate-learned", from_mapping(LARGER)), both, len(PASSES))
    ship(both.model(len(PASSES)), SHIPPED_MODELS / "instances", Corpus((lessons,), (), 1).symbols)
