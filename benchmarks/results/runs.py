"""The runs behind the page, and what is read from them."""

from pathlib import Path
from typing import Any

from rlcop.learning.runs.folder import FORMAT, Row, RunFolder
from rlcop.storage import read_versioned

VALID = "--problems miz40-valid"
# By the name of its config in configs/paper, the options of each run.
OPTIONS = {
    **dict.fromkeys(("m2k-mlcop", "m2k-bare", "m2k-uct", "m2k-puct", "m2k-mlcop-longer"), ""),
    "m2k-policy-only": "--set iterations=5",
    "m2k-value-only": "--set iterations=5",
    "m2k-policy-value": "--set iterations=10",
    "m2k-swap-policy": "",
    "m2k-swap-value": "",
    "m2k-liblinear": "--set iterations=3",
    "miz40-mlcop": VALID,
    "miz40-bare": VALID,
    "miz40-policy-value": "--test miz40-valid --set every=8 --set iterations=3",
}


class MissingRun(Exception):
    pass


class Runs:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def entries(self, name: str) -> list[dict[str, Any]]:
        if not (self.folder / name / "summary.json").exists():
            raise MissingRun(self.folder / name)
        return RunFolder(self.folder / name).summary()["iterations"]

    def figures(self, name: str, file: str) -> dict[str, Any]:
        """What a benchmark has added to a run's folder."""
        if not (path := self.folder / name / file).exists():
            raise MissingRun(path)
        return read_versioned(path, FORMAT)

    def solved(self, name: str, split: str = "train") -> list[int]:
        return [entry[split]["solved"] for entry in self.entries(name)]

    def proofs(self, name: str, split: str = "train") -> dict[str, Row]:
        """The problems that the last iteration proved."""
        rows = RunFolder(self.folder / name).rows(len(self.entries(name)) - 1)
        return {row.problem: row for row in rows if row.split == split and row.status.proved}

    def minutes(self, name: str) -> tuple[float, float]:
        """Of wall time in proving, and in training."""
        entries = self.entries(name)
        training = sum(guide["seconds"] for entry in entries for guide in entry["training"].values())
        return sum(entry["proving_seconds"] for entry in entries) / 60, training / 60
