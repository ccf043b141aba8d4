"""Runs many configs, and compares them."""

import logging
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from statistics import mean
from typing import Any

import attrs

from rlcop.config.load import Variant
from rlcop.experiments.corpus import SPLITS, Corpus
from rlcop.experiments.folder import FORMAT, file_name, locked, refuse_unless_empty
from rlcop.experiments.loop import Run, first_free, share_first_pass
from rlcop.experiments.tables import write_csv
from rlcop.storage import read_versioned, write_json
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

SWEEP_FILE = "sweep.json"
COLUMNS = (
    *("config", "runs", "failed", "iterations"),
    *(f"{split}_{figure}" for split in SPLITS for figure in ("mean", "min", "max", "total")),
    *("inferences_per_second", "error"),
)


def sweep(
    variants: Sequence[Variant], out: Path | None, workers: int | None
) -> tuple[Path, list[dict[str, Any]]]:
    """The folder, and a row of COLUMNS for each config and grid point. A failed run stops no other."""
    names = Counter(variant.config.name for variant in variants)
    if repeated := [name for name, count in names.items() if count > 1]:
        raise RlcopError(f'two configs are named "{repeated[0]}", so they would share a folder. Rename one.')
    corpus = cache(Corpus)

    def runs_in(folder: Path) -> list[Run]:
        return [
            Run(config, folder / file_name(config.name), corpus(config.problems, config.test, config.every))
            for _, config, _ in variants
        ]

    def check(folder: Path) -> None:
        if (folder / SWEEP_FILE).exists():
            read_versioned(folder / SWEEP_FILE, FORMAT)
        else:
            refuse_unless_empty(folder, "sweep")
        for run in runs_in(folder):
            run.check()

    out = out or first_free("sweep", check)
    check(out)
    runs = runs_in(out)

    records: list[dict[str, Any]] = [
        {
            "name": run.config.name,
            "group": variant.group,
            "folder": run.folder.path.name,
            "error": None,
            "last": None,
        }
        for run, variant in zip(runs, variants, strict=True)
    ]
    with locked(out):
        table = _save(out, records)
        _share_first_passes(runs, workers)
        for run, record in zip(runs, records, strict=True):
            try:
                record["last"] = run.execute(workers, partial(_log, run))["iterations"][-1]
            except (RlcopError, MemoryError) as error:
                record["error"] = str(error) or "out of memory"
                log.error("%s failed: %s", run.config.name, record["error"])
            table = _save(out, records)
    return out, table


def _share_first_passes(runs: Sequence[Run], workers: int | None) -> None:
    alike = defaultdict(list)
    for run in runs:
        config = run.prover_config(0)
        plain = attrs.evolve(config, iterations=0).plain()
        alike[repr({key: value for key, value in plain.items() if key != "training"})].append(run)
    for group in alike.values():
        if len(group) > 1:
            log.info("one unguided pass for %s", ", ".join(run.config.name for run in group))
            try:
                share_first_pass(group, workers)
            except RlcopError as error:
                log.warning("the shared pass failed, so each config goes on alone: %s", error)


def _log(run: Run, entry: dict[str, Any]) -> None:
    counts = [
        f"{entry[split]['solved']}/{entry[split]['total']} {split}" for split in SPLITS if split in entry
    ]
    log.info("%s: iteration %d: %s", run.config.name, entry["iteration"], ", ".join(counts))


def _save(out: Path, records: list[dict[str, Any]]) -> list[dict[str, Any]]:
    groups = defaultdict(list)
    for record in records:
        groups[record["group"]].append(record)
    table = [_row(name, group) for name, group in groups.items()]
    write_json(out / SWEEP_FILE, {"format": FORMAT, "table": table, "runs": records})
    write_csv(out / "sweep.csv", COLUMNS, table)
    return table


def _row(name: str, records: list[dict[str, Any]]) -> dict[str, Any]:
    entries = [record["last"] for record in records if record["last"]]
    errors = [record["error"] for record in records if record["error"]]
    row: dict[str, Any] = dict.fromkeys(COLUMNS)
    row |= {
        "config": name,
        "runs": len(entries),
        "failed": len(errors),
        "error": errors[0] if errors else None,
    }
    for split in SPLITS:
        if counts := [entry[split] for entry in entries if split in entry]:
            solved = [count["solved"] for count in counts]
            figures = {
                "mean": round(mean(solved), 2),
                "min": min(solved),
                "max": max(solved),
                "total": counts[0]["total"],
            }
            row |= {f"{split}_{figure}": value for figure, value in figures.items()}
    if entries:
        seconds = sum(entry["train"]["cpu_seconds"] for entry in entries)
        row["iterations"] = entries[0]["iteration"]
        row["inferences_per_second"] = round(
            sum(entry["train"]["inferences"] for entry in entries) / max(seconds, 1e-3)
        )
    return row
