"""The operations on higher-order formulas that the kernel's rules use. Each keeps or weakens the meaning."""

from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

from rlcop.kernel.lines import require
from rlcop.logic.higher_problems import Claim
from rlcop.logic.higher_terms import (
    ALL,
    AND,
    ARITIES,
    BOOL,
    CHOICE,
    CONNECTIVES,
    EQUALS,
    FALSE,
    IMPLIES,
    ITE,
    NOT,
    OR,
    SOME,
    TRUE,
    Term,
    Type,
    abstraction,
    apply,
    arrow,
    connected,
    equation,
    for_all,
    is_function,
    logical,
    opened,
    quantified,
    shifted,
    variable,
    variables,
    with_types,
)


def simplified(term: Term, pointwise: bool) -> Term:
    """An equal term, without needless truth values. With `pointwise`, no functions are compared in it."""
    head = term.head
    if not term.parts and head not in ARITIES:
        return term
    if len(term.parts) < ARITIES.get(head, 0):
        return abstraction(term.type[1], simplified(opened(term), pointwise))
    if head == EQUALS and pointwise and is_function(term.types[0]):
        sides = [opened(side) for side in term.parts]
        return simplified(quantified(ALL, term.types[0][1], equation(*sides)), True)
    if head in (ALL, SOME):
        body = simplified(opened(term.parts[0]), pointwise)
        return quantified(head, term.types[0], body, term.name) if body.loose & 1 else shifted(body, -1)
    parts = [simplified(part, pointwise) for part in term.parts]
    if head == ITE and parts[0] in (TRUE, FALSE):
        return simplified(apply(parts[1 if parts[0] == TRUE else 2], parts[3:]), pointwise)
    folded = _folded(head, parts) if head in CONNECTIVES and parts else None
    return folded or term.with_parts(parts)


def _folded(head: str, parts: list[Term]) -> Term | None:
    if head == NOT:
        return _negation(parts[0])
    left, right = parts
    if left == right:
        return left if head in (AND, OR) else TRUE
    if head == IMPLIES and left in (TRUE, FALSE):
        return right if left == TRUE else TRUE
    for truth, other in ((left, right), (right, left)):
        if truth == TRUE:
            return other if head in (AND, EQUALS) else TRUE
        if truth == FALSE:
            return {AND: FALSE, OR: other}.get(head) or _negation(other)
    return None


def _negation(formula: Term) -> Term:
    if formula in (TRUE, FALSE):
        return FALSE if formula == TRUE else TRUE
    return formula.parts[0] if formula.head == NOT else connected(NOT, formula)


class Rewrite(NamedTuple):
    """A constant equals the `value`, at all its type instances."""

    constant: Term
    value: Term


def as_rewrite(claim: Claim) -> Rewrite | None:
    """For an equation between a constant, applied to all the quantified variables in order, and any term."""
    term, kinds = claim.term, list[Type]()
    while term.head == ALL:
        kinds.append(term.types[0])
        term = opened(term.parts[0])
    if term.head != EQUALS:
        return None
    left, value = term.parts
    is_constant = type(left.head) is str and left.own is not None and left.head not in ARITIES
    if not (is_constant and [*left.parts] == variables(kinds)):
        return None
    is_general = claim.variables or str in map(type, left.types)
    if is_general and not (len(left.types) == len(claim.variables) and {*left.types} == {*claim.variables}):
        return None
    for kind in reversed(kinds):
        value = abstraction(kind, value)
    return Rewrite(left.with_parts(()), value)


def rewritten(term: Term, rewrites: Mapping[str, Rewrite]) -> Term:
    """Once: the values are not looked at again."""
    parts = [rewritten(part, rewrites) for part in term.parts]
    if (rewrite := rewrites.get(term.head)) is not None:
        pairs = list(zip(rewrite.constant.types, term.types, strict=True))
        if all(type(pattern) is str or pattern == kind for pattern, kind in pairs):
            values = {pattern: kind for pattern, kind in pairs if type(pattern) is str}
            value = with_types(rewrite.value, values) if values else rewrite.value
            if value.type == term.own:
                return apply(value, parts)
    return term.with_parts(parts) if parts else term


def instantiated(formula: Term, values: Mapping[int, Term]) -> Term:
    """With closed terms for some variables. The quantifiers outside equations are numbered from the left.

    Each must act as a universal one. It then binds any further arguments that its term takes.
    """
    numbers = count()

    def visit(term: Term, positive: bool) -> Term:
        head = term.head
        if head in (NOT, AND, OR, IMPLIES):
            first = visit(term.parts[0], positive == (head in (AND, OR)))
            return term.with_parts([first, *[visit(part, positive) for part in term.parts[1:]]])
        if head not in (ALL, SOME):
            return term
        value, kind = values.get(next(numbers)), term.types[0]
        body = visit(opened(term.parts[0]), positive)
        if value is None:
            return quantified(head, kind, body, term.name)
        require((head == ALL) == positive, "the variable is not universal")
        parameters, result = [], value.type
        while result != kind:
            require(is_function(result), "the term has another type than the variable")
            parameters.append(result[1])
            result = result[2]
        body = apply(shifted(abstraction(kind, body), len(parameters)), [apply(value, variables(parameters))])
        for parameter in reversed(parameters):
            body = quantified(head, parameter, body)
        return body

    return visit(formula, True)


def choice_axiom(name: str, kind: Type) -> Term:
    """Choice gives a value that has the property, if there is one. Description does if there is only one."""
    kinds = [arrow(kind, BOOL), kind]
    predicate, value = variables(kinds)
    chosen = apply(logical(name, kind), [predicate])
    if name == CHOICE:
        return for_all(kinds, connected(IMPLIES, apply(predicate, [value]), apply(predicate, [chosen])))
    is_value = equation(variable(0, kind), shifted(value, 1))
    is_only = quantified(ALL, kind, equation(opened(predicate), is_value))
    return for_all(kinds, connected(IMPLIES, is_only, equation(chosen, value)))
