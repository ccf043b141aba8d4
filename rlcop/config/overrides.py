"""The common options of the command line and the Python API, as overrides of config keys."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from rlcop.config.autotuned import autotuned_schedule, command_of
from rlcop.config.load import ConfigLike, configure_file, load_config
from rlcop.config.precedence import Override
from rlcop.config.schema import Config
from rlcop.config.settings import from_python

DEFAULT_FOR_PROVING, DEFAULT_FOR_LIBRARIES = "schedules/default", "schedules/library"

Place = str | os.PathLike[str]


def from_mapping(settings: Mapping[str, Any] | None) -> list[Override]:
    return [(key, from_python(value, f"the setting {key}")) for key, value in (settings or {}).items()]


def corpus_overrides(
    problems: Place | Sequence[Place] | None, test: Place | Sequence[Place] | None
) -> list[Override]:
    """Other training problems also replace the config's test problems."""
    found = []
    if problems is not None:
        found += [("problems", from_python(problems, "--problems")), ("test", from_python([], "--problems"))]
    return found if test is None else [*found, ("test", from_python(test, "--test"))]


def model_overrides(model: Place | None) -> list[Override]:
    return [] if model is None else [("model", from_python(model, "--model"))]


def lemma_overrides(lemmas: Place | list[str] | None) -> list[Override]:
    return [] if lemmas is None else [("lemmas", from_python(lemmas, "--lemmas"))]


def proving_config(
    name: ConfigLike | None,
    model: Place | None,
    inferences: Any,
    time: Any,
    seed: Any,
    more: list[Override],
) -> Config:
    """A time limit alone lifts the inference limit.

    An inference limit alone lifts the time limit of the default schedule, or of one that `rlcop learn`
    made, so that it fixes the result.
    """
    folder = os.fspath(model) if isinstance(model, str | os.PathLike) else ""
    autotuned = name is None and bool(folder and command_of(folder))
    overrides = [] if autotuned else model_overrides(model)
    if time is not None:
        overrides.append(("limits.time", from_python(time, "--time")))
        overrides.append(("limits.inferences", from_python(None, "--time")))
    if inferences is not None:
        overrides.append(("limits.inferences", from_python(inferences, "--inferences")))
    if seed is not None:
        overrides.append(("seed", from_python(seed, "--seed")))
    default = name is None and model is None
    if (default or autotuned) and inferences is not None and time is None:
        overrides.append(("limits.time", from_python(None, "--inferences")))
    if autotuned:
        folder = os.path.abspath(folder)
        return configure_file(autotuned_schedule(folder), folder, overrides + more)
    return load_config(DEFAULT_FOR_PROVING if default else name, overrides + more)
