"""The picture of the learning curves."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from benchmarks.results import published
from benchmarks.results.runs import Runs


def draw(runs: Runs, path: Path) -> None:
    figure = Figure(figsize=(9.6, 3.9), layout="constrained")
    m2k, miz40 = figure.subplots(1, 2, width_ratios=(3, 2))
    shown = len(runs.entries("m2k-policy-value"))
    for number, name in enumerate(("policy-value", "policy-only", "value-only", "liblinear")):
        paper = published.M2K_LEARNING.get(name, ())[:shown]
        _curves(m2k, f"C{number}", name, runs.solved(f"m2k-{name}"), paper)
    _baselines(m2k, runs.solved("m2k-mlcop")[0], int(published.M2K_UNGUIDED["mlcop"]))
    m2k.set(title="M2k: problems that were trained on", ylabel="solved of 2,003")

    size, baseline = published.MIZ40_TEST_SIZE, runs.entries("miz40-mlcop")[0]["train"]
    shares = [solved / baseline["total"] for solved in runs.solved("miz40-policy-value", "test")]
    _curves(miz40, "C0", "", shares, [solved / size for solved in published.MIZ40_LEARNING])
    _baselines(miz40, baseline["solved"] / baseline["total"], published.MIZ40_UNGUIDED["mlcop"] / size)
    miz40.set(title="Miz40: unseen problems")
    miz40.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))

    for axes in (m2k, miz40):
        axes.set(xlabel="iteration")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
    figure.legend(*m2k.get_legend_handles_labels(), loc="outside lower center", ncols=6, frameon=False)
    figure.savefig(path, dpi=100, metadata={"Software": None})


def _curves(axes: Axes, colour: str, label: str, own: Sequence[float], paper: Sequence[float]) -> None:
    axes.plot(own, color=colour, marker="o", markersize=4, label=label)
    axes.plot(paper, color=colour, linestyle="--", linewidth=1.2)


def _baselines(axes: Axes, own: float, paper: float) -> None:
    axes.axhline(own, color="grey", label="mlcop")
    axes.axhline(paper, color="grey", linestyle="--", linewidth=1.2, label="dashed: the paper")
