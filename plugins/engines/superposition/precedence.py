"""What the ordering and the queues know of each symbol."""

from collections import Counter
from collections.abc import Callable
from random import Random
from typing import NamedTuple

from rlcop_core import Matrix, Symbol, arguments, is_equality
from rlcop_plugins.engines.superposition.inputs import Inputs
from rlcop_plugins.engines.superposition.params import SuperpositionParams

Key = tuple[Symbol, bool]  # true for a predicate

PLAIN_COST = 8  # as in weights.hpp: two units
MOST_WEIGHT, MOST_HEIGHT = 30, 6
PLACE = {"anywhere": 0, "low": -1, "high": 1}


class Traits(NamedTuple):
    arity: int
    uses: int
    first: int  # where it first occurs
    distance: int
    chance: float
    height: int  # see `_heights`


class Entry(NamedTuple):
    level: int
    weight: int
    rank: int
    cost: int
    distance: int
    rarity: int


PRECEDENCES: dict[str, Callable[[Traits], tuple[float, ...]]] = {
    "rare": lambda one: (-one.uses, one.arity),
    "common": lambda one: (one.arity > 0, one.uses),
    "arity": lambda one: (one.arity, -one.uses),
    "low-arity": lambda one: (one.arity > 0, -one.arity, -one.uses),
    "unary": lambda one: (one.arity == 1, one.arity, -one.uses),
    "late": lambda one: (one.arity > 0, one.first),
    "far": lambda one: (one.distance, -one.uses),
    "random": lambda one: (one.arity > 0, one.chance),
    "expanding": lambda one: (one.arity > 0, one.height, one.arity == 1, -one.uses),
}


def symbol_table(matrix: Matrix, inputs: Inputs, params: SuperpositionParams, seed: int) -> dict[Key, Entry]:
    """In the order of first occurrence."""
    counts, distances, random = Counter[Key](), dict[Key, int](), Random(seed)
    for _, literals, distance, _ in inputs.clauses:
        keys = [
            (cell, not at)
            for _, atom in literals
            for at, cell in enumerate(atom)
            if not isinstance(cell, str)
        ]
        counts.update(keys)
        for key in keys:
            distances.setdefault(key, distance)
    heights = _heights(inputs) if params.precedence == "expanding" else {}
    traits = {
        key: Traits(key[0].arity, count, first, distances[key], random.random(), heights.get(key[0], 0))
        for first, (key, count) in enumerate(counts.items())
        if not is_equality(key[0])
    }

    def standing(key: Key) -> tuple[float, ...]:
        places = (
            PLACE[params.goal_symbols] * (not distances[key]),
            PLACE[params.skolem_symbols] * (key[0] in matrix.fresh),
        )
        return (
            key[0] not in inputs.names,
            *places,
            *PRECEDENCES[params.precedence](traits[key]),
            traits[key].chance * bool(seed),
        )

    ranked = sorted(traits, key=standing)
    unary = [key for key in ranked if key[0].arity == 1 and not key[1] and params.weightless_unary][-1:]
    ranks = {key: rank for rank, key in enumerate([key for key in ranked if key not in unary] + unary, 1)}
    rarities = {
        count: place
        for place, count in enumerate(sorted({one.uses for one in traits.values()}, reverse=True))
    }

    total = counts.total()

    def entry(key: Key) -> Entry:
        arity, count, _, distance, *_ = traits[key]
        extra = {
            "one": 0,
            "rarity": rarities[count],
            "arity": arity,
            "precedence": ranks[key] * min(1, MOST_WEIGHT / len(ranks)),
        }
        weight = (
            0
            if key in unary
            else 1
            if key[0] in inputs.names
            else 1 + min(MOST_WEIGHT, int(extra[params.weights]))
        )
        level = key[1] * {"mixed": 0, "above": 1, "ranked": ranks[key]}[params.predicates]
        near = (
            params.goal_weight
            if inputs.has_goal and not distance
            else 1 + params.symbol_distance_cost * distance
        )
        return Entry(
            level,
            weight,
            ranks[key],
            max(1, round(PLAIN_COST * near)),
            distance,
            (total // count).bit_length(),
        )

    return {key: entry(key) for key in traits}


def _heights(inputs: Inputs) -> dict[object, int]:
    """A function is above those that it is defined by, or distributes over, as `*` is above `+`."""
    below: dict[object, set[object]] = {}
    for _, literals, _, _ in inputs.clauses:
        if len(literals) == 1 and literals[0].positive and is_equality(literals[0].atom[0]):
            short, long = sorted(arguments(literals[0].atom), key=len)
            variables = [cell for cell in short if isinstance(cell, str)]
            linear = len(set(variables)) == len(variables) > 0 and len(short) - len(variables) in (1, 2)
            if linear and len(short) < len(long) and long[0] != short[0]:
                below.setdefault(short[0], set()).update(cell for cell in long if not isinstance(cell, str))
    heights: dict[object, int] = {}
    for _ in range(MOST_HEIGHT):
        heights = {
            own: 1 + max((heights.get(one, 0) for one in others - {own}), default=0)
            for own, others in below.items()
        }
    return heights
