"""Stacks a config on its parents: the defaults, a model's own config, and what it extends."""

import os
from collections.abc import Iterator

from rlcop.config.params import convert
from rlcop.config.places import SHIPPED, locate, model_path
from rlcop.config.reading import read_file
from rlcop.config.schema import KEYS, Scope, keys_in
from rlcop.config.settings import Setting, from_python, merge
from rlcop.learning.model_folder import CONFIG_FILE, SHIPPED_MODELS
from rlcop_core import RlcopError

LONGEST_CHAIN = 32
# The last three are used up before there is a Config.
DEFAULTS = from_python(
    {name: key.default for name, key in KEYS.items()} | {"plugins": [], "seeds": [], "grid": {}},
    "the defaults",
)


def with_parents(own: Setting, otherwise: Setting = DEFAULTS, chain: tuple[str, ...] = ()) -> Setting:
    """`own` on top of what it extends, or else of its model's config, or else of `otherwise`."""
    keys = dict(own.value)
    parent, model = keys.pop("extends", None), keys.get("model")
    if parent is not None:
        otherwise = stacked(parent_path(parent, chain), chain)
    elif model is not None and model.value is not None:
        otherwise = merge(DEFAULTS, model_settings(model_path(model)))
    return merge(otherwise, own._replace(value=keys))


def ancestors(parent: Setting | None, chain: tuple[str, ...] = ()) -> Iterator[str]:
    """The files above a config whose `extends` is `parent`, the nearest first."""
    while parent is not None:
        path = parent_path(parent, chain)
        yield path
        parent = read_file(path).value.get("extends")
        chain = (*chain, os.path.realpath(path))


def parent_path(parent: Setting, chain: tuple[str, ...]) -> str:
    name = convert(parent, str, "extends")
    try:
        path = locate(name, parent.folder)
        if os.path.realpath(path) in chain[-1:]:  # uct.yaml may extend the shipped uct.yaml
            path = locate(name, str(SHIPPED))
    except RlcopError as error:
        raise parent.error(str(error)) from None
    if os.path.realpath(path) in chain or len(chain) > LONGEST_CHAIN:
        raise parent.error(f"extending {path} makes a cycle, or a chain longer than {LONGEST_CHAIN}.")
    return path


def stacked(path: str, chain: tuple[str, ...] = (), own: Setting | None = None) -> Setting:
    """`own` is the file, if it has been read. A pipe can be read only once."""
    own = own or read_file(path, path.startswith(str(SHIPPED)))
    keys = {key: value for key, value in own.value.items() if key != "name"}  # a name is not inherited
    return with_parents(own._replace(value=keys), chain=(*chain, os.path.realpath(path)))


def model_settings(folder: str) -> Setting:
    stored = read_file(os.path.join(folder, CONFIG_FILE), folder.startswith(str(SHIPPED_MODELS)))
    kept = {
        key: _without_models(value) for key, value in stored.value.items() if _comes_with_model(key, value)
    }
    return stored._replace(value=kept)


def _comes_with_model(key: str, setting: Setting) -> bool:
    """A key that is not the application's own is an engine's slot, if it holds a component."""
    is_component = isinstance(setting.value, dict) and "name" in setting.value
    is_slot = is_component and key not in (*DEFAULTS.value, "extends", "name")
    return is_slot or key in keys_in(Scope.MODEL)


def _without_models(setting: Setting) -> Setting:
    if not isinstance(setting.value, dict):
        return setting
    return setting._replace(value={key: value for key, value in setting.value.items() if key != "model"})
