"""Reads and writes type declarations (the TPTP's TF0)."""

import re
from collections.abc import Iterable, Sequence

from rlcop.logic.signature import BOOLEAN_TERM, Signature, SortError
from rlcop.logic.status import Status
from rlcop.syntax.tptp.lexer import HIGHER_ORDER
from rlcop.syntax.tptp.words import kind_by_spelling
from rlcop_core.logic import ARITHMETIC, BOOLEAN, INDIVIDUAL, NUMBERS, Declared, Kind, declare

NEEDS_TFF = "this is arithmetic, which needs tff in place of fof or cnf"
DATATYPES = "rlcop reads datatypes only in SMT-LIB"
ARITHMETIC_WORD = (
    r"\$(less(eq)?|greater(eq)?|uminus|sum|difference|product|(quotient|remainder)(_[etf])?"
    r"|floor|ceiling|truncate|round|abs|(is|to)_(int|rat|real))"
)


def require_sort(signature: Signature, name: str, position: int) -> str:
    if name in ("$tType", BOOLEAN):
        raise SortError(position, BOOLEAN_TERM if name == BOOLEAN else HIGHER_ORDER, Status.INAPPROPRIATE)
    return signature.require_sort(name, position)


def read_declaration(tokens: Sequence[str], signature: Signature, truth: str) -> tuple[Declared | None, int]:
    """The tokens are those of NAME: TYPE. Gives the symbol, unless it is a sort, and the place of its name.

    An argument of the sort $o gets the sort `truth`.
    """
    first = next((i for i, token in enumerate(tokens) if token != "("), 0)
    name, shape = tokens[first], "".join([_shape(token) for token in tokens])
    is_polymorphic = re.search(r"!|s\(|A", shape[first + 1 :]) or ("$tType" in tokens and ">" in shape)
    if is_polymorphic or shape.count(">") > 1 or "[" in shape:
        raise SortError(first, HIGHER_ORDER, Status.INAPPROPRIATE)
    if name[0] == "$" or not re.fullmatch(r"[s\"]:(s(\*s)*>)?s", re.sub(r"[()]", "", shape)):
        raise SortError(first, "expected a declaration such as f: (a * b) > c", Status.SYNTAX_ERROR)
    places = [i for i in range(first + 1, len(tokens)) if shape[i] == "s"]
    sorts, kind = tuple([tokens[i] for i in places]), kind_by_spelling(name)
    if kind is Kind.OBJECT and (len(sorts) > 1 or sorts[0] in ("$tType", BOOLEAN)):
        raise SortError(first, f"{name} is a distinct object, so it must be an element of a sort")
    if sorts == ("$tType",):
        signature.add_sort(name)
        return None, first
    *arguments, result = [
        BOOLEAN if tokens[i] == BOOLEAN else require_sort(signature, tokens[i], i) for i in places
    ]
    if BOOLEAN in arguments:
        if not truth:
            require_sort(signature, BOOLEAN, first)
        signature.add_sort(truth)
    return declare(name, (*[truth if sort == BOOLEAN else sort for sort in arguments], result), kind), first


def format_declarations(sorts: Iterable[str], symbols: Iterable[object]) -> list[str]:
    """Those of the sorts, of the symbols that need one, and of these symbols' own sorts."""
    declared = [
        one
        for one in symbols
        if isinstance(one, Declared)
        and (one.kind is Kind.PLAIN or one.sorts != (INDIVIDUAL,))
        and one.theory != ARITHMETIC
        and one.kind is not Kind.EQUALITY
    ]
    named = dict.fromkeys([*sorts, *(sort for symbol in declared for sort in symbol.sorts)])
    lines = [f"{sort}: $tType" for sort in named if sort not in (INDIVIDUAL, BOOLEAN, *NUMBERS)]
    for symbol in dict.fromkeys(declared):
        *arguments, result = symbol.sorts
        product = arguments[0] if len(arguments) == 1 else f"({' * '.join(arguments)})"
        lines.append(f"{symbol.name}: {product} > {result}" if arguments else f"{symbol.name}: {result}")
    return lines


def unsupported(word: str) -> str:
    """Why a word that begins with $ is refused."""
    if word in ("$ite", "$let", "$ite_t", "$ite_f"):
        return f"{word} needs tff in place of fof or cnf"
    return f"{word}: {NEEDS_TFF}" if re.fullmatch(ARITHMETIC_WORD, word) else f"{word} is not supported"


def _shape(token: str) -> str:
    if "a" <= token[0] <= "z" or token[0] in "'$":
        return "s"
    return "A" if "A" <= token[0] <= "Z" else token[0]
