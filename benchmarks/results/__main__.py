import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.results import curves, paper, strong
from benchmarks.results.markdown import fill
from benchmarks.results.runs import MissingRun, Runs
from rlcop_core import RlcopError

parser = argparse.ArgumentParser(prog="python -m benchmarks.results")
parser.add_argument("runs", type=Path, nargs="?", default="runs", help="the folder of the runs")
parser.add_argument("--docs", type=Path, default=Path(__file__).parents[2] / "docs", help="the pages' folder")
options = parser.parse_args()
runs = Runs(options.runs)


@contextmanager
def if_possible(what: str) -> Iterator[None]:
    try:
        yield
    except MissingRun as missing:
        print(f"{what} stays as it is: there is no {missing}", file=sys.stderr)
    except RlcopError as error:
        print(f"{what} stays as it is: {error}", file=sys.stderr)


for name, blocks in {"results.md": paper.BLOCKS, "strong.md": strong.BLOCKS}.items():
    page = (options.docs / name).read_text()
    for block in blocks:
        with if_possible(f"The table {block.__name__}"):
            page = fill(page, block.__name__, block(runs))
    (options.docs / name).write_text(page)
with if_possible("The picture"):
    curves.draw(runs, options.docs / "learning.png")
