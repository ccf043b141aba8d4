"""rlcop report"""

import argparse
from pathlib import Path

from rlcop.cli.options import add_baseline
from rlcop.cli.table import COMPARISON, comparison_cells, format_table
from rlcop.syntax.text import one_line
from rlcop_core import RlcopError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", metavar="DIR", type=Path, help="a run, a sweep, or a folder of learn or library"
    )
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="the page to write (default: DIR/report.html)"
    )
    parser.add_argument("--figures", metavar="DIR", type=Path, help="also save each figure in this folder")
    parser.add_argument("--format", choices=("pdf", "svg"), help="of those figures (default: pdf)")
    add_baseline(parser)


def execute(options: argparse.Namespace) -> int:
    from rlcop.learning.sweeps.comparisons import headlines
    from rlcop.output.report.run_page import save_figures, write_report

    if options.format and not options.figures:
        raise RlcopError("--format is that of the figures. Give --figures DIR too.")
    out = options.out or options.folder / "report.html"
    changes, plots = write_report(options.folder, out, options.baseline)
    if options.figures:
        save_figures(plots, options.figures, options.format or "pdf")
    if rows := headlines(changes):
        lines = [[one_line(config), *comparison_cells(row)] for config, row in rows.items()]
        print(format_table(("config", *COMPARISON), lines))
    print(out)
    return 0
