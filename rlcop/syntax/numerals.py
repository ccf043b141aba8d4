"""Reads a numeral, as TPTP and SMT-LIB both write it."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from rlcop.logic.clock import UNTIMED, Clock, check_time
from rlcop.logic.signature import SortError
from rlcop.logic.status import Status
from rlcop.syntax import limits
from rlcop_core import Symbol
from rlcop_core.logic import INTEGER, RATIONAL, REAL
from rlcop_core.theories import SHORT, Number, number


def numeral(text: str, whole: str = INTEGER, clock: Clock = UNTIMED) -> Symbol:
    """`whole` is the sort of one that has only digits. Raises SortError."""
    exponent = text.lower().partition("e")[2].lstrip("+-0")
    digits = len(text) + int(exponent[:10] or 0)
    if digits > limits.DIGITS:
        raise SortError(
            0, f"this number has more digits than the limit of {limits.DIGITS:,}", Status.INPUT_ERROR
        )
    if digits > SHORT:
        check_time(clock)
    if "/" in text and not text.partition("/")[2].strip("0"):
        raise SortError(0, "a denominator cannot be 0", Status.SYNTAX_ERROR)
    sort = RATIONAL if "/" in text else whole if text.lstrip("+-").isdigit() else REAL
    (symbol,) = number(value_of(text), sort)
    assert isinstance(symbol, Symbol)
    return symbol


@lru_cache(4096)
def value_of(text: str) -> Number:
    top, _, bottom = text.partition("/")
    whole, _, places = f"{Decimal(top).copy_abs():f}".partition(".")
    value = Fraction(_integer(whole + places), _integer(bottom or "1") * 10 ** len(places))
    value = -value if top.startswith("-") else value
    return value.numerator if value.denominator == 1 else value


def _integer(digits: str) -> int:
    if len(digits) <= SHORT:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return _integer(digits[:-half]) * scale + _integer(digits[-half:])
