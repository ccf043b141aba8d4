"""Settings as the user wrote them: a tree of values, each with the place that it came from."""

import os
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import yaml

from rlcop import limits
from rlcop.config.objects import RECORD, Given
from rlcop.text import decode, one_line, plain_spaces
from rlcop_core import RlcopError
from rlcop_core.contracts import Component

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
INTEGER = re.compile(r"[+-]?\d{1,30}(_\d{1,30}){0,10}")
REAL = re.compile(r"[+-]?(\d+(_\d+)*\.?\d*|\.\d+)([eE][+-]?\d+)?")
WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
CURLY = "[\u2018\u2019\u201c\u201d]"


class Setting(NamedTuple):
    """`value` is a scalar, or a list or dict of Settings. Paths in it are relative to `folder`."""

    value: Any
    place: str
    folder: str = ""
    text: str | None = None  # of an unquoted scalar

    def error(self, message: str) -> RlcopError:
        if isinstance(self.value, str) and (curly := re.search(CURLY, self.value)):
            from rlcop.tptp.messages import describe

            message += f" It holds {describe(curly[0]).partition(',')[0]}; use plain quotes."
        return RlcopError(one_line(f"{self.place}: {message}"))

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: item.plain() for key, item in self.value.items()}
        return [item.plain() for item in self.value] if isinstance(self.value, list) else self.value


def from_python(value: Any, place: str) -> Setting:
    if isinstance(value, Setting):
        return value
    if isinstance(value, Component):
        return Setting(Given(value), place)
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return Setting({str(key): from_python(item, place) for key, item in value.items()}, place)
    if isinstance(value, list | tuple | range):
        return Setting([from_python(item, place) for item in value], place)
    return Setting(os.fspath(value) if isinstance(value, os.PathLike) else value, place)


def read_file(path: str) -> Setting:
    try:
        with open(path, "rb") as file:
            data = file.read(limits.CONFIG_BYTES + 1)
    except OSError as error:
        raise RlcopError(one_line(f"{path}: cannot be read: {error.strerror}")) from None
    if len(data) > limits.CONFIG_BYTES:
        raise RlcopError(one_line(f"{path}: larger than the limit of {limits.CONFIG_BYTES // limits.MB} MB"))
    top = _parsed(path, data)
    if top.value is None:
        return top._replace(value={})
    if not isinstance(top.value, dict):
        raise top.error("a config is a mapping of keys to values, such as `search: uct`.")
    return top


@lru_cache(16)  # several slices may name one model
def _parsed(path: str, data: bytes) -> Setting:
    return _Builder(path + ":{line}", os.path.dirname(path)).build(plain_spaces(decode(data)))


def read_assignment(assignment: str) -> tuple[str, Setting]:
    """The key and value of a `--set KEY=VALUE`."""
    key, equals, text = assignment.partition("=")
    if not equals or not key.strip():
        raise RlcopError(one_line(f"--set {assignment}: expected KEY=VALUE, such as search.exploration=3"))
    return key.strip(), _Builder(f"--set {key}", "").build(plain_spaces(text))


def scalar(text: str) -> Any:
    if text.lower() in WORDS:
        return WORDS[text.lower()]
    if INTEGER.fullmatch(text):
        return int(text)
    return float(text) if len(text) < 100 and REAL.fullmatch(text) else text


def nested(key: str, value: Setting) -> Setting:
    """The tree that sets one dotted key."""
    for part in reversed(key.split(".")):
        value = Setting({part: value}, value.place, value.folder)
    return value


def items(setting: Setting) -> list[Setting]:
    """A key that takes a list also takes one item, or null."""
    if setting.value is None:
        return []
    return setting.value if isinstance(setting.value, list) else [setting]


def objects_in(setting: Setting) -> list[Given]:
    if isinstance(setting.value, dict | list):
        inner = setting.value.values() if isinstance(setting.value, dict) else setting.value
        return [given for item in inner for given in objects_in(item)]
    return [setting.value] if isinstance(setting.value, Given) else []


def merge(base: Setting, over: Setting) -> Setting:
    """Mappings merge key by key. A component keeps its parameters unless another one is named."""
    if isinstance(base.value, list) and isinstance(over.value, dict) and "name" not in over.value:
        return _merge_into_list(base, over)
    old, new = _as_mapping(base), _as_mapping(over)
    if old is None or new is None or not (isinstance(base.value, dict) or isinstance(over.value, dict)):
        return over
    if "name" in new and ("name" not in old or not _same_component(old, new["name"].value)):
        return over
    merged = old | {key: merge(old[key], value) if key in old else value for key, value in new.items()}
    return over._replace(value=merged, text=None)


def _same_component(old: dict[str, Setting], name: Any) -> bool:
    """An object takes the place of its own record in a stored config."""
    if RECORD in old:
        return isinstance(name, Given) and name.name == old["name"].value
    return bool(old["name"].value == name)


def _as_mapping(setting: Setting) -> dict[str, Setting] | None:
    if isinstance(setting.value, str | Given):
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


class _Builder:
    """Builds from YAML's events, so that the limits hold before anything is expanded."""

    def __init__(self, place: str, folder: str) -> None:
        self.place = place
        self.folder = folder
        self.anchors: dict[str, tuple[Setting, int]] = {}
        self.aliases = self.values = 0

    def at(self, line: int) -> str:
        return (
            self.place.removesuffix("{line}") + str(line + 1) if self.place.endswith("{line}") else self.place
        )

    def build(self, text: str) -> Setting:
        events: Iterator[Any] = iter(yaml.parse(text, LOADER))
        documents = []
        try:
            for event in events:
                if isinstance(event, yaml.DocumentStartEvent):
                    documents.append(self.node(next(events), events, 0))
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark
            line, column = (mark.line, mark.column) if mark else (0, 0)
            tab = " (YAML allows no tab here)" if "\t" in "".join(text.split("\n")[line : line + 1]) else ""
            raise RlcopError(
                one_line(f"{self.at(line)}: column {column + 1}: {error.problem}{tab}")
            ) from None
        except (yaml.YAMLError, UnicodeError):
            line = next(
                (i for i, row in enumerate(text.split("\n")) if not row.expandtabs().isprintable()), 0
            )
            raise RlcopError(one_line(f"{self.at(line)}: this is not text that YAML allows")) from None
        documents = [document for document in documents if document.value is not None]
        if len(documents) > 1:
            raise documents[1].error("a config is one YAML document.")
        return documents[0] if documents else Setting(None, self.at(0), self.folder)

    def node(self, event: Any, events: Iterator[Any], depth: int) -> Setting:
        here = Setting(None, self.at(event.start_mark.line), self.folder)
        before = self.values
        self.values += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise here.error(f"*{event.anchor} refers to no finished anchor.")
            here, size = self.anchors[str(event.anchor)]
            self.aliases += 1
            self.values += size
        if self.aliases > limits.CONFIG_ALIASES or self.values > limits.CONFIG_VALUES:
            limit = f"{limits.CONFIG_ALIASES} aliases, or {limits.CONFIG_VALUES:,} values in all"
            raise here.error(f"the config passes the limit of {limit}.")
        if depth > limits.CONFIG_NESTING:
            raise here.error(f"this is nested deeper than the limit of {limits.CONFIG_NESTING}.")
        if isinstance(event, yaml.AliasEvent):
            return here
        if event.tag:
            raise here.error(f"a config has no tags such as {event.tag}.")
        if isinstance(event, yaml.ScalarEvent):
            text = event.value
            here = here._replace(value=text) if event.style else here._replace(value=scalar(text), text=text)
        else:
            items = []
            while not isinstance(inner := next(events), yaml.CollectionEndEvent):
                items.append(self.node(inner, events, depth + 1))
            here = here._replace(value=_pairs(items) if isinstance(event, yaml.MappingStartEvent) else items)
        if event.anchor:
            self.anchors[event.anchor] = here, self.values - before
        return here


def _pairs(items: list[Setting]) -> dict[str, Setting]:
    merged: dict[str, Setting] = {}
    own: dict[str, Setting] = {}
    for key, value in zip(items[::2], items[1::2], strict=True):
        name = key.text or key.value
        if not isinstance(name, str):
            raise key.error("a key is a word.")
        if name in own:
            raise key.error(f'"{name}" is given twice.')
        if name == "<<" and isinstance(value.value, dict):
            merged |= value.value
        else:
            own[name] = value._replace(place=key.place)
    return merged | own
