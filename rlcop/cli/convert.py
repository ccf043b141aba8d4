"""rlcop convert"""

import argparse
import sys

from rlcop.data.problems import find_problem
from rlcop.logic.clock import UNTIMED
from rlcop.syntax.languages import read_problem, writer_for


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problem", metavar="FILE", help="in any language that rlcop reads; - for standard input"
    )
    parser.add_argument("--to", required=True, choices=("tptp", "smtlib"), help="the language to write")


def execute(options: argparse.Namespace) -> int:
    sys.stdout.write(writer_for(options.to)(read_problem(find_problem(options.problem).source(), UNTIMED)))
    return 0
