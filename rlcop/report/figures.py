"""What a report says, worked out from run folders."""

from pathlib import Path
from typing import Any, NamedTuple

from rlcop.experiments.folder import Row, RunFolder
from rlcop.experiments.records import SWEEP_FILE, read_records
from rlcop_core import RlcopError


class Series(NamedTuple):
    """A run: its summary's entries, and the rows of its first and last finished iterations."""

    name: str
    entries: list[dict[str, Any]]
    first: list[Row]
    last: list[Row]
    learns: bool


class Pass(NamedTuple):
    """One iteration of one run."""

    name: str
    entry: dict[str, Any]
    rows: list[Row]

    def solved(self, split: str) -> set[str]:
        return {row.problem for row in self.rows if row.split == split and row.status.proved}

    def speed(self, counter: str) -> float:
        return float(self.entry["train"][counter] / max(self.entry["train"]["cpu_seconds"], 1e-3))


class Change(NamedTuple):
    """What a pass gains and loses against the baseline, on the problems that both were given."""

    name: str
    split: str
    common: int
    gained: list[str]
    lost: list[str]

    @property
    def chance(self) -> float:
        """McNemar's exact test: how often a split this uneven comes from two equally good provers."""
        from scipy.stats import binomtest

        count = len(self.gained) + len(self.lost)
        return float(binomtest(len(self.gained), count).pvalue) if count else 1.0


def change(one: Pass, baseline: Pass, split: str) -> Change:
    first, second = ({row.problem for row in each.rows if row.split == split} for each in (one, baseline))
    common = first & second
    new, old = one.solved(split) & common, baseline.solved(split) & common
    return Change(one.name, split, len(common), sorted(new - old), sorted(old - new))


def read_folder(path: Path) -> tuple[list[Series], dict[str, str]]:
    """The runs that have results, and the error of each that failed."""
    folders, errors = [path], {}
    if (path / SWEEP_FILE).exists():
        records = read_records(path)
        folders = [path / Path(record["folder"]).name for record in records]
        errors = {record["name"]: record["error"] for record in records if record["error"]}
        folders = [folder for folder in folders if (folder / "summary.json").exists()]
    series = [found for folder in folders if (found := _read_run(RunFolder(folder)))]
    if not series:
        raise RlcopError(f"{path} has no finished iteration to report yet.")
    return series, errors


def _read_run(folder: RunFolder) -> Series | None:
    about, entries = folder.about(), folder.summary()["iterations"]
    if not entries:
        return None
    name = str(about.get("name", folder.path.name))
    return Series(name, entries, folder.rows(0), folder.rows(len(entries) - 1), len(entries) > 1)


def passes(series: list[Series], baseline: str | None) -> list[Pass]:
    """The baseline, and then each other run's last iteration.

    The baseline is the named run, or else the first that does not learn, or else an unguided pass.
    """
    last = [Pass(run.name, run.entries[-1], run.last) for run in series]
    names = [run.name for run in series]
    if baseline is not None and baseline not in names:
        raise RlcopError(f'there is no run "{baseline}" to compare with. Choose from: {", ".join(names)}.')
    fixed = [run.name for run in series if not run.learns]
    chosen = baseline or ("mlcop" if "mlcop" in fixed else next(iter(fixed), None))
    if chosen is None:
        return [Pass(f"{names[0]}, unguided", series[0].entries[0], series[0].first), *last]
    return sorted(last, key=lambda one: one.name != chosen)
