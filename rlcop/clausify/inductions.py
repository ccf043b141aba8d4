"""Chooses the instances of induction that may prove a problem's goal."""

from collections.abc import Iterator
from typing import Any

from rlcop.logic.formulas import (
    AND,
    IMPLIES,
    Atom,
    Connected,
    Formula,
    Not,
    Quantified,
    atoms,
    for_all,
    joined,
    sort_of,
    sorted_variable,
)
from rlcop.logic.induction import replaced, scheme
from rlcop.logic.problem import Problem
from rlcop.logic.statements import NEGATED
from rlcop_core import Kind, Term, arguments
from rlcop_core.logic import INTEGER, Declared
from rlcop_core.theories import arithmetic, number

LARGEST = 5000  # symbols in a goal; an instance repeats it several times
LOWER_SIDE = {"less": 0, "lesseq": 0, "greater": 1, "greatereq": 1}


def inductions(problem: Problem) -> Iterator[Formula]:
    """On each of its leading variables, and then on each constant, with what is assumed of that."""
    negations = [one for one in problem.premises if one.role == NEGATED and not one.clause]
    if sum([len(one.code) for one in problem.conjectures + negations]) > LARGEST:
        return
    goals = [one.closure() for one in problem.conjectures] or [_negated(one.formula) for one in negations]
    goal = body = joined(AND, goals)
    variables: list[str] = []
    while isinstance(body, Quantified) and body.universal and set(variables).isdisjoint(body.variables):
        variables, body = [*variables, *body.variables], body.body
    for variable in variables:
        yield from _instances(variable, for_all([one for one in variables if one != variable], body))
    cells = dict.fromkeys([cell for atom in atoms(goal) for cell in atom])
    symbols = [one for one in cells if isinstance(one, Declared) and one.kind is Kind.PLAIN]
    for constant in [one for one in symbols if not one.arity]:
        about = [one for one in problem.premises if one not in negations and constant in one.code]
        if sum([len(one.code) for one in about]) <= LARGEST and not any(one.implicit for one in about):
            claim = Connected(IMPLIES, [joined(AND, [one.closure() for one in about]), goal])
            taken = {cell for atom in atoms(claim) for cell in atom}
            name = next(name for count in range(len(taken) + 1) if (name := f"Induced{count}") not in taken)
            variable = sorted_variable(name, constant.sorts[0])
            yield from _instances(variable, replaced(claim, constant, (variable,)))


def _negated(formula: Formula) -> Formula:
    return formula.body if isinstance(formula, Not) else Not(formula)


def _instances(variable: str, claim: Formula) -> Iterator[Formula]:
    sort = sort_of(variable)
    if "size" in getattr(sort, "operations", ()):
        yield scheme(variable, sort, claim)
    elif sort == INTEGER and (bound := _lower_bound(variable, claim)):
        guard = Atom((arithmetic("lesseq", INTEGER), *bound, variable))
        yield scheme(variable, sort, Connected(IMPLIES, [guard, claim]))


def _lower_bound(variable: str, claim: Formula) -> Term | None:
    """The first ground term that it is said to lie above; or 0, if it is compared with another."""
    found = None
    for atom in atoms(claim):
        head: Any = atom[0]
        if (side := LOWER_SIDE.get(getattr(head, "operation", ""))) is not None:
            lower, upper = arguments(atom)[side], arguments(atom)[1 - side]
            if upper == (variable,) and not any(isinstance(cell, str) for cell in lower):
                return lower
            found = number(0, INTEGER) if (variable,) in (lower, upper) else found
    return found
