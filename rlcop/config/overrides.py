"""The common options of the command line and the Python API, as overrides of config keys."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from rlcop.config.load import ConfigLike, load_config
from rlcop.config.schema import Config
from rlcop.config.settings import Setting, from_python

DEFAULT_FOR_PROVING = "schedules/default"

Place = str | os.PathLike[str]


def from_mapping(settings: Mapping[str, Any] | None) -> list[tuple[str, Setting]]:
    return [(key, from_python(value, f"the setting {key}")) for key, value in (settings or {}).items()]


def corpus_overrides(
    problems: Place | Sequence[Place] | None, test: Place | Sequence[Place] | None
) -> list[tuple[str, Setting]]:
    """Other training problems also replace the config's test problems."""
    found = []
    if problems is not None:
        found += [("problems", from_python(problems, "--problems")), ("test", from_python([], "--problems"))]
    return found if test is None else [*found, ("test", from_python(test, "--test"))]


def model_overrides(model: Place | None) -> list[tuple[str, Setting]]:
    return [] if model is None else [("model", from_python(model, "--model"))]


def proving_config(
    name: ConfigLike | None,
    model: Place | None,
    inferences: Any,
    time: Any,
    seed: Any,
    more: list[tuple[str, Setting]],
) -> Config:
    """A time limit alone lifts the inference limit.

    An inference limit alone lifts the default schedule's time limit, so that it fixes the result.
    """
    overrides = model_overrides(model)
    if time is not None:
        overrides += [
            ("limits.time", from_python(time, "--time")),
            ("limits.inferences", from_python(None, "--time")),
        ]
    if inferences is not None:
        overrides.append(("limits.inferences", from_python(inferences, "--inferences")))
    if seed is not None:
        overrides.append(("seed", from_python(seed, "--seed")))
    if name is None and model is None:
        name = DEFAULT_FOR_PROVING
        if inferences is not None and time is None:
            overrides.append(("limits.time", from_python(None, "--inferences")))
    return load_config(name, overrides + more)
