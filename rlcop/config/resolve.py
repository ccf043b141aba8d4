"""Checks stacked settings against the registry, and makes a Config of them."""

from collections.abc import Iterable, Sequence
from functools import partial

from rlcop.config.components import Components
from rlcop.config.layers import DEFAULTS, with_parents
from rlcop.config.objects import Given
from rlcop.config.places import SHIPPED, plugin_file
from rlcop.config.readers import Context
from rlcop.config.schema import KEYS, Config, LazySlices, PluginFile, Scope, Slot, keys_in
from rlcop.config.settings import Setting, items, objects_in
from rlcop_core.errors import did_you_mean

MOST_SLICES = 100


class Resolver:
    def __init__(self, name: str, plugins: tuple[PluginFile, ...], objects: Iterable[Given] = ()) -> None:
        self.name = name
        self.plugins = plugins
        self.objects = tuple(dict.fromkeys(objects))
        self.components = Components(plugins, self.objects)

    @classmethod
    def of(cls, top: Setting, name: str) -> "Resolver":
        return cls(name, tuple(map(plugin_file, items(top.value["plugins"]))), objects_in(top))

    def resolve(self, top: Setting) -> Config:
        _known_keys(top, [*DEFAULTS.value, "extends"], "a config")
        context = Context(top.value, self.components, partial(self._slices, top))
        values = {name: key.read(context, name) for name, key in KEYS.items()}
        config = Config(name=self.name, plugins=self.plugins, objects=self.objects, **values)
        if unknown := set(config.engine.uses) - set(config.choices()):
            raise top.value["engine"].error(
                f'the engine uses "{unknown.pop()}", which is no key of a component.'
            )
        return config

    def _slices(self, top: Setting, key: str) -> Sequence[Config]:
        entries = slice_items(top, key)

        def resolve(number: int) -> Config:
            return self.resolve(slice_settings(top, entries[number]))

        if not entries or not all(entry.folder.startswith(str(SHIPPED)) for entry in entries):
            return tuple(map(resolve, range(len(entries))))
        contexts = [Context(DEFAULTS.value | entry.value, self.components, len) for entry in entries]
        return LazySlices(
            [Slot(*[KEYS[name].read(one, name) for name in Slot._fields]) for one in contexts], resolve
        )


def slice_items(top: Setting, key: str) -> list[Setting]:
    found = items(top.value[key])
    if len(found) > MOST_SLICES:
        raise top.value[key].error(f"{key} has more slices than the limit of {MOST_SLICES}.")
    for item in found:
        if not isinstance(item.value, dict):
            raise item.error(f"a slice of {key} is a mapping, such as {{extends: mlcop, share: 2}}.")
        _known_keys(item, ["extends", *keys_in(Scope.SLICE)], "a slice")
    return found


def alone(top: Setting) -> Setting:
    """A config without its slices."""
    return top._replace(value=top.value | {key: DEFAULTS.value[key] for key in ("schedule", "first_pass")})


def slice_settings(top: Setting, item: Setting) -> Setting:
    own = {key: DEFAULTS.value[key] for key in ("model", *Slot._fields)}
    settings = with_parents(item, top._replace(value=alone(top).value | own))
    if items(settings.value["schedule"]):
        raise item.error("a slice cannot extend a schedule.")
    return settings._replace(value=alone(settings).value | {"referee": top.value["referee"]})


def _known_keys(setting: Setting, known: list[str], owner: str) -> None:
    for key, value in setting.value.items():
        if key not in known:
            raise value.error(f'{owner} has no key "{key}". {did_you_mean(key, known)}')
