"""The scheme of induction, for datatypes and for the integers from a bound upward."""

from typing import Any

from rlcop.logic.formulas import (
    AND,
    IMPLIES,
    Atom,
    Connected,
    Formula,
    Not,
    Quantified,
    joined,
    replaced_in,
    sort_of,
)
from rlcop_core import Term, arguments
from rlcop_core.logic import INTEGER
from rlcop_core.theories import arithmetic, number


def scheme(variable: str, sort: Any, claim: Formula) -> Formula:
    """If the claim follows for each value from the claim for those just below it, it holds for all.

    For the integers the claim must be `b <= X => F`, where b has no variable. It is then true below b, and so
    a counterexample would have a least one. Raises ValueError otherwise. Run it under `deep_recursion`.
    """
    if sort == INTEGER:
        guard = claim.parts[0] if isinstance(claim, Connected) and claim.connective == IMPLIES else None
        if not (isinstance(guard, Atom) and guard.term[0] == arithmetic("lesseq", INTEGER)):
            raise ValueError("an induction on integers needs a lower bound")
        bound, bounded = arguments(guard.term)
        if bounded != (variable,) or any(isinstance(cell, str) for cell in bound):
            raise ValueError("an induction on integers needs a lower bound without variables")
        predecessor = (arithmetic("difference", INTEGER), variable, *number(1, INTEGER))
        below = [replaced(claim, variable, predecessor)]
    else:
        below = [
            Connected(IMPLIES, [Atom((tester, variable)), replaced(claim, variable, (selector, variable))])
            for _, selectors, tester in getattr(sort, "constructors", ())
            for selector in selectors
            if selector.sorts[1] == sort
        ]
    step = Connected(IMPLIES, [joined(AND, below), claim])
    assert sort_of(variable) == sort
    return Connected(IMPLIES, [Quantified(True, [variable], step), Quantified(True, [variable], claim)])


def replaced(formula: Formula, old: Any, term: Term) -> Formula:
    """With the term for a free variable or a constant. No other variable of the term may be bound."""
    if isinstance(formula, Atom):
        return Atom(replaced_in(formula.term, old, term))
    if isinstance(formula, Not):
        return Not(replaced(formula.body, old, term))
    if isinstance(formula, Connected):
        return Connected(formula.connective, [replaced(part, old, term) for part in formula.parts])
    if old in formula.variables:
        return formula
    return Quantified(formula.universal, formula.variables, replaced(formula.body, old, term))
