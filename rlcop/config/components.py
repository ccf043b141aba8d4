"""Reads the setting of a component: finds it, checks its parameters, and sees how it learns."""

from collections.abc import Sequence
from typing import Any

from rlcop.config.choices import Chosen, Learning, PluginFile
from rlcop.config.former_names import FORMER_NAMES
from rlcop.config.objects import RECORD, Given, as_call
from rlcop.config.params import convert, fields, read_params
from rlcop.config.places import model_path
from rlcop.config.settings import Setting, from_python, items, merge
from rlcop.plugins import registry
from rlcop_core import PremiseRanker, RlcopError, Slot
from rlcop_core.registry import KINDS, Offer, slots_of

LEARNING_KEYS = ("features", "learner", "unguided", "model")


class Components:
    """`objects` are those that the user gave. They stand for their records in a stored config."""

    def __init__(self, plugins: tuple[PluginFile, ...], objects: Sequence[Given]) -> None:
        self.registry = registry(plugins)
        self.objects = objects
        self._checked: dict[tuple[object, ...], dict[str, Any]] = {}  # slices share most of their settings
        engines = [offer.component for offer in self.registry.offers("engine")]
        engines += [type(given.component) for given in objects]
        self.slots: dict[str, Slot] = {key: slot for one in engines for key, slot in slots_of(one).items()}

    def choice(self, kind: str, setting: Setting) -> Chosen:
        offer, given, params = self._find(kind, setting)
        return self._choice(offer, given, params, setting)

    def features(self, setting: Setting) -> tuple[Chosen, ...]:
        if not items(setting):
            raise setting.error("features needs at least one extractor.")
        return tuple(self.choice("features", item) for item in items(setting))

    def learning_choice(self, kind: str, setting: Setting, keys: dict[str, Setting]) -> Chosen:
        """A component declares that it learns by naming its stand-in. It inherits the config's learner."""
        offer, given, params = self._find(kind, setting)
        stand_in = _stand_in(offer, given)
        if stand_in is None:
            return self._choice(offer, given, params, setting)
        own = {
            key: params.pop(key) for key in LEARNING_KEYS if key in params and key not in fields(offer.params)
        }
        inherited = {key: keys[key] for key in ("features", "learner")}
        inherited["unguided"] = Setting(stand_in, setting.place)
        chosen = {key: merge(base, own[key]) if key in own else base for key, base in inherited.items()}
        if "unguided" not in own:  # one with the same class of parameters gets the same values
            both = params if self._find(kind, chosen["unguided"])[0].params is offer.params else {}
            chosen["unguided"] = merge(chosen["unguided"], setting._replace(value=both))
        if _stand_in(*self._find(kind, chosen["unguided"])[:2]) is not None:
            raise chosen["unguided"].error(f"the unguided {kind} must be one that needs no model.")
        learning = Learning(
            self.features(chosen["features"]),
            self.choice("learner", chosen["learner"]),
            self.choice(kind, chosen["unguided"]),
            model_path(own["model"]) if "model" in own and own["model"].value is not None else None,
            issubclass(offer.component, PremiseRanker),
        )
        return self._choice(offer, given, params, setting)._replace(learning=learning)

    def _choice(
        self, offer: Offer, given: Given | None, params: dict[str, Setting], where: Setting
    ) -> Chosen:
        key = offer.params, repr(params)
        if key not in self._checked:
            self._checked[key] = read_params(offer.params, params, f'{offer.kind} "{offer.name}"', where)
        slots = slots_of(offer.component)
        uses = tuple(dict.fromkeys([*slots, *getattr(offer.component, "uses", ())]))
        finds_models = getattr(offer.component, "finds_models", False)
        return Chosen(offer.name, self._checked[key], None, given, uses, offer.kind, finds_models, slots)

    def _find(self, kind: str, setting: Setting) -> tuple[Offer, Given | None, dict[str, Setting]]:
        """The component that a setting names or holds, and the parameters that it gives."""
        params = dict(setting.value) if isinstance(setting.value, dict) else {"name": setting}
        if "name" not in params:
            raise setting.error(f"{kind} needs a name.")
        name, record = params.pop("name"), params.pop(RECORD, None)
        given = name.value
        if isinstance(given, type):
            raise name.error(f"{given.__name__} is a class. Give an object: {given.__name__}().")
        if record is not None and not isinstance(given, Given):
            given = self._recorded(kind, name, record.plain())
        if isinstance(given, Given):
            contract = KINDS[kind][1]
            if not isinstance(given.component, contract):
                raise name.error(f"{given!r} cannot be the {kind}: it is no rlcop_core.{contract.__name__}.")
            return Offer(kind, given.name, type(given.component), None, "an object"), given, params
        word = convert(name, str, f"the name of {kind}")
        if former := FORMER_NAMES.get((kind, word)):
            return self._find(kind, setting._replace(value=from_python(former, name.place).value | params))
        try:
            return self.registry.find(kind, word), None, params
        except RlcopError as error:
            raise name.error(str(error)) from None

    def _recorded(self, kind: str, name: Setting, record: Any) -> Given:
        wanted = as_call(name.value, record)
        found = next((given for given in self.objects if repr(given) == wanted), None)
        if found is None:
            raise name.error(
                f"the {kind} was the Python object {wanted}, which is not stored. "
                f'Give it again, from Python: settings={{"{kind}": {wanted}}}.'
            )
        return found


def _stand_in(offer: Offer, given: Given | None) -> Any:
    return getattr(given.component if given else offer.component, "unguided", None)
