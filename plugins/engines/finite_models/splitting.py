"""Plans where to split a flat clause, by eliminating the variable with the fewest neighbours.

A clause with n variables has size^n instances. So it pays to split off some variables wherever they meet
the rest only through a few.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

USUAL_SIZE = 4  # of a domain, for comparing plans


class Part(NamedTuple):
    """No later part has its `own` variables. It meets those parts through the `shared` ones."""

    own: set[int]
    shared: set[int]


def parts(literals: Iterable[Sequence[int]]) -> list[Part]:
    """Each literal is given as its variables. The last part shares none."""
    near: dict[int, set[int]] = {}
    for variables in literals:
        for variable in variables:
            near.setdefault(variable, set()).update(variables)
    found = []
    while len(near) > 2 and len(group := min(near.values(), key=len)) < len(near):
        own = {variable for variable in group if near[variable] <= group}
        shared = group - own
        for variable in own:
            del near[variable]
        for variable in shared:
            near[variable] = (near[variable] | shared) - own
        found.append(Part(own, shared))
    return [*found, Part(set(near), set())]


def instances(plan: Iterable[Part]) -> int:
    return sum(USUAL_SIZE ** (len(own) + len(shared)) for own, shared in plan)
