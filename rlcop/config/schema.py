"""A config after it has been checked, with every default filled in. Each key is declared here, once."""

from collections.abc import Callable, Iterator, Sequence
from enum import Flag, auto
from functools import cache
from typing import Any, NamedTuple

import attrs
from attrs.validators import ge, gt, in_, le, optional

from rlcop.clausify.params import ClausifyParams
from rlcop.config import readers
from rlcop.config.choices import Choice, Learning, PluginFile
from rlcop.config.objects import Given
from rlcop.config.readers import Reader, component, group, number

__all__ = [
    "KEYS",
    "Choice",
    "Config",
    "LazySlices",
    "Learning",
    "Limits",
    "PluginFile",
    "Scope",
    "Slot",
    "Training",
    "When",
    "keys_in",
]


class Scope(Flag):
    NONE = 0
    SLICE = auto()  # a slice of a schedule may set it
    # A model brings it. A model may come from anyone, so no such key runs code or names a file or a host.
    MODEL = auto()
    RUN = auto()  # a run cannot go on with another value
    INHERITED = auto()  # the components that learn take it over, and are stored with it
    STRATEGY = SLICE | MODEL | RUN


class Key(NamedTuple):
    default: Any
    read: Reader
    scope: Scope


def key(default: Any, read: Reader, scope: Scope = Scope.NONE) -> Any:
    return attrs.field(metadata={"key": Key(default, read, scope)})


def _unless_null(*validators: Any) -> Any:
    return optional(list(validators))


@attrs.frozen
class Limits:
    inferences: int | None = attrs.field(
        default=200_000, validator=_unless_null(ge(0)), metadata={"help": "for each problem"}
    )
    time: float | None = attrs.field(
        default=None, validator=_unless_null(gt(0)), metadata={"help": "wall seconds for each problem"}
    )
    memory_mb: int | None = attrs.field(
        default=4096,
        validator=_unless_null(ge(64), le(2**30)),
        metadata={"help": "for each process that proves"},
    )


@attrs.frozen
class Training:
    keep: str = attrs.field(
        default="all",
        validator=in_(("all", "solved", "shortest")),
        metadata={
            "help": "of a solved problem's attempts: all, those that solved it, or its shortest proofs"
        },
    )
    most_entries: int = attrs.field(
        default=120_000_000,
        validator=ge(1000),
        metadata={"help": "the most feature values to train on; past it, a sample of the nodes is used"},
    )


def _trait(default: Any, meaning: str) -> Any:
    return attrs.field(default=default, metadata={"help": meaning})


@attrs.frozen
class When:
    above: int = _trait(-1, "a slice is tried only on problems with more premises than this")
    up_to: int | None = _trait(None, "and with no more than this")
    equality: bool | None = _trait(None, "with an equation, or with none")
    equational: bool | None = _trait(None, "with no predicate but equality, or with another")
    sorts: bool | None = _trait(None, "with sorts of their own, or without")
    known_by: str | None = _trait(None, "with half of their symbols or more known to this model")
    unknown_to: str | None = _trait(None, "with less than half known to this model")


class Slot(NamedTuple):
    """A slice's place in its schedule."""

    share: float
    seconds: float
    when: When


@attrs.frozen
class Config:
    """A slice of a schedule is a Config too; it has a `share` of the limits."""

    name: str
    plugins: tuple[PluginFile, ...]
    objects: tuple[Given, ...]
    clauses: ClausifyParams = key({}, group(ClausifyParams), Scope.STRATEGY)
    premises: Choice = key("all", component, Scope.STRATEGY)
    engine: Choice = key("tableau", component, Scope.STRATEGY)
    calculus: Choice = key("connection", component, Scope.STRATEGY)
    search: Choice = key("uct", component, Scope.STRATEGY)
    policy: Choice = key("uniform", component, Scope.STRATEGY)
    evaluator: Choice = key("goal-count", component, Scope.STRATEGY)
    clause_scorer: Choice = key("none", readers.scorer, Scope.STRATEGY)
    instance_scorer: Choice = key("none", readers.scorer, Scope.STRATEGY)
    features: tuple[Choice, ...] = key(
        ["term-walks", "abstract"], readers.features, Scope.STRATEGY | Scope.INHERITED
    )
    learner: Choice = key("xgboost", component, Scope.STRATEGY | Scope.INHERITED)
    model: str | None = key(None, readers.model, Scope.SLICE | Scope.RUN)
    share: float = key(1, number(float, 1e-6, 1e6), Scope.SLICE)
    seconds: float = key(0, number(float, 0, 1e6), Scope.SLICE)
    when: When = key({}, readers.when(When), Scope.SLICE)
    schedule: Sequence["Config"] = key([], readers.slices, Scope.RUN)
    first_pass: Sequence["Config"] = key([], readers.slices, Scope.RUN)
    referee: Choice = key("connection", readers.referee)
    limits: Limits = key({}, group(Limits), Scope.MODEL | Scope.RUN)
    training: Training = key({}, group(Training), Scope.MODEL | Scope.RUN)
    keep_attempts: bool = key(False, readers.flag)
    attempts: str | None = key(None, readers.path, Scope.RUN)
    dependencies: str | None = key(None, readers.path, Scope.RUN)
    executor: Choice = key("processes", component)
    iterations: int = key(5, number(int, 0, 999), Scope.MODEL)
    seed: int = key(0, number(int, 0, 2**63 - 1), Scope.MODEL | Scope.RUN)
    problems: tuple[str, ...] = key(None, readers.problems)
    every: int = key(1, number(int, 1, 10**9), Scope.RUN)
    test: tuple[str, ...] = key(None, readers.test)

    def choices(self) -> dict[str, Choice]:
        """The components that a slice can choose, by key."""
        values = {
            name: getattr(self, name) for name in keys_in(Scope.SLICE) if name not in keys_in(Scope.INHERITED)
        }
        return {name: value for name, value in values.items() if isinstance(value, Choice)}

    def roles(self) -> tuple[str, ...]:
        """The keys of the components that take part in a search."""
        return ("premises", "engine", *self.engine.uses)

    def learned(self) -> Iterator[tuple[str, Choice, Learning]]:
        for role in self.roles():
            choice: Choice = getattr(self, role)
            if choice.learning is not None:
                yield role, choice._replace(learning=None), choice.learning

    def slices(self) -> tuple["Config", ...]:
        """What to try on a problem, in order."""
        return tuple(map(self.slice, range(len(self.plan()))))

    def slice(self, number: int) -> "Config":
        part = self.schedule[number] if self.schedule else self
        return part if part.model or not self.model else attrs.evolve(part, model=self.model)

    def plan(self) -> list[Slot]:
        if isinstance(self.schedule, LazySlices):
            return self.schedule.plan
        return [Slot(part.share, part.seconds, part.when) for part in self.schedule or [self]]

    def unguided(self) -> "Config":
        """With a stand-in for each component that has no model to start from."""
        if self.model is not None:
            return self
        stand_ins: dict[str, Any] = {role: learning.unguided for role, _, learning in self.learned()}
        return attrs.evolve(self, schedule=tuple(part.unguided() for part in self.schedule), **stand_ins)

    def with_model(self, model: str) -> "Config":
        """With one model for all that is learned."""
        guides: dict[str, Any] = {
            role: choice._replace(learning=learning._replace(model=None))
            for role, choice, learning in self.learned()
        }
        return attrs.evolve(self, model=model, **guides)

    def plain(self, scope: Scope = Scope.NONE) -> dict[str, Any]:
        """As YAML would hold it. Reading that back gives the same config."""
        names = [name for name in keys_in(scope) if name not in keys_in(Scope.INHERITED)]
        plugins = {} if scope else {"plugins": [plugin.path for plugin in self.plugins]}
        settings = {name: _plain(getattr(self, name)) for name in names} | plugins
        if "referee" in settings and self.referee == self.calculus:
            settings["referee"] = self.referee.name  # so that it follows a change to the calculus
        return settings


class LazySlices(Sequence[Config]):
    """Slices that are resolved as they are reached. A shipped schedule has many, and no error to report."""

    def __init__(self, plan: list[Slot], resolve: Callable[[int], Config]) -> None:
        self.plan = plan
        self._resolve = cache(resolve)

    def __len__(self) -> int:
        return len(self.plan)

    def __getitem__(self, number: Any) -> Any:
        return self._resolve(range(len(self))[number])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and tuple(self) == tuple(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


KEYS: dict[str, Key] = {field.name: field.metadata["key"] for field in attrs.fields(Config) if field.metadata}


@cache
def keys_in(scope: Scope) -> list[str]:
    return [name for name, declared in KEYS.items() if scope in declared.scope]


def _plain(value: Any) -> Any:
    if isinstance(value, Config):
        return value.plain(Scope.SLICE)
    if isinstance(value, Choice):
        return value.plain()
    if isinstance(value, tuple | LazySlices):
        return [_plain(item) for item in value]
    return attrs.asdict(value) if attrs.has(type(value)) else value
