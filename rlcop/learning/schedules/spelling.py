"""Writes a slice as a person would: with only the settings that it needs, and shipped models by name."""

import copy
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import attrs

from rlcop.config.autotuned import NAMING_MODELS
from rlcop.config.layers import DEFAULTS, with_parents
from rlcop.config.resolve import Resolver
from rlcop.config.schema import Config, Scope, SlicePlan, When
from rlcop.config.settings import from_python
from rlcop.learning.model_folder import SHIPPED_MODELS
from rlcop_core import RlcopError


def spell_strategy(part: Config, beside: Path | None = None) -> dict[str, Any]:
    """Each setting is left out in turn, and stays out if the slice is still the same."""
    wanted = _strategy(part)
    resolver, settings = Resolver(part.name, part.plugins), copy.deepcopy(wanted)

    def same() -> bool:
        try:
            whole = with_parents(from_python(settings, part.name), DEFAULTS)
            return _strategy(resolver.resolve(whole)) == wanted
        except RlcopError:
            return False

    _prune(settings, same)
    return {
        key: _short(spell_models(settings[key], beside, key))
        for key in sorted(settings, key=lambda key: key != "model")
    }


def spell_when(when: When) -> dict[str, Any]:
    usual = attrs.asdict(When())
    return {key: spell_models(one, None, key) for key, one in attrs.asdict(when).items() if one != usual[key]}


def spell_models(value: Any, beside: Path | None, key: str = "") -> Any:
    """With a shipped model's name for its path, and a relative path for one within `beside`."""
    if isinstance(value, list):
        return [spell_models(item, beside) for item in value]
    if isinstance(value, dict):
        return {inner: spell_models(item, beside, inner) for inner, item in value.items()}
    if key in NAMING_MODELS and isinstance(value, str):
        if Path(value).parent == SHIPPED_MODELS.resolve():
            return Path(value).name
        if beside and Path(value).is_relative_to(beside):
            return Path(value).relative_to(beside).as_posix()
    return value


def _strategy(part: Config) -> dict[str, Any]:
    plain = json.loads(json.dumps(part.plain(Scope.SLICE)))
    return {key: value for key, value in plain.items() if key not in SlicePlan._fields}


def _prune(value: Any, same: Callable[[], bool]) -> None:
    for item in value if isinstance(value, list) else ():
        _prune(item, same)
    for key in list(value) if isinstance(value, dict) else ():
        before = dict(value)
        del value[key]
        if not same():
            value.clear()
            value.update(before)
            _prune(value[key], same)


def _short(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_short, value))
    if isinstance(value, dict):
        return value["name"] if [*value] == ["name"] else {key: _short(item) for key, item in value.items()}
    return value
