"""Parses terms and atoms into code. It is compiled; terms.pxd has its C types."""

import re
from typing import Any, NoReturn

from rlcop.logic.clock import Clock
from rlcop.logic.signature import BOOLEAN_TERM, Signature, SortError
from rlcop.logic.statements import ATOM, CONJUNCTION, DISJUNCTION, DISTINCT, NOT
from rlcop.logic.status import Status
from rlcop.syntax import limits
from rlcop.syntax.tptp.declarations import (
    ARITHMETIC_WORD,
    require_sort,
    unsupported,
)
from rlcop.syntax.tptp.lexer import HIGHER_ORDER, Lexer
from rlcop.syntax.tptp.messages import INFIX_NAMES, capital_advice, describe, unbound_advice
from rlcop.syntax.tptp.words import undeclared
from rlcop_core import EQUALS, Symbol
from rlcop_core.logic import BOOLEAN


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
        self.offsets: list[int] = []  # of each cell of the code, for an error in its sorts
        self.expanded = False

    def atom(self) -> None:
        code = self.code
        first, offset, kind = len(code), self.start, self.kind
        if kind == "$" and self.defined_atom():
            return
        self.term()
        if self.kind == "=" or self.kind == "n":
            positive = self.kind == "="
            self.advance()
            self.term()
            self.equate(first, offset)
            code.append(ATOM)
            if not positive:
                code.append(NOT)
            return
        if kind != "a" and kind != "'" and kind != "$":
            self.refuse_infix()
            if self.kind == "x":
                self.unexpected('"="')
            self.rewind(offset)
            advice = f": {capital_advice(self.token())}" if kind == "A" else ""
            self.fail(f"{describe(self.token())} is a term, but a formula must stand here{advice}")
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
        offset, first, count = self.start, len(self.code), 0
        self.advance()
        self.expect("(")
        while not count or self.take(","):
            self.term()
            count += 1
        self.expect(")")
        self.pairs -= max(count * (count - 1) // 2, count * (len(self.code) - first) // 16)
        if self.pairs < 0:
            message = f"$distinct makes more disequations than the limit of {limits.CLAUSES:,}"
            raise self.error(offset, message, Status.INPUT_ERROR)
        if count == 1:  # true, but a distinct object in it must not be lost
            self.code += self.code[first:]
            self.offsets += self.offsets[first:]
        self.equate(first, offset)
        self.code.append(ATOM if count == 1 else DISTINCT)
        self.expanded = True

    def equate(self, first: int, offset: int) -> None:
        self.code.insert(first, EQUALS)
        self.offsets.insert(first, offset)

    def term(self) -> None:
        code = self.code
        unclosed: list[int] = []  # for each open bracket, its cell and its count of arguments
        while True:
            if self.typed:
                self.offsets += [self.start] * (1 + len(code) - len(self.offsets))
            kind = self.kind
            if kind == "A":
                code.append(self.variable())
            elif kind == "0" and self.typed_language:
                code.append(self.number())
            else:
                name = self.functor()
                self.advance()
                if (kind == "a" or kind == "'" or kind == "$") and self.take("("):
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
        self.refuse_infix()
        if not self.may_be_free:
            message = f"the variable {name} is not bound by a quantifier: {unbound_advice(name)}"
            raise self.error(offset, message, Status.SEMANTIC_ERROR)
        return self.free.setdefault(name, name)

    def functor(self) -> str:
        if self.kind == "$":
            token = self.token()
            if self.typed_language and re.fullmatch(ARITHMETIC_WORD, token):
                return token
            if token not in ("$true", "$false", "$distinct"):
                self.fail(unsupported(token), Status.INAPPROPRIATE)
            if self.typed_language:
                self.fail(BOOLEAN_TERM, Status.INAPPROPRIATE)
            self.fail(f"{token} is a formula, but a term must stand here", Status.SEMANTIC_ERROR)
        if self.kind not in "a'\"0":
            self.unexpected("a term")
        return self.word()

    def number(self) -> Symbol:
        """A numeral that an untyped formula has used is a constant."""
        from rlcop.syntax.numerals import numeral

        symbol: Any = self.signature.symbols.get((self.token(), 0))  # type: ignore[call-overload]
        try:
            symbol = symbol or numeral(self.token(), clock=self.clock)
        except SortError as error:
            self.fail(str(error), error.status)
        self.signature.add(symbol)
        self.advance()
        return symbol  # type: ignore[no-any-return]

    def symbol(self, name: str, arity: int) -> Symbol:
        symbol = self.symbols.get(name)
        if symbol is None or symbol[1] != arity:
            is_plain = "a" <= name[0] <= "z"  # which saves the constructor, since that is in Python
            symbol = tuple.__new__(Symbol, (name, arity)) if is_plain else undeclared(name, arity)
            if name[0] != "$":
                symbol = self.signature.symbols.setdefault(symbol, symbol)
            self.symbols[name] = symbol
        return symbol

    def sort_name(self, may_be_boolean: bool) -> str:
        if not self.typed_language:
            self.fail("typed variables need tff in place of fof or cnf", Status.INAPPROPRIATE)
        parentheses = 0
        while self.take("("):
            parentheses += 1
        offset, kind = self.start, self.kind
        if kind not in "a'$A":
            self.unexpected("a sort")
        name = self.word()
        self.advance()
        if kind == "A" or self.kind == "(":
            raise self.error(offset, HIGHER_ORDER, Status.INAPPROPRIATE)
        while parentheses and self.take(")"):
            parentheses -= 1
        if self.kind == ">" or self.token() == "*":
            raise self.error(offset, HIGHER_ORDER, Status.INAPPROPRIATE)
        if parentheses:
            self.expect(")")
        try:
            return name if may_be_boolean and name == BOOLEAN else require_sort(self.signature, name, 0)
        except SortError as error:
            raise self.error(offset, str(error), error.status) from None

    def refuse_infix(self) -> None:
        sign = self.text[self.start : self.start + 1]
        if sign in INFIX_NAMES and not self.text.startswith(("<=", "<~", "-->", "/*"), self.start):
            advice = f"Write a function, as in {INFIX_NAMES[sign]}(X, Y)"
            self.fail(
                f'"{sign}" is not infix in TPTP. {advice}, or give the problem in the syntax of Prover9'
            )

    def unexpected(self, wanted: str) -> NoReturn:
        if self.code:  # a declaration has * and >
            self.refuse_infix()
        Lexer.unexpected(self, wanted)

    def check_nesting(self, depth: int) -> None:
        if depth > self.nesting:
            self.fail(f"this is nested deeper than the limit of {self.nesting:,}", Status.INPUT_ERROR)
