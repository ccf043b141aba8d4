"""rlcop library"""

import argparse
import logging
import shlex
import time
from pathlib import Path

from rlcop.cli.options import add_common, assignments, duration, setting
from rlcop.config.load import load_config
from rlcop.config.overrides import DEFAULT_FOR_LIBRARIES

log = logging.getLogger("rlcop")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("library", metavar="FILE", help="theorems in order, a folder of problems, or a CASC batch file")
    add(
        "--time", type=duration, default="10m", help="for the whole command, as 90s, 30m or 8h (default: 10m)"
    )
    add("--out", metavar="DIR", help="where to keep the proofs and what is learned (default: under runs/)")
    add(
        "--dependencies",
        metavar="FILE",
        help="known ones to start from, a line for each: THEOREM: PREMISE ...",
    )
    add(
        "--config",
        metavar="NAME|FILE",
        default=DEFAULT_FOR_LIBRARIES,
        help=f"(default: {DEFAULT_FOR_LIBRARIES})",
    )
    add("--seed", metavar="N", help="of the random choices")
    add_common(parser)


def execute(options: argparse.Namespace) -> int:
    began = time.monotonic()
    from rlcop.learning.library.reading import read_library
    from rlcop.learning.library.run import LibraryRun
    from rlcop.learning.out_folders import file_name

    given = [(key, value) for key in ("dependencies", "seed") if (value := setting(options, key))]
    config = load_config(options.config, [*given, *assignments(options)])
    out = Path(options.out or f"runs/library-{file_name(Path(options.library).resolve().stem)}")
    run = LibraryRun(config, out, read_library(options.library), began, options.time)
    run.execute(options.workers)
    total, proved = len(run.library.theorems) + len(run.library.faults), len(run.ledger.premises)
    false = len(run.ledger.decided) - proved
    print(f"Of {total:,} theorems: {proved:,} proved, {false:,} false, {total - proved - false:,} open.")
    if run.ledger.contradictions:
        print("Some formulas contradict each other, so anything follows from them. The report names them.")
    log.info("See more with: rlcop report %s", shlex.quote(str(out)))
    return 0
