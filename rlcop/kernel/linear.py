"""Checks a lemma of arithmetic, by Farkas's lemma.

If the clause is false, each of its literals gives a constraint. The coefficients say how to add those up
to one that is plainly false, such as 0 <= -1.

A constraint is FORM <= BOUND, FORM < BOUND or FORM = BOUND. The form is a sum of monomials with whole
coefficients that have no common factor. If all its monomials are integers, the bound is rounded: 2x < 3 is
x <= 1. That is all that a cut or a branch needs. Any term that is not arithmetic counts as an unknown.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import ceil, floor, gcd, lcm
from typing import Any

from rlcop.kernel.lines import require
from rlcop_core import Literal, Symbol, Term, is_equality
from rlcop_core.logic import ARITHMETIC, INTEGER, NUMBERS, REAL, variable_sorts

Polynomial = dict[tuple[int, ...], Any]  # by monomial, which is the numbers of its unknowns, in order
Constraint = tuple[Polynomial, Any, str]

MOST_MONOMIALS, HIGHEST_DEGREE = 64, 8  # a product that could pass one of these is an unknown
ORDERS = {"less": (1, "<"), "lesseq": (1, "<="), "greater": (-1, "<"), "greatereq": (-1, "<=")}


class Linear:
    def __init__(self, symbols: Mapping[Any, Any]) -> None:
        """`symbols` are those of the signature."""
        self.symbols = symbols
        self.unknowns: dict[tuple[Term, str], int] = {}
        self.integers: set[int] = set()
        self.constraints: dict[int, Constraint] = {}

    def refutes(self, literals: Sequence[Literal], keys: Sequence[int], coefficients: Sequence[int]) -> bool:
        """Literals with one key are equal."""
        require(len(coefficients) == len(literals), "it needs a coefficient for each literal")
        total: Polynomial = {}
        limit, strict = 0, False
        for literal, key, coefficient in zip(literals, keys, coefficients, strict=True):
            require(type(coefficient) is int, "a coefficient is a whole number")
            if key not in self.constraints:
                self.constraints[key] = self.denied(literal)
            form, bound, relation = self.constraints[key]
            require(coefficient > 0 or relation == "=", "the coefficient of an inequality is positive")
            for monomial, factor in form.items():
                total[monomial] = total.get(monomial, 0) + coefficient * factor
            limit += coefficient * bound
            strict = strict or relation == "<"
        return not any(total.values()) and (limit < 0 or (limit == 0 and strict))

    def denied(self, literal: Literal) -> Constraint:
        positive, atom = literal
        assert isinstance(atom[0], Symbol)
        if is_equality(atom[0]):
            require(not positive and atom[0].sorts[0] in NUMBERS, f"{literal} gives no constraint")
            sign, relation = 1, "="
        else:
            require(self.operation(atom[0]) in ORDERS, f"{literal} gives no constraint")
            sign, relation = ORDERS[self.operation(atom[0])]
            if positive:
                sign, relation = -sign, "<=" if relation == "<" else "<"
        left, right = self.polynomials(atom)
        form = _added(_scaled(left, sign), right, -sign)
        bound = -form.pop((), 0)
        if form:
            common = lcm(*[factor.denominator for factor in form.values()])
            scale = Fraction(common, gcd(*[int(factor * common) for factor in form.values()]))
            if scale != 1:
                form, bound = _scaled(form, scale), bound * scale
            form = {monomial: int(factor) for monomial, factor in form.items()}
        if form and all(map(self.integers.issuperset, form)):
            if relation != "=":
                return form, ceil(bound) - 1 if relation == "<" else floor(bound), "<="
            if bound.denominator != 1:
                return {}, -1, "<="
        return form, bound.numerator if bound.denominator == 1 else bound, relation

    def operation(self, cell: Any) -> str:
        symbol: Any = self.symbols.get(cell)
        return symbol.operation if getattr(symbol, "theory", "") == ARITHMETIC else ""

    def polynomials(self, atom: Term) -> list[Polynomial]:
        """Those of an atom's arguments. A term waits as its place, until it is known to be wanted."""
        variables = variable_sorts([atom], lambda symbol: self.symbols.get(symbol, symbol).sorts)
        stack: list[tuple[Polynomial | None, int, int]] = []

        def polynomial(found: Polynomial | None, start: int, end: int) -> Polynomial:
            if found is not None:
                return found
            top = atom[start]
            sort = variables[top] if isinstance(top, str) else self.symbols[top].sorts[-1]
            unknown = self.unknowns.setdefault((atom[start:end], sort), len(self.unknowns))
            if sort == INTEGER:
                self.integers.add(unknown)
            return {(unknown,): 1}

        for at in range(len(atom) - 1, 0, -1):
            cell, made = atom[at], None
            below = [stack.pop() for _ in range(0 if isinstance(cell, str) else cell[1])]
            if operation := self.operation(cell):
                made = _applied(operation, self.symbols[cell], [polynomial(*one) for one in below])
            stack.append((made, at, below[-1][2] if below else at + 1))
        return [polynomial(*one) for one in reversed(stack)]


def _applied(operation: str, symbol: Any, parts: list[Polynomial]) -> Polynomial | None:
    """None if it is an unknown. The parts may be used up."""
    if operation == "number":
        return _scaled({(): 1}, symbol.value)
    if operation in ("sum", "difference"):
        return _added(parts[0], parts[1], 1 if operation == "sum" else -1)
    if operation == "uminus":
        return _scaled(parts[0], -1)
    if operation == "product":
        return _multiplied(parts[0], parts[1])
    if operation == "quotient" and list(parts[1]) == [()]:
        return _scaled(parts[0], 1 / Fraction(parts[1][()]))
    if operation == "to_real" or (operation, symbol.sorts[0]) == ("to_int", INTEGER):
        return parts[0]
    if operation == "to_rat" and (symbol.sorts[0] != REAL or not any(parts[0])):
        return parts[0]
    return None


def _scaled(polynomial: Polynomial, scale: Any) -> Polynomial:
    return {monomial: factor * scale for monomial, factor in polynomial.items()} if scale else {}


def _added(total: Polynomial, more: Polynomial, scale: Any) -> Polynomial:
    for monomial, factor in more.items():
        total[monomial] = total.get(monomial, 0) + scale * factor
        if not total[monomial]:
            del total[monomial]
    return total


def _multiplied(left: Polynomial, right: Polynomial) -> Polynomial | None:
    if any(left) and any(right):
        degree = max(map(len, left)) + max(map(len, right))
        if len(left) * len(right) > MOST_MONOMIALS or degree > HIGHEST_DEGREE:
            return None
    total: Polynomial = {}
    for monomial, factor in left.items():
        _added(total, {tuple(sorted(monomial + other)): more for other, more in right.items()}, factor)
    return total
