"""TPTP's arithmetic in SMT-LIB's words, which have only one kind of division and of rounding."""

from fractions import Fraction

from rlcop_core.logic import BOOLEAN, INTEGER, RATIONAL, REAL, format_term
from rlcop_core.theories import DIVISIONS, QUOTIENTS, number

PLAIN = {"sum": "+", "difference": "-", "product": "*", "uminus": "-"}
PLAIN |= {"less": "<", "lesseq": "<=", "greater": ">", "greatereq": ">="}
BY_SORT = {("quotient_e", INTEGER): "div", ("remainder_e", INTEGER): "mod", ("quotient", REAL): "/"}
BY_SORT |= {("to_rat", INTEGER): "to_real", ("to_real", INTEGER): "to_real"}
BY_SORT |= {(operation, sort): operation for operation in ("to_int", "is_int") for sort in (RATIONAL, REAL)}
FLOOR, CEILING = "(to_int {0})", "(- (to_int (- {0})))"
WHOLE = {  # of a real number
    "floor": FLOOR,
    "ceiling": CEILING,
    "truncate": f"(ite (< {{0}} 0.0) {CEILING} {FLOOR})",
    "round": "(let ((n (to_int (+ {0} 0.5)))) (ite (is_int (+ {0} 0.5)) (- n (mod n 2)) n))",
}
REAL_QUOTIENTS = {
    "quotient_e": f"(ite (< y 0.0) {CEILING} {FLOOR})",
    "quotient_t": WHOLE["truncate"],
    "quotient_f": FLOOR,
}
WHOLE_QUOTIENTS = {
    "quotient_e": "(div x y)",
    "quotient_t": "(ite (< x 0) (- (div (- x) y)) (div x y))",
    "quotient_f": "(ite (< y 0) (div (- x) (- y)) (div x y))",
}
RATIONALITY = "(exists ((p Int) (q Int)) (and (> q 0) (= (* x (to_real q)) (to_real p))))"


def is_partial(operation: str, sort: str) -> bool:
    return operation in DIVISIONS or (operation, sort) == ("to_rat", REAL)


def meaning(operation: str, sort: str, result: str, otherwise: str) -> str:
    """Of x, and perhaps y. A partial one leaves the rest to the function `otherwise`."""
    zero, whole = numeral(Fraction(0), sort), sort == INTEGER
    if (operation, sort) == ("to_rat", REAL):
        return f"(ite {RATIONALITY} x ({otherwise} x))"
    if is_partial(operation, sort):
        exact = "(/ (to_real x) (to_real y))" if whole else "(/ x y)"
        if operation != "quotient":
            kind = QUOTIENTS.get(operation, operation)
            exact = WHOLE_QUOTIENTS[kind] if whole else f"(to_real {REAL_QUOTIENTS[kind].format(exact)})"
        value = f"(- x (* y {exact}))" if operation in QUOTIENTS else exact
        return f"(ite (= y {zero}) ({otherwise} x) {value})"
    if operation == "abs":
        return f"(ite (< x {zero}) (- x) x)"
    if operation in WHOLE and not whole:
        return f"(to_real {WHOLE[operation].format('x')})"
    if (operation, sort) == ("is_rat", REAL):
        return RATIONALITY
    return "true" if result == BOOLEAN else "x"


def numeral(value: Fraction, sort: str) -> str:
    digits = [format_term(number(one, INTEGER)) for one in abs(value).as_integer_ratio()]
    top, bottom = [one + ".0" * (sort != INTEGER) for one in digits]
    text = top if value.denominator == 1 else f"(/ {top} {bottom})"
    return f"(- {text})" if value < 0 else text
