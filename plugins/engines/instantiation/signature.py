"""What the compiled theories know of symbols, sorts and axioms, in the order of their enums."""

from typing import Any

from rlcop_core import Symbol
from rlcop_core.logic import INTEGER, NUMBERS, RATIONAL, REAL, theory_of

OPERATIONS = (
    *("", "number", "sum", "difference", "uminus", "product", "quotient", "conversion", "to_rat"),
    *("less", "lesseq", "greater", "greatereq"),
    *("select", "store", "const", "constructor", "inspection", "auxiliary"),
)
ALIASES = {
    **dict.fromkeys(["selector", "tester", "index"], "inspection"),
    **dict.fromkeys(["diff", "size"], "auxiliary"),
    "to_real": "conversion",
}
FAMILIES = ("", "integers", "fractions", "arrays", "datatypes", "recursive")
RULES = ("definition", "read", "trichotomy", "signs", "extensionality", "cases")
BY_SYMBOL = RULES[:2]  # the other axioms go by the sort of their symbol's first argument
NARROWER = {INTEGER: (), RATIONAL: (INTEGER,), REAL: (INTEGER, RATIONAL)}


def operation_of(symbol: Symbol | str) -> int:
    """One that only axioms define counts as uninterpreted."""
    operation, sorts = getattr(symbol, "operation", ""), getattr(symbol, "sorts", [""])
    if (operation == "to_int" and sorts[0] == INTEGER) or (operation == "to_rat" and sorts[0] != REAL):
        operation = "conversion"
    operation = ALIASES.get(operation, operation)
    return OPERATIONS.index(operation) if operation in OPERATIONS else 0


def family_of(sort: Any) -> int:
    if sort in NUMBERS:
        return FAMILIES.index("integers" if sort == INTEGER else "fractions")
    return FAMILIES.index("recursive" if "size" in getattr(sort, "operations", ()) else theory_of(sort))
