"""From a config's name and overrides to checked Configs."""

import json
import os
import zlib
from collections.abc import Container, Iterable, Mapping
from itertools import product
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from rlcop.config.layers import ancestors, read_config, stacked, with_parents, written, written_in
from rlcop.config.params import convert
from rlcop.config.places import SHIPPED, locate
from rlcop.config.precedence import Override, configure, merged
from rlcop.config.schema import Config
from rlcop.config.settings import Setting, from_python, relocated
from rlcop.config.unused import warn_of_unused
from rlcop.progress import each_warning_once
from rlcop_core import RlcopError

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
        if (several := merged(base, overrides).value[key]).value:
            raise several.error(f'"{key}" makes several runs; use `rlcop sweep`.')
    config = configure(base, overrides, label)
    warn_of_unused(base, overrides, config, also_uses)
    return attrs.evolve(config, written=own | written(overrides))


def configure_file(top: Setting, folder: str, overrides: Overrides = ()) -> Config:
    """A config that has been read already. Its paths are taken from `folder`."""
    return configure(with_parents(relocated(top, folder)), list(overrides), "model")


@each_warning_once()
def load_variants(name: ConfigLike, overrides: Overrides = ()) -> list[Variant]:
    overrides = list(overrides)
    base, label, own = _stack(name, overrides)
    grid, seeds = (merged(base, overrides).value[key] for key in ("grid", "seeds"))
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
    for values in product(*axes.values()):
        point = dict(zip(axes, values, strict=True))
        parts = {key: f"{key}={value.text or _compact(value)}" for key, value in point.items()}
        at_point = [*overrides, *point.items()]
        config = configure(base, at_point, ",".join([label, *parts.values()]))
        config = attrs.evolve(config, written=own | written(at_point))
        warn_of_unused(base, at_point, config)
        point.pop("seed", None)
        cells = {key: _cell(value) for key, value in point.items()}
        suffix = "".join(f",{parts[key]}" for key in point)
        extends = dict.fromkeys(group for parent in above for group in (parent + suffix, parent))
        variants.append(Variant(label + suffix, config, cells, tuple(extends)))
    return variants


def _ancestors(name: ConfigLike) -> list[str]:
    below = from_python(name if isinstance(name, Mapping) else {"extends": name}, "the config")
    names = [_name_of(Path(path), own) for path, own in ancestors(below)]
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
    own = read_config(path)  # only once, since it may be a pipe
    return stacked(path, own), _name_of(Path(path), own), written_in(path, own)


def _name_of(path: Path, own: Setting) -> str:
    """Its `name`, or else its file's. neural/strong is neural-strong, so that a sweep can have strong too."""
    if "name" not in own.value:
        twin = (SHIPPED / path.name).exists() and path.resolve().parent.parent == SHIPPED.resolve()
        return f"{path.parent.name}-{path.stem}" if twin else path.stem
    name: str = convert(own.value["name"], str, "name")
    if not name.strip():
        raise own.value["name"].error("name must not be empty.")
    return name


def _from_dict(given: Mapping[str, Any]) -> tuple[Setting, str]:
    """Its keys may be dotted. Unless it has a `name`, it gets one that depends on all that it holds."""
    keys = {str(key): from_python(value, f"the config's {key}") for key, value in given.items()}
    name = keys.pop("name", None)
    dotted = [(key, value) for key, value in keys.items() if "." in key]
    _refuse_heading(dotted)
    undotted = Setting({key: value for key, value in keys.items() if "." not in key}, "the config")
    settings = merged(with_parents(undotted), dotted)
    if name is not None:
        return settings, str(name.value)
    parent = Path(str(given.get("extends", "config"))).stem
    content = repr(sorted((key, value.plain()) for key, value in keys.items() if key != "iterations"))
    return settings, f"{parent}-{zlib.crc32(content.encode(errors='replace')):08x}"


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
