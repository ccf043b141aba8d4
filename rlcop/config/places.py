"""Finds the files that a config names: other configs, models, problems and plugins."""

import os
from importlib import import_module
from importlib.util import decode_source
from pathlib import Path

from rlcop.config.choices import PluginFile
from rlcop.config.params import convert
from rlcop.config.settings import Setting, items
from rlcop.learning.model_folder import SHIPPED_MODELS, find_model
from rlcop.syntax.text import one_line
from rlcop_core import RlcopError
from rlcop_core.errors import did_you_mean

SHIPPED = Path(import_module("rlcop.configs").__path__[0])


def shipped_names() -> list[str]:
    return sorted(path.relative_to(SHIPPED).with_suffix("").as_posix() for path in SHIPPED.rglob("*.yaml"))


def locate(name: str, folder: str = "") -> str:
    """A file, or else a config that ships with rlcop."""
    beside = os.path.join(folder, name)
    shipped = name.removeprefix("configs/").removesuffix(".yaml")
    if os.path.exists(beside) and not os.path.isdir(beside):
        return beside
    if ".." not in shipped and not os.path.isabs(shipped) and os.path.isfile(SHIPPED / f"{shipped}.yaml"):
        return str(SHIPPED / f"{shipped}.yaml")
    hint = did_you_mean(shipped, shipped_names())
    raise RlcopError(one_line(f"{beside} is neither a file nor a config that ships with rlcop. {hint}"))


def model_path(setting: Setting) -> str:
    name = convert(setting, str, "model")
    # What a shipped config means must not depend on the working directory.
    folder = str(SHIPPED_MODELS) if Path(setting.folder).is_relative_to(SHIPPED) else setting.folder
    try:
        return str(find_model(name, folder))
    except OSError as error:
        raise setting.error(f"the model cannot be read: {error.strerror}") from None
    except RlcopError as error:
        raise setting.error(str(error)) from None


def paths(setting: Setting, what: str) -> tuple[str, ...]:
    """A path is taken from beside the config. What is not there may be the name of a data set."""
    places = []
    for item in items(setting):
        name = convert(item, str, what)
        beside = os.path.join(item.folder, name)
        places.append(os.path.abspath(beside) if os.path.exists(beside) else name)
    return tuple(places)


def plugin_file(setting: Setting) -> PluginFile:
    path = os.path.abspath(os.path.join(setting.folder, convert(setting, str, "a plugin file")))
    try:
        return PluginFile(path, decode_source(Path(path).read_bytes()))
    except (OSError, SyntaxError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise setting.error(f"the plugin file {path} cannot be read: {cause}") from None
