"""What a sweep's folder says of its runs: sweep.json, and its table as sweep.csv."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean
from typing import Any

from rlcop.config.settings import scalar
from rlcop.learning.runs.corpus import SPLITS
from rlcop.learning.runs.folder import RunFolder, speed
from rlcop.learning.runs.tables import write_csv
from rlcop.storage import damaged, read_versioned, write_json

FORMAT = 2
SWEEP_FILE = "sweep.json"
COMPARED = ("baseline", "compared_on", "gained", "lost", "difference", "low", "high", "p", "verdict")
COLUMNS = (
    *("config", "runs", "failed", "iterations"),
    *(f"{split}_{figure}" for split in SPLITS for figure in ("mean", "min", "max", "total")),
    *("inferences_per_second", "error", *COMPARED, "inference_limit", "time_limit", "cpu_seconds"),
)
FIELDS = {"name": str, "group": str, "folder": str, "point": dict, "error": str | None, "last": dict | None}

Record = dict[str, Any]  # one run, with FIELDS, and those that docs/runs.md gives as optional


def read_records(folder: Path) -> list[Record]:
    stored = read_versioned(folder / SWEEP_FILE, FORMAT)
    try:
        records: list[Record] = list(stored["runs"])
        for record in records:
            if stored["format"] == 1:
                record["point"] = _point_in(record["group"])
            if wrong := [field for field, kind in FIELDS.items() if not isinstance(record[field], kind)]:
                raise ValueError(f"a run's {wrong[0]} is of the wrong kind")
            if not all(isinstance(name, str) for name in record.get("extends", ())):
                raise ValueError("what a run extends is not a name")
        table(records, {})
    except (KeyError, TypeError, ValueError) as error:
        raise damaged(folder / SWEEP_FILE, f"{type(error).__name__}: {error}") from None
    return records


def runs_of(folder: Path) -> list[Record]:
    """Those of a sweep, or a single run as if it were one."""
    if (folder / SWEEP_FILE).exists():
        return read_records(folder)
    name = str(RunFolder(folder).about().get("name", folder.name))
    return [{"name": name, "group": name, "folder": "", "point": {}, "error": None}]


def with_results(folder: Path, records: Sequence[Record]) -> list[tuple[Record, RunFolder]]:
    """The runs that have finished an iteration."""
    runs = [(record, RunFolder(folder / Path(record["folder"]).name)) for record in records]
    return [(record, run) for record, run in runs if run.finished()]


def stored_baseline(folder: Path) -> str | None:
    if not (folder / SWEEP_FILE).exists():
        return None
    baseline = read_versioned(folder / SWEEP_FILE, FORMAT).get("baseline")
    return None if baseline is None else str(baseline)


def _point_in(group: str) -> dict[str, Any]:
    """Format 1 has a grid's point only in the name, as in uct,search.exploration=2."""
    words = re.split(r",([\w.-]+)=", group)[1:]
    return {key: scalar(value) for key, value in zip(words[::2], words[1::2], strict=True)}


def write_records(
    folder: Path, records: Sequence[Record], baseline: str | None, compared: Mapping[str, Mapping[str, Any]]
) -> list[dict[str, Any]]:
    rows = table(records, compared)
    write_json(folder / SWEEP_FILE, {"format": FORMAT, "table": rows, "runs": records, "baseline": baseline})
    write_csv(folder / "sweep.csv", list(rows[0]), rows)
    return rows


def grid_columns(record: Record, taken: Sequence[str]) -> dict[str, Any]:
    return {f"grid.{key}" if key in taken else key: value for key, value in record["point"].items()}


def table(records: Sequence[Record], compared: Mapping[str, Mapping[str, Any]]) -> list[dict[str, Any]]:
    """A row for each config and grid point, with COLUMNS and then a column for each key of any grid."""
    groups = defaultdict(list)
    for record in records:
        groups[record["group"]].append(record)
    blank = dict.fromkeys(key for record in records for key in grid_columns(record, COLUMNS))
    return [
        {**_row(name, group), **compared.get(name, {}), **blank, **grid_columns(group[0], COLUMNS)}
        for name, group in groups.items()
    ]


def _row(name: str, records: list[Record]) -> dict[str, Any]:
    entries = [record["last"] for record in records if record["last"]]
    errors = [record["error"] for record in records if record["error"]]
    row: dict[str, Any] = dict.fromkeys(COLUMNS)
    row |= {
        "config": name,
        "runs": len(entries),
        "failed": len(errors),
        "error": errors[0] if errors else None,
        "inference_limit": records[0].get("inference_limit"),
        "time_limit": records[0].get("time_limit"),
    }
    if spent := [record["cpu_seconds"] for record in records if "cpu_seconds" in record]:
        row["cpu_seconds"] = round(mean(spent), 1)
    for split in SPLITS:
        if counts := [entry[split] for entry in entries if split in entry]:
            solved = [count["solved"] for count in counts]
            row[f"{split}_mean"] = round(mean(solved), 2)
            row[f"{split}_min"] = min(solved)
            row[f"{split}_max"] = max(solved)
            row[f"{split}_total"] = counts[0]["total"]
    if entries:
        row["iterations"] = entries[0]["iteration"]
        row["inferences_per_second"] = round(speed(entries))
    return row
