"""From a config's name and overrides to checked Configs."""

import json
import os
from collections.abc import Iterable
from itertools import product
from math import prod
from pathlib import Path
from typing import NamedTuple

from rlcop.config.layers import locate, merge, stacked, with_parents
from rlcop.config.resolve import resolve
from rlcop.config.schema import Config
from rlcop.config.settings import Setting, nested

MOST_VARIANTS = 10_000

Overrides = Iterable[tuple[str, Setting]]


class Variant(NamedTuple):
    """One point of a config's grid, with one of its seeds. `group` is its name without the seed."""

    group: str
    config: Config


def load_config(name: str | os.PathLike[str] | None, overrides: Overrides = ()) -> Config:
    """One config. Without a name, the overrides stand on their model's config, or on the defaults."""
    settings, label = _stack(name, list(overrides))
    for key in ("grid", "seeds"):
        if settings.value[key].value:
            raise settings.value[key].error(f'"{key}" makes several runs; use `rlcop sweep`.')
    return resolve(settings, label)


def load_variants(name: str | os.PathLike[str], overrides: Overrides = ()) -> list[Variant]:
    overrides = list(overrides)
    settings, label = _stack(name, overrides)
    grid, seeds = settings.value["grid"], settings.value["seeds"]
    if not isinstance(grid.value, dict):
        raise grid.error("grid maps keys to lists of values, such as {search.exploration: [1, 2]}.")
    axes = dict(_axes(grid, ""))
    if seeds.value:
        axes |= _axes(seeds, "seed")
    # A value that the command line fixes is no longer varied.
    axes = {key: values for key, values in axes.items() if key not in dict(overrides)}
    if prod(map(len, axes.values())) > MOST_VARIANTS:
        raise grid.error(f"the grid has more points than the limit of {MOST_VARIANTS:,}.")
    variants = []
    for point in product(*axes.values()):
        varied, parts = settings, {}
        for key, value in zip(axes, point, strict=True):
            varied = merge(varied, nested(key, value))
            parts[key] = f"{key}={value.text or _compact(value)}"
        group = ",".join([label, *(part for key, part in parts.items() if key != "seed")])
        variants.append(Variant(group, resolve(varied, ",".join([label, *parts.values()]))))
    return variants


def _stack(name: str | os.PathLike[str] | None, overrides: list[tuple[str, Setting]]) -> tuple[Setting, str]:
    if name is None:
        models = {key: value for key, value in overrides if key == "model"}
        settings, label = with_parents(Setting(models, "the options")), "model"
    else:
        path = locate(os.fspath(name))
        settings, label = stacked(path), Path(path).stem
    for key, value in overrides:
        if key.split(".")[0] == "extends":
            raise value.error("extends belongs in a config file.")
        settings = merge(settings, nested(key, value))
        if "name" in settings.value:
            raise value.error('a config has no key "name".')
    return settings, label


def _axes(setting: Setting, key: str) -> Iterable[tuple[str, list[Setting]]]:
    if isinstance(setting.value, dict):
        for inner, value in setting.value.items():
            yield from _axes(value, f"{key}.{inner}" if key else inner)
    elif isinstance(setting.value, list) and setting.value:
        yield key, setting.value
    else:
        raise setting.error(f"{key} needs a list of the values to try.")


def _compact(setting: Setting) -> str:
    return json.dumps(setting.plain(), separators=(",", ":")).replace('"', "")
