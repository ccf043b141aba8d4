"""The tables of the config `strong`. Each function fills the block of its name."""

from benchmarks.ablations import FIGURES_FILE, VARIANTS
from benchmarks.results.markdown import table
from benchmarks.results.runs import Runs


def iterations(runs: Runs) -> str:
    solved = runs.solved("strong")
    return table(
        ["Iteration", *range(len(solved)), "Minutes in all"],
        [["Solved", *solved, round(sum(runs.minutes("strong")))]],
    )


def ablations(runs: Runs) -> str:
    solved = {name: runs.figures(f"ablations/{name}", FIGURES_FILE)["solved"] for name in VARIANTS}

    def cell(name: str, limit: str) -> object:
        count = solved[name][limit]
        return count if name == "strong" else f"{count - solved['strong'][limit]:+}"

    return table(
        ["Taken out", "At equal inferences", "In equal time"],
        [[variant.title, cell(name, "inferences"), cell(name, "time")] for name, variant in VARIANTS.items()],
    )


BLOCKS = (iterations, ablations)
