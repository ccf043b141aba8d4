"""rlcop report"""

import argparse
from pathlib import Path

from rlcop.cli.options import add_baseline
from rlcop.cli.table import COMPARISON, comparison_cells, format_table
from rlcop.syntax.text import one_line


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="a run or a sweep")
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="the page to write (default: DIR/report.html)"
    )
    add_baseline(parser)


def execute(options: argparse.Namespace) -> int:
    from rlcop.learning.sweeps.comparisons import headlines
    from rlcop.output.report.run_page import write_report

    out = options.out or options.folder / "report.html"
    if rows := headlines(write_report(options.folder, out, options.baseline)):
        lines = [[one_line(config), *comparison_cells(row)] for config, row in rows.items()]
        print(format_table(("config", *COMPARISON), lines))
    print(out)
    return 0
