"""Whether the config `library` learns on a library of any origin.

python -m benchmarks.pooled PROBLEMS [--sample N] [--unseen N] [--inferences N]

The premises of the sampled problems are pooled into one file, without those that state one of their goals.
"""

import argparse
import tempfile
from pathlib import Path

import rlcop
from benchmarks.measure import report
from benchmarks.padding import pool
from rlcop.data.problems import find_problems

parser = argparse.ArgumentParser(prog="python -m benchmarks.pooled")
parser.add_argument("problems")
parser.add_argument("--sample", type=int, default=600, help="goals to learn from")
parser.add_argument("--unseen", type=int, default=200)
parser.add_argument("--inferences", type=int, default=1000)
options = parser.parse_args()

files = find_problems([options.problems])
count = options.sample + options.unseen
shared, goals = pool(Path(files[i * len(files) // count].path) for i in range(count))

with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    (folder / "pool.ax").write_text(shared)
    for number, goal in enumerate(goals):
        unseen = number * options.unseen // count != (number + 1) * options.unseen // count
        path = folder / ("test" if unseen else "train") / f"{number}.p"
        path.parent.mkdir(exist_ok=True)
        path.write_text("include('../pool.ax').\n" + goal)
    settings = {"limits.inferences": options.inferences}
    sine = settings | {"premises": {"name": "sine", "most": 64}}
    results = rlcop.prove_many(folder / "test", config="instantiate", settings=sine)
    report(
        f"SInE, of {len(results)} unseen goals among {len(shared.splitlines()):,} premises",
        f"{sum(one.proved for one in results)}",
    )
    run = rlcop.run(
        "library", out=folder / "run", problems=folder / "train", test=folder / "test", settings=settings
    )
    for entry in run["iterations"]:
        report(f"library, iteration {entry['iteration']}", f"{entry['test']['solved']}")
