"""The higher-order term for an operator of an expression, or of a Python user's term."""

from itertools import combinations

from rlcop.logic import higher_terms as terms
from rlcop.logic import statements
from rlcop.logic.expressions import APPLICATION, CHOICE
from rlcop.logic.higher_terms import AND, BOOL, IMPLIES, ITE, NOT, OR, Term

JUNCTIONS = {statements.CONJUNCTION: AND, statements.DISJUNCTION: OR}
CONNECTIVES = {statements.NOT: NOT, statements.IMPLICATION: IMPLIES}


def operation(operator: int, parts: list[Term]) -> Term:
    """For any operator but a binder."""
    if operator == APPLICATION:
        return terms.apply(parts[0], parts[1:])
    if operator in JUNCTIONS:
        return terms.joined(JUNCTIONS[operator], parts)
    if operator in CONNECTIVES:
        return terms.connected(CONNECTIVES[operator], *parts)
    if operator == statements.DISTINCT:
        pairs = combinations(parts, 2)
        return terms.joined(AND, [terms.connected(NOT, terms.equation(*pair)) for pair in pairs])
    if operator != CHOICE:  # an equation, or an equivalence
        return terms.equation(*parts)
    if parts[1].type != BOOL:
        return terms.apply(terms.logical(ITE, parts[1].type), parts)
    cases = zip((parts[0], terms.connected(NOT, parts[0])), parts[1:], strict=True)
    return terms.joined(AND, [terms.connected(IMPLIES, *case) for case in cases])
