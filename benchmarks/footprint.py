"""Start-up, memory, and how both grow with the input."""

import sys
from bisect import bisect
from itertools import accumulate
from pathlib import Path
from statistics import median

from benchmarks.measure import RLCOP, measure, report, with_peak
from benchmarks.setting import Setting

CAP_MB = 4096
EASY_GOAL = "fof(easy, conjecture, ![A,B]: r1_tarski(A, k2_xboole_0(A,B))).\n"


def startup(setting: Setting) -> None:
    """Wall milliseconds, the median of 15"""
    problem = setting.scratch / "trivial.p"
    problem.write_text("fof(g, conjecture, p => p).\n")
    commands = [[*RLCOP, "prove", problem], [sys.executable, "-c", "import numpy"]]
    times = [[measure(command).seconds for command in commands] for _ in range(15)]
    ours, numpy = (median(column) * 1000 for column in zip(*times, strict=True))
    report("import numpy", f"{numpy:.0f}")
    report("rlcop prove on a trivial problem", f"{ours:.0f}  {ours / numpy:.2f} x")


def memory(setting: Setting) -> None:
    """Peak MB of any one process, at 200,000 inferences and at 2,000,000"""
    for name, options in (
        ("mlcop", ["--config=mlcop"]),
        ("uct", ["--config=uct"]),
        ("policy-value", ["--model", setting.model]),
    ):
        command = [*RLCOP, "prove", *setting.problems[::8], *options, "--inferences"]
        peaks = [with_peak([*command, limit])[1] for limit in (200_000, 2_000_000)]
        report(name, f"{peaks[0]:.0f}  {peaks[1]:.0f}")


def large(setting: Setting) -> None:
    """Large and deep input, proved and checked under a 4 GB cap: wall seconds and peak MB"""
    deep = "f(" * 2000 + "a" + ")" * 2000
    wide = " & ".join(f"p{i}" for i in range(50_000))
    nested = "".join(f"(p{i} <=> " for i in range(40)) + "q" + ")" * 40
    texts = {
        "1 MB": _theory(1 << 20),
        "10 MB": _theory(10 << 20),
        "40 nested equivalences": f"fof(a, axiom, r & {nested}). fof(g, conjecture, r).",
        "a conjunction of 50,000, assumed and proved": f"fof(a, axiom, {wide}). fof(g, conjecture, {wide}).",
        "a term 2,000 deep": f"fof(a, axiom, ![X]: p(X,X)). fof(g, conjecture, p({deep},{deep})).",
    }
    runs = {}
    for name, text in texts.items():
        (setting.scratch / "large.p").write_text(text)
        command = [*RLCOP, "prove", setting.scratch / "large.p", "--config=mlcop", "--proof"]
        run, peak = with_peak(command, CAP_MB)
        runs[name] = run.seconds, peak
        report(name, f"{run.seconds:.1f}  {peak:.0f}  {run.output.split()[3]}")
    ratios = [big / small for small, big in zip(runs["1 MB"], runs["10 MB"], strict=True)]
    report("10 MB against 1 MB", f"{ratios[0]:.1f} x  {ratios[1]:.1f} x")


def library(setting: Setting) -> None:
    """An easy goal among the first axioms of --library: wall seconds, the median of 5, and peak MB"""
    if not setting.options.library:
        return report("this needs --library", "")
    lines = [
        line
        for path in sorted(Path(setting.options.library).glob("*.ax"))
        for line in path.read_text().splitlines(True)
    ]
    provers = {"rlcop": [*RLCOP, "prove"]}
    if setting.options.eprover:
        provers["eprover --auto"] = [setting.options.eprover, "--auto", "--silent", "--free-numbers"]
    for size in (1, 10):
        count = bisect(list(accumulate(map(len, lines))), size << 20)
        problem = setting.scratch / "library.p"
        problem.write_text("".join(lines[:count]) + EASY_GOAL)
        rounds = [[with_peak([*command, problem]) for command in provers.values()] for _ in range(5)]
        for name, runs in zip(provers, zip(*rounds, strict=True), strict=True):
            status = runs[0][0].output.partition("SZS status ")[2].partition("\n")[0]
            report(
                f"{size} MB, {name}",
                f"{median(run.seconds for run, _ in runs):.2f}  {runs[0][1]:.0f}  {status}",
            )
    return None


def _theory(size: int) -> str:
    axiom = (
        "fof(a{0:07}, axiom, ![X,Y]: ((p{0:07}(X) & r(X,Y)) => ?[Z]: (p{1:07}(f{0:07}(Z,Y)) & r(Y,Z)))).\n"
    )
    axioms = "".join(axiom.format(i, i + 1) for i in range(size // len(axiom.format(0, 0))))
    return axioms + "fof(g, conjecture, (p0000000(a) & r(a,b)) => ?[X]: p0000001(X)).\n"
