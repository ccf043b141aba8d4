"""Options that several commands share."""

from __future__ import annotations

import argparse
import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rlcop.config.settings import Setting


UNITS = {"s": 1, "m": 60, "h": 3600}


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 up, not {text}")
    return int(text)


def duration(text: str) -> float:
    """In seconds."""
    unit = UNITS.get(text[-1:])
    try:
        seconds = float(text[:-1]) * unit if unit else float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds <= 1e6:
        raise argparse.ArgumentTypeError(
            f"must be a number of seconds above 0, up to a million, or a time such as 30m or 8h, not {text}"
        )
    return seconds


def add_workers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--workers",
        type=positive,
        metavar="N",
        help="processes to prove in, even for one problem (default: all cores)",
    )


def add_common(parser: argparse.ArgumentParser) -> None:
    add_workers(parser)
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="override a key, such as search.exploration=3",
    )


def add_experiment(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--problems", action="append", help="to learn on (default: the config's, or the demo corpus)"
    )
    parser.add_argument(
        "--test", action="append", metavar="PROBLEMS", help="to measure on, and never learn from"
    )
    parser.add_argument(
        "--model", metavar="DIR|NAME", help="to start learning from: a run, or the shipped model mizar"
    )
    parser.add_argument("--out", metavar="DIR", help="where to keep the results (default: under runs/)")
    add_common(parser)


def add_baseline(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--baseline", metavar="CONFIG", help="to compare the others with (default: the one that each extends)"
    )


def assignments(options: argparse.Namespace) -> list[tuple[str, Setting]]:
    from rlcop.config.reading import read_assignment

    return [read_assignment(assignment) for assignment in options.set]


def experiment_overrides(options: argparse.Namespace) -> list[tuple[str, Setting]]:
    from rlcop.config.overrides import corpus_overrides, model_overrides

    places = corpus_overrides(options.problems, options.test) + model_overrides(options.model)
    return places + assignments(options)
