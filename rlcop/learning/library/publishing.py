"""Writes what a library's folder shows: the results, and all that `--model` needs for a new goal."""

import json
import shutil
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from rlcop.config.autotuned import LIBRARY_AXIOMS, MODELS, SCHEDULE_FILE, map_models
from rlcop.config.schema import Config, Scope, When
from rlcop.learning.library.chances import PRIOR, Choice, History
from rlcop.learning.library.scheduler import Scheduler
from rlcop.learning.library.slices import Slices
from rlcop.learning.model_folder import GuideModel, Part, is_shipped, load_model, save_model
from rlcop.learning.runs.folder import yaml_text
from rlcop.learning.runs.training import model_config
from rlcop.logic.problem import Problem
from rlcop.storage import write_atomically
from rlcop.syntax.languages import TPTP

SECONDS = 10.0  # of the schedule for new goals
FILE_FORMULAS = 250  # a proof is checked against the whole file of each of its premises


class Publisher:
    def __init__(self, slices: Slices, scheduler: Scheduler) -> None:
        self.slices, self.scheduler = slices, scheduler
        self.ledger, self.library, self.path = scheduler.ledger, scheduler.library, scheduler.ledger.folder.path

    def write_results(self) -> None:
        ledger, chances = self.ledger, self.scheduler.chances
        contradictions = [
            {
                "premises": [self.library.formulas[one].name for one in sorted(premises)],
                "theorem": self.library.theorems[number].name,
            }
            for premises, number in ledger.contradictions.items()
        ]
        strategies = [
            {"engine": one.engine, "premises": one.most, "tries": int(tries), "decided": int(wins), "seconds": round(spent, 1)}
            for one, tries, wins, spent in zip(chances.options, chances.tries, chances.wins, chances.spent, strict=True)
        ]
        summary = {"seconds": round(ledger.seconds(), 1), "contradictions": contradictions, "strategies": strategies}
        ledger.folder.write(ledger.results(), summary)

    def write_model(self, guidance: Path | None) -> None:
        """It goes into a new folder, and the schedule names that only once it is whole."""
        older = [path for path in (self.path / MODELS).glob("*") if path.name.isdecimal()]
        folder = self.path / MODELS / f"{1 + max([int(path.name) for path in older], default=0):03}"
        config = self.slices.config
        model = dict(load_model(guidance)) if guidance else {}
        if files := self.scheduler.ranker.files():
            model["premises"] = GuideModel([], (Part({"name": config.premises.name}, files),))
        save_model(folder, model, model_config(config))
        self._write_axioms()
        parts = self.slices.config.slices()
        slices = [
            self._settings(parts[one.what.slice], one.what.seconds, folder if guidance else None, files and folder)
            for one in self._schedule()
        ]
        limits = {"time": SECONDS, "inferences": None}
        text = yaml_text({"limits": limits, "schedule": list(filter(None, slices))})
        write_atomically(self.path / SCHEDULE_FILE, f"# Written by rlcop library.\n{text}")
        for path in older:
            shutil.rmtree(path, ignore_errors=True)

    def _schedule(self) -> Iterator[Choice]:
        """What an average theorem would be given. A slice comes again only with more time."""
        chances, count = self.scheduler.chances, len(self.scheduler.plans)
        outlook = np.zeros((count, len(PRIOR) - list(PRIOR).index("new_premises")))
        longest: dict[int, float] = {}
        spent = 0.0
        for choice in islice(chances.plan(outlook, History(count), ~self.scheduler.needs_precedents, SECONDS), 400):
            number, seconds = choice.what[:2]
            if seconds > longest.get(number, 0) and (spent < SECONDS or number not in longest):
                longest[number] = seconds
                spent += seconds
                yield choice

    def _settings(self, part: Config, seconds: float, guidance: Path | None, premises: Any) -> dict[str, Any] | None:
        """None for a slice with a model from elsewhere, which a model's schedule may not name."""
        when = When(above=part.when.above, up_to=part.when.up_to)
        part = attrs.evolve(self.slices.with_model(part, guidance), share=seconds, seconds=seconds, when=when)
        if premises and self.slices.most(part) and (learning := self.slices.config.premises.learning):
            params = {**self.slices.config.premises.params, "most": self.slices.most(part)}
            ranker = self.slices.config.premises._replace(params=params, learning=learning._replace(model=str(premises)))
            part = attrs.evolve(part, premises=ranker)
        foreign = []

        def portable(model: str) -> str:
            if Path(model).parent == self.path / MODELS:
                return f"{MODELS}/{Path(model).name}"
            foreign.append(not is_shipped(model))
            return Path(model).name

        settings: dict[str, Any] = map_models(json.loads(json.dumps(part.plain(Scope.SLICE))), portable)
        return None if any(foreign) else settings

    def _write_axioms(self) -> None:
        """All but the theorems that are false. Untyped ones go into several files, which the cache can index."""
        library, path = self.library, self.path / LIBRARY_AXIOMS
        false = {library.theorems[one].position for one in self.ledger.decided if one not in self.ledger.premises}
        positions = [one for one in library.shared if one not in false]
        last = library.theorems[-1]._replace(goal=(), spans=[range(one, one + 1) for one in positions])
        problem = library.whole(last)
        if (path.parent / "digest").exists() and (path.parent / "digest").read_text() == library.digest(last, None):
            return
        texts = [TPTP.write(problem)] if problem.signature.typed else [
            TPTP.write(Problem("", problem.premises[first : first + FILE_FORMULAS], problem.signature))
            for first in range(0, len(problem.premises), FILE_FORMULAS)
        ]
        write_atomically(path.parent / "digest", "")
        for number, text in enumerate(texts):
            write_atomically(path.with_name(f"{number:03}.ax"), text, durable=False)
        write_atomically(path, "".join([f"include('{number:03}.ax').\n" for number in range(len(texts))]))
        write_atomically(path.parent / "digest", library.digest(last, None))
