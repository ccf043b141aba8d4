"""Candidates that no problem suits together never compete for time, so each group gets its own schedule."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs

from rlcop.config.schema import When
from rlcop.learning.schedules.branches import both


class Group(NamedTuple):
    """A problem that suits one of the `candidates` suits `when`."""

    when: When
    candidates: list[int]


def groups(scopes: Sequence[When]) -> list[Group]:
    """`scopes` has each candidate's `when`. No problem suits two of the groups."""
    found: list[Group] = []
    for number, scope in enumerate(scopes):
        new = Group(scope, [number])
        while near := next((one for one in found if both(one.when, new.when)), None):
            found.remove(near)
            new = Group(_either(near.when, new.when), sorted(near.candidates + new.candidates))
        found.append(new)
    return sorted(found, key=lambda group: group.candidates)


def _either(one: When, other: When) -> When:
    """The narrowest that holds wherever one of the two does."""
    common: dict[str, Any] = {
        trait: value for trait, value in attrs.asdict(one).items() if value == getattr(other, trait)
    }
    top = None if one.up_to is None or other.up_to is None else max(one.up_to, other.up_to)
    return attrs.evolve(When(**common), above=min(one.above, other.above), up_to=top)
