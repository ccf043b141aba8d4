"""First-order formulas, and the statements of a TPTP file.

Formulas compare by identity: comparing deep ones by value would overflow the C stack.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from rlcop_core import Literal, Term


class Atom:
    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term


class Not:
    __slots__ = ("body",)

    def __init__(self, body: "Formula") -> None:
        self.body = body


class Connected:
    """Two or more parts joined by & or |, or two by => or <=>. With no parts, & is true and | false."""

    __slots__ = ("connective", "parts")

    def __init__(self, connective: str, parts: Sequence["Formula"]) -> None:
        self.connective = connective
        self.parts = parts


class Quantified:
    __slots__ = ("body", "universal", "variables")

    def __init__(self, universal: bool, variables: Sequence[str], body: "Formula") -> None:
        self.universal = universal
        self.variables = variables
        self.body = body


Formula: TypeAlias = Atom | Not | Connected | Quantified

AND, OR, IMPLIES, IFF = "&", "|", "=>", "<=>"
TRUE = Connected(AND, ())
FALSE = Connected(OR, ())


class Statement(NamedTuple):
    """An annotated formula. That of a `cnf` statement has free variables."""

    language: str
    name: str
    role: str
    formula: Formula
    annotations: Sequence[str] = ()  # as tokens


class Include(NamedTuple):
    file: str
    selection: tuple[str, ...] | None
    token: int  # where it stands, for errors


def joined(connective: str, parts: Sequence[Formula]) -> Formula:
    return parts[0] if len(parts) == 1 else Connected(connective, parts)


def for_all(variables: Sequence[str], body: Formula) -> Formula:
    return Quantified(True, variables, body) if variables else body


def disjunction(literals: Sequence[Literal]) -> Formula:
    return joined(OR, [Atom(atom) if positive else Not(Atom(atom)) for positive, atom in literals])


def atoms(formula: Formula) -> list[Term]:
    found = []
    todo = [formula]
    while todo:
        part = todo.pop()
        if isinstance(part, Atom):
            found.append(part.term)
        elif isinstance(part, Connected):
            todo.extend(reversed(part.parts))
        else:
            todo.append(part.body)
    return found


def free_variables(formula: Formula) -> list[str]:
    """In order of first occurrence."""
    found: dict[str, None] = {}
    binders: dict[str, int] = {}
    todo: list[Formula | tuple[str, ...]] = [formula]
    while todo:
        part = todo.pop()
        if isinstance(part, Atom):
            for cell in part.term:
                if isinstance(cell, str) and not binders.get(cell):
                    found[cell] = None
        elif isinstance(part, Not):
            todo.append(part.body)
        elif isinstance(part, Connected):
            todo.extend(reversed(part.parts))
        elif isinstance(part, Quantified):
            for variable in part.variables:
                binders[variable] = binders.get(variable, 0) + 1
            todo += [tuple(part.variables), part.body]
        else:
            for variable in part:
                binders[variable] -= 1
    return list(found)


def closure(statement: Statement) -> Formula:
    """What a statement asserts, with no free variable."""
    if statement.language == "cnf":
        return for_all(free_variables(statement.formula), statement.formula)
    return statement.formula
