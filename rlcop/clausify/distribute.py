"""Multiplies out a Skolemised formula into clauses, and simplifies them."""

from itertools import chain, product

from rlcop.clausify.skolem import substitute
from rlcop.logic.formulas import AND, OR, Atom, Formula, Not, Quantified, literal, operands
from rlcop_core import Literal, is_equality
from rlcop_core.logic import arguments

Literals = tuple[Literal, ...]

LONGEST_RESOLVED = 200  # symbols; each step can double a clause


def distribute(formula: Formula) -> list[Literals]:
    positive = True
    while isinstance(formula, (Not, Quantified)):
        positive ^= isinstance(formula, Not)
        formula = formula.body
    if isinstance(formula, Atom):
        return [(literal(positive, formula.term),)]
    if not formula.parts:
        return [] if (formula.connective == AND) == positive else [()]
    parts = [distribute(part) for part in operands(formula, formula.connective, under_quantifiers=True)]
    if formula.connective == OR:
        return [tuple(chain.from_iterable(choice)) for choice in product(*parts)]
    return list(chain.from_iterable(parts))


def tidy(literals: Literals) -> Literals | None:
    """The clause with each literal once, or None if it is always true."""
    if len(literals) == 1 and len(literals[0][1]) == 1:
        return literals
    distinct = dict.fromkeys(literals)
    for positive, atom in distinct:
        is_trivial = positive and is_equality(atom[0]) and len(set(arguments(atom))) == 1
        if is_trivial or (positive and (False, atom) in distinct):
            return None
    return literals if len(distinct) == len(literals) else tuple(distinct)


def resolve_equality(literals: Literals) -> Literals | None:
    """Destructive equality resolution: from X != t | C, the equivalent C with t for X. Or else None."""
    for i, (positive, atom) in enumerate(literals):
        if positive or not is_equality(atom[0]):
            continue
        if sum([len(one.atom) for one in literals]) > LONGEST_RESOLVED:
            return None
        left, right = arguments(atom)
        for (variable, *_), term in ((left, right), (right, left)):
            if isinstance(variable, str) and variable not in term:
                rest = literals[:i] + literals[i + 1 :]
                return tuple([Literal(sign, substitute(old, {variable: term})) for sign, old in rest])
    return None
