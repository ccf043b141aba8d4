"""What a report says, worked out from run folders."""

from pathlib import Path
from typing import Any, NamedTuple

from rlcop.experiments.folder import FORMAT, Row, RunFolder
from rlcop.experiments.sweep import SWEEP_FILE
from rlcop.storage import damaged, read_versioned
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


def read_folder(path: Path) -> tuple[list[Series], dict[str, str]]:
    """The runs that have results, and the error of each that failed."""
    folders, errors = [path], {}
    if (path / SWEEP_FILE).exists():
        try:
            records = read_versioned(path / SWEEP_FILE, FORMAT)["runs"]
            folders = [path / Path(record["folder"]).name for record in records]
            errors = {record["name"]: record["error"] for record in records if record["error"]}
        except (KeyError, TypeError) as error:
            raise damaged(path / SWEEP_FILE, f"it lacks {error}") from None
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
