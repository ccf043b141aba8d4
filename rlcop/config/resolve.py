"""Checks stacked settings against the registry, and makes a Config of them."""

import os
from typing import Any

from rlcop.clausify.clausifier import ClausifyParams
from rlcop.config.layers import DEFAULTS, merge, model_path, with_parents
from rlcop.config.params import convert, fields, read_params
from rlcop.config.schema import Choice, Config, GuideChoice, Learning, Limits, PluginFile, Training
from rlcop.config.settings import Setting
from rlcop.plugins import read_plugin_file, registry
from rlcop_core import RlcopError
from rlcop_core.errors import did_you_mean

LEARNING_KEYS = ("features", "learner", "unguided", "model")
SLICE_KEYS = (
    *("extends", "share", "model", "clauses", "premises", "calculus"),
    *("search", "policy", "evaluator", "features", "learner"),
)
MOST_SLICES = 100


def resolve(top: Setting, name: str, plugins: tuple[PluginFile, ...] | None = None) -> Config:
    keys: dict[str, Setting] = top.value
    _known_keys(top, [*DEFAULTS.value, "extends"], "a config")
    if plugins is None:
        plugins = tuple(map(_plugin_file, _items(keys["plugins"])))
    reader = _Reader(keys, plugins)
    reader.features(keys["features"])
    reader.choice("learner", keys["learner"])
    problems, test = (_places(keys[key]) for key in ("problems", "test"))
    if not problems:
        problems, test = ("demo-train",), (("demo-test",) if keys["test"].value is None else test)
    return Config(
        name=name,
        clauses=_group(ClausifyParams, keys, "clauses"),
        premises=reader.choice("premises", keys["premises"]),
        calculus=reader.choice("calculus", keys["calculus"]),
        search=reader.choice("search", keys["search"]),
        policy=reader.guide("policy"),
        evaluator=reader.guide("evaluator"),
        model=_model(keys["model"]),
        share=_number(keys, "share", float, 1e-6, 1e6),
        schedule=_slices(top, "schedule", name, plugins),
        first_pass=_slices(top, "first_pass", name, plugins),
        limits=_group(Limits, keys, "limits"),
        training=_group(Training, keys, "training"),
        executor=reader.choice("executor", keys["executor"]),
        iterations=_number(keys, "iterations", int, 0, 999),
        seed=_number(keys, "seed", int, 0, 2**63 - 1),
        problems=problems,
        every=_number(keys, "every", int, 1, 10**9),
        test=test,
        plugins=plugins,
    )


class _Reader:
    def __init__(self, keys: dict[str, Setting], plugins: tuple[PluginFile, ...]) -> None:
        self.keys = keys
        self.registry = registry(plugins)

    def find(self, kind: str, setting: Setting) -> tuple[Any, dict[str, Setting]]:
        """The component that a setting names, and the parameters that it gives."""
        given = dict(setting.value) if isinstance(setting.value, dict) else {"name": setting}
        if "name" not in given:
            raise setting.error(f"{kind} needs a name.")
        name = given.pop("name")
        word = convert(name, str, f"the name of {kind}")
        try:
            return self.registry.find(kind, word), given
        except RlcopError as error:
            raise name.error(str(error)) from None

    def choice(self, kind: str, setting: Setting) -> Choice:
        offer, given = self.find(kind, setting)
        return Choice(offer.name, read_params(offer.params, given, f'{kind} "{offer.name}"', setting))

    def features(self, setting: Setting) -> tuple[Choice, ...]:
        if not _items(setting):
            raise setting.error("features needs at least one extractor.")
        return tuple(self.choice("features", item) for item in _items(setting))

    def guide(self, role: str) -> GuideChoice:
        setting = self.keys[role]
        offer, given = self.find(role, setting)
        stand_in = offer.component.unguided
        if stand_in is None:
            return GuideChoice(self.choice(role, setting))
        own = {
            key: given.pop(key) for key in LEARNING_KEYS if key in given and key not in fields(offer.params)
        }
        unguided = Setting(stand_in, setting.place)
        inherited = {"features": self.keys["features"], "learner": self.keys["learner"], "unguided": unguided}
        chosen = {key: merge(base, own[key]) if key in own else base for key, base in inherited.items()}
        if self.find(role, chosen["unguided"])[0].component.unguided is not None:
            raise chosen["unguided"].error(f"the unguided {role} must be one that needs no model.")
        return GuideChoice(
            Choice(offer.name, read_params(offer.params, given, f'{role} "{offer.name}"', setting)),
            Learning(
                self.features(chosen["features"]),
                self.choice("learner", chosen["learner"]),
                self.choice(role, chosen["unguided"]),
                _model(own["model"]) if "model" in own else None,
            ),
        )


def _known_keys(setting: Setting, known: list[str] | tuple[str, ...], owner: str) -> None:
    for key, value in setting.value.items():
        if key not in known:
            raise value.error(f'{owner} has no key "{key}". {did_you_mean(key, known)}')


def _items(setting: Setting) -> list[Setting]:
    if setting.value is None:
        return []
    return setting.value if isinstance(setting.value, list) else [setting]


def _group(params: type, keys: dict[str, Setting], key: str) -> Any:
    setting = keys[key]
    if not isinstance(setting.value, dict):
        raise setting.error(f"{key} is a mapping with the keys {', '.join(fields(params))}.")
    return params(**read_params(params, setting.value, key, setting))


def _number(keys: dict[str, Setting], key: str, kind: type, least: float, most: float) -> Any:
    value = convert(keys[key], kind, key)
    if not least <= value <= most:
        raise keys[key].error(f"{key} must be from {least} to {most}, not {value}.")
    return value


def _model(setting: Setting) -> str | None:
    return None if setting.value is None else model_path(setting)


def _places(setting: Setting) -> tuple[str, ...]:
    """A path is taken from beside the config. What is not there may be the name of a data set."""
    places = []
    for item in _items(setting):
        name = convert(item, str, "a set of problems")
        beside = os.path.join(item.folder, name)
        places.append(os.path.abspath(beside) if os.path.exists(beside) else name)
    return tuple(places)


def _plugin_file(setting: Setting) -> PluginFile:
    path = os.path.abspath(os.path.join(setting.folder, convert(setting, str, "a plugin file")))
    try:
        return PluginFile(path, read_plugin_file(path))
    except RlcopError as error:
        raise setting.error(str(error)) from None


def _slices(top: Setting, key: str, name: str, plugins: tuple[PluginFile, ...]) -> tuple[Config, ...]:
    alone = {inner: DEFAULTS.value[inner] for inner in ("schedule", "first_pass", "model", "share")}
    parent = top._replace(value=top.value | alone)
    items = _items(top.value[key])
    if len(items) > MOST_SLICES:
        raise top.value[key].error(f"{key} has more slices than the limit of {MOST_SLICES}.")
    slices = []
    for item in items:
        if not isinstance(item.value, dict):
            raise item.error(f"a slice of {key} is a mapping, such as {{extends: mlcop, share: 2}}.")
        _known_keys(item, SLICE_KEYS, "a slice")
        settings = with_parents(item, parent)
        if _items(settings.value["schedule"]):
            raise item.error("a slice cannot extend a schedule.")
        settings.value["first_pass"] = alone["first_pass"]
        slices.append(resolve(settings, name, plugins))
    return tuple(slices)
