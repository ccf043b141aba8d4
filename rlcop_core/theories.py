"""The symbols of arithmetic. rlcop/logic/axioms.py says what they mean."""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import log

from rlcop_core.logic import (
    ARITHMETIC,
    BOOLEAN,
    INTEGER,
    RATIONAL,
    REAL,
    Declared,
    Kind,
    Symbol,
    Term,
    declare,
)

CONVERSIONS = {INTEGER: "to_int", RATIONAL: "to_rat", REAL: "to_real"}
# Whole quotients round as Euclid does, towards zero, or down. Each leaves its own remainder.
REMAINDERS = {"quotient_e": "remainder_e", "quotient_t": "remainder_t", "quotient_f": "remainder_f"}
QUOTIENTS = {remainder: quotient for quotient, remainder in REMAINDERS.items()}
DIVISIONS = ("quotient", *REMAINDERS, *QUOTIENTS)
# By operation: the number of its arguments, and its sort if that is not theirs.
OPERATIONS: dict[str, tuple[int, str | None]] = {
    **dict.fromkeys(["less", "lesseq", "greater", "greatereq"], (2, BOOLEAN)),
    **dict.fromkeys(["sum", "difference", "product", *DIVISIONS], (2, None)),
    **dict.fromkeys(["uminus", "abs", "floor", "ceiling", "truncate", "round"], (1, None)),
    **dict.fromkeys(["is_int", "is_rat"], (1, BOOLEAN)),
    **{conversion: (1, sort) for sort, conversion in CONVERSIONS.items()},
}

Number = int | Fraction
EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)
SHORT = 600  # digits. Python converts a number in quadratic time, so a longer one is taken in halves.


class AxiomName(str):
    """The source of a theory's axiom. It reads "RULE of SYMBOL"."""

    rule: str
    symbol: Symbol


@lru_cache(None)
def arithmetic(operation: str, sort: str) -> Declared:
    arity, result = OPERATIONS[operation]
    result = RATIONAL if (operation, sort) == ("quotient", INTEGER) else result or sort
    return _symbol(f"${operation}", (*[sort] * arity, result), operation=operation)


@lru_cache(4096)
def number(value: Number, sort: str) -> Term:
    """A numeral; or a quotient of two, for a real number that no decimal fraction gives."""
    top, bottom = value.numerator, value.denominator
    twos = (bottom & -bottom).bit_length() - 1  # the factors of a decimal fraction's denominator
    fives = round(log(bottom >> twos, 5))
    if sort == INTEGER:
        text, bottom = _digits(top), 1
    elif sort == RATIONAL:
        text = f"{_digits(top)}/{_digits(bottom)}"
    elif bottom != 5**fives << twos:
        return (arithmetic("quotient", REAL), *number(top, REAL), *number(bottom, REAL))
    else:
        places = max(twos, fives, 1)
        digits = _digits(abs(top) * 5 ** (places - fives) << (places - twos)).rjust(places + 1, "0")
        text = f"{'-' * (top < 0)}{digits[:-places]}.{digits[-places:].rstrip('0') or 0}"
    exact = top if bottom == 1 else value
    return (_symbol(text, (sort,), operation="number", value=exact),)


def _symbol(spelling: str, sorts: tuple[str, ...], **attributes: object) -> Declared:
    name = f"{spelling}:{sorts[0]}"
    return declare(name, sorts, Kind.INTERPRETED, theory=ARITHMETIC, spelling=spelling, **attributes)


def _digits(value: int) -> str:
    return str(_decimal(value))  # `str` alone refuses a long one


def _decimal(value: int) -> Decimal:
    if value.bit_length() <= 3 * SHORT:
        return Decimal(value)
    half = value.bit_length() // 2
    high, low = _decimal(value >> half), _decimal(value & ((1 << half) - 1))
    return EXACT.fma(high, EXACT.power(2, half), low)
