"""rlcop convert"""

import argparse
import sys


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problem", metavar="FILE", help="in any language that rlcop reads; - for standard input"
    )
    parser.add_argument("--to", required=True, choices=("tptp", "smtlib"), help="the language to write")


def execute(options: argparse.Namespace) -> int:
    from rlcop.data.problems import find_problem
    from rlcop.logic.clock import UNTIMED
    from rlcop.syntax.languages import read_problem, writer_for

    sys.stdout.write(writer_for(options.to)(read_problem(find_problem(options.problem).source(), UNTIMED)))
    return 0
