"""The functions of SMT-LIB's theories, as expressions. Each raises SortError for unfit arguments."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

from rlcop.logic.expressions import Expression, Expressions
from rlcop.logic.signature import SortError
from rlcop.logic.statements import CONJUNCTION, DISJUNCTION, EQUIVALENCE, IMPLICATION, NOT
from rlcop.logic.status import Status
from rlcop.syntax import limits
from rlcop_core.logic import ARRAYS, INTEGER, REAL, theory_of
from rlcop_core.theories import arithmetic, number

Parts = list[Expression]
ANY = 1 << 30
MOST_INDICES = 50


def converted(make: Expressions, one: Expression, sort: str) -> Expression:
    """Like other solvers, it takes an integer where a real number should stand."""
    if sort != REAL or one.sort != INTEGER:
        return one
    if getattr(one.head, "operation", "") == "number":
        return make.apply(number(one.head.value, REAL)[0])  # type: ignore[arg-type]
    return make.apply(arithmetic("to_real", INTEGER), [one])


def alike(make: Expressions, parts: Parts) -> Parts:
    for part in parts:
        if part.sort == REAL:
            return [converted(make, one, REAL) for one in parts]
    return parts


def numbers(make: Expressions, parts: Parts, sort: str = "") -> Parts:
    parts = [converted(make, one, sort) for one in parts] if sort else alike(make, parts)
    for position, part in enumerate(parts):
        if part.sort != sort if sort else part.sort != INTEGER and part.sort != REAL:
            raise SortError(
                position, f"this must have the sort {sort or '$int or $real'}, but has {part.sort}"
            )
    return parts


def _from_left(operation: str, sort: str, make: Expressions, parts: Parts) -> Expression:
    total, *others = numbers(make, parts, sort)
    symbol = arithmetic(operation, total.sort)
    for other in others:
        total = make.apply(symbol, [total, other])
    return total


def _sum(make: Expressions, parts: Parts) -> Expression:
    """A long one is a balanced tree."""
    parts = numbers(make, parts)
    while len(parts) > 8:
        parts = [_from_left("sum", "", make, parts[start : start + 2]) for start in range(0, len(parts), 2)]
    return _from_left("sum", "", make, parts)


def _minus(make: Expressions, parts: Parts) -> Expression:
    if len(parts) > 1:
        return _from_left("difference", "", make, parts)
    if getattr(parts[0].head, "operation", "") == "number":
        return make.apply(number(-parts[0].head.value, parts[0].sort)[0])  # type: ignore[arg-type]
    return _unary("uminus", "", make, parts)


def _unary(operation: str, sort: str, make: Expressions, parts: Parts) -> Expression:
    parts = numbers(make, parts, sort)
    return make.apply(arithmetic(operation, parts[0].sort), parts)


def _to_real(make: Expressions, parts: Parts) -> Expression:
    return numbers(make, parts, REAL)[0]


def _remainder(make: Expressions, parts: Parts) -> Expression:
    """Z3's, which has the sign of the divisor."""
    rest = _from_left("remainder_e", INTEGER, make, parts)
    is_negative = _order("less", False, make, [parts[1], make.apply(number(0, INTEGER)[0])])  # type: ignore[arg-type]
    return make.choice(is_negative, _minus(make, [rest]), rest)


def _order(operation: str, turned: bool, make: Expressions, parts: Parts) -> Expression:
    parts = numbers(make, parts)
    symbol = arithmetic(operation, parts[0].sort)
    return make.connect(
        CONJUNCTION, [make.apply(symbol, pair[::-1] if turned else pair) for pair in pairwise(parts)]
    )


def _equal(make: Expressions, parts: Parts) -> Expression:
    make.require_alike(parts := alike(make, parts), 0)
    return make.connect(CONJUNCTION, [make.equation(left, right) for left, right in pairwise(parts)])


def _distinct(make: Expressions, parts: Parts) -> Expression:
    if len(parts) == 1:
        return make.connect(CONJUNCTION)
    if len(parts) * (len(parts) - 1) // 2 > limits.CLAUSES:
        raise SortError(
            -1, f"this makes more disequations than the limit of {limits.CLAUSES:,}", Status.INPUT_ERROR
        )
    return make.distinct(alike(make, parts)) if len(parts) > 2 else make.connect(NOT, [_equal(make, parts)])


def _connect(operator: int, make: Expressions, parts: Parts) -> Expression:
    return make.connect(operator, parts)


def _implies(make: Expressions, parts: Parts) -> Expression:
    make.connect(CONJUNCTION, parts)
    return make.connect(IMPLICATION, [make.connect(CONJUNCTION, parts[:-1]), parts[-1]])


def _iff(make: Expressions, parts: Parts) -> Expression:
    make.connect(CONJUNCTION, parts)
    return _equal(make, parts)


def _xor(make: Expressions, parts: Parts) -> Expression:
    make.connect(CONJUNCTION, parts)
    total = parts[0]
    for part in parts[1:]:
        total = make.connect(NOT, [make.connect(EQUIVALENCE, [total, part])])
    return total


def _choice(make: Expressions, parts: Parts) -> Expression:
    return make.choice(parts[0], *alike(make, parts[1:]))


def _of_array(operation: str, make: Expressions, parts: Parts) -> Expression:
    if theory_of(parts[0].sort) != ARRAYS:
        raise SortError(0, f"this must be an array, but has the sort {parts[0].sort}")
    symbol = parts[0].sort.operations[operation]
    return make.apply(symbol, [converted(make, *pair) for pair in zip(parts, symbol.sorts, strict=False)])


def selected(make: Expressions, parts: Parts) -> Expression:
    """An array of several indices is an array of arrays."""
    cell = parts[0]
    for position in range(1, len(parts)):
        if position > 1 and theory_of(cell.sort) != ARRAYS:
            raise SortError(position, f"this is one index too many, for the sort {parts[0].sort}")
        cell = _of_array("select", make, [cell, parts[position]])
    return cell


def _stored(make: Expressions, parts: Parts) -> Expression:
    value = parts[-1]
    for last in range(len(parts) - 2, 0, -1):
        value = _of_array("store", make, [selected(make, parts[:last]), parts[last], value])
    return value


def constant_array(make: Expressions, sort: Any, parts: Parts) -> Expression:
    symbol = sort.operations["const"]
    element = symbol.sorts[0]
    if len(parts) == 1 and theory_of(element) == ARRAYS and parts[0].sort != element:
        parts = [constant_array(make, element, parts)]
    return make.apply(symbol, [converted(make, part, element) for part in parts])


# Each with the least and the most arguments that it takes.
OPERATORS: dict[str, tuple[int, int, Callable[[Expressions, Parts], Expression]]] = {
    "true": (0, 0, partial(_connect, CONJUNCTION)),
    "false": (0, 0, partial(_connect, DISJUNCTION)),
    "not": (1, 1, partial(_connect, NOT)),
    "and": (0, ANY, partial(_connect, CONJUNCTION)),
    "or": (0, ANY, partial(_connect, DISJUNCTION)),
    "=>": (2, ANY, _implies),
    "xor": (2, ANY, _xor),
    "=": (2, ANY, _equal),
    "distinct": (1, ANY, _distinct),
    "ite": (3, 3, _choice),
    "+": (1, ANY, _sum),
    "-": (1, ANY, _minus),
    "*": (1, ANY, partial(_from_left, "product", "")),
    "/": (2, ANY, partial(_from_left, "quotient", REAL)),
    "div": (2, ANY, partial(_from_left, "quotient_e", INTEGER)),
    "mod": (2, 2, partial(_from_left, "remainder_e", INTEGER)),
    "abs": (1, 1, partial(_unary, "abs", "")),
    "to_real": (1, 1, _to_real),
    "to_int": (1, 1, partial(_unary, "to_int", REAL)),
    "is_int": (1, 1, partial(_unary, "is_int", REAL)),
    "<": (2, ANY, partial(_order, "less", False)),
    "<=": (2, ANY, partial(_order, "lesseq", False)),
    ">": (2, ANY, partial(_order, "less", True)),
    ">=": (2, ANY, partial(_order, "lesseq", True)),
    "select": (2, MOST_INDICES + 1, selected),
    "store": (3, MOST_INDICES + 2, _stored),
    # Z3's
    "implies": (2, ANY, _implies),
    "iff": (2, ANY, _iff),
    "if": (3, 3, _choice),
    "rem": (2, 2, _remainder),
}
