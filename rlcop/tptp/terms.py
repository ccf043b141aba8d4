"""Parses terms and atoms into code, and checks their sorts. It is compiled; terms.pxd has its C types."""

from typing import Any

from rlcop import limits
from rlcop.tptp.lexer import Lexer
from rlcop.tptp.messages import capital_advice, describe
from rlcop.tptp.sorts import ARITHMETIC, BOOLEAN, BOOLEAN_TERM, Signature, SortError, unsupported
from rlcop.tptp.statements import ATOM, CONJUNCTION, DISJUNCTION, NOT, PART
from rlcop.tptp.status import Clock, Status
from rlcop_core import EQUALS, Symbol
from rlcop_core.logic import INDIVIDUAL, equality_of


class TermParser(Lexer):
    def __init__(self, file: str, text: str, clock: Clock, signature: Signature | None = None) -> None:
        Lexer.__init__(self, file, text, clock)
        self.signature = signature or Signature()
        self.symbols: dict[str, Symbol] = {}  # the latest of each name
        self.nesting = limits.NESTING
        self.pairs = limits.CLAUSES  # that $distinct may still make
        self.begin("fof")

    def begin(self, language: str) -> None:
        self.code: list[Any] = []
        self.bound: dict[str, str] = {}
        self.free: dict[str, str] = {}
        self.may_be_free = language in ("cnf", "tcf")
        self.typed_language = language in ("tff", "tcf")
        self.signature.typed |= self.typed_language
        self.typed = self.signature.typed
        self.offsets: dict[int, int] = {}  # of each cell of the current atom, where sorts are checked
        self.expanded = False

    def atom(self) -> None:
        code = self.code
        first, offset, kind = len(code), self.start, self.kind
        if kind == "$" and self.defined_atom():
            return
        self.term()
        if self.kind == "=" or self.kind == "n":
            positive, middle = self.kind == "=", len(code)
            self.advance()
            self.term()
            code.insert(first, self.equality([first, middle, len(code)]) if self.typed else EQUALS)
            code.append(ATOM)
            if not positive:
                code.append(NOT)
            return
        if kind != "a" and kind != "'":
            if self.kind == "x":
                self.unexpected('"="')
            self.rewind(offset)
            advice = f": {capital_advice(self.token())}" if kind == "A" else ""
            self.fail(f"{describe(self.token())} is a term, but a formula must stand here{advice}")
        if self.typed and (sort := self.sort(first, len(code)) or BOOLEAN) != BOOLEAN:
            message = f"a formula must stand here, of the sort $o, but this has the sort {sort}"
            raise self.error(offset, message, Status.SEMANTIC_ERROR)
        code.append(ATOM)

    def defined_atom(self) -> bool:
        token = self.token()
        if token in ("$true", "$false"):
            self.code.append(CONJUNCTION if token == "$true" else DISJUNCTION)
            self.advance()
        elif token == "$distinct":
            self.distinct()
        else:
            return False
        return True

    def distinct(self) -> None:
        """It stands for the disequation of each two of its arguments."""
        offset, code = self.start, self.code
        self.advance()
        self.expect("(")
        bounds = [len(code)]
        while len(bounds) == 1 or self.take(","):
            self.term()
            bounds.append(len(code))
        self.expect(")")
        equality = self.equality(bounds) if self.typed else EQUALS
        terms = [code[bounds[i] : bounds[i + 1]] for i in range(len(bounds) - 1)]
        count = len(terms) * (len(terms) - 1) // 2
        self.pairs -= max(count, len(terms) * (len(code) - bounds[0]) // 16)
        if self.pairs < 0:
            message = f"$distinct makes more disequations than the limit of {limits.CLAUSES:,}"
            raise self.error(offset, message, Status.INPUT_ERROR)
        del code[bounds[0] :]
        for i, left in enumerate(terms):
            for right in terms[i + 1 :]:
                code += [equality, *left, *right, ATOM, NOT]
        if count != 1:
            code.append(CONJUNCTION + PART * count)
        self.expanded = True

    def equality(self, bounds: list[int]) -> Symbol:
        """That of the sort which all the terms between these bounds must have."""
        sorts = [self.sort(bounds[i], bounds[i + 1]) or INDIVIDUAL for i in range(len(bounds) - 1)]
        for i, sort in enumerate(sorts):
            if sort != sorts[0]:
                message = f"this has the sort {sort}, but is compared with a term of the sort {sorts[0]}"
                raise self.error(self.offsets[bounds[i]], message, Status.SEMANTIC_ERROR)
        if sorts[0] == BOOLEAN:
            raise self.error(self.offsets[bounds[0]], BOOLEAN_TERM, Status.INAPPROPRIATE)
        return equality_of(sorts[0])

    def sort(self, start: int, end: int) -> str | None:
        try:
            return self.signature.check(self.code, start, end)
        except SortError as error:
            raise self.error(self.offsets[error.position], error.message, error.status) from None

    def term(self) -> None:
        code = self.code
        unclosed: list[int] = []  # for each open bracket, its cell and its count of arguments
        while True:
            if self.typed:
                self.offsets[len(code)] = self.start
            kind = self.kind
            if kind == "A":
                code.append(self.variable())
            else:
                name = self.functor()
                self.advance()
                if (kind == "a" or kind == "'") and self.take("("):
                    unclosed.append(len(code))
                    unclosed.append(1)
                    self.check_nesting(len(unclosed) // 2)
                    code.append(name)
                    continue
                code.append(self.symbol(name, 0))
            while unclosed and self.take(")"):
                arity, cell = unclosed.pop(), unclosed.pop()
                code[cell] = self.symbol(code[cell], arity)
            if not unclosed:
                return
            if not self.take(","):
                self.unexpected('"," or ")"')
            unclosed[-1] += 1

    def variable(self) -> str:
        offset, name = self.start, self.token()
        self.advance()
        if self.kind == "(":
            raise self.error(
                offset, f"{name} cannot take arguments: {capital_advice(name)}", Status.SYNTAX_ERROR
            )
        variable = self.bound.get(name)
        if variable is not None:
            return variable
        if not self.may_be_free:
            message = f"the variable {name} is not bound by a quantifier: {capital_advice(name)}"
            raise self.error(offset, message, Status.SEMANTIC_ERROR)
        return self.free.setdefault(name, name)

    def functor(self) -> str:
        if self.kind == "$":
            token = self.token()
            if token not in ("$true", "$false", "$distinct"):
                self.fail(unsupported(token), Status.INAPPROPRIATE)
            if self.typed_language:
                self.fail(BOOLEAN_TERM, Status.INAPPROPRIATE)
            self.fail(f"{token} is a formula, but a term must stand here", Status.SEMANTIC_ERROR)
        if self.kind not in "a'\"0":
            self.unexpected("a term")
        # A numeral that an untyped formula has used is a constant.
        if self.kind == "0" and self.typed_language and (self.token(), 0) not in self.signature.symbols:
            self.fail(f"the number {self.token()[:40]}: {ARITHMETIC}", Status.INAPPROPRIATE)
        return self.word()

    def symbol(self, name: str, arity: int) -> Symbol:
        symbol = self.symbols.get(name)
        if symbol is None or symbol[1] != arity:
            symbol = self.symbols[name] = Symbol(name, arity)
            self.signature.symbols.add(symbol)
        return symbol

    def check_nesting(self, depth: int) -> None:
        if depth > self.nesting:
            self.fail(f"this is nested deeper than the limit of {self.nesting:,}", Status.INPUT_ERROR)
