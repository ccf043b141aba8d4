"""The numbers that describe a clause and an instance, without any name. docs/facts.md explains each."""

from collections import Counter
from math import log2

from rlcop_core import Kind, Matrix, Role, Symbol, is_equality
from rlcop_core.logic import Declared

SOURCE_NAMES = ("conflict", "unit", "trigger", "enumeration")
INSTANCE_FACTS = (
    *(
        "source",
        "generation",
        "bound_generation",
        "generation_sum",
        "open_literals",
        "new_atoms",
        "new_terms",
    ),
    *("known_terms", "bound_size", "largest_bound", "bound_to_goal", "repeats", "matched_steps"),
    *("open_positive", "rank", "rivals", "fired", "progress"),
    *("unsuggested", "open_orders", "false_by_value"),
    *("bound_outside_goal", "bound_idle", "bound_foreign", "bound_goal_share", "least_bound"),
    *("same_binding", "open_known", "sides_apart", "joins", "parts"),
    *("extends", "growth", "new_foreign", "known_in_goal", "known_idle"),
    *("largest_in_goal", "known_share", "anchor_pattern", "anchor_size", "anchor_generation"),
    *("anchor_age", "anchor_foreign", "anchor_goal_share", "anchor_relevance", "anchored"),
    *("class_size", "class_anchored", "class_generation", "class_in_goal", "class_in_use"),
    *("class_denied", "maker_gap", "maker_fired"),
)
CLAUSE_FACTS = (
    *("conjecture", "literals", "positive", "equations", "positive_equations", "variables", "size"),
    *("bare_variables", "fresh", "distance", "goal_share", "foreign", "rarest", "siblings", "sibling_share"),
    *("problem_size", "orders", "interpreted", "products", "goal_cover", "formula_size"),
)
FARTHEST = 6
ORDERS = ("less", "lesseq", "greater", "greatereq")


def clause_facts(matrix: Matrix) -> dict[int, tuple[float, ...]]:
    """By position, for the clauses of the problem itself."""
    from rlcop_plugins.premises.triggering import numbered, trigger  # only a model needs it

    clauses = {i: one for i, one in enumerate(matrix.clauses) if one.role in (Role.CONJECTURE, Role.AXIOM)}
    cells = {i: {cell for _, atom in one.literals for cell in atom} for i, one in clauses.items()}
    own = {
        i: {
            cell
            for cell in found
            if isinstance(cell, Symbol)
            and not is_equality(cell)
            and getattr(cell, "theory", "") != "arithmetic"
        }
        for i, found in cells.items()
    }
    formulas: dict[tuple[Role, str], set[Symbol]] = {}
    for i, one in clauses.items():
        formulas.setdefault(one[1:], set()).update(own[i] - matrix.fresh.keys())
    uses = Counter(symbol for symbols in formulas.values() for symbol in symbols)
    weight = {symbol: 720720 // count for symbol, count in uses.items()}  # whole, so that no order matters
    goal = {
        symbol for (role, _), symbols in formulas.items() if role is Role.CONJECTURE for symbol in symbols
    }
    levels, _ = trigger(*numbered(formulas.values(), goal), 2, FARTHEST - 1)
    distances = {key: level or FARTHEST for key, level in zip(formulas, levels, strict=True)}
    siblings = Counter(one[1:] for one in clauses.values())

    def share(symbols: set[Symbol]) -> int:
        return (
            8 * sum(map(weight.__getitem__, symbols & goal)) // (sum(map(weight.__getitem__, symbols)) or 1)
        )

    shares = {key: share(symbols) for key, symbols in formulas.items()}
    whole = sum(map(weight.__getitem__, goal)) or 1
    covers = {
        key: 16 * sum(map(weight.__getitem__, symbols & goal)) // whole for key, symbols in formulas.items()
    }
    facts: dict[int, tuple[float, ...]] = {}
    for i, (literals, role, source) in clauses.items():
        named = own[i] - matrix.fresh.keys()
        equations = [literal for literal in literals if is_equality(literal.atom[0])]
        operations = [
            cell.operation
            for cell in cells[i]
            if isinstance(cell, Declared) and cell.kind is Kind.INTERPRETED
        ]
        facts[i] = (
            role is Role.CONJECTURE,
            len(literals),
            sum([positive for positive, _ in literals]),
            len(equations),
            sum([positive for positive, _ in equations]),
            sum([isinstance(cell, str) for cell in cells[i]]),
            sum([len(atom) for _, atom in literals]),
            sum([isinstance(atom[1], str) for _, atom in equations]),
            len(own[i]) - len(named),
            0 if role is Role.CONJECTURE else distances[role, source],
            share(named),
            len(named - goal),
            min(map(uses.__getitem__, named), default=0),
            siblings[role, source],
            shares[role, source],
            round(log2(len(formulas))),
            sum([getattr(atom[0], "operation", "") in ORDERS for _, atom in literals]),
            len(operations),
            "product" in operations,
            covers[role, source],
            len(formulas[role, source]),
        )
    return facts
