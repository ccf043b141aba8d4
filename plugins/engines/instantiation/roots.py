"""The rational roots of a comparison that is quadratic in its one variable."""

from fractions import Fraction
from math import isqrt
from typing import Any

from rlcop_core import Term, arguments
from rlcop_core.logic import ARITHMETIC

Quadratic = tuple[Fraction, Fraction, Fraction]  # its coefficients, the constant first
ZERO = Fraction(0)


def roots(atom: Term, variable: str) -> list[Fraction]:
    sides = [_quadratic(side, variable) for side in arguments(atom)]
    if len(sides) != 2 or sides[0] is None or sides[1] is None:
        return []
    c, b, a = _added(sides[0], sides[1], -1)
    discriminant = b * b - 4 * a * c
    root = Fraction(isqrt(abs(discriminant.numerator)), isqrt(discriminant.denominator))
    return [(sign * root - b) / (2 * a) for sign in (1, -1)] if a and root * root == discriminant else []


def _added(left: Quadratic, right: Quadratic, sign: int) -> Quadratic:
    return left[0] + sign * right[0], left[1] + sign * right[1], left[2] + sign * right[2]


def _quadratic(term: Term, variable: str) -> Quadratic | None:
    if term == (variable,):
        return ZERO, Fraction(1), ZERO
    symbol: Any = term[0]
    operation = symbol.operation if getattr(symbol, "theory", "") == ARITHMETIC else ""
    if operation == "number":
        return Fraction(symbol.value), ZERO, ZERO
    if operation not in ("sum", "difference", "uminus", "product"):
        return None
    parts = [part for one in arguments(term) if (part := _quadratic(one, variable))]
    if len(parts) < symbol.arity:
        return None
    if operation != "product":
        first = (ZERO, ZERO, ZERO) if operation == "uminus" else parts[0]
        return _added(first, parts[-1], 1 if operation == "sum" else -1)
    (c, b, a), (f, e, d) = parts
    return None if a * d or a * e + b * d else (c * f, c * e + b * f, c * d + b * e + a * f)
