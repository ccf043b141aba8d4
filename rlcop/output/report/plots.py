"""Plots, as SVG images that a page can hold inline."""

import base64
import io
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from rlcop.learning.runs.folder import Row

TITLES = {"train": "Training problems", "test": "Test problems"}
STYLE = {
    "text.parse_math": False,
    "svg.hashsalt": "rlcop",
    "axes.spines.top": False,
    "axes.spines.right": False,
}
LONGEST_LABEL = 40

Series = Mapping[str, list[dict[str, Any]]]  # by a run's name, the entries of its summary


class Pass(NamedTuple):
    """One iteration of one run."""

    name: str
    entry: dict[str, Any]
    rows: list[Row]


def learning_curves(series: Series, split: str) -> str:
    with matplotlib.rc_context(STYLE):  # type: ignore[arg-type]
        axes = _axes(split, "iteration")
        for number, entries in enumerate(series.values()):
            solved = [entry[split]["solved"] for entry in entries if split in entry]
            if len(solved) == 1:
                axes.axhline(solved[0], color=f"C{number}", linestyle="--", linewidth=1.2)
            else:
                axes.plot(solved, color=f"C{number}", marker="o", markersize=4)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        return _image(axes, list(series))


def solved_against_inferences(passes: Sequence[Pass], series: Series, split: str) -> str:
    colours = {name: f"C{number}" for number, name in enumerate(series)}
    with matplotlib.rc_context(STYLE):  # type: ignore[arg-type]
        axes = _axes(split, "inferences")
        most = max((row.inferences for one in passes for row in one.rows), default=0) + 1
        for one in passes:
            spent = sorted(
                max(row.inferences, 1) for row in one.rows if row.split == split and row.status.proved
            )
            counts = [*range(len(spent) + 1), len(spent)]
            axes.step([1, *spent, most], counts, where="post", color=colours.get(one.name, "grey"))
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))  # the default needs math, which STYLE turns off
        axes.minorticks_off()
        return _image(axes, [one.name for one in passes])


def _axes(split: str, across: str) -> Axes:
    axes = Figure(figsize=(6.4, 3.5), layout="constrained").add_subplot()
    axes.set(title=TITLES[split], xlabel=across, ylabel="solved")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.25)
    return axes


def _image(axes: Axes, labels: list[str]) -> str:
    shown = [
        label if len(label) <= LONGEST_LABEL else f"...{label[3 - LONGEST_LABEL :]}" for label in labels[:16]
    ]
    axes.legend(
        axes.lines[: len(shown)], shown, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8
    )
    image = io.BytesIO()
    axes.figure.savefig(image, format="svg", metadata={"Date": None, "Creator": None})  # type: ignore[union-attr]
    return "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()
