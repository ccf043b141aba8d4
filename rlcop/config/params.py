"""Checks settings against an attrs class of parameters."""

import math
import types
import typing
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import attrs

from rlcop.config.settings import Setting
from rlcop_core.errors import did_you_mean

NAMES = {int: "a whole number", float: "a number", bool: "true or false", str: "text", type(None): "null"}
YES_NO = {"yes": True, "on": True, "no": False, "off": False}


class _Mismatch(Exception):
    pass


@cache
def fields(params: type | None) -> dict[str, Any]:
    if params is None:
        return {}
    with suppress(NameError):  # an annotation that cannot be resolved leaves its value as YAML read it
        attrs.resolve_types(params)
    return {field.alias: field for field in attrs.fields(params) if field.init}


def default(field: Any) -> Any:
    value = field.default
    if isinstance(value, attrs.Factory):  # type: ignore[arg-type]
        return attrs.NOTHING if value.takes_self else value.factory()
    return value


def read_params(
    params: type | None, given: Mapping[str, Setting], owner: str, where: Setting
) -> dict[str, Any]:
    """The value of every parameter: those given, and each default that YAML can hold."""
    known = fields(params)
    values = {name: default(field) for name, field in known.items() if _is_plain(default(field))}
    for name, setting in given.items():
        if name not in known:
            raise setting.error(f'{owner} has no parameter "{name}". {did_you_mean(name, known)}')
        field = known[name]
        wanted = field.type if field.type is not None or field.default is None else type(field.default)
        values[name] = convert(setting, wanted, f'"{name}" of {owner}')
    try:
        if params is not None:
            params(**values)
    except Exception as error:
        complaint = str(error.args[0]) if error.args else type(error).__name__
        culprit = next((setting for name, setting in given.items() if f"'{name}'" in complaint), where)
        raise culprit.error(f"{owner}: {complaint}") from None
    return values


def convert(setting: Setting, wanted: Any, what: str) -> Any:
    try:
        return _convert(setting, wanted)
    except _Mismatch:
        shown = setting.text or repr(setting.plain())
        if setting.value is None:
            shown = "empty"
        elif isinstance(setting.value, str) and not setting.text:
            shown = f"the text {shown}"
        raise setting.error(f"{what} must be {type_name(wanted)}, not {shown[:60]}.") from None


def type_name(wanted: Any) -> str:
    origin, inner = typing.get_origin(wanted), typing.get_args(wanted)
    if origin in (types.UnionType, typing.Union):
        return " or ".join(map(type_name, inner))
    if origin is typing.Literal:
        return " or ".join(map(str, inner))
    if origin in (list, tuple):
        return f"a list, each item {type_name(inner[0])}"
    return NAMES.get(wanted, "any value")


def _convert(setting: Setting, wanted: Any) -> Any:
    value = setting.value
    origin, inner = typing.get_origin(wanted), typing.get_args(wanted)
    if origin in (types.UnionType, typing.Union):
        for option in sorted(inner, key=lambda option: option is str):
            try:
                return _convert(setting, option)
            except _Mismatch:
                continue
    elif origin is typing.Literal:
        if value in inner:
            return value
    elif origin in (list, tuple):
        items = value if isinstance(value, list) else [setting]
        each = inner[0] if origin is list or inner[-1] is ... else Any
        return origin(_convert(item, each) for item in items)
    elif wanted not in NAMES:
        return setting.plain()
    elif wanted is str:
        if isinstance(value, str) or (value is not None and setting.text):
            return setting.text or value
    elif wanted is bool:
        if isinstance(value, bool) or (setting.text or "").lower() in YES_NO:
            return YES_NO.get((setting.text or "").lower(), value)
    elif wanted is type(None):
        if value is None:
            return None
    elif type(value) in (int, float) and math.isfinite(value) and (wanted is float or value == int(value)):
        return wanted(value)
    raise _Mismatch


def _is_plain(value: Any) -> bool:
    if type(value) in (list, tuple):
        return all(map(_is_plain, value))
    return type(value) in NAMES and not (isinstance(value, float) and not math.isfinite(value))
