"""Prints a term or a formula as mathematics: in plain text, and as LaTeX for a notebook."""

import re
from collections.abc import Callable, Iterator

from rlcop.logic.expressions import APPLICATION, CHOICE, EQUATION, LAMBDA
from rlcop.logic.objects import ANNOTATION, Term
from rlcop.logic.statements import (
    CONJUNCTION,
    DISJUNCTION,
    DISTINCT,
    EQUIVALENCE,
    EXISTS,
    FOR_ALL,
    IMPLICATION,
    NOT,
)

LONGEST = 5000  # pieces; a term that shares its parts can be vast
BINDER, ARROW, JUNCTION, RELATION, SUM, PRODUCT, PREFIX, ATOMIC = range(8)
INFIX: dict[object, tuple[str, int]] = {
    **{IMPLICATION: ("→", ARROW), EQUIVALENCE: ("↔", ARROW), EQUATION: ("=", RELATION)},
    **{CONJUNCTION: ("∧", JUNCTION), DISJUNCTION: ("\N{LOGICAL OR}", JUNCTION)},
    **{"less": ("<", RELATION), "lesseq": ("≤", RELATION)},
    **{"greater": (">", RELATION), "greatereq": ("≥", RELATION)},
    **{"sum": ("+", SUM), "difference": ("-", SUM), "product": ("·", PRODUCT), "quotient": ("/", PRODUCT)},
    **{"quotient_f": ("div", PRODUCT), "remainder_f": ("mod", PRODUCT)},
}
LATEX = {
    **{
        "→": r"\rightarrow",
        "↔": r"\leftrightarrow",
        "∧": r"\land",
        "\N{LOGICAL OR}": r"\lor",
        "¬": r"\lnot ",
    },
    **{"≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "·": r"\cdot", "↦": r"\mapsto", "…": r"\dots"},
    **{"∀": r"\forall ", "∃": r"\exists ", "λ": r"\lambda ", ". ": r".\; "},
    **{word: rf"\;\mathrm{{{word}}}\;" for word in ("div", "mod", "if", "then", "else")},
    **{word: rf"\mathrm{{{word}}}" for word in ("true", "false", "distinct")},
}


class Name(str):
    """A piece that the user wrote."""


Piece = str | tuple[Term, int]  # a term, with the weakest operator that may stand there without brackets


def as_text(term: Term) -> str:
    return "".join(one if one.isprintable() and one else repr(str(one)) for one in _pieces(term))


def as_latex(term: Term) -> str | None:
    """None if a name holds what LaTeX would take for a command. Then a notebook shows the plain text."""
    pieces = list(_pieces(term))
    if any(isinstance(one, Name) and not re.fullmatch(r"[\w .,'*+/=()·∘-]+", one) for one in pieces):
        return None
    return "$" + "".join(map(_latex, pieces)) + "$"


def _latex(piece: str) -> str:
    if not isinstance(piece, Name):
        return LATEX.get(piece, piece)
    text = piece.replace("_", r"\_").replace(" ", r"\ ")
    return rf"\mathit{{{text}}}" if len(piece) > 1 and not piece.lstrip("-")[:1].isdigit() else text


def _pieces(top: Term) -> Iterator[str]:
    todo: list[Piece] = [(top, BINDER)]
    for _ in range(LONGEST):
        if not todo:
            return
        if isinstance(piece := todo.pop(), str):
            yield piece
        else:
            strength, parts = _opened(piece[0])
            todo += reversed(parts if strength >= piece[1] else ["(", *parts, ")"])
    yield from ["…"] * bool(todo)


def _opened(term: Term) -> tuple[int, list[Piece]]:
    head, parts = term._head, term.arguments
    operator = head if isinstance(head, int) else getattr(head, "operation", "")
    if operator in (CONJUNCTION, DISJUNCTION) and not parts:
        return ATOMIC, ["true" if operator == CONJUNCTION else "false"]
    if operator in INFIX:
        sign, strength = INFIX[operator]
        goes_on = strength in (SUM, PRODUCT) or (strength == JUNCTION and parts[0]._head == head)
        pieces = _between([" ", sign, " "], parts, strength + 1)
        return strength, [(parts[0], strength + (not goes_on)), *pieces[1:]]
    if operator in SHAPES:
        return SHAPES[operator](*parts)
    name = "distinct" if operator == DISTINCT else Name(term.name)
    if len(parts) == 2 and re.fullmatch(r"[^\w\s]+", name):
        return PRODUCT, _between([" ", name, " "], parts, PREFIX)
    arguments: list[Piece] = ["(", *_between([", "], parts, BINDER), ")"] if parts else []
    return PREFIX if operator == "number" and head.value < 0 else ATOMIC, [name, *arguments]


def _between(separator: list[str], parts: tuple[Term, ...], strength: int) -> list[Piece]:
    pieces: list[Piece] = []
    for part in parts[:LONGEST]:
        pieces += [*separator, (part, strength)]
    return pieces[len(separator) :]


def _negation(body: Term) -> tuple[int, list[Piece]]:
    if type(body._head) is int and body._head == EQUATION:
        return RELATION, _between([" ", "≠", " "], body.arguments, SUM)
    return PREFIX, ["¬", (body, PREFIX)]


def _binder(sign: str) -> Callable[..., tuple[int, list[Piece]]]:
    return lambda *parts: (BINDER, [sign, *_between([", "], parts[:-1], ATOMIC), ". ", (parts[-1], BINDER)])


def _choice(*parts: Term) -> tuple[int, list[Piece]]:
    test, first, second = [(part, ARROW) for part in parts]
    return BINDER, ["if", " ", test, " ", "then", " ", first, " ", "else", " ", second]


def _application(function: Term, *arguments: Term) -> tuple[int, list[Piece]]:
    return ATOMIC, [(function, ATOMIC), "(", *_between([", "], arguments, BINDER), ")"]


SHAPES: dict[object, Callable[..., tuple[int, list[Piece]]]] = {
    **{NOT: _negation, FOR_ALL: _binder("∀"), EXISTS: _binder("∃"), CHOICE: _choice},
    **{LAMBDA: _binder("λ"), APPLICATION: _application},
    ANNOTATION: lambda part: (BINDER, [(part, ARROW), " : ", Name(part.sort.name)]),
    **dict.fromkeys(("to_real", "to_rat"), _opened),
    "uminus": lambda part: (PREFIX, ["-", (part, ATOMIC)]),
    "abs": lambda part: (ATOMIC, ["|", (part, BINDER), "|"]),
    "select": lambda array, index: (ATOMIC, [(array, ATOMIC), "[", (index, BINDER), "]"]),
    "store": lambda array, *pair: (
        ATOMIC,
        [(array, ATOMIC), "[", *_between([" ", "↦", " "], pair, SUM), "]"],
    ),
}
