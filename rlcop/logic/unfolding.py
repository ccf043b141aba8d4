"""Gives a statement back as a formula, with what each made-up symbol stands for in its place.

Such a symbol means nothing without its definition, and another problem gives its name to something else.
So none may reach a user. This undoes lowering.py, which writes one only over its definition's own variables.
"""

from collections.abc import Iterable, Mapping

from rlcop.logic import formulas
from rlcop.logic.depth import deep_recursion
from rlcop.logic.expressions import CHOICE
from rlcop.logic.objects import Formula, Term, make
from rlcop.logic.sorts import TRUTH
from rlcop.logic.statements import CONJUNCTION, FOR_ALL, Statement
from rlcop.logic.translation import lifted_formula


def definitions_in(statements: Iterable[Statement]) -> dict[str, Statement]:
    """By the name of the symbol."""
    return {one.name: one for one in statements if one.implicit and one.name != TRUTH}


def unfolded(tops: Iterable[formulas.Formula], definitions: Mapping[str, Statement]) -> list[Formula]:
    """What the formulas share stays shared."""
    wanted = [lifted_formula(top) for top in tops]
    made: dict[Term, Term] = {}
    meanings: dict[Term, Term] = {}
    todo: list[Term] = list(wanted) if definitions else []
    while todo:
        one = todo[-1]
        if getattr(one._head, "operation", "") == "name" and one not in meanings:
            meanings[one] = _meaning(definitions[one._head.name])
        parts = [meanings[one]] if one in meanings else one.arguments
        if missing := [part for part in parts if part not in made]:
            todo += missing
            continue
        new = [made[part] for part in parts]
        made[todo.pop()] = new[0] if one in meanings else make(one._head, new, one.sort)
    return [made.get(one, one) for one in wanted]  # type: ignore[misc]


def _meaning(definition: Statement) -> Term:
    body: Term = lifted_formula(definition.formula)
    if body._head == FOR_ALL:
        body = body.arguments[-1]
    with deep_recursion():
        return _right_side(body)


def _right_side(equation: Term) -> Term:
    """Of an equation, an equivalence, or a choice of equations."""
    if equation._head != CONJUNCTION:
        return equation.arguments[1]
    (condition, first), (_, second) = [case.arguments for case in equation.arguments]
    branches = _right_side(first), _right_side(second)
    return make(CHOICE, [condition, *branches], branches[0].sort)
