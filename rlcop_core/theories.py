"""The symbols and sorts of arithmetic, arrays and datatypes. rlcop/logic/axioms.py says what they mean."""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import log
from typing import NamedTuple

from rlcop_core.logic import BOOLEAN, INTEGER, RATIONAL, REAL, Declared, Kind, Term, declare

ARITHMETIC, ARRAYS, DATATYPES = "arithmetic", "arrays", "datatypes"
# By operation: the number of its arguments, and its sort if that is not theirs.
OPERATIONS: dict[str, tuple[int, str | None]] = {
    **dict.fromkeys(["less", "lesseq", "greater", "greatereq"], (2, BOOLEAN)),
    **dict.fromkeys(["sum", "difference", "product", "quotient"], (2, None)),
    **{f"{part}_{rounding}": (2, None) for part in ("quotient", "remainder") for rounding in "etf"},
    **dict.fromkeys(["uminus", "abs", "floor", "ceiling", "truncate", "round"], (1, None)),
    **dict.fromkeys(["is_int", "is_rat"], (1, BOOLEAN)),
    **{f"to_{sort[1:]}": (1, sort) for sort in (INTEGER, RATIONAL, REAL)},
}

Number = int | Fraction
EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)
SHORT = 600  # digits. Python converts a number in quadratic time, so a longer one is taken in halves.


class Constructor(NamedTuple):
    symbol: Declared
    selectors: tuple[Declared, ...]
    tester: Declared


class Sort(str):
    """A sort of arrays, or a datatype. Any other sort is a plain string.

    `operations` has select, store, const and diff for arrays, where diff gives an index at which two arrays
    differ. For a datatype it has index, the number of a value's constructor, and size if it is recursive.
    """

    theory: str
    operations: dict[str, Declared]
    constructors: tuple[Constructor, ...] = ()


@lru_cache(None)
def arithmetic(operation: str, sort: str) -> Declared:
    arity, result = OPERATIONS[operation]
    result = RATIONAL if (operation, sort) == ("quotient", INTEGER) else result or sort
    return declare(f"${operation}:{sort}", (*[sort] * arity, result), Kind.INTERPRETED, ARITHMETIC, operation)


@lru_cache(4096)
def number(value: Number, sort: str) -> Term:
    """A numeral; or a quotient of two, for a real number that no decimal fraction gives."""
    top, bottom = value.numerator, value.denominator
    twos = (bottom & -bottom).bit_length() - 1  # the factors of a decimal fraction's denominator
    fives = round(log(bottom >> twos, 5))
    if sort != REAL:
        text = _digits(top) if sort == INTEGER else f"{_digits(top)}/{_digits(bottom)}"
    elif bottom != 5**fives << twos:
        return (arithmetic("quotient", REAL), *number(top, REAL), *number(bottom, REAL))
    else:
        places = max(twos, fives, 1)
        digits = _digits(abs(top) * 5 ** (places - fives) << (places - twos)).rjust(places + 1, "0")
        text = f"{'-' * (top < 0)}{digits[:-places]}.{digits[-places:].rstrip('0') or 0}"
    return (declare(f"{text}:{sort}", (sort,), Kind.INTERPRETED, ARITHMETIC, "number"),)


@lru_cache(4096)
def value_of(name: str) -> Number:
    """That of a numeral, with or without its sort."""
    top, _, bottom = name.partition(":")[0].partition("/")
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


def _digits(value: int) -> str:
    return str(_decimal(value))  # `str` alone refuses a long one


def _decimal(value: int) -> Decimal:
    if value.bit_length() <= 3 * SHORT:
        return Decimal(value)
    half = value.bit_length() // 2
    high, low = _decimal(value >> half), _decimal(value & ((1 << half) - 1))
    return EXACT.fma(high, EXACT.power(2, half), low)
