"""rlcop premises"""

import argparse
import sys

from rlcop.cli.options import positive
from rlcop.config.load import load_config
from rlcop.config.overrides import model_overrides
from rlcop.data.problems import find_problem
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.assembly import Strategy
from rlcop.portfolio.premise_selection import Selections
from rlcop.syntax.languages import language_of
from rlcop_core import RlcopError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help="the problem's file; - for standard input")
    parser.add_argument(
        "--most", type=positive, default=128, metavar="N", help="premises to give (default: 128)"
    )
    parser.add_argument(
        "--model",
        default="mizar-premises",
        metavar="DIR|NAME",
        help="a run of library (default: mizar-premises)",
    )
    parser.add_argument("--config", metavar="NAME|FILE", help="how to rank (default: the model's own)")
    parser.add_argument(
        "--tptp", action="store_true", help="print the smaller problem, and not only the names"
    )


def execute(options: argparse.Namespace) -> int:
    config = load_config(options.config, model_overrides(options.model))
    ranker = Strategy(config, ModelStore()).recipe.selector
    if not hasattr(ranker, "most"):
        raise RlcopError(f"{ranker.label} does not rank. Give a run of the config library as --model.")
    ranker.most = options.most
    source = find_problem(options.problem).source()
    language = language_of(source)
    problem = language.read(source, UNTIMED)
    part = problem.part(Selections(problem).by(ranker, UNTIMED))
    sys.stdout.write(
        language.write(part) if options.tptp else "".join(f"{one.name}\n" for one in part.premises)
    )
    return 0
