"""The tables of the config `strong`. Each function fills the block of its name."""

from benchmarks.ablations import INFERENCES_FILE, TIME_FILE, VARIANTS
from benchmarks.results.markdown import table
from benchmarks.results.runs import Runs


def iterations(runs: Runs) -> str:
    solved = runs.solved("strong")
    return table(
        ["Iteration", *range(len(solved)), "Minutes in all"],
        [["Solved", *solved, round(sum(runs.minutes("strong")))]],
    )


def ablations(runs: Runs) -> str:
    def column(file: str) -> list[str]:
        strong, *others = (runs.figures(f"ablations/{name}", file) for name in VARIANTS)
        changes = [f"{other['solved'] - strong['solved']:+}" for other in others]
        return [f"{strong['solved']:,} of {strong['total']:,}", *changes]

    titles = [variant.title for variant in VARIANTS.values()]
    rows = zip(titles, column(INFERENCES_FILE), column(TIME_FILE), strict=True)
    return table(["Taken out", "At equal inferences", "In equal time"], rows)


BLOCKS = (iterations, ablations)
