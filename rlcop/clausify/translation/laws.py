"""The formulas that tie an encoding together. The kernel takes each as a tautology."""

from collections.abc import Sequence

from rlcop.clausify.translation.lifting import Lifter, truth_value
from rlcop.kernel.conversion import simplified
from rlcop.logic.higher_terms import (
    AND,
    BOOL,
    FALSE,
    IMPLIES,
    ITE,
    NOT,
    TRUE,
    Term,
    Type,
    argument_types,
    connected,
    equation,
    for_all,
    logical,
    variable,
    variables,
)


def two_values() -> Term:
    is_true, is_false = (equation(variable(0, BOOL), truth) for truth in (TRUE, FALSE))
    return for_all([BOOL], connected(IMPLIES, connected(NOT, is_true), is_false))


def more_arguments(lifter: Lifter, constant: Term, fewer: int, more: int) -> Term:
    kinds = argument_types(constant.own)[:more]
    arguments = variables(kinds)
    applied = lifter.through_ap(constant.with_parts(arguments[:fewer]), arguments[fewer:])
    return for_all(kinds, equation(applied, constant.with_parts(arguments)))


def as_term(predicate: Term) -> Term:
    kinds = argument_types(predicate.own)
    atom = predicate.with_parts(variables(kinds))
    return for_all(kinds, truth_value(atom, atom))


def branches(kind: Type) -> Term:
    first, second = variables([kind, kind])
    cases = [
        equation(logical(ITE, kind).with_parts([truth, first, second]), value)
        for truth, value in ((TRUE, first), (FALSE, second))
    ]
    return for_all([kind, kind], connected(AND, *cases))


def extensionality(kind: Type) -> Term:
    equal = equation(*variables([kind, kind]))
    return for_all([kind, kind], connected(IMPLIES, simplified(equal, True), equal))


def congruence(constant: Term, arity: int, places: Sequence[int]) -> Term:
    """Extensionality for the arguments at these places, with the constant as its trigger."""
    kinds = argument_types(constant.own)[:arity]
    kinds += [kinds[place] for place in places]
    every = variables(kinds)
    others = dict(zip(places, every[arity:], strict=True))
    changed = [others.get(place, every[place]) for place in range(arity)]
    body = equation(constant.with_parts(every[:arity]), constant.with_parts(changed))
    for place in places:
        body = connected(IMPLIES, simplified(equation(every[place], changed[place]), True), body)
    return for_all(kinds, body)
