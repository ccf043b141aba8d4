"""What the user wrote of a config, apart from what rlcop ships. A run records it.

It is flat, with dotted keys. The user's own files are read through, so `extends` names only shipped configs.
"""

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rlcop.config.layers import parent_path
from rlcop.config.places import SHIPPED
from rlcop.config.reading import read_file
from rlcop.config.settings import Setting


def written_in(path: str, own: Setting, chain: tuple[str, ...] = ()) -> dict[str, Any]:
    real, shipped = Path(os.path.realpath(path)), SHIPPED.resolve()
    if real.is_relative_to(shipped):
        return {"extends": real.relative_to(shipped).with_suffix("").as_posix()}
    return written(own.value.items(), (*chain, str(real)))


def written(pairs: Iterable[tuple[str, Setting]], chain: tuple[str, ...] = ()) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, setting in pairs:
        if key == "extends" and isinstance(setting.value, str):
            parent = parent_path(setting, chain)
            found = written_in(parent, read_file(parent, parent.startswith(str(SHIPPED))), chain) | found
        elif isinstance(setting.value, dict):
            found |= _under(key, written(setting.value.items(), chain))
        elif isinstance(setting.value, list):
            numbered = [(str(number), item) for number, item in enumerate(setting.value)]
            found |= {key: len(numbered)} | _under(key, written(numbered, chain))
        else:
            found[key] = json.loads(json.dumps(setting.value, default=repr))
    return found


def _under(key: str, inner: dict[str, Any]) -> dict[str, Any]:
    return {f"{key}.{name}": value for name, value in inner.items()}
