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

import attrs

from rlcop.config.layers import ancestors, stacked, with_parents
from rlcop.config.params import convert
from rlcop.config.places import SHIPPED, locate
from rlcop.config.precedence import Override, configure
from rlcop.config.reading import read_file
from rlcop.config.schema import Config
from rlcop.config.settings import Setting, from_python, merge, nested, relocated
from rlcop.config.unused import unused_components
from rlcop.config.written import written, written_in
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

MOST_VARIANTS = 10_000

Overrides = Iterable[Override]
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
    base, label, own = _stack(name, overrides)
    for key in ("grid", "seeds"):
        if (several := _overridden(base, overrides, key)).value:
            raise several.error(f'"{key}" makes several runs; use `rlcop sweep`.')
    config = configure(base, overrides, label)
    for warning in unused_components(base, overrides, config, also_uses):
        log.warning("%s", warning)
    return attrs.evolve(config, written=own | written(overrides))


def configure_file(top: Setting, folder: str, overrides: Overrides = ()) -> Config:
    """A config that has been read already. Its paths are taken from `folder`."""
    return configure(with_parents(relocated(top, folder)), list(overrides), "model")


def load_variants(name: ConfigLike, overrides: Overrides = ()) -> list[Variant]:
    overrides = list(overrides)
    base, label, own = _stack(name, overrides)
    grid, seeds = (_overridden(base, overrides, key) for key in ("grid", "seeds"))
    if not isinstance(grid.value, dict):
        raise grid.error("grid maps keys to lists of values, such as {search.exploration: [1, 2]}.")
    axes = dict(_axes(grid, ""))
    _refuse_heading((key, values[0]) for key, values in axes.items())
    if seeds.value:
        axes |= _axes(seeds, "seed")
    # A value that the command line fixes is no longer varied.
    axes = {key: values for key, values in axes.items() if key not in dict(overrides)}
    if prod(map(len, axes.values())) > MOST_VARIANTS:
        raise grid.error(f"the grid has more points than the limit of {MOST_VARIANTS:,}.")
    above = _ancestors(name)
    variants = []
    warnings: dict[str, None] = {}
    for values in product(*axes.values()):
        point = dict(zip(axes, values, strict=True))
        parts = {key: f"{key}={value.text or _compact(value)}" for key, value in point.items()}
        at_point = [*overrides, *point.items()]
        config = configure(base, at_point, ",".join([label, *parts.values()]))
        config = attrs.evolve(config, written=own | written(at_point))
        warnings |= dict.fromkeys(unused_components(base, at_point, config))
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
    names = [_name_of(Path(path), read_file(path)) for path in paths]
    return names if isinstance(name, Mapping) else names[1:]


def _refuse_heading(overrides: Iterable[Override]) -> None:
    for key, value in overrides:
        if (head := key.split(".")[0]) in ("extends", "name"):
            raise value.error(f"{head} belongs in a config, as a key of its own.")


def _stack(name: ConfigLike | None, overrides: list[Override]) -> tuple[Setting, str, dict[str, Any]]:
    """The settings, their name, and what the user wrote of them."""
    _refuse_heading(overrides)
    if name is None:
        models = {key: value for key, value in overrides if key == "model"}
        return with_parents(Setting(models, "the options")), "model", {}
    if isinstance(name, Mapping):
        return *_from_dict(name), written(from_python(name, "the config").value.items())
    if not isinstance(name, str | os.PathLike):
        raise RlcopError(f"a config is a name, a path or a dict, not {type(name).__name__}.")
    path = locate(os.fspath(name))
    own = read_file(path, path.startswith(str(SHIPPED)))
    return stacked(path, own=own), _name_of(Path(path), own), written_in(path, own)


def _name_of(path: Path, own: Setting) -> str:
    """Its `name`, or else its file's. neural/strong is neural-strong, so that a sweep can have strong too."""
    if (name := own.value.get("name")) is not None:
        return _given_name(name)
    twin = (SHIPPED / path.name).exists() and path.resolve().parent.parent == SHIPPED.resolve()
    return f"{path.parent.name}-{path.stem}" if twin else path.stem


def _given_name(setting: Setting) -> str:
    name: str = convert(setting, str, "name")
    if not name.strip():
        raise setting.error("name must not be empty.")
    return name


def _from_dict(given: Mapping[str, Any]) -> tuple[Setting, str]:
    """Its keys may be dotted. Unless it has a `name`, it gets one that depends on all that it holds."""
    keys = {str(key): from_python(value, f"the config's {key}") for key, value in given.items()}
    name = keys.pop("name", None)
    _refuse_heading(pair for pair in keys.items() if "." in pair[0])
    settings = with_parents(Setting({key: keys[key] for key in keys if "." not in key}, "the config"))
    for key in keys:
        settings = merge(settings, nested(key, keys[key])) if "." in key else settings
    if name is not None:
        return settings, str(name.value)
    parent = Path(str(given.get("extends", "config"))).stem
    content = repr(sorted((key, value.plain()) for key, value in keys.items() if key != "iterations"))
    return settings, f"{parent}-{zlib.crc32(content.encode(errors='replace')):08x}"


def _overridden(base: Setting, overrides: list[Override], key: str) -> Setting:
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
