"""The statements of a TPTP file. Most of a library's are never used, so a formula is built on demand.

Until then it is *code*: its atoms' cells and its operators in postfix order. An operator is an int. It
takes the cells since the last operator, or the formulas before it: p(X) & q is p, X, ATOM, q, ATOM, AND.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rlcop.tptp.profiles import profile
from rlcop.tptp.syntax import (
    AND,
    FALSE,
    IFF,
    IMPLIES,
    OR,
    TRUE,
    Atom,
    Connected,
    Formula,
    Not,
    Quantified,
    for_all,
    free_variables,
    literal,
)
from rlcop_core import EQUALS, Literal, Symbol

ATOM, NOT, FOR_ALL, EXISTS, IMPLICATION, EQUIVALENCE, SWAP, CONJUNCTION, DISJUNCTION = range(9)
PART = 16  # the last two add this for each of their parts


class Statement:
    """An annotated formula. That of a `cnf` statement has free variables. `annotations` are tokens.

    One that comes from an index has a `document`, which reads its code when that is first needed.
    """

    def __init__(self, language: str, name: str, role: str, offset: int) -> None:
        self.language = language
        self.name = name
        self.role = role
        self.offset = offset
        self.read: tuple[Any, ...] | None = None
        self.depth = 0
        self.annotations: Sequence[str] = ()
        self.document: Any = None
        self.numbered: Sequence[int] = ()  # its symbols, in the document's table
        self.packed: bytes | None = None
        self.built: Formula | None = None
        self.clause: list[Literal] | None = None

    @property
    def code(self) -> tuple[Any, ...]:
        if self.read is None:
            self.document.fill(self)
        assert self.read is not None
        return self.read

    def profile(self) -> bytes:
        if self.packed is None:
            self.packed = profile(self.code)
        return self.packed

    @property
    def formula(self) -> Formula:
        if self.built is None:
            self.built = build(self.code)
        return self.built

    def literals(self) -> list[Literal] | None:
        """None unless it is a clause. A sorted one stands under a quantifier."""
        if self.clause is None:
            formula = self.formula
            if isinstance(formula, Quantified) and formula.universal:
                formula = formula.body
            found = []
            for part in (
                formula.parts if isinstance(formula, Connected) and formula.connective == OR else [formula]
            ):
                atom = part.body if isinstance(part, Not) else part
                if not isinstance(atom, Atom):
                    return None
                found.append(literal(atom is part, atom.term))
            self.clause = found
        return self.clause

    def symbols(self) -> list[Symbol]:
        """In order of first occurrence, perhaps repeated. The equality of any sort is EQUALS."""
        if self.read is None:
            table = self.document.table
            return [table[number] for number in self.numbered]
        found = []
        for cell in self.code:
            if type(cell) is Symbol:
                found.append(EQUALS if cell[1] == 2 and cell[0][0] == "=" else cell)
        return found


class Include(NamedTuple):
    file: str
    selection: tuple[str, ...] | None
    offset: int  # where it stands, for errors


def build(code: tuple[Any, ...]) -> Formula:
    stack: list[Formula] = []
    start = 0
    for at in range(len(code)):
        if type(code[at]) is not int:
            continue
        number = code[at]
        operator, count = number % PART, number // PART
        if operator == ATOM:
            stack.append(Atom(code[start:at]))
        elif operator == NOT:
            stack.append(Not(stack.pop()))
        elif operator <= EXISTS:
            stack.append(Quantified(operator == FOR_ALL, code[start:at], stack.pop()))
        elif operator == SWAP:
            stack.append(stack.pop(-2))
        elif operator <= EQUIVALENCE:
            stack[-2:] = [Connected(IMPLIES if operator == IMPLICATION else IFF, stack[-2:])]
        elif count:
            stack[-count:] = [Connected(AND if operator == CONJUNCTION else OR, stack[-count:])]
        else:
            stack.append(TRUE if operator == CONJUNCTION else FALSE)
        start = at + 1
    return stack[0]


def is_clause(code: list[Any]) -> bool:
    """Whether it has only disjunctions, of atoms and constants under any negations."""
    compound = False
    for number in code:
        if type(number) is int:
            if number == NOT and compound:
                return False
            compound = number >= PART
            if number not in (ATOM, NOT, CONJUNCTION) and number % PART != DISJUNCTION:
                return False
    return True


def closure(statement: Statement) -> Formula:
    """What a statement asserts, with no free variable."""
    if statement.language == "cnf":
        return for_all(free_variables(statement.formula), statement.formula)
    return statement.formula
