"""Reads bit vectors, strings, sequences, floating point and powers as plain symbols.

Every axiom here is true in the theory. So a refutation holds for the script, and a model shows nothing.
"""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from operator import add, mul
from typing import Any

from rlcop.logic.expressions import Expression
from rlcop.logic.signature import SortError
from rlcop.logic.statements import CONJUNCTION
from rlcop.logic.status import Status
from rlcop.syntax.numerals import numeral
from rlcop.syntax.smtlib.definitions import Definitions
from rlcop.syntax.smtlib.operators import OPERATORS, Parts, converted, numbers
from rlcop.syntax.smtlib.scanner import Group
from rlcop.syntax.smtlib.sorts import SEQUENCE
from rlcop_core.logic import BOOLEAN, INTEGER, REAL
from rlcop_core.theories import number

# A shape has a # for each index, a letter for each argument, and one for the result:
#   b, i, r, s, g, m   Bool, Int, Real, String, RegLan, RoundingMode
#   v, f, q            a bit vector, a float, a sequence; each has one sort wherever it stands in the shape
#   w, x               other bit vectors;  e: an element of q;  a: anything
#   V, F, Q            a bit vector, a float or a sequence whose sort follows from the rest
# After a + or a &, more arguments may follow: the operator associates to the left, or is chainable.
SHAPES = {
    "vv": "bvnot bvneg",
    "#vv": "rotate_left rotate_right",
    "vvv+": "bvand bvor bvxor bvadd bvsub bvmul",
    "vvv": "bvnand bvnor bvxnor bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr"
    " ext_rotate_left ext_rotate_right",
    "vvb": "bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo"
    " bvsdivo bvumul_noovfl bvsmul_noovfl bvsmul_noudfl",
    "vb": "bvnego",
    "vi": "bv2nat sbv_to_int",
    "#vi": "bv2nat",
    "vV": "bvredor bvredand",
    "vvV": "bvcomp",
    "vwV+": "concat",
    "##vV": "extract",
    "#vV": "zero_extend sign_extend repeat",
    "#iV": "int2bv",
    "qqq+": "seq.++",
    "qi": "seq.len",
    "qiq": "seq.at",
    "qie": "seq.nth",
    "qiiq": "seq.extract",
    "qqb": "seq.contains seq.prefixof seq.suffixof",
    "qqi": "seq.indexof seq.last_indexof",
    "qqii": "seq.indexof",
    "qqqq": "seq.replace seq.replace_all",
    "aQ": "seq.unit",
    "ssb&": "str.< str.<=",
    "sb": "str.is_digit",
    "si": "str.to_int str.to_code",
    "is": "str.from_int str.from_code",
    "sg": "str.to_re",
    "sgb": "str.in_re",
    "sgss": "str.replace_re str.replace_re_all",
    "g": "re.none re.all re.allchar",
    "gg": "re.* re.+ re.opt re.comp",
    "ggg+": "re.++ re.union re.inter re.diff",
    "ssg": "re.range",
    "#gg": "re.^ re.loop",
    "##gg": "re.loop",
    "ff": "fp.abs fp.neg",
    "fff": "fp.rem fp.min fp.max",
    "mff": "fp.sqrt fp.roundToIntegral",
    "mfff": "fp.add fp.sub fp.mul fp.div",
    "mffff": "fp.fma",
    "ffb&": "fp.leq fp.lt fp.geq fp.gt fp.eq",
    "fb": "fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive",
    "fr": "fp.to_real",
    "fV": "fp.to_ieee_bv",
    "#mfV": "fp.to_ubv fp.to_sbv",
    "vwxF": "fp",
    "##mvF": "to_fp to_fp_unsigned",
    **dict.fromkeys(["##vF", "##mfF", "##mrF"], "to_fp"),
}
OPERATIONS: dict[str, list[str]] = {}
for _shape, _names in SHAPES.items():
    for _name in _names.split():
        OPERATIONS.setdefault(_name, []).append(_shape)
ROUNDING = {
    **{"roundNearestTiesToEven": "RNE", "roundNearestTiesToAway": "RNA", "roundTowardPositive": "RTP"},
    **{"roundTowardNegative": "RTN", "roundTowardZero": "RTZ"},
}
ON_STRINGS = ("++", "len", "at", "contains", "prefixof", "suffixof", "indexof", "replace", "replace_all")
SYNONYMS = {
    **{"bv2int": "bv2nat", "ubv_to_int": "bv2nat", "nat2bv": "int2bv", "int_to_bv": "int2bv"},
    **{"str.to.int": "str.to_int", "int.to.str": "str.from_int", "str.to.re": "str.to_re"},
    **{"str.in.re": "str.in_re", "re.nostr": "re.none", "str.substr": "seq.extract"},
    **{f"str.{name}": f"seq.{name}" for name in ON_STRINGS},
    **ROUNDING,
}
# Of each V, from the operator's indices and then those of its arguments' sorts.
WIDTHS: dict[str, Callable[..., int]] = {
    **dict.fromkeys(["concat", "zero_extend", "sign_extend", "fp.to_ieee_bv"], add),
    **dict.fromkeys(["int2bv", "fp.to_ubv", "fp.to_sbv"], lambda width, *_: width),
    **dict.fromkeys(["bvcomp", "bvredor", "bvredand"], lambda *_: 1),
    "extract": lambda high, low, width: high - low + 1 if high < width else 0,
    "repeat": mul,
}
FIXED = {"s": "String", "g": "RegLan", "m": "RoundingMode"}
FAMILIES = {**dict.fromkeys("vwx", ("BitVec",)), "f": ("FloatingPoint",), "q": ("Seq", "String")}
ESCAPE = re.compile(r"\\u(?:([0-9a-fA-F]{4})|\{([0-2]?[0-9a-fA-F]{1,4})\})")
MOST_FACTORS = 64


class Unsupported:
    """Its methods raise SortError for unfit arguments."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions, self.make, self.sorts = definitions, definitions.make, definitions.sorts
        self.where = Group(0)  # the term that is being read

    def term(self, name: str, indices: list[int], parts: Parts, where: Group) -> Expression | None:
        """None if it is none of theirs."""
        self.where, name = where, SYNONYMS.get(name, name)
        if name == "^" and not indices:
            return self.power(parts)
        if name not in OPERATIONS:
            return None if parts else self.constant(name, indices)
        marks = {shape[-1] for shape in OPERATIONS[name]}
        if "&" in marks and len(parts) > 2:
            links = [self.operation(name, indices, list(pair)) for pair in pairwise(parts)]
            return self.make.connect(CONJUNCTION, links)
        if "+" not in marks or not parts or indices:
            return self.operation(name, indices, parts)
        total = self.operation(name, indices, parts[:2])
        for part in parts[2:]:
            total = self.operation(name, indices, [total, part])
        return total

    def constant(self, name: str, indices: list[int]) -> Expression | None:
        if name[0] == '"':
            return self.string(name)
        if name[0] == "#":
            bits = 4 if name[1] == "x" else 1
            return self.bit_vector(int(name[2:], 1 << bits), bits * len(name[2:]))
        if re.fullmatch(r"bv\d+", name) and len(indices) == 1:
            return self.bit_vector(numeral(name[2:], INTEGER, self.sorts.clock).value, indices[0])
        if name in ROUNDING.values() and not indices:
            return self.literal(name, name, self.sort("RoundingMode"))
        if name in ("+zero", "-zero", "+oo", "-oo", "NaN") and len(indices) == 2:
            self.sort("FloatingPoint", *indices)  # it refuses a width that is too large
            exponent = 0 if "zero" in name else (1 << indices[0]) - 1
            return self.floating(indices, int(name[0] == "-"), exponent, int(name == "NaN"))
        return None

    def sort(self, name: str, *indices: int) -> Any:
        return self.sorts.unsupported(name, indices, self.where)

    def literal(self, value: Any, name: str, sort: str, *facts: tuple[str, int]) -> Expression:
        """A function that gives each literal another number keeps them apart, with one axiom each."""
        symbol = self.definitions.symbol((sort, value), name, [sort])
        made = self.make.apply(symbol)
        if symbol not in self.definitions.axioms:
            symbol.literal = value  # type: ignore[attr-defined]
            equations = []
            for function, result in facts or [("literal", len(self.definitions.axioms))]:
                numeral = self.make.apply(number(result, INTEGER)[0])  # type: ignore[arg-type]
                equations.append(self.make.equation(self.applied(function, [], [made], INTEGER), numeral))
            self.definitions.axioms[symbol] = self.make.connect(CONJUNCTION, equations)
        return made

    def bit_vector(self, value: int, width: int) -> Expression:
        sort = self.sort("BitVec", width)
        value %= 1 << width
        return self.literal(value, f"#x{value:x} {width}", sort, ("bv2nat", value))

    def floating(self, widths: Sequence[int], sign: int, exponent: int, fraction: int) -> Expression:
        is_nan = exponent == (1 << widths[0]) - 1 and fraction != 0
        value = "NaN" if is_nan else f"fp {sign} #x{exponent:x} #x{fraction:x}"
        return self.literal(value, value, self.sort("FloatingPoint", *widths))

    def string(self, token: str) -> Expression:
        sort, name = self.sort("String"), f'"{token[1:-1][:40]}"'
        if not re.fullmatch("[ -~]*", token):  # solvers differ on what it means, so nothing is said of it
            return self.make.apply(self.definitions.symbol(token, name, [sort]))
        value = ESCAPE.sub(lambda found: chr(int(found[1] or found[2], 16)), token[1:-1].replace('""', '"'))
        facts = ("literal", len(self.definitions.axioms)), ("seq.len", len(value))
        return self.literal(value, name, sort, *facts)

    def power(self, parts: Parts) -> Expression:
        if len(parts) != 2:
            raise SortError(-1, f"^ takes 2 arguments, but has {len(parts)} here")
        base, exponent = numbers(self.make, parts)
        if getattr(exponent.head, "value", None) in range(1, MOST_FACTORS + 1):
            return OPERATORS["*"][2](self.make, [base] * int(exponent.head.value))
        symbol = self.definitions.symbol(("^", base.sort), "^", [base.sort, base.sort, REAL], "powers")
        return self.make.apply(symbol, [base, exponent])

    def empty(self, sort: str) -> Expression:
        if self.family(sort) not in FAMILIES["q"]:
            raise SortError(-1, f"seq.empty is a sequence, and cannot have the sort {sort}")
        return self.applied("seq.empty", [], [], sort)

    def operation(self, name: str, indices: list[int], parts: Parts) -> Expression:
        for shape in OPERATIONS[name]:
            *letters, result = list(shape.strip("#+&"))
            if shape.count("#") != len(indices) or len(letters) != len(parts):
                continue
            known: dict[str, Any] = {"b": BOOLEAN, "i": INTEGER, "r": REAL}
            fitted = [self.fitted(part, letter, known) for part, letter in zip(parts, letters, strict=True)]
            if None not in fitted:
                sort = self.result(name, result, indices, parts, known)
                if name == "fp" and all(hasattr(part.head, "literal") for part in parts):
                    return self.floating(self.indices(sort), *[part.head.literal for part in parts])
                return self.applied(name, indices, fitted, sort)
        given = " ".join([self.sorts.text(part.sort) for part in parts])
        raise SortError(
            -1, f"{name} does not take {len(indices)} indices and arguments of the sorts ({given})"
        )

    def fitted(self, part: Expression, letter: str, known: dict[str, Any]) -> Any:
        """None if it does not fit. `known` gathers the sort of each letter."""
        if letter in FIXED:
            known[letter] = self.sort(FIXED[letter])
        elif letter == "a" or self.family(part.sort) in FAMILIES.get(letter, ()):
            known.setdefault(letter, part.sort)
        part = converted(self.make, part, known.get(letter, ""))
        return part if part.sort == known.get(letter) else None

    def result(self, name: str, letter: str, indices: list[int], parts: Parts, known: dict[str, Any]) -> Any:
        widths = [*indices, *[index for part in parts for index in self.indices(part.sort)]]
        if letter == "V":
            return self.sort("BitVec", WIDTHS[name](*widths))
        if letter == "F":
            if name == "fp" and widths[0] != 1:
                raise SortError(0, "a sign has one bit")
            if name == "to_fp" and len(parts) == 1 and widths[2] != sum(indices):
                raise SortError(0, f"this must have {sum(indices)} bits")
            return self.sort("FloatingPoint", *(indices or (widths[1], widths[2] + 1)))
        if letter == "Q":
            return self.sorts.instance(SEQUENCE, (self.make.as_argument(known["a"]),), self.where)
        if letter == "e":
            if not known["q"].arguments:
                raise SortError(0, "rlcop does not support a string's characters", Status.INAPPROPRIATE)
            return known["q"].arguments[0]
        return self.sort(FIXED[letter]) if letter in FIXED else known[letter]

    def applied(self, name: str, indices: list[int], parts: Parts, result: str) -> Expression:
        sorts = [*[part.sort for part in parts], result]
        title = " ".join([name, *map(str, indices), self.sorts.text(sorts[0])])
        return self.make.apply(self.definitions.symbol((name, *indices, *sorts), title, sorts), parts)

    def family(self, sort: Any) -> str:
        return str(sort.head) if getattr(sort, "unsupported", "") else ""

    def indices(self, sort: str) -> tuple[int, ...]:
        return self.sorts.families[sort].indices if self.family(sort) else ()
