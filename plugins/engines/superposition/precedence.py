"""Each symbol's precedence and weight for KBO and LPO, and its cost for the queues."""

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

    def precedence(key: Key) -> tuple[float, ...]:
        goal = PLACE[params.goal_symbols] * (not distances[key])
        skolem = PLACE[params.skolem_symbols] * (key[0] in matrix.fresh)
        chosen = PRECEDENCES[params.precedence](traits[key])
        return key[0] not in inputs.names, goal, skolem, *chosen, traits[key].chance * bool(seed)

    ranked = sorted(traits, key=precedence)
    # KBO admits one unary function of weight 0, if it is the greatest symbol.
    unary = [key for key in ranked if key[0].arity == 1 and not key[1] and params.weightless_unary][-1:]
    ranks = {key: rank for rank, key in enumerate([key for key in ranked if key not in unary] + unary, 1)}
    frequencies = sorted({one.uses for one in traits.values()}, reverse=True)
    rarities = {count: place for place, count in enumerate(frequencies)}
    total = counts.total()

    def kbo_weight(key: Key) -> int:
        if key in unary:
            return 0
        if key[0] in inputs.names:
            return 1
        by_rank = int(ranks[key] * min(1, MOST_WEIGHT / len(ranks)))
        extra = {"one": 0, "rarity": rarities[counts[key]], "arity": key[0].arity, "precedence": by_rank}
        return 1 + min(MOST_WEIGHT, extra[params.weights])

    def entry(key: Key) -> Entry:
        distance = distances[key]
        level = key[1] * {"mixed": 0, "above": 1, "ranked": ranks[key]}[params.predicates]
        of_goal = inputs.has_goal and not distance
        factor = params.goal_weight if of_goal else 1 + params.symbol_distance_cost * distance
        cost = max(1, round(PLAIN_COST * factor))
        return Entry(level, kbo_weight(key), ranks[key], cost, distance, (total // counts[key]).bit_length())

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
