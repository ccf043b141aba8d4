"""The report of a run or a sweep."""

from pathlib import Path

from rlcop.learning.runs.corpus import SPLITS
from rlcop.learning.runs.folder import Row, speed
from rlcop.learning.sweeps.comparisons import Comparison, compare
from rlcop.learning.sweeps.records import runs_of, stored_baseline, with_results
from rlcop.output.report import plots
from rlcop.output.report.pages import write_page
from rlcop_core import RlcopError


def write_report(folder: Path, out: Path, baseline: str | None = None) -> list[Comparison]:
    records = runs_of(folder)
    runs = {record["name"]: run for record, run in with_results(folder, records)}
    if not runs:
        raise RlcopError(f"{folder} has no finished iteration to report yet.")
    series = {name: run.summary()["iterations"] for name, run in runs.items()}
    passes = [plots.Pass(name, series[name][-1], run.rows(run.finished() - 1)) for name, run in runs.items()]
    if all(len(entries) > 1 for entries in series.values()):  # they all learn
        first = passes[0].name
        passes.insert(0, plots.Pass(f"{first}, unguided", series[first][0], runs[first].rows(0)))
    errors = {record["name"]: record["error"] for record in records if record["error"]}
    splits = [split for split in SPLITS if any(split in one.entry for one in passes)]
    problems: dict[tuple[str, str], list[Row | None]] = {}
    for column, one in enumerate(passes):
        for row in one.rows:
            problems.setdefault((row.split, row.problem), [None] * len(passes))[column] = row
    changes = compare(folder, records, baseline or stored_baseline(folder))
    write_page(
        "run.html",
        out,
        title=folder.resolve().name,
        series=series,
        passes=passes,
        splits=splits,
        errors=errors,
        changes=changes,
        problems=problems,
        speed=speed,
        curves={split: plots.learning_curves(series, split) for split in splits},
        efforts={split: plots.solved_against_inferences(passes, series, split) for split in splits},
    )
    return changes
