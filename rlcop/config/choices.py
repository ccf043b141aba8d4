"""A config's choice of a component."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rlcop.config.objects import RECORD, Given
from rlcop_core import Slot


class Chosen(NamedTuple):
    """A component, by its name in the registry or `given` as an object. An engine `uses` some slots."""

    name: str
    params: Mapping[str, Any]
    learning: "Learning | None" = None
    given: Given | None = None
    uses: tuple[str, ...] = ()
    kind: str = ""
    finds_models: bool = False
    slots: Mapping[str, Slot] = {}

    def plain(self) -> dict[str, Any]:
        lists = {key: list(value) for key, value in self.params.items() if isinstance(value, tuple)}
        own = {"name": self.name, **self.params, **lists}
        if self.given is not None:
            own[RECORD] = self.given.record
        if self.learning is None:
            return own
        features, learner, unguided, model, _ = self.learning
        return own | {
            "features": [extractor.plain() for extractor in features],
            "learner": learner.plain(),
            "unguided": unguided.plain(),
            "model": model,
        }

    def stand_in(self) -> "Chosen":
        return self if self.learning is None else self.learning.unguided


class Learning(NamedTuple):
    """How a component gets its model. With `model`, that one is used and not trained.

    One that `fits_itself` to the premises of proofs needs no features, examples or learner.
    """

    features: tuple[Chosen, ...]
    learner: Chosen
    unguided: Chosen
    model: str | None
    fits_itself: bool


class Trainable(NamedTuple):
    """A component that learns, under its key in the config."""

    role: str
    choice: Chosen
    learning: Learning


class PluginFile(NamedTuple):
    path: str
    text: str
