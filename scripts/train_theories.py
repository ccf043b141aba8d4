"""Trains the shipped model `theories`: python -m scripts.train_theories DATA

DATA is as scripts/training_sets.py leaves it. It resumes if it is run again.
"""

import logging
import sys
from pathlib import Path

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.learning.model_folder import SHIPPED_MODELS
from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.folder import RunFolder
from rlcop.learning.runs.training import train
from scripts.train_mizar import ship

# Each code base has names of its own, so the model goes without.
NAMELESS = {
    "clause_scorer.features": ["clause-facts"],
    "instance_scorer.features": ["instance-facts", "clause-facts"],
}

if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    problems = str(Path(sys.argv[1], "for-theories"))
    run = RunFolder(Path("runs/theories"))
    settings = NAMELESS | {"iterations": 1, "limits.inferences": None, "limits.time": 0.7}
    summary = rlcop.run("instantiate-learned", out=run.path, problems=problems, settings=settings)
    entries = summary["iterations"]
    print(*(f"{entry['train']['solved']}/{entry['train']['total']}" for entry in entries), flush=True)
    train(load_config("instantiate-learned", from_mapping(NAMELESS)), run, len(entries))
    ship(run.model(len(entries)), SHIPPED_MODELS / "theories", Corpus((problems,), (), 1).symbols)
