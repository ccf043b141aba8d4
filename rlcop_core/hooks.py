"""The pluggy hooks through which a plugin offers its components."""

from typing import Protocol

import pluggy

hookspec = pluggy.HookspecMarker("rlcop")
hookimpl = pluggy.HookimplMarker("rlcop")


class Register(Protocol):
    def __call__(self, name: str, component: type, params: type | None = None) -> None:
        """Offer a class under a name. It is made as `component(params(...))`, or `component()`."""


@hookspec
def register_premises(register: Register) -> None:
    """Offer subclasses of PremiseSelector."""


@hookspec
def register_engines(register: Register) -> None:
    """Offer subclasses of Engine."""


@hookspec
def register_calculi(register: Register) -> None:
    """Offer subclasses of Calculus."""


@hookspec
def register_searches(register: Register) -> None:
    """Offer subclasses of Search."""


@hookspec
def register_policies(register: Register) -> None:
    """Offer subclasses of Policy."""


@hookspec
def register_evaluators(register: Register) -> None:
    """Offer subclasses of Evaluator."""


@hookspec
def register_scorers(register: Register) -> None:
    """Offer subclasses of Scorer."""


@hookspec
def register_features(register: Register) -> None:
    """Offer subclasses of FeatureExtractor."""


@hookspec
def register_learners(register: Register) -> None:
    """Offer subclasses of Learner."""


@hookspec
def register_executors(register: Register) -> None:
    """Offer subclasses of Executor."""
