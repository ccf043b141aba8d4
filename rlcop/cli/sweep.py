"""rlcop sweep"""

import argparse
import logging
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rlcop.cli.options import add_baseline, add_experiment, experiment_overrides
from rlcop.cli.table import COMPARISON, comparison_cells, format_table
from rlcop.config.load import load_variants
from rlcop.syntax.text import one_line

if TYPE_CHECKING:
    from rlcop.learning.runs.loop import Run

log = logging.getLogger("rlcop")

HEADER = ("config", "runs", "iterations", "limit", "CPU", "train solved", "test solved", "inferences/s")
PLAN = ("config", "runs", "engine", "limit", "problems", "passes", "learns")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("configs", nargs="+", metavar="CONFIGS", help="YAML files, or names of shipped ones")
    add_experiment(parser)
    add_baseline(parser)
    parser.add_argument(
        "--redo", action="store_true", help="run a config again if it, or a plugin file of it, has changed"
    )


def execute(options: argparse.Namespace) -> int:
    from rlcop.learning.sweeps.sweep import sweep

    overrides = experiment_overrides(options)
    variants = [variant for name in options.configs for variant in load_variants(name, overrides)]
    folder = Path(options.out) if options.out else None
    out, table = sweep(variants, folder, options.workers, options.baseline, options.redo, show=_show_plan)
    asked = {variant.group for variant in variants}
    if any(row["baseline"] for row in table):
        print(format_table(HEADER + COMPARISON, [_cells(row) + comparison_cells(row) for row in table]))
    else:
        print(format_table(HEADER, [_cells(row) for row in table]))
    log.info("The runs, sweep.csv and sweep.json are in %s", out)
    return 2 if any(row["failed"] for row in table if row["config"] in asked) else 0


def _show_plan(out: Path, groups: "Mapping[str, Sequence[Run]]") -> None:
    rows = []
    for name, runs in groups.items():
        first, config = runs[0], runs[0].config
        engine = "a schedule" if config.schedule else config.engine.name
        limit = _limit(config.limits.inferences, config.limits.time)
        learns = ", ".join(role for role, _, _ in first.trainables) or "-"
        cells = (name, len(runs), engine, limit, len(first.corpus.members), first.last + 1, learns)
        rows.append([one_line(str(cell)) for cell in cells])
    log.info("The plan for %s. A limit is for one problem, in inferences or seconds.", out)
    log.info("%s\n", format_table(PLAN, rows))


def _limit(inferences: int | None, seconds: float | None) -> str:
    limits = [] if inferences is None else [f"{inferences:,}"]
    limits += [] if seconds is None else [f"{seconds:g} s"]
    return " or ".join(limits) or "-"


def _cells(row: dict[str, Any]) -> list[str]:
    runs = f"{row['runs']}" + (f", {row['failed']} failed" if row["failed"] else "")
    if not row["runs"]:
        return [one_line(row["config"]), runs, *["-"] * (len(HEADER) - 2)]
    solved = [_solved(row, split) for split in ("train", "test")]
    return [
        one_line(row["config"]),
        runs,
        str(row["iterations"]),
        _limit(row["inference_limit"], row["time_limit"]),
        "-" if row["cpu_seconds"] is None else f"{row['cpu_seconds']:.1f} s",
        *solved,
        f"{row['inferences_per_second']:,}",
    ]


def _solved(row: dict[str, Any], split: str) -> str:
    mean, least, most, total = (row[f"{split}_{figure}"] for figure in ("mean", "min", "max", "total"))
    if total is None:
        return "-"
    return f"{mean:.1f} ({least}-{most})/{total}" if row["runs"] > 1 else f"{least}/{total}"
