"""Where two trees of settings differ."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple


class Change(NamedTuple):
    path: tuple[str | int, ...]
    old: Any
    new: Any

    def __str__(self) -> str:
        key = ".".join(map(str, self.path))
        return f"{key} is {json.dumps(self.old)} there and {json.dumps(self.new)} here"


def changes(old: Any, new: Any, path: tuple[str | int, ...] = ()) -> Iterator[Change]:
    """Parameters that `old` lacks were added by a later release, and are not compared."""
    if isinstance(old, dict) and isinstance(new, dict):
        idle = old.keys() - new.keys() if "engine" in new else ()  # the slots of other engines
        for key in old if old.get("name") == new.get("name") else ["name"]:
            if key not in idle:
                yield from changes(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, item in enumerate(old):
            yield from changes(item, new[number], (*path, number))
    elif old != new:
        yield Change(path, old, new)


def first_change(old: Any, new: Any) -> Change | None:
    return next(changes(old, new), None)
