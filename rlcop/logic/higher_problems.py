"""The declarations and statements of a problem that is polymorphic or higher-order.

Such a statement has a `Claim`. Its code is only a *skeleton* for choosing premises, with no types or λs.
"""

import pickle
from functools import cached_property
from typing import Any, NamedTuple

from rlcop.logic import statements
from rlcop.logic.depth import deep_recursion
from rlcop.logic.higher_terms import (
    ALL,
    AND,
    ARITIES,
    ARROW,
    BOOL,
    EQUALS,
    FALSE,
    IMPLIES,
    NOT,
    OR,
    SOME,
    TRUE,
    Term,
    Type,
    argument_types,
    arrow,
    logical,
    opened,
    type_with,
)
from rlcop.logic.signature import Signature
from rlcop.logic.sorts import is_truth
from rlcop.logic.statements import CONJUNCTION, DISJUNCTION, PART, Statement
from rlcop_core import Symbol, equality_of
from rlcop_core.logic import BOOLEAN, INDIVIDUAL, NUMBERS, Kind

BUILT_IN_TYPES = (INDIVIDUAL, BOOLEAN, *NUMBERS)
OPERATORS = {
    NOT: statements.NOT,
    IMPLIES: statements.IMPLICATION,
    "$true": CONJUNCTION,
    "$false": DISJUNCTION,
}
OPERATORS |= {AND: CONJUNCTION + 2 * PART, OR: DISJUNCTION + 2 * PART}


class Claim:
    """A closed formula, which holds for all types as its `variables`."""

    def __init__(self, term: Term, variables: tuple[str, ...] = ()) -> None:
        self.term, self.variables = term, variables

    def __reduce__(self) -> tuple[Any, ...]:
        return _Packed, (self.packed, self.variables)

    @cached_property
    def packed(self) -> bytes:
        with deep_recursion():
            return pickle.dumps(self.term)


class _Packed(Claim):
    """As a worker gets it. Most of a library's are never looked at."""

    def __init__(self, packed: bytes, variables: tuple[str, ...]) -> None:
        self.packed, self.variables = packed, variables

    @cached_property
    def term(self) -> Term:  # type: ignore[override]
        term: Term = pickle.loads(self.packed)
        return term


class Scheme(NamedTuple):
    variables: tuple[str, ...]
    type: Type


class Declarations:
    """`symbols` and `sorts` have the constants and types that mean something: numbers, for example."""

    def __init__(self, dialect: str = "thf") -> None:
        self.dialect = dialect  # of TPTP, in which its formulas are written
        self.types = dict.fromkeys(BUILT_IN_TYPES, 0)  # each constructor's arguments
        self.constants: dict[str, Scheme] = {}
        self.symbols: dict[tuple[str, tuple[Type, ...]], Symbol] = {}
        self.sorts: dict[Type, str] = {}
        self.has_tf1 = False  # a formula of tff with a type variable
        self.barred = frozenset([BOOLEAN, ARROW])  # by TF1, unless the problem has one in a type argument
        self.unsupported: list[str] = []  # the theories that were read as plain types and constants

    def extended(self) -> "Declarations":
        """For a proof, which declares more."""
        made = Declarations(self.dialect)
        made.types, made.constants = self.types.copy(), self.constants.copy()
        made.symbols, made.sorts, made.barred = self.symbols, self.sorts, self.barred
        made.has_tf1, made.unsupported = self.has_tf1, self.unsupported
        return made

    def admits(self, kind: Type) -> bool:
        """Whether a type variable can stand for it. In TF1, all types may have just one element."""
        if not self.has_tf1 or type(kind) is not tuple:
            return True
        return kind[0] not in self.barred and False not in [self.admits(one) for one in kind[1:]]

    def constant(self, name: str, types: tuple[Type, ...] = ()) -> Term | None:
        """None if there is no such one."""
        if name in ARITIES:
            return logical(name, *types)
        if (scheme := self.constants.get(name)) is not None:
            values = dict(zip(scheme.variables, types, strict=True))
            return Term(name, types, type_with(scheme.type, values) if values else scheme.type)
        symbol = self.symbols.get((name, types))
        return symbol and Term(name, types, arrow(*map(type_of, symbol.sorts)))

    def interpreted(self, symbol: Symbol) -> Term:
        self.symbols[symbol.name, ()] = symbol
        return Term(symbol.name, (), arrow(*map(type_of, symbol.sorts)))

    @classmethod
    def of(cls, signature: Signature, dialect: str) -> "Declarations":
        """Those of a problem with sorts."""
        made = cls(dialect)
        made.types |= dict.fromkeys(signature.sort_names, 0)
        for symbol in signature.symbols.values():
            if symbol.kind is Kind.PLAIN:
                made.constants[symbol.name] = Scheme((), arrow(*map(type_of, symbol.sorts)))
        return made


def type_of(sort: str) -> Type:
    return BOOL if is_truth(sort) else getattr(sort, "type", None) or (str(sort),)


def constant_of(symbol: Symbol, declarations: Declarations) -> Term:
    """What a symbol of an encoding stands for. One that a proof has brought in stands for itself."""
    if symbol.kind is Kind.OBJECT and symbol.made_up:
        return TRUE if symbol.value else FALSE
    if (constant := getattr(symbol, "constant", None)) is not None:
        return constant  # type: ignore[no-any-return]
    if symbol.kind is Kind.PLAIN:
        return Term(symbol.name, (), arrow(*map(type_of, symbol.sorts)))
    return declarations.interpreted(symbol)


def statement_of(dialect: str, name: str, role: str, claim: Claim, signature: Signature) -> Statement:
    """The signature gets the symbols of its skeleton."""
    statement, skeleton = Statement(dialect, name, role, 0), _Skeleton(signature)
    skeleton.formula(claim.term, 0)
    statement.read, statement.depth, statement.claim = tuple(skeleton.code), claim.term.depth, claim
    return statement


class _Skeleton:
    """A constant has one arity in it, however many arguments it is given."""

    def __init__(self, signature: Signature) -> None:
        self.signature, self.declarations = signature, signature.declarations
        self.code: list[Any] = []
        self.symbols: dict[Any, Symbol] = {}

    def formula(self, term: Term, depth: int) -> None:
        head, code = term.head, self.code
        if head in (ALL, SOME):
            self.note_type(term.types[0])
            self.formula(opened(term.parts[0]), depth + 1)
            code += [f"X{depth}", statements.FOR_ALL if head == ALL else statements.EXISTS]
        elif head in OPERATORS or (head == EQUALS and term.types[0] == BOOL):
            for part in term.parts:
                self.formula(part, depth)
            code.append(OPERATORS.get(head, statements.EQUIVALENCE))
        else:
            if head == EQUALS or (type(head) is int and not term.parts):
                code.append(equality_of(INDIVIDUAL) if head == EQUALS else self.symbol("$holds", 1))
            for part in term.parts if head == EQUALS else [term]:
                self.term(part, depth)
            code.append(statements.ATOM)

    def term(self, term: Term, depth: int) -> None:
        head, parts = term.head, term.parts
        if term.own is None:
            return self.term(parts[0], depth + 1)
        cell: Any = f"X{depth - 1 - head}" if type(head) is int else self.symbols.get(head) or self.head(term)
        arity = 0 if type(head) is int else cell.arity
        if len(parts) > arity:
            self.code += [self.symbol("@", 2)] * (len(parts) - arity)
        self.code.append(cell)
        for part in parts:
            self.term(part, depth)
        self.code += ["X"] * (arity - len(parts))

    def head(self, term: Term) -> Symbol:
        scheme = self.declarations.constants.get(term.head)
        arity = ARITIES.get(term.head) or len(argument_types(scheme.type if scheme else term.own))
        self.note_type(term.type)
        self.symbols[term.head] = self.symbol(f"${term.head}" if term.head in ARITIES else term.head, arity)
        return self.symbols[term.head]

    def symbol(self, name: str, arity: int) -> Symbol:
        made = Symbol(name, arity)
        if name not in self.declarations.constants:  # so that none is taken for a typing error
            return made
        return self.signature.symbols.setdefault(made, made)

    def note_type(self, kind: Type) -> None:
        """A schedule asks whether there are theories."""
        sort = self.declarations.sorts.get(kind) or kind[0]
        if sort in NUMBERS or kind in self.declarations.sorts:
            self.signature.sort_names[sort] = sort
