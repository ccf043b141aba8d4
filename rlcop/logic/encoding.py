"""Writes a higher-order formula that has a first-order shape as a statement with sorts.

Each type becomes a sort. A constant becomes one symbol for each of its type instances and numbers of
arguments, and a predicate where it stands for a formula. Give each sort its type's values, and each symbol
its constant's: then the statement is true just when the formula is. So whatever refutes the statements
refutes the formulas.
"""

from collections.abc import Sequence
from typing import Any

from rlcop.logic.clock import UNTIMED, Clock, check_time
from rlcop.logic.formulas import sorted_variable
from rlcop.logic.higher_problems import OPERATORS, Declarations
from rlcop.logic.higher_terms import (
    ALL,
    AND,
    BOOL,
    CONNECTIVES,
    EQUALS,
    FALSE,
    OR,
    SOME,
    TRUE,
    Term,
    Type,
    opened,
)
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.sorts import TRUTH, applied
from rlcop.logic.statements import (
    ATOM,
    CONJUNCTION,
    DISJUNCTION,
    EQUIVALENCE,
    EXISTS,
    FOR_ALL,
    PART,
    Statement,
)
from rlcop.logic.words import is_kept_for_rlcop
from rlcop_core import Symbol, equality_of
from rlcop_core.logic import BOOLEAN, Kind, Sort, declare


class NotFirstOrder(ValueError):
    pass


class Encoder:
    """With `keeps_names`, a variable is named as it was written. Otherwise equal terms give equal code."""

    def __init__(self, declarations: Declarations, keeps_names: bool = False) -> None:
        self.declarations, self.keeps_names = declarations, keeps_names
        self.signature = Signature()
        self.signature.typed = True
        self.sorts: dict[Type, str] = {BOOL: TRUTH}
        self.symbols: dict[tuple[Any, ...], Symbol] = {}
        self.constants: dict[Symbol, Term] = {}  # what each symbol stands for
        self.families: dict[str, str] = {}  # of the constants that have no type arguments to leave out
        self.code: list[Any] = []
        self.scope: list[str] = []  # the innermost variable last
        self.count = 0

    def statement(self, term: Term, name: str, role: str) -> Statement:
        self.code, self.scope, self.count = [], [], 0
        self.formula(term)
        made = Statement("tff", name, role, 0)
        made.read, made.depth = tuple(self.code), term.depth
        return made

    def cells(self, term: Term, scope: Sequence[str], is_atom: bool) -> list[Any]:
        self.code, self.scope = [], list(scope)
        self.term(term, is_atom)
        return self.code

    def sort(self, kind: Type) -> str:
        sort = self.sorts.get(kind) or self.declarations.sorts.get(kind)
        if sort is None:
            if type(kind) is not tuple:
                raise NotFirstOrder(f"it has the type variable {kind}")
            sort = kind[0]
            if len(kind) > 1 or is_kept_for_rlcop(sort):
                arguments = tuple([self.sort(one) for one in kind[1:]])
                sort = applied(f"({' '.join([kind[0], *arguments])})", kind[0], arguments)
                sort.type = kind
            if isinstance(self.signature.sort_names.get(sort), Sort):
                raise NotFirstOrder(f"two types have the name {sort}")
        if sort not in self.signature.sort_names:
            self.signature.add_sort(sort)
        self.sorts[kind] = sort
        return sort

    def formula(self, term: Term) -> None:
        head, parts, code = term.head, term.parts, self.code
        if head in (ALL, SOME):
            outer = len(self.scope)
            while term.head == head:
                self.count += 1
                name = term.name if self.keeps_names else f"X{self.count}"
                while self.keeps_names and name in self.scope:
                    name = f"{name}_{self.count}"
                self.scope.append(sorted_variable(name, self.sort(term.types[0])))
                term = opened(term.parts[0])
            self.formula(term)
            code += [*self.scope[outer:], FOR_ALL if head == ALL else EXISTS]
            del self.scope[outer:]
        elif head in (AND, OR):
            code.append((CONJUNCTION if head == AND else DISJUNCTION) + PART * self.operands(term, head))
        elif head == EQUALS and (term.types[0] != BOOL or _is_truth_test(parts[0], parts[1])):
            code.append(equality_of(self.sort(term.types[0])))
            self.term(parts[0], False)
            self.term(parts[1], False)
            code.append(ATOM)
        elif head in CONNECTIVES:
            for part in parts:
                self.formula(part)
            code.append(OPERATORS.get(head, EQUIVALENCE))
        elif type(head) is int:
            code.append(equality_of(self.sort(BOOL)))
            self.term(term, False)
            code += [TRUTH.operations["true"], ATOM]
        else:
            self.term(term, True)
            code.append(ATOM)

    def operands(self, term: Term, connective: str) -> int:
        if term.head != connective:
            self.formula(term)
            return 1
        return self.operands(term.parts[0], connective) + self.operands(term.parts[1], connective)

    def term(self, term: Term, is_atom: bool) -> None:
        head = term.head
        if type(head) is int and not term.parts:
            self.code.append(self.scope[~head])
        elif head in (TRUE.head, FALSE.head):
            self.sort(BOOL)
            self.code.append(TRUTH.operations["true" if head == TRUE.head else "false"])
        elif type(head) is int or term.own is None or head in CONNECTIVES:
            raise NotFirstOrder("it has a λ, a variable with arguments, or a formula as an argument")
        else:
            key = head, term.types, len(term.parts), is_atom
            if (symbol := self.symbols.get(key)) is None:
                symbol = self.symbols[key] = self.symbol(term, is_atom)
                self.constants[symbol] = term.with_parts(())
            self.code.append(symbol)
            for part in term.parts:
                self.term(part, False)

    def symbol(self, term: Term, is_atom: bool) -> Symbol:
        """Its name is the constant's own where that is enough to tell it from all others."""
        name, types = term.head, [self.sort(one) for one in term.types]
        sorts = (*[self.sort(part.type) for part in term.parts], BOOLEAN if is_atom else self.sort(term.type))
        meant = self.declarations.symbols.get((name, term.types))
        if (
            meant is not None
            and meant.sorts == sorts
            and not (meant.kind is Kind.OBJECT and is_kept_for_rlcop(name))
        ):
            self.signature.add(meant)
            return meant
        has_twin = sorts[-1] == TRUTH and name in self.declarations.constants
        own = f"({' '.join([name, *types])}){'t' * (not is_atom)}" if types or has_twin or meant else name
        symbol = declare(
            own, sorts, family=self.families.get(name, name), spelling=name, constant=term.with_parts(())
        )
        if self.signature.symbols.setdefault(symbol, symbol) is not symbol:
            raise NotFirstOrder(f"{name} is both a predicate and a function")
        return symbol


def _is_truth_test(left: Term, right: Term) -> bool:
    return right.head in (TRUE.head, FALSE.head) and left.head not in CONNECTIVES


def as_first_order(problem: Problem, clock: Clock = UNTIMED) -> Problem | None:
    """The same problem, if only its syntax is higher-order. It then has the same models too."""
    declarations = problem.signature.declarations
    encoder = Encoder(declarations, True)
    if declarations.unsupported or any(one.claim.variables for one in problem.statements):
        return None
    made = []
    try:
        for one in problem.statements:
            check_time(clock)
            made.append(encoder.statement(one.claim.term, one.name, one.role))
    except NotFirstOrder:
        return None
    # A sort need not have all the functions, and β may have dropped a distinct object.
    has_more = any(isinstance(sort, Sort) for sort in encoder.signature.sort_names)
    has_more |= any(types for _, types, _, _ in encoder.symbols)
    if has_more or any(one.kind is Kind.OBJECT for one in declarations.symbols.values()):
        return None
    plain = Problem(problem.name, made, encoder.signature)
    plain.dialect = declarations.dialect
    return plain
