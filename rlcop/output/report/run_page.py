"""The report of a run or a sweep."""

from pathlib import Path

from rlcop.learning.runs.corpus import SPLITS
from rlcop.learning.runs.folder import Row
from rlcop.learning.sweeps.comparisons import Comparison, compare
from rlcop.learning.sweeps.records import runs_of, stored_baseline
from rlcop.output.report import figures, plots
from rlcop.output.report.pages import write_page


def write_report(folder: Path, out: Path, baseline: str | None = None) -> list[Comparison]:
    records = runs_of(folder)
    series = figures.read_series(folder, records)
    passes = figures.passes(series)
    errors = {record["name"]: record["error"] for record in records if record["error"]}
    splits = [split for split in SPLITS if any(split in run.entries[-1] for run in series)]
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
        curves={split: plots.learning_curves(series, split) for split in splits},
        efforts={split: plots.solved_against_inferences(passes, series, split) for split in splits},
    )
    return changes
