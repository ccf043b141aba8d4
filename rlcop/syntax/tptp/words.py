"""The kinds of word in TPTP: roles, names and numerals."""

import re

from rlcop_core import Symbol
from rlcop_core.logic import INDIVIDUAL, Kind, declare

ASSERTED_ROLES = {
    *("axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary"),
    *("plain", "negated_conjecture"),
}
MODEL_ROLES = {"interpretation", "fi_domain", "fi_functors", "fi_predicates"}  # the last three until TPTP 9.3
OTHER_ROLES = {"type", "logic", *MODEL_ROLES}
LOWER_WORD = re.compile(r"[a-z]\w*", re.ASCII)


def kind_by_spelling(name: str) -> Kind:
    return Kind.OBJECT if name[0] == '"' else Kind.NUMERAL if name[0] in "+-0123456789" else Kind.PLAIN


def undeclared(name: str, arity: int) -> Symbol:
    kind = kind_by_spelling(name)
    return Symbol(name, arity) if kind is Kind.PLAIN else declare(name, (INDIVIDUAL,), kind)


def spelling(token: str) -> str:
    """A token's one spelling: 'cat' and cat are the same word."""
    return token[1:-1] if token[0] == "'" and LOWER_WORD.fullmatch(token[1:-1]) else token


def unquote(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1])


PARTIAL_MODEL = (
    "% Where no value is given, a predicate is false and a function has the first value of its sort.\n"
)

# How a proof names its steps
STATUSES = {"negate_conjecture": "cth", "skolemize": "esa"}
THEORIES = ("equality", "distinct_objects", "theory_axiom", "arithmetic", "induction")
OF_SATURATIONS = {"saturated": "assumption", "kbo": "tautology", "lpo": "tautology"}
