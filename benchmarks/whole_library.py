"""What each kind of learning adds to `rlcop library`, and how its overhead grows.

python -m benchmarks.whole_library learning LIBRARY --out DIR [--seconds S]
python -m benchmarks.whole_library overhead --out DIR

LIBRARY has one formula on each line.
"""

import argparse
import shutil
from pathlib import Path
from time import monotonic
from typing import Any

import rlcop
from benchmarks.measure import report
from rlcop.config.overrides import proving_config
from rlcop.learning.library.reading import read_library
from rlcop.learning.model_folder import ModelStore
from rlcop.portfolio.prover import Prover
from rlcop.portfolio.result import Written
from rlcop.syntax.source import Source

KINDS = ("premises", "guidance", "strategies", "lemmas")
NO_LIMIT = 1e6


def learning(path: Path, out: Path, seconds: float, every: int) -> None:
    """First attempts at the last quarter. All but the last variant go on from one run on the rest."""
    library = read_library(path)
    first = 3 * len(library.theorems) // 4
    lines = path.read_text().splitlines(keepends=True)
    out.mkdir(parents=True, exist_ok=True)
    (out / "start.p").write_text("".join(lines[: library.theorems[first].position]))
    settings = {"library.retries": False, "library.first_seconds": seconds}

    def variant(name: str, changes: dict[str, Any], start: Path | None) -> None:
        if start:
            shutil.copytree(start, out / name)
        results = rlcop.library(path, out=out / name, time=NO_LIMIT, settings=settings | changes)[first:]
        proved = [line["status"].proved for line in results]
        report(name, f"{sum(proved):,} of {len(proved):,}; of every {every}th, {sum(proved[::every])}")

    rlcop.library(out / "start.p", out=out / "start", time=NO_LIMIT, settings=settings)
    variant("all", {}, out / "start")
    for kind in KINDS:
        variant(f"without {kind}", {f"library.{kind}": False}, out / "start")
    variant("no shipped model", {"library.shipped": False}, None)
    prover = Prover(proving_config(None, None, None, seconds, None, []), ModelStore(), Written.NOTHING)
    problems = map(library.whole, library.theorems[first::every])
    results = [prover.prove(Source(one.name, one.name, {}, problem=one)) for one in problems]
    report("the default, with the library read", f"{sum(one.proved for one in results)} of {len(results)}")


def overhead(out: Path, count: int) -> None:
    """Each theorem follows at once from the two formulas before it, so nearly all the time is overhead."""
    out.mkdir(parents=True, exist_ok=True)
    for size in (count, 10 * count):
        lines = ["fof(t0, axiom, ![X]: p0(X))."]
        for n in range(1, size + 1):
            lines.append(f"fof(d{n}, axiom, ![X]: (p{n - 1}(f{n % 50}(X)) => p{n}(X))).")
            lines.append(f"fof(t{n}, theorem, ![X]: p{n}(X)).")
        (out / f"{size}.p").write_text("\n".join(lines))
        began = monotonic()
        results = rlcop.library(out / f"{size}.p", out=out / str(size), time=NO_LIMIT)
        report(
            f"{size:,} theorems",
            f"{sum(one['status'].proved for one in results):,} proved in {monotonic() - began:.1f} s",
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.whole_library")
    parser.add_argument("what", choices=("learning", "overhead"))
    parser.add_argument("library", type=Path, nargs="?")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--seconds", type=float, default=0.1, help="for a first attempt")
    parser.add_argument("--every", type=int, default=10, help="the default gets every so many theorems")
    parser.add_argument("--count", type=int, default=1000, help="theorems in the smaller library")
    options = parser.parse_args()
    if options.what == "learning":
        learning(options.library, options.out, options.seconds, options.every)
    else:
        overhead(options.out, options.count)
