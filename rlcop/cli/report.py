"""rlcop report"""

import argparse
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="a run or a sweep")
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="the page to write (default: DIR/report.html)"
    )
    parser.add_argument(
        "--baseline", metavar="NAME", help="the run of a sweep to compare with (default: mlcop)"
    )


def execute(options: argparse.Namespace) -> int:
    from rlcop.report.run_page import write_report

    out = options.out or options.folder / "report.html"
    write_report(options.folder, out, options.baseline)
    print(out)
    return 0
