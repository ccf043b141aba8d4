"""The strategies of the superposition engine."""

from typing import Any

from attrs.validators import ge, in_, le

from rlcop_core import parameters
from rlcop_plugins.options import option

SHARE, FACTOR = (ge(0), le(1000)), (ge(0), le(16))
SELECTIONS = ("none", "smallest", "largest", "specific", "ground", "rarest", "fewest-partners")
EXEMPTIONS = ("none", "one-maximal", "positive-maximal", "horn", "non-goals")
QUEUES = ("by_age", "by_size", "by_goal", "by_support", "by_likeness", "by_sharing", "by_length")
PLACES = ("anywhere", "low", "high")


def choice(default: str, meaning: str, values: tuple[str, ...]) -> Any:
    return option(default, f"{meaning}: {', '.join(values[:-1])} or {values[-1]}", in_(values))


@parameters
class SuperpositionParams:
    order: str = choice(
        "weights", "Knuth and Bendix's, or the lexicographic one of paths", ("weights", "paths")
    )
    precedence: str = choice(
        "rare",
        "the greater symbols",
        ("rare", "common", "arity", "low-arity", "unary", "late", "far", "random", "expanding"),
    )
    goal_symbols: str = choice("anywhere", "their place in the precedence", PLACES)
    skolem_symbols: str = choice("anywhere", "the same, for those that clausifying made", PLACES)
    weights: str = choice("one", "a symbol's weight in the order", ("one", "rarity", "arity", "precedence"))
    weightless_unary: bool = option(
        False, "the greatest function of one argument weighs nothing, like an inverse"
    )
    predicates: str = choice("above", "atoms against equations", ("mixed", "above", "ranked"))

    selection: str = choice("specific", "the negative literal to select", SELECTIONS)
    exempt: str = choice("none", "the clauses in which none is selected", EXEMPTIONS)
    any_sign: bool = option(False, "a positive literal may be selected too, which is not complete")

    by_age: int = option(1, "turns for the oldest clause", *SHARE)
    by_size: int = option(2, "turns for the smallest", *SHARE)
    by_goal: int = option(3, "turns for the smallest, if the goal's symbols count less", *SHARE)
    by_support: int = option(4, "the same, among those that descend from the goal", *SHARE)
    by_likeness: int = option(2, "turns for the smallest, if parts like the goal's count less", *SHARE)
    by_sharing: int = option(0, "turns for the smallest, if a repeated part counts once", *SHARE)
    by_length: int = option(0, "turns for the one with the fewest literals", *SHARE)
    by_score: int = option(48, "with a model, turns for the clause with the best score", *SHARE)
    scored: float = option(
        0.2, "about the share of the work that goes on scores; the lightest clauses get them", ge(0), le(1)
    )
    examples: int = option(
        150,
        "to learn from: about so many given clauses outside a proof, and as many others",
        ge(1),
        le(10**6),
    )
    variable_weight: float = option(0.5, "in the queues, where a symbol has 1", *FACTOR)
    goal_weight: float = option(0.3, "that of a symbol, or a part, that is like the goal's", ge(0), le(1))
    larger_side: float = option(1.5, "a factor for the larger side of a literal", *FACTOR)
    positive_weight: float = option(1.0, "a factor for a positive literal", *FACTOR)
    literal_cost: float = option(0.0, "added for each literal", *FACTOR)
    depth_cost: float = option(0.0, "added for each inference on the way to a clause", *FACTOR)
    distance_cost: float = option(
        0.0, "added for each step from the goal to a clause's nearest input", *FACTOR
    )
    symbol_distance_cost: float = option(0.0, "in by_goal and by_support, the same for each symbol", *FACTOR)
    inputs_first: bool = option(False, "give all the input clauses before any other")
    only_support: bool = option(False, "make no inference among the axioms, which is not complete")
    most_waiting: int = option(8_000_000, "past so many clauses, keep only light ones", ge(100), le(2**31))

    only_equations: bool = option(False, "leave out each clause that is not one equation, or one disequation")
    pure: bool = option(True, "leave out each clause with a literal that nothing can resolve")
    unfold: bool = option(False, "replace each function that an equation defines")
    flatten: bool = option(False, "give each subterm of the goal a name, to which it rewrites")

    rewriting: bool = option(True, "rewrite with the active equations")
    backward_rewriting: bool = option(True, "and rewrite the active clauses with a new one")
    subsumption: bool = option(True, "drop a clause of which a part is an instance of an active one")
    backward_subsumption: bool = option(True, "and the active clauses that a new one subsumes or shortens")
    subsumption_resolution: bool = option(True, "drop a literal if, but for its sign, the clause is subsumed")
    unit_resolution: bool = option(True, "drop a literal that an active unit makes false")
    condensation: bool = option(True, "drop a literal if an instance of the clause does without it")
    inlining: bool = option(True, "replace X != t | C by C with t for X")
    permutations: bool = option(True, "drop an equation that holds by associativity and commutativity")
    joinability: int = option(
        4, "an equation of at most so many variables may be ground joinable", ge(0), le(6)
    )
    sampled_orders: int = option(
        0, "and one of up to eight, if it joins under so many random orders of them", ge(0), le(1000)
    )
    keep_joinable: bool = option(True, "one that is still rewrites, though it makes no inference")
    prime: bool = option(True, "skip an overlap whose arguments can be rewritten")
    reach: float = option(
        0.0, "skip an overlap that is so many times as large as recent given clauses; 0 skips none", *FACTOR
    )
    orphans: bool = option(True, "drop a waiting clause once a parent is no longer active")


SEARCH_SPACE: dict[str, tuple[Any, ...]] = {
    "order": ("weights", "paths"),
    "precedence": ("rare", "common", "arity", "low-arity", "unary", "late", "far", "expanding"),
    "weights": ("one", "rarity", "arity", "precedence"),
    "selection": SELECTIONS,
    "exempt": EXEMPTIONS,
    "by_age": (1, 2, 4),
    "variable_weight": (0.25, 0.5, 0.9, 1.5, 2.0),
    "goal_weight": (0.1, 0.3, 0.5, 0.7),
    "larger_side": (1.0, 1.5, 2.0, 3.0),
    "positive_weight": (0.5, 1.0, 1.5, 2.5),
    "depth_cost": (0.0, 0.25, 0.5, 2.0),
    "distance_cost": (0.0, 0.5, 2.0),
    "joinability": (0, 2, 3, 4),
    "sampled_orders": (0, 12),
    "reach": (0.0, 1.5, 2.0, 3.0),
    **dict.fromkeys(("goal_symbols", "skolem_symbols"), PLACES),
    **dict.fromkeys(QUEUES[1:], (0, 2, 5, 12)),
    **dict.fromkeys(("weightless_unary", "inputs_first", "unfold", "flatten"), (False, True)),
    **dict.fromkeys(("any_sign", "only_support", "keep_joinable", "prime"), (False, True)),
}


@parameters
class GivenFactsParams:
    shape: bool = option(True, "its literals, symbols and variables")
    nearness: bool = option(True, "how near and how like its symbols and terms are to the goal's")
    novelty: bool = option(True, "how much of it is in no given clause, and how many could meet it")
    history: bool = option(True, "how it was derived")
    parents: bool = option(True, "its parents, their other children, and the formulas that they descend from")
