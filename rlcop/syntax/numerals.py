"""Reads a numeral, as TPTP and SMT-LIB both write it."""

from rlcop.logic.clock import UNTIMED, Clock, check_time
from rlcop.logic.signature import SortError
from rlcop.logic.status import Status
from rlcop.syntax import limits
from rlcop_core import Symbol
from rlcop_core.logic import INTEGER, RATIONAL, REAL
from rlcop_core.theories import SHORT, number, value_of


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
    (symbol,) = number(
        value_of(text), RATIONAL if "/" in text else whole if text.lstrip("+-").isdigit() else REAL
    )
    assert isinstance(symbol, Symbol)
    return symbol
