"""Writes any problem as an SMT-LIB script. It is unsatisfiable if and only if the problem is a theorem.

SMT-LIB has no rational numbers. They become real ones; and where that could matter, each is said to be a
quotient of two integers.
"""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from rlcop.logic.formulas import (
    AND,
    IFF,
    IMPLIES,
    OR,
    Atom,
    Connected,
    Formula,
    Not,
    Quantified,
    joined,
    sort_of,
)
from rlcop.logic.problem import Problem, by_sort
from rlcop.logic.renaming import with_objects_for_numerals
from rlcop.logic.sorts import is_truth, parts_of, reachable
from rlcop.logic.statements import Statement
from rlcop.logic.words import unworded
from rlcop.syntax.smtlib import arithmetic_text
from rlcop.syntax.smtlib.operators import OPERATORS
from rlcop_core import RlcopError, Symbol, is_equality
from rlcop_core.logic import (
    ARITHMETIC,
    ARRAYS,
    BOOLEAN,
    DATATYPES,
    INDIVIDUAL,
    INTEGER,
    RATIONAL,
    REAL,
    Kind,
    subterm_end,
    theory_of,
)
from rlcop_core.theories import DIVISIONS

CONNECTIVES = {AND: "and", OR: "or", IMPLIES: "=>", IFF: "="}
SUFFIXES = {INTEGER: "int", RATIONAL: "rat", REAL: "real"}
SIMPLE = r"[a-zA-Z_][a-zA-Z0-9_]*"
# What the standard, Z3 or cvc5 has a use for.
RESERVED = """as let forall exists match par is const lambda assert exit echo push pop reset rem pi euler
    exp sin cos tan sec csc cot sinh cosh tanh asin acos atan arcsin arccos arctan sqrt iff implies equals
    default map union intersection complement subset setminus concat extract repeat nil cons insert head
    tail tuple pto sep wand emp bag fp iand divisible update simplify include equiv div0 mod0 rem0 choice _
    Bool Int Real Array String Set Seq List Tuple Relation Table Bag RegLan RegEx RoundingMode BitVec
    Unicode Proof bool bv NaN RNE RNA RTP RTN RTZ BINARY DECIMAL HEXADECIMAL NUMERAL STRING"""
OWN_NAME = r"(?!(str|re|seq|set|fp|bag)\.|bv|is-)[a-zA-Z]"


def write_problem(problem: Problem) -> str:
    if problem.is_higher_order:
        raise RlcopError(
            f"{problem.name} is polymorphic or higher-order, and rlcop writes that only as TPTP."
        )
    return "".join(f"{line}\n" for line in _Writer(with_objects_for_numerals(problem)).lines())


def _multiplies_rationals(statement: Statement) -> bool:
    """Otherwise the rational numbers and the real ones cannot be told apart."""
    code = statement.code
    for at, cell in enumerate(code):
        if getattr(cell, "operation", "") in ("product", *DIVISIONS) and RATIONAL in cell.sorts:
            factors = [code[subterm_end(code, at + 1)], *[code[at + 1]] * (cell.operation == "product")]
            if not any(getattr(one, "operation", "") == "number" for one in factors):
                return True
    return False


class _Writer:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.names: dict[object, str] = {}
        self.taken = {*OPERATORS, *RESERVED.split()}
        self.definitions: list[str] = []
        sorts, statements = problem.signature.sort_names, problem.premises + problem.conjectures
        self.truth = next(filter(is_truth, sorts), None)
        self.guard = ""
        if RATIONAL in sorts and (REAL in sorts or any(map(_multiplies_rationals, statements))):
            self.guard = self.name("guard", "rational")
            self.definitions.append(
                f"(define-fun {self.guard} ((x Real)) Bool {arithmetic_text.RATIONALITY})"
            )

    def lines(self) -> Iterator[str]:
        problem, sorts = self.problem, sorted(self.problem.signature.sort_names)
        declarations = list(self.declarations())
        assertions = [
            f"(assert (! {self.stated(one)} :named {self.name(one, one.name)}))"
            for one in problem.premises
            if one.name != self.truth or not one.implicit
        ]
        objects = [one for one in problem.distinct_objects() if one.sorts != (self.truth,)]
        assertions += [f"(assert {self.distinct(group)})" for group in by_sort(objects) if len(group) > 1]
        if goals := [one.closure() for one in problem.conjectures]:
            assertions.append(f"(assert (not {self.formula(joined(AND, goals))}))")
        yield "(set-logic ALL)"
        for sort in sorts:
            is_used = sort != INDIVIDUAL or (sort, "sort") in self.names
            if is_used and not theory_of(sort) and sort != self.truth:
                yield f"(declare-sort {self.sort(sort)} 0)"
        yield from self.datatypes([sort for sort in sorts if theory_of(sort) == DATATYPES])
        yield from [*self.definitions, *declarations, *assertions, "(check-sat)"]

    def declarations(self) -> Iterator[str]:
        for is_predicate, group in zip((False, True), self.problem.vocabulary, strict=True):
            for symbol in group:
                *sorts, result = symbol.sorts
                if symbol.kind is not Kind.INTERPRETED and not isinstance(symbol.value, bool):
                    name = self.name((symbol, is_predicate), symbol.name)
                    yield from self.declaration(name, sorts, BOOLEAN if is_predicate else result)

    def declaration(self, name: str, sorts: Sequence[str], result: str) -> Iterator[str]:
        yield f"(declare-fun {name} ({' '.join(map(self.sort, sorts))}) {self.sort(result)})"
        if self.guard and result == RATIONAL:
            names = [self.name(place, f"a{place}") for place in range(len(sorts))]
            bound = " ".join(f"({one} {self.sort(sort)})" for one, sort in zip(names, sorts, strict=True))
            every = f"(forall ({bound}) ({self.guard} ({name} {' '.join(names)})))"
            yield f"(assert {every})" if names else f"(assert ({self.guard} {name}))"

    def datatypes(self, sorts: Sequence[Any]) -> Iterator[str]:
        """Those that refer to each other are declared together, after the ones that they need."""

        def constructor(symbol: Symbol, selectors: Sequence[Any], _: Symbol) -> str:
            fields = [f" ({self.head(one, False)} {self.sort(one.sorts[1])})" for one in selectors]
            return f"({self.head(symbol, False)}{''.join(fields)})"

        groups: dict[frozenset[str], list[Any]] = {}
        for sort in sorts:
            groups.setdefault(frozenset(reachable(sort) | {sort}), []).append(sort)
        for group in map(groups.__getitem__, sorted(groups, key=len)):
            heads = " ".join(f"({self.sort(sort)} 0)" for sort in group)
            bodies = " ".join(
                f"({' '.join(constructor(*one) for one in sort.constructors)})" for sort in group
            )
            yield f"(declare-datatypes ({heads}) ({bodies}))"

    def name(self, key: object, inner: str) -> str:
        if key not in self.names:
            bare = re.sub(r"[^ -~]|[|\\]", "_", unworded(inner))
            bare = bare if re.match(OWN_NAME, bare) else f"_{bare}"
            while bare in self.taken:
                bare += str(len(self.taken)) if bare[-1] == "_" else "_"
            self.taken.add(bare)
            self.names[key] = bare if re.fullmatch(SIMPLE, bare) else f"|{bare}|"
        return self.names[key]

    def sort(self, sort: str) -> str:
        if theory_of(sort) == ARRAYS:
            return f"(Array {' '.join(map(self.sort, parts_of(sort)))})"
        built_in = {BOOLEAN: "Bool", self.truth: "Bool", INTEGER: "Int", RATIONAL: "Real", REAL: "Real"}
        return built_in.get(sort) or self.name((sort, "sort"), "Individual" if sort == INDIVIDUAL else sort)

    def variable(self, name: str) -> str:
        return self.name((str(name), "variable"), name)

    def stated(self, statement: Statement) -> str:
        return self.distinct(own) if (own := statement.distinct()) else self.formula(statement.closure())

    def distinct(self, constants: Sequence[Symbol]) -> str:
        return f"(distinct {' '.join(self.head(one, False) for one in constants)})"

    def formula(self, top: Formula) -> str:
        text: list[str] = []
        todo: list[Formula | str] = [top]
        while todo:
            part = todo.pop()
            if isinstance(part, str):
                text.append(part)
            elif isinstance(part, Atom):
                text.append(self.atom(part.term))
            elif isinstance(part, Not):
                todo += [")", part.body, "(not "]
            elif not isinstance(part, Connected):
                todo += reversed(self.quantified(part))
            elif len(part.parts) < 2:
                todo.append(part.parts[0] if part.parts else "true" if part.connective == AND else "false")
            else:
                inner = [one for inner in reversed(part.parts) for one in (inner, " ")]
                todo += [")", *inner, f"({CONNECTIVES[part.connective]}"]
        return "".join(text)

    def quantified(self, part: Quantified) -> list[Formula | str]:
        names = {self.variable(one): sort_of(one) for one in part.variables}
        bound = " ".join(f"({name} {self.sort(sort)})" for name, sort in names.items())
        guards = "".join(
            f"({self.guard} {name}) " for name in names if self.guard and names[name] == RATIONAL
        )
        binder, connective = ("forall", "=>") if part.universal else ("exists", "and")
        if guards:
            return [f"({binder} ({bound}) ({connective} {guards}", part.body, "))"]
        return [f"({binder} ({bound}) ", part.body, ")"]

    def atom(self, cells: Sequence[Any]) -> str:
        text, missing = list[str](), list[int]()
        for at, cell in enumerate(cells):
            if not isinstance(cell, str) and cell.arity:
                text.append(f"({self.head(cell, not at)} ")
                missing.append(cell.arity)
                continue
            text.append(self.variable(cell) if isinstance(cell, str) else self.head(cell, not at))
            while missing and missing[-1] == 1:
                text.append(")")
                missing.pop()
            if missing:
                missing[-1] -= 1
                text.append(" ")
        return "".join(text)

    def head(self, symbol: Any, is_predicate: bool) -> str:
        operation, sorts = symbol.operation, symbol.sorts
        if is_equality(symbol) or operation in ("select", "store"):
            return operation or "="
        if symbol.kind is Kind.OBJECT and sorts == (self.truth,):
            return "true" if symbol.value else "false"
        if operation == "const":
            return f"(as const {self.sort(sorts[-1])})"
        if operation == "tester":
            made = next(one.symbol for one in symbol.sorts[0].constructors if one.tester == symbol)
            return f"(_ is {self.head(made, False)})"
        if symbol.theory == ARITHMETIC:
            return self.arithmetic(symbol)
        return self.name((symbol, is_predicate), symbol.name)

    def arithmetic(self, symbol: Any) -> str:
        operation, sort, result = symbol.operation, symbol.sorts[0], symbol.sorts[-1]
        if operation == "number":
            return arithmetic_text.numeral(Fraction(symbol.value), sort)
        if own := arithmetic_text.PLAIN.get(operation) or arithmetic_text.BY_SORT.get((operation, sort)):
            return own
        if symbol not in self.names:
            name = self.name(symbol, f"{operation}_{SUFFIXES[sort]}")
            otherwise = self.name((name, "otherwise"), f"{name}_otherwise")
            if arithmetic_text.is_partial(operation, sort):
                self.definitions += self.declaration(otherwise, [sort], result)
            bound = " ".join(f"({one} {self.sort(sort)})" for one in "xy"[: symbol.arity])
            body = arithmetic_text.meaning(operation, sort, result, otherwise)
            self.definitions.append(f"(define-fun {name} ({bound}) {self.sort(result)} {body})")
        return self.names[symbol]
