"""Runs many configs, and compares them."""

import logging
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

import attrs

from rlcop.config.load import Variant
from rlcop.experiments.corpus import SPLITS, Corpus
from rlcop.experiments.folder import file_name, locked, refuse_unless_empty
from rlcop.experiments.loop import Run, first_free, share_first_pass
from rlcop.experiments.records import SWEEP_FILE, read_records, write_records
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")


def sweep(
    variants: Sequence[Variant], out: Path | None, workers: int | None
) -> tuple[Path, list[dict[str, Any]]]:
    """The folder, and its table, which keeps the rows of earlier sweeps. A failed run stops no other."""
    if not variants:
        raise RlcopError("a sweep needs at least one config.")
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
            read_records(folder)
        else:
            refuse_unless_empty(folder, "sweep")
        for run in runs_in(folder):
            run.check()

    out = out or first_free("sweep", check)
    check(out)
    runs = runs_in(out)

    with locked(out):
        records = (
            {record["folder"]: record for record in read_records(out)} if (out / SWEEP_FILE).exists() else {}
        )
        for run, (group, config, point) in zip(runs, variants, strict=True):
            folder = run.folder.path.name
            last = records[folder]["last"] if folder in records else None
            about = {"name": config.name, "group": group, "folder": folder, "point": dict(point)}
            records[folder] = about | {"error": None, "last": last}
        table = write_records(out, list(records.values()))
        _share_first_passes(runs, workers)
        for run in runs:
            record = records[run.folder.path.name]
            try:
                record["last"] = run.execute(workers, partial(_log, run))["iterations"][-1]
            except (RlcopError, MemoryError) as error:
                record["error"] = str(error) or "out of memory"
                log.error("%s failed: %s", run.config.name, record["error"])
            table = write_records(out, list(records.values()))
    return out, table


def _share_first_passes(runs: Sequence[Run], workers: int | None) -> None:
    alike = defaultdict(list)
    for run in runs:
        config = run.prover_config(0)
        plain = attrs.evolve(config, iterations=0).plain()
        objects = tuple(choice.given for part in config.slices() for choice in part.choices().values())
        if config.attempts is None and config.dependencies is None:
            alike[repr({key: value for key, value in plain.items() if key != "training"}), objects].append(
                run
            )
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
