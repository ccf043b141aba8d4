"""What a report says, worked out from run folders."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from rlcop.learning.runs.folder import SUMMARY_FILE, Row, RunFolder
from rlcop.learning.sweeps.records import Record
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

    def speed(self, counter: str) -> float:
        return float(self.entry["train"][counter] / max(self.entry["train"]["cpu_seconds"], 1e-3))


def read_series(path: Path, records: Sequence[Record]) -> list[Series]:
    """The runs that have results."""
    folders = [path / Path(record["folder"]).name for record in records]
    series = [
        found for one in folders if (one / SUMMARY_FILE).exists() and (found := _read_run(RunFolder(one)))
    ]
    if not series:
        raise RlcopError(f"{path} has no finished iteration to report yet.")
    return series


def _read_run(folder: RunFolder) -> Series | None:
    about, entries = folder.about(), folder.summary()["iterations"]
    if not entries:
        return None
    name = str(about.get("name", folder.path.name))
    return Series(name, entries, folder.rows(0), folder.rows(len(entries) - 1), len(entries) > 1)


def passes(series: list[Series]) -> list[Pass]:
    """Each run's last iteration. If they all learn, an unguided pass comes first."""
    last = [Pass(run.name, run.entries[-1], run.last) for run in series]
    unguided = Pass(f"{series[0].name}, unguided", series[0].entries[0], series[0].first)
    return [unguided, *last] if all(run.learns for run in series) else last
