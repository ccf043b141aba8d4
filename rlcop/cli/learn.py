"""rlcop learn"""

import argparse
import logging
import shlex
from pathlib import Path

from rlcop.cli.options import add_workers, duration, setting
from rlcop.config.load import load_config
from rlcop.config.overrides import corpus_overrides
from rlcop.config.settings import from_python

log = logging.getLogger("rlcop")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problems", nargs="+", metavar="PROBLEMS", help="files, folders or archives")
    parser.add_argument(
        "--time", type=duration, default="30m", help="for the whole command, as 90s, 30m or 8h (default: 30m)"
    )
    parser.add_argument("--out", metavar="DIR", default="runs/learned", help="(default: runs/learned)")
    parser.add_argument(
        "--limit",
        type=duration,
        default="1",
        metavar="SECONDS",
        help="the time for one problem at which to be best (default: 1)",
    )
    parser.add_argument(
        "--test", action="append", metavar="PROBLEMS", help="to hold out (default: up to a quarter of them)"
    )
    parser.add_argument("--seed", metavar="N", default="0", help="of the random choices")
    add_workers(parser)


def execute(options: argparse.Namespace) -> int:
    from rlcop.learning.autotuning.stages import Request, autotune
    from rlcop.portfolio.budgets import all_cores

    seed = ("seed", from_python(setting(options, "seed"), "--seed"))
    base = load_config(None, [*corpus_overrides(options.problems, options.test), seed])
    request = Request(base, options.time, options.limit, options.workers or all_cores())
    result = autotune(request, Path(options.out))
    print(f"Of {result.problems:,} held-out problems, in {options.limit:g} s each:")
    print(f"  the default decides {result.default:,}")
    print(f"  what was learned decides {result.learned:,} ({result.gained:,} gained, {result.lost:,} lost)")
    if not result.adopted:
        print(f"That is no better, so {options.out} holds the default schedule.")
    log.info("Use it with: rlcop prove PROBLEM --model %s", shlex.quote(options.out))
    return 0
