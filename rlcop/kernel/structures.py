"""Checks a structure, whose sorts may be infinite, against the formulas of a problem.

Over an infinite sort, "there is" holds if one of the witnesses shows it, and "for all" is never confirmed.
In negation normal form both can only make a true formula seem false, so what is accepted is true.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from rlcop.kernel.evaluation import Evaluator, Part, junction
from rlcop.kernel.lines import Inconclusive, InvalidProof, require
from rlcop.kernel.values import Values
from rlcop.logic.clock import Clock
from rlcop.logic.depth import deep_recursion
from rlcop.logic.formulas import Formula, Not, sort_of
from rlcop.logic.problem import Problem
from rlcop_core import Structure, Term
from rlcop_core.logic import Kind, sorts_of


def check_structure(problem: Problem, structure: Structure, clock: Clock) -> tuple[Values, dict[str, Any]]:
    """Each premise must be true, and a conjecture, if there is any, false. Gives a counterexample to that."""
    problem.confirm()
    if any(symbol.kind is Kind.NUMERAL for symbol in problem.declared.values()):
        raise Inconclusive("numerals were read as plain constants")
    with deep_recursion():
        try:
            evaluator = _Evaluator(values := Values(structure, problem.signature, clock), structure, clock)
        except ValueError as error:
            raise InvalidProof(str(error)) from None
        for symbol in problem.distinct_objects(unused=True):  # also one that evaluation never reaches
            require(symbol in values.elements, f"{symbol.name} is outside its domain")
        for premise in problem.premises + problem.unused + problem.declarations:
            if constants := premise.distinct():
                holds = len({values.evaluate((one,), {}, False) for one in constants}) == len(constants)
            else:
                holds = evaluator.holds(premise.closure())
            evaluator.require(holds, f"the {premise.role} {premise.name} is false in it")
        goals = [goal.closure() for goal in problem.conjectures]
        false = next((goal for goal in goals if evaluator.holds(Not(goal))), None)
        evaluator.require(bool(false or not goals), "the conjecture is true in it")
        return values, evaluator.falsifying(false) if false else {}


class _Evaluator(Evaluator):
    def __init__(self, values: Values, structure: Structure, clock: Clock) -> None:
        super().__init__(None, values.signature, clock)
        self.values = values
        self.infinite: set[int] = set()
        self.approximated = False
        self.witnesses: dict[tuple[str, str], list[Any]] = defaultdict(list)
        for variable, term in structure.witnesses:
            require(not isinstance(term[0], str), "a value has a variable")
            sort = sorts_of(values.signature.symbols.get(term[0], term[0]))[-1]  # type: ignore[arg-type]
            self.witnesses[variable, sort].append(values.checked(term, sort))

    def holds(self, formula: Formula) -> bool:
        self.approximated = False
        plain = self.values.truth(formula, self.clock, 0)
        return super().holds(formula) if plain is None else plain

    def require(self, holds: bool, complaint: str) -> None:
        if not holds and self.approximated:
            raise Inconclusive("a quantifier ranges over too many values")
        require(holds, complaint)

    def elements(self, variable: str, number: int) -> Sequence[Any]:
        if (every := self.values.all(sort := sort_of(variable))) is not None:
            return every
        self.infinite.add(number)
        return self.witnesses.get((variable, sort)) or [self.values.first(sort)]

    def equivalence(self, left: Formula, right: Formula, positive: bool) -> Part:
        before = len(self.infinite)
        exact = super().equivalence(left, right, positive)
        if len(self.infinite) == before:
            return exact
        cases = [[self.part(left, sign), self.part(right, sign == positive)] for sign in (True, False)]
        return junction([junction(case, True) for case in cases], False)

    def loop(self, number: int, body: Part, universal: bool) -> Part:
        tried = super().loop(number, body, universal)
        if number not in self.infinite:
            return tried

        def holds(values: dict[int, Any]) -> bool:
            found = not universal and bool(tried.holds(values))
            self.approximated |= not found
            return found

        return Part(holds, tried.free)

    def literal(self, atom: Term, positive: bool) -> Part:
        numbers = {cell: self.scope[cell] for cell in atom if isinstance(cell, str)}

        def holds(values: dict[int, Any]) -> bool:
            variables = {name: values[number] for name, number in numbers.items()}
            return bool(self.values.evaluate(atom, variables, True) == positive)

        return Part(holds, frozenset(numbers.values()))
