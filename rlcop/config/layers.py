"""Stacks a config on its parents: the defaults, a model's own config, and what it extends."""

import os
from importlib import import_module
from pathlib import Path

from rlcop.config.params import convert
from rlcop.config.settings import Setting, from_python, read_file
from rlcop.models import CONFIG_FILE, SHIPPED_MODELS, find_model
from rlcop.text import one_line
from rlcop_core import RlcopError
from rlcop_core.errors import did_you_mean

SHIPPED = Path(import_module("rlcop.configs").__path__[0])
LONGEST_CHAIN = 32
DEFAULTS = from_python(
    {
        "clauses": {},
        "premises": "all",
        "calculus": "connection",
        "search": "uct",
        "policy": "uniform",
        "evaluator": "goal-count",
        "features": ["term-walks", "abstract"],
        "learner": "xgboost",
        "model": None,
        "share": 1,
        "schedule": [],
        "first_pass": [],
        "limits": {},
        "training": {},
        "executor": "processes",
        "iterations": 5,
        "seed": 0,
        "seeds": [],
        "grid": {},
        "problems": None,
        "every": 1,
        "test": None,
        "plugins": [],
    },
    "the defaults",
)
# A model may come from anyone, so its config cannot run code, open a connection or name a file.
FROM_A_MODEL = (
    *("clauses", "premises", "calculus", "search", "policy", "evaluator", "features", "learner"),
    *("limits", "training", "iterations", "seed"),
)


def shipped_names() -> list[str]:
    return sorted(path.relative_to(SHIPPED).with_suffix("").as_posix() for path in SHIPPED.rglob("*.yaml"))


def locate(name: str, folder: str = "") -> str:
    """A file, or else a config that ships with rlcop."""
    beside = os.path.join(folder, name)
    shipped = name.removeprefix("configs/").removesuffix(".yaml")
    if os.path.exists(beside) and not os.path.isdir(beside):
        return beside
    if shipped in shipped_names():
        return str(SHIPPED / f"{shipped}.yaml")
    hint = did_you_mean(shipped, shipped_names())
    raise RlcopError(one_line(f"{beside} is neither a file nor a config that ships with rlcop. {hint}"))


def with_parents(own: Setting, otherwise: Setting = DEFAULTS, chain: tuple[str, ...] = ()) -> Setting:
    """`own` on top of what it extends, or else of its model's config, or else of `otherwise`."""
    keys = dict(own.value)
    parent, model = keys.pop("extends", None), keys.get("model")
    if parent is not None:
        name = convert(parent, str, "extends")
        try:
            path = locate(name, parent.folder)
            if os.path.realpath(path) in chain[-1:]:  # uct.yaml may extend the shipped uct.yaml
                path = locate(name, str(SHIPPED))
        except RlcopError as error:
            raise parent.error(str(error)) from None
        if os.path.realpath(path) in chain or len(chain) > LONGEST_CHAIN:
            raise parent.error(f"extending {path} makes a cycle, or a chain longer than {LONGEST_CHAIN}.")
        otherwise = stacked(path, chain)
    elif model is not None and model.value is not None:
        otherwise = merge(DEFAULTS, model_settings(model_path(model)))
    return merge(otherwise, own._replace(value=keys))


def stacked(path: str, chain: tuple[str, ...] = ()) -> Setting:
    return with_parents(read_file(path), chain=(*chain, os.path.realpath(path)))


def model_path(setting: Setting) -> str:
    name = convert(setting, str, "model")
    # What a shipped config means must not depend on the working directory.
    folder = str(SHIPPED_MODELS) if Path(setting.folder).is_relative_to(SHIPPED) else setting.folder
    try:
        return str(find_model(name, folder))
    except RlcopError as error:
        raise setting.error(str(error)) from None


def model_settings(folder: str) -> Setting:
    stored = read_file(os.path.join(folder, CONFIG_FILE))
    kept = {key: _without_models(value) for key, value in stored.value.items() if key in FROM_A_MODEL}
    return stored._replace(value=kept)


def _without_models(setting: Setting) -> Setting:
    if not isinstance(setting.value, dict):
        return setting
    return setting._replace(value={key: value for key, value in setting.value.items() if key != "model"})


def merge(base: Setting, over: Setting) -> Setting:
    """Mappings merge key by key. A component keeps its parameters unless another one is named."""
    if isinstance(base.value, list) and isinstance(over.value, dict) and "name" not in over.value:
        return _merge_into_list(base, over)
    old, new = _as_mapping(base), _as_mapping(over)
    if old is None or new is None or not (isinstance(base.value, dict) or isinstance(over.value, dict)):
        return over
    if "name" in new and ("name" not in old or old["name"].value != new["name"].value):
        return over
    merged = old | {key: merge(old[key], value) if key in old else value for key, value in new.items()}
    return over._replace(value=merged, text=None)


def _as_mapping(setting: Setting) -> dict[str, Setting] | None:
    if isinstance(setting.value, str):
        return {"name": setting}
    return setting.value if isinstance(setting.value, dict) else None


def _merge_into_list(base: Setting, over: Setting) -> Setting:
    """For keys such as features.term-walks.length and schedule.0.share."""
    items = list(base.value)
    names = [(_as_mapping(item) or {}).get("name", item).value for item in items]
    for key, value in over.value.items():
        found = [i for i, name in enumerate(names) if key in (str(i), name)]
        if not found:
            raise value.error(f'this key holds a list, and no item of it is named or numbered "{key}".')
        items[found[0]] = merge(items[found[0]], value)
    return base._replace(value=items)
