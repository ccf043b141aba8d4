"""Checks a model against the formulas of a problem, whatever an engine saw of them."""

from collections.abc import Sequence
from math import prod
from typing import Any, NamedTuple

from rlcop.kernel.evaluation import Evaluator
from rlcop.kernel.lines import Inconclusive, InvalidProof, require
from rlcop.kernel.values import Values
from rlcop.logic.clock import Clock
from rlcop.logic.depth import deep_recursion
from rlcop.logic.formulas import Not
from rlcop.logic.problem import Problem
from rlcop.logic.statements import Statement
from rlcop_core import Structure, Symbol
from rlcop_core.logic import Kind


class Counterexample(NamedTuple):
    """A conjecture's name, and values for its leading variables that make it false."""

    goal: str
    values: dict[str, Any]


def check_model(problem: Problem, model: Structure, clock: Clock) -> Counterexample | None:
    """Each premise must be true, and a conjecture, if there is any, false."""
    functions, predicates = problem.vocabulary
    with deep_recursion():
        values = Values(model, problem.signature, clock)
        for symbol in functions:  # also one that evaluation never reaches
            if symbol.kind is Kind.OBJECT:
                require(symbol in values.elements, f"{symbol.name} is outside the domain")
        if model.total:
            _check_total(values, [one for one in functions if one.kind is not Kind.OBJECT], False)
            _check_total(values, predicates, True)
        counterexample = _evaluate(problem, Evaluator(values, model.witnesses))
    if not _tells_numerals_apart(problem, values, functions):
        raise Inconclusive("numerals were read as plain constants")
    return counterexample


def _check_total(values: Values, symbols: Sequence[Symbol], are_predicates: bool) -> None:
    for symbol in symbols:
        places = prod(map(values.size, values.signature.sorts(symbol)[:-1]))
        if len(values.tables.get((symbol, are_predicates), ())) < places:
            raise InvalidProof(f"{symbol.name} lacks a value somewhere")


def _evaluate(problem: Problem, evaluator: Evaluator) -> Counterexample | None:
    for premise in problem.premises + problem.unused + problem.declarations:
        if not premise_holds(evaluator, premise):
            raise evaluator.failure(f"the {premise.role} {premise.name} is false in it")
    for goal in problem.conjectures:
        if evaluator.holds(Not(goal.closure())):
            return Counterexample(goal.name, evaluator.falsifying(goal.closure()))
    if problem.conjectures:
        raise evaluator.failure("the conjecture is true in it")
    return None


def premise_holds(evaluator: Evaluator, premise: Statement) -> bool:
    constants = premise.distinct()
    return _differ(evaluator.values, constants) if constants else evaluator.holds(premise.closure())


def _differ(values: Values, constants: Sequence[Symbol]) -> bool:
    return len({values.apply(constant, (), False) for constant in constants}) == len(constants)


def _tells_numerals_apart(problem: Problem, values: Values, functions: list[Symbol]) -> bool:
    """As numbers, 1 != 2, 1 != "a", and 1/2 = 2/4."""
    named = [symbol for symbol in functions if symbol.kind in (Kind.NUMERAL, Kind.OBJECT)]
    numerals = [symbol.value for symbol in named if symbol.kind is Kind.NUMERAL]
    if numerals and problem.theories():
        return False
    if None in numerals:  # too odd to compare
        return len(named) == 1
    return len(set(numerals)) == len(numerals) and _differ(values, named)
