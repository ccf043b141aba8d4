"""What the benchmarks run on."""

import argparse
from functools import cached_property
from pathlib import Path

from benchmarks.measure import RLCOP, Measured, measure
from benchmarks.padding import Library
from rlcop.data.problems import find_problems
from rlcop.learning.model_folder import find_model


class Setting:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch

    def sample(self, count: int) -> list[Path]:
        """Evenly spaced problems, as files that any prover can read."""
        problems = find_problems([self.options.problems])
        folder = self.scratch / f"sample-{count}"
        folder.mkdir(exist_ok=True)
        texts = {problem.name: problem.source().text(problem.path) for problem in problems}
        library = Library(texts.values() if self.options.unneeded else ())
        for name in list(texts)[:: max(1, round(len(problems) / count))]:
            (folder / f"{name}.p").write_text(library.padded(texts[name], self.options.unneeded))
        return sorted(folder.iterdir())

    @cached_property
    def problems(self) -> list[Path]:
        return self.sample(self.options.sample)

    @cached_property
    def run(self) -> Measured:
        """One iteration of learning, with all 400 trees."""
        where = ["--problems", self.problems[0].parent, "--out", self.scratch / "run"]
        return measure(
            [*RLCOP, "run", "policy-value", *where, "--set=iterations=1", "--set=learner.early_stopping=0"]
        )

    @cached_property
    def model(self) -> Path:
        if self.options.model is None and not self.run.output:
            raise SystemExit(self.run.errors)
        return find_model(str(self.options.model or self.scratch / "run"))
