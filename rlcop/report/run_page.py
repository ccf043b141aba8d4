"""The report of a run or a sweep."""

from pathlib import Path

from rlcop.experiments.corpus import SPLITS
from rlcop.experiments.folder import Row
from rlcop.report import figures, plots
from rlcop.report.pages import write_page


def write_report(folder: Path, out: Path, baseline: str | None = None) -> None:
    series, errors = figures.read_folder(folder)
    passes = figures.passes(series, baseline)
    splits = [split for split in SPLITS if any(split in run.entries[-1] for run in series)]
    problems: dict[tuple[str, str], list[Row | None]] = {}
    for column, one in enumerate(passes):
        for row in one.rows:
            problems.setdefault((row.split, row.problem), [None] * len(passes))[column] = row
    changes = [
        figures.change(one, passes[0], split) for split in splits for one in passes[1:] if split in one.entry
    ]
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
