"""Parses a formula of TXF, which adds $ite, $let, and formulas as terms. extended.pxd has its C types."""

import re
from typing import Any

from rlcop.logic.clock import Clock
from rlcop.logic.expressions import Expression, Expressions, below
from rlcop.logic.formulas import sorted_variable
from rlcop.logic.signature import Signature, SortError, arithmetical
from rlcop.logic.statements import CONJUNCTION, DISJUNCTION, EQUIVALENCE, IMPLICATION, NOT
from rlcop.logic.status import Status
from rlcop.syntax.descent import Descent, descend
from rlcop.syntax.tptp.declarations import (
    ARITHMETIC_WORD,
    read_declaration,
    unsupported,
)
from rlcop.syntax.tptp.lexer import HIGHER_ORDER
from rlcop.syntax.tptp.messages import unbound_advice
from rlcop.syntax.tptp.terms import TermParser
from rlcop_core import Symbol
from rlcop_core.logic import BOOLEAN, INDIVIDUAL, Declared

# Each connective's operator, and whether it is negated.
CONNECTIVES = {
    "&": (CONJUNCTION, False),
    "|": (DISJUNCTION, False),
    "~&": (CONJUNCTION, True),
    "~|": (DISJUNCTION, True),
    "=>": (IMPLICATION, False),
    "<=": (IMPLICATION, False),
    "<=>": (EQUIVALENCE, False),
    "<~>": (EQUIVALENCE, True),
}


class Extended(TermParser):
    def __init__(
        self, file: str, text: str, clock: Clock, signature: Signature, expressions: Expressions
    ) -> None:
        TermParser.__init__(self, file, text, clock, signature)
        self.begin("tff")
        self.expressions = expressions
        self.scope: dict[str, Any] = {}  # a variable's expression; or what $let defines, with its parameters
        self.used: set[str] = set()
        self.objects: dict[Expression, None] = {}
        self.is_extended = False

    def read(self, offset: int) -> tuple[Expression, int]:
        """The formula, and the offset after it."""
        self.rewind(offset)
        formula = descend(self.formula(0))
        # A distinct object exists even if only an unused part of a $let has it.
        kept = set(below([formula]) if self.objects else ())
        mentions = [self.expressions.equation(one, one) for one in self.objects if one not in kept]
        return self.checked(offset, self.connect, CONJUNCTION, [formula, *mentions]), self.start

    def checked(self, offset: int, make: Any, *arguments: Any) -> Any:
        try:
            return make(*arguments)
        except SortError as error:
            raise self.error(offset, str(error), error.status) from None

    def connect(self, operator: int, parts: list[Expression]) -> Expression:
        return self.expressions.connect(operator, [self.as_formula(part) for part in parts])

    def as_formula(self, one: Expression) -> Expression:
        """An undeclared symbol is a predicate where it stands for a formula."""
        return self.expressions.make(one.head, one.parts, BOOLEAN) if type(one.head) is Symbol else one

    def formula(self, depth: int) -> Descent:
        offset, connective = self.start, ""
        parts = [(yield self.unit(depth))]
        while self.kind in "&|b":
            if connective and (self.kind == "b" or self.token() != connective):
                self.fail(f"{self.token()} after {connective} needs parentheses")
            connective = self.token()
            self.advance()
            parts.append((yield self.unit(depth)))
        if not connective:
            return parts[0]
        operator, negated = CONNECTIVES[connective]
        made = self.checked(offset, self.connect, operator, parts[::-1] if connective == "<=" else parts)
        return self.connect(NOT, [made]) if negated else made

    def unit(self, depth: int) -> Descent:
        offset, kind = self.start, self.kind
        self.check_nesting(depth)
        if self.take("~"):
            return self.checked(offset, self.connect, NOT, [(yield self.unit(depth + 1))])
        if self.take("!") or self.take("?"):
            names = self.variables()
            outer = self.bind(names)
            body = self.as_formula((yield self.unit(depth + 1)))
            self.bind(outer)
            return self.checked(offset, self.expressions.quantified, kind == "!", list(names.values()), body)
        left = yield self.primary(depth)
        offset, kind = self.start, self.kind
        if not (self.take("=") or self.take("n")):
            return left
        self.is_extended |= left.sort == BOOLEAN
        made = self.checked(offset, self.expressions.equation, left, (yield self.primary(depth)))
        return made if kind == "=" else self.connect(NOT, [made])

    def primary(self, depth: int) -> Descent:
        offset, kind = self.start, self.kind
        if self.take("("):
            inner = yield self.formula(depth + 1)
            self.expect(")")
            return inner
        if kind == "0":
            return self.expressions.apply(self.number())
        if kind == "[":
            self.is_extended = True
            self.fail("tuples are not supported", Status.INAPPROPRIATE)
        if kind not in "aA'\"$":
            self.unexpected("a term")
        name = self.word()
        self.advance()
        self.is_extended |= name.startswith(("$let", "$ite"))
        if name == "$let":
            return (yield self.let(depth + 1))
        parts: list[Expression] = []
        if kind != "A" and self.take("("):
            while not parts or self.take(","):
                parts.append((yield self.formula(depth + 1)))
            self.expect(")")
        return self.checked(offset, self.defined if kind == "$" else self.applied, name, parts)

    def applied(self, name: str, parts: list[Expression]) -> Expression:
        known = self.scope.get(name)
        if isinstance(known, Expression):
            return known
        if known is None and "A" <= name[0] <= "Z":
            raise SortError(0, f"the variable {name} is not bound by a quantifier: {unbound_advice(name)}")
        if known is None:
            symbol = self.symbol(name, self.signature.arities.get(name, len(parts)))
        else:
            symbol, parameters, body = known
        if isinstance(symbol, Declared):
            wanted = [*symbol.sorts, *[""] * len(parts)]
            parts = [
                self.as_formula(one) if wanted[i] == self.expressions.truth else one
                for i, one in enumerate(parts)
            ]
        made = self.expressions.apply(symbol, parts)
        if name[0] == '"':
            self.objects[made] = None
        if known is None:
            return made
        return self.expressions.substituted(body, dict(zip(parameters, parts, strict=True)))

    def defined(self, name: str, parts: list[Expression]) -> Expression:
        if name in ("$true", "$false") and not parts:
            return self.connect(CONJUNCTION if name == "$true" else DISJUNCTION, [])
        if name in ("$ite", "$ite_t", "$ite_f"):
            if len(parts) != 3:
                raise SortError(0, f"{name} takes 3 arguments, but has {len(parts)} here")
            if name == "$ite_f" or BOOLEAN in (parts[1].sort, parts[2].sort):
                parts = [self.as_formula(part) for part in parts]
            return self.expressions.choice(self.as_formula(parts[0]), parts[1], parts[2])
        if name == "$distinct" and parts:
            self.pairs -= len(parts) * (len(parts) - 1) // 2
            if self.pairs < 0:
                raise SortError(0, "$distinct makes more disequations than the limit", Status.INPUT_ERROR)
            if len(parts) == 1:
                return self.expressions.equation(parts[0], parts[0])
            return self.expressions.distinct(parts)
        if not re.fullmatch(ARITHMETIC_WORD, name):
            raise SortError(0, unsupported(name), Status.INAPPROPRIATE)
        symbol = arithmetical(self.symbol(name, len(parts)), [part.sort for part in parts[:1]], 0)
        return self.expressions.apply(symbol, parts)

    def variables(self) -> dict[str, Expression]:
        if self.kind == ">":
            self.fail(HIGHER_ORDER, Status.INAPPROPRIATE)
        self.expect("[")
        found: dict[str, Expression] = {}
        while not found or self.take(","):
            name = self.variable_name()
            sort = self.sort_name(True) if self.take(":") else INDIVIDUAL
            self.is_extended |= sort == BOOLEAN
            found[name] = self.fresh(name, self.expressions.as_argument(sort))
        self.expect("]")
        self.expect(":")
        return found

    def variable_name(self) -> str:
        name = self.token()
        if not self.take("A"):
            self.unexpected("a variable")
        return name

    def fresh(self, name: str, sort: str) -> Expression:
        while name in self.used:
            name = f"{name}_{len(self.used)}"
        self.used.add(name)
        return self.expressions.variable(sorted_variable(name, sort))

    def bind(self, meanings: dict[str, Any]) -> dict[str, Any]:
        """Gives what they meant before."""
        before = {name: self.scope.get(name) for name in meanings}
        self.scope.update(meanings)
        return before

    def let(self, depth: int) -> Descent:
        """Its definitions do not see each other."""
        self.expect("(")
        declared, listed = dict[str, Declared](), self.take("[")
        while not declared or (listed and self.take(",")):
            symbol = self.local_declaration()
            declared[symbol.name] = symbol
        if listed:
            self.expect("]")
        self.expect(",")
        defined, listed = dict[str, Any](), self.take("[")
        while not defined or (listed and self.take(",")):
            offset, name = self.start, self.word()
            if name not in declared or name in defined:
                self.unexpected("a symbol that this $let declares, and has not yet defined")
            self.advance()
            parameters: dict[str, Expression] = {}
            for sort in declared[name].sorts[:-1]:
                self.expect("," if parameters else "(")
                written = self.variable_name()
                parameters[written] = self.fresh(written, sort)
            if len(parameters) != declared[name].arity:
                self.fail("a definition has each variable once", Status.SEMANTIC_ERROR)
            for punctuation in "):=" if parameters else ":=":
                self.expect(punctuation)
            outer = self.bind(parameters)
            body = yield self.formula(depth)
            self.bind(outer)
            body = self.as_formula(body) if declared[name].sorts[-1] == BOOLEAN else body
            if body.sort != declared[name].sorts[-1]:
                message = (
                    f"{name} has the sort {declared[name].sorts[-1]}, but its definition has {body.sort}"
                )
                raise self.error(offset, message, Status.SEMANTIC_ERROR)
            defined[name] = declared[name], [one.head for one in parameters.values()], body
        if listed:
            self.expect("]")
        if len(defined) < len(declared):
            self.fail("this $let declares a symbol that it does not define", Status.SEMANTIC_ERROR)
        self.expect(",")
        outer = self.bind(defined)
        body = yield self.formula(depth)
        self.bind(outer)
        self.expect(")")
        return body

    def local_declaration(self) -> Declared:
        offset, tokens = self.start, list[str]()
        while self.kind not in ",] ." or not tokens:
            if self.kind == " ":
                self.unexpected("a declaration")
            tokens.append(self.word())
            self.advance()
        if tokens.count("(") != tokens.count(")") or "$tType" in tokens:
            raise self.error(offset, "expected a declaration such as f: (a * b) > c", Status.SYNTAX_ERROR)
        symbol: Declared = self.checked(
            offset, read_declaration, tokens, self.signature, self.expressions.truth
        )[0]
        return symbol
