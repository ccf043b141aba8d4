"""Makes Settings from YAML."""

from collections.abc import Iterator
from typing import Any

import yaml

from rlcop.config.settings import Setting, scalar
from rlcop.syntax import limits
from rlcop.syntax.text import one_line
from rlcop_core import RlcopError

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Builder:
    """Builds from YAML's events, so that the limits hold before anything is expanded."""

    def __init__(self, place: str, folder: str) -> None:
        self.place = place
        self.folder = folder
        self.anchors: dict[str, tuple[Setting, int]] = {}
        self.aliases = self.values = 0

    def at(self, line: int) -> str:
        file = self.place.removesuffix("{line}")
        return file if file == self.place else f"{file}{line + 1}"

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
            message = f"{self.at(line)}: column {column + 1}: {error.problem}{tab}"
            raise RlcopError(one_line(message)) from None
        except (yaml.YAMLError, UnicodeError):
            rows = text.expandtabs().split("\n")
            line = next((number for number, row in enumerate(rows) if not row.isprintable()), 0)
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
