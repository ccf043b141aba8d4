"""A config after it has been checked, with every default filled in."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import attrs
from attrs.validators import ge, gt, in_, le, optional

from rlcop.clausify.clausifier import ClausifyParams

ROLES = ("policy", "evaluator")


class Choice(NamedTuple):
    """A component, by its name in the registry."""

    name: str
    params: Mapping[str, Any]

    def plain(self) -> dict[str, Any]:
        lists = {key: list(value) for key, value in self.params.items() if isinstance(value, tuple)}
        return {"name": self.name, **self.params, **lists}


class Learning(NamedTuple):
    """How a policy or evaluator gets its model. With `model`, that one is used and not trained."""

    features: tuple[Choice, ...]
    learner: Choice
    unguided: Choice
    model: str | None


class GuideChoice(NamedTuple):
    component: Choice
    learning: Learning | None = None

    def plain(self) -> dict[str, Any]:
        if self.learning is None:
            return self.component.plain()
        features, learner, unguided, model = self.learning
        return self.component.plain() | {
            "features": [extractor.plain() for extractor in features],
            "learner": learner.plain(),
            "unguided": unguided.plain(),
            "model": model,
        }


class PluginFile(NamedTuple):
    path: str
    text: str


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
        default=4096, validator=_unless_null(ge(64), le(2**30)), metadata={"help": "for each worker"}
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


@attrs.frozen
class Config:
    """A slice of a schedule is a Config too; it has a `share` of the limits."""

    name: str
    clauses: ClausifyParams
    premises: Choice
    calculus: Choice
    search: Choice
    policy: GuideChoice
    evaluator: GuideChoice
    model: str | None
    share: float
    schedule: tuple["Config", ...]
    first_pass: tuple["Config", ...]
    limits: Limits
    training: Training
    executor: Choice
    iterations: int
    seed: int
    problems: tuple[str, ...]
    every: int
    test: tuple[str, ...]
    plugins: tuple[PluginFile, ...]

    def learned(self) -> Iterator[tuple[str, Choice, Learning]]:
        for role, (component, learning) in zip(ROLES, (self.policy, self.evaluator), strict=True):
            if learning is not None:
                yield role, component, learning

    def slices(self) -> tuple["Config", ...]:
        """What to try on a problem, in order."""
        return tuple(attrs.evolve(part, model=part.model or self.model) for part in self.schedule) or (self,)

    def unguided(self) -> "Config":
        """With a stand-in for each component that has no model to start from."""
        if self.model is not None:
            return self
        stand_ins: dict[str, Any] = {
            role: GuideChoice(learning.unguided) for role, _, learning in self.learned()
        }
        return attrs.evolve(self, schedule=tuple(part.unguided() for part in self.schedule), **stand_ins)

    def with_model(self, model: str) -> "Config":
        """With one model for all that is learned."""
        guides: dict[str, Any] = {
            role: GuideChoice(component, learning._replace(model=None))
            for role, component, learning in self.learned()
        }
        return attrs.evolve(self, model=model, **guides)

    def strategy(self) -> dict[str, Any]:
        return {
            "clauses": attrs.asdict(self.clauses),
            **{key: getattr(self, key).plain() for key in ("premises", "calculus", "search", *ROLES)},
            "model": self.model,
        }

    def plain(self) -> dict[str, Any]:
        """As YAML would hold it. Reading that back gives the same config."""
        return self.strategy() | {
            "schedule": [{"share": part.share, **part.strategy()} for part in self.schedule],
            "first_pass": [{"share": part.share, **part.strategy()} for part in self.first_pass],
            "limits": attrs.asdict(self.limits),
            "training": attrs.asdict(self.training),
            "executor": self.executor.plain(),
            "iterations": self.iterations,
            "seed": self.seed,
            "problems": list(self.problems),
            "every": self.every,
            "test": list(self.test),
            "plugins": [plugin.path for plugin in self.plugins],
        }
