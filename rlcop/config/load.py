"""From a config's name and overrides to checked Configs."""

import json
import logging
import os
import zlib
from collections.abc import Container, Iterable, Mapping
from itertools import product
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

from rlcop.config.idle import idle_components
from rlcop.config.layers import ancestors, stacked, with_parents
from rlcop.config.places import SHIPPED, locate
from rlcop.config.schema import Config
from rlcop.config.settings import Setting, from_python, merge, nested, relocated
from rlcop.config.typed import Typed, configure
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

MOST_VARIANTS = 10_000

Overrides = Iterable[Typed]
ConfigLike = str | os.PathLike[str] | Mapping[str, Any]


class Variant(NamedTuple):
    """One `point` of a config's grid, with one of its seeds.

    `group` is its name without the seed. `extends` has the groups that it descends from, the nearest first.
    """

    group: str
    config: Config
    point: Mapping[str, Any]
    extends: tuple[str, ...] = ()


def load_config(name: ConfigLike | None, overrides: Overrides = (), also_uses: Container[str] = ()) -> Config:
    """One config. Without a name, the overrides stand on their model's config, or on the defaults.

    `also_uses` has the keys whose components the caller calls itself.
    """
    overrides = list(overrides)
    base, label = _stack(name, overrides)
    for key in ("grid", "seeds"):
        if (several := _overridden(base, overrides, key)).value:
            raise several.error(f'"{key}" makes several runs; use `rlcop sweep`.')
    config = configure(base, overrides, label)
    for warning in idle_components(base, overrides, config, also_uses):
        log.warning("%s", warning)
    return config


def configure_file(top: Setting, folder: str, overrides: Overrides = ()) -> Config:
    """A config that has been read already. Its paths are taken from `folder`."""
    return configure(with_parents(relocated(top, folder)), list(overrides), "model")


def load_variants(name: ConfigLike, overrides: Overrides = ()) -> list[Variant]:
    overrides = list(overrides)
    base, label = _stack(name, overrides)
    grid, seeds = (_overridden(base, overrides, key) for key in ("grid", "seeds"))
    if not isinstance(grid.value, dict):
        raise grid.error("grid maps keys to lists of values, such as {search.exploration: [1, 2]}.")
    axes = dict(_axes(grid, ""))
    if seeds.value:
        axes |= _axes(seeds, "seed")
    # A value that the command line fixes is no longer varied.
    axes = {key: values for key, values in axes.items() if key not in dict(overrides)}
    if prod(map(len, axes.values())) > MOST_VARIANTS:
        raise grid.error(f"the grid has more points than the limit of {MOST_VARIANTS:,}.")
    variants, warnings, above = [], dict[str, None](), _ancestors(name)
    for values in product(*axes.values()):
        point = dict(zip(axes, values, strict=True))
        parts = {key: f"{key}={value.text or _compact(value)}" for key, value in point.items()}
        typed = [*overrides, *point.items()]
        config = configure(base, typed, ",".join([label, *parts.values()]))
        warnings |= dict.fromkeys(idle_components(base, typed, config))
        point.pop("seed", None)
        cells = {key: _cell(value) for key, value in point.items()}
        suffix = "".join(f",{parts[key]}" for key in point)
        extends = dict.fromkeys(group for parent in above for group in (parent + suffix, parent))
        variants.append(Variant(label + suffix, config, cells, tuple(extends)))
    for warning in warnings:
        log.warning("%s", warning)
    return variants


def _ancestors(name: ConfigLike) -> list[str]:
    start = name.get("extends") if isinstance(name, Mapping) else name
    paths = ancestors(None if start is None else from_python(start, "the config"))
    return [_name_of(Path(path)) for path in paths][not isinstance(name, Mapping) :]


def _stack(name: ConfigLike | None, overrides: list[Typed]) -> tuple[Setting, str]:
    for key, value in overrides:
        if key.split(".")[0] == "extends":
            raise value.error("extends belongs in a config.")
        if key.split(".")[0] == "name":
            raise value.error('a config has no key "name".')
    if name is None:
        models = {key: value for key, value in overrides if key == "model"}
        return with_parents(Setting(models, "the options")), "model"
    if isinstance(name, Mapping):
        return _from_dict(name)
    if not isinstance(name, str | os.PathLike):
        raise RlcopError(f"a config is a name, a path or a dict, not {type(name).__name__}.")
    path = locate(os.fspath(name))
    return stacked(path), _name_of(Path(path))


def _name_of(path: Path) -> str:
    """neural/strong is neural-strong, so that one sweep can compare it with strong."""
    twin = (SHIPPED / path.name).exists() and path.resolve().parent.parent == SHIPPED.resolve()
    return f"{path.parent.name}-{path.stem}" if twin else path.stem


def _from_dict(given: Mapping[str, Any]) -> tuple[Setting, str]:
    """Its keys may be dotted. Unless it has a `name`, it gets one that depends on all that it holds."""
    keys = {str(key): from_python(value, f"the config's {key}") for key, value in given.items()}
    name = keys.pop("name", None)
    settings = with_parents(Setting({key: keys[key] for key in keys if "." not in key}, "the config"))
    for key in keys:
        settings = merge(settings, nested(key, keys[key])) if "." in key else settings
    if name is not None:
        return settings, str(name.value)
    parent = Path(str(given.get("extends", "config"))).stem
    content = repr(sorted((key, value.plain()) for key, value in keys.items() if key != "iterations"))
    return settings, f"{parent}-{zlib.crc32(content.encode(errors='replace')):08x}"


def _overridden(base: Setting, overrides: list[Typed], key: str) -> Setting:
    for dotted, value in overrides:
        base = merge(base, nested(dotted, value)) if dotted.split(".")[0] == key else base
    found: Setting = base.value[key]
    return found


def _cell(setting: Setting) -> Any:
    return setting.value if isinstance(setting.value, str | float | int | None) else _compact(setting)


def _axes(setting: Setting, key: str) -> Iterable[tuple[str, list[Setting]]]:
    if isinstance(setting.value, dict):
        for inner, value in setting.value.items():
            yield from _axes(value, f"{key}.{inner}" if key else inner)
    elif isinstance(setting.value, list) and setting.value:
        yield key, setting.value
    else:
        raise setting.error(f"{key} needs a list of the values to try.")


def _compact(setting: Setting) -> str:
    return json.dumps(setting.plain(), separators=(",", ":"), default=repr).replace('"', "")
