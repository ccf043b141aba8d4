"""Makes the shipped models from nothing: python -m scripts.models DATA [NAME ...]

DATA is as scripts/training_sets.py leaves it. No shipped model is read. It resumes if it is run again.
"""

import argparse
import hashlib
import json
import logging
import os
import shutil
import sys
from contextlib import chdir
from pathlib import Path

import attrs

from rlcop.learning.model_folder import MODEL_FILE, SHIPPED_MODELS
from rlcop.storage import write_atomically
from rlcop_core import RlcopError
from scripts.models.cards import card, stand_in
from scripts.models.recipes import NAMES, RUNS, Recipe, in_order
from scripts.models.training import RecipeRun, is_outdated

CARD_FILE, RECIPE_FILE, TEACHERS_FILE = "README.md", "recipe.json", "teachers.sha256"
STAND_IN_ENTRIES = 40_000_000  # there are many stand-ins, so each learns from a sample


def teachers_hash(recipe: Recipe) -> str:
    paths = sorted(path for name in recipe.needs for path in Path(name, "model").rglob("*"))
    contents = [path.read_bytes() for path in paths if path.is_file() and path.name != CARD_FILE]
    return hashlib.sha256(b"".join(contents)).hexdigest()


def drop_outdated(recipe: Recipe, home: Path) -> None:
    """A model is soon trained again from its passes. Those take long, so only the user deletes them."""
    teachers, described = teachers_hash(recipe), json.dumps(attrs.asdict(recipe))
    if is_outdated(home / TEACHERS_FILE, teachers):
        raise RlcopError(f"a teacher of {recipe.name} has changed. Delete {home}.")
    if is_outdated(home / RECIPE_FILE, described):
        for folder in ("model", "without"):
            shutil.rmtree(home / folder, ignore_errors=True)
    home.mkdir(exist_ok=True)
    write_atomically(home / TEACHERS_FILE, teachers)
    write_atomically(home / RECIPE_FILE, described)


def make(recipe: Recipe, data: Path, workers: int | None) -> Path:
    """In the working directory. What is there already is kept, if it follows the recipe."""
    home = Path(recipe.name).resolve()
    model = home / "model"
    run = RecipeRun(recipe, data, home / "run")
    run.check()
    drop_outdated(recipe, home)
    if (model / CARD_FILE).exists():
        return model
    run.execute(workers, lambda entry: print(recipe.name, entry["iteration"], entry["train"], flush=True))
    if not (model / MODEL_FILE).exists():
        run.save(recipe.configured(recipe.shipped), model, symbols=run.symbols())
    smaller = recipe.configured(recipe.shipped, {"training.most_entries": STAND_IN_ENTRIES})
    for origin in recipe.origins:
        if not (stand_in(home, origin) / MODEL_FILE).exists():
            run.save(smaller, stand_in(home, origin), without=origin)
    write_atomically(home / "teacher.yaml", "model: model\n")
    write_atomically(model / CARD_FILE, card(run, data, home, workers))
    return model


def replace(folder: Path, source: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(source, folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.models", description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("names", nargs="*", default=NAMES, help=f"of {', '.join(NAMES)}; by default all")
    parser.add_argument("--out", type=Path, default=RUNS, help="for the runs")
    parser.add_argument("--into", type=Path, default=SHIPPED_MODELS, help="for the finished models")
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    if unknown := set(options.names) - set(NAMES):
        parser.error(f"there is no model {min(unknown)}")
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    os.environ["OMP_NUM_THREADS"] = "1"  # XGBoost's sums depend on how its threads divide the rows
    data, into = options.data.resolve(), options.into.resolve()
    options.out.mkdir(parents=True, exist_ok=True)
    with chdir(options.out):  # a recipe names its teacher from here
        for recipe in in_order(options.names):
            name = recipe.name
            replace(into / name, make(recipe, data, options.workers))
            for origin, tried in recipe.origins.items():
                for other in tried:  # as `rlcop schedule --stand-ins` takes them
                    replace(Path("stand-ins", other, name), stand_in(Path(name), origin))


if __name__ == "__main__":
    try:
        main()
    except RlcopError as error:
        sys.exit(str(error))
