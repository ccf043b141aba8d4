"""Parses fof, cnf, tff and tcf into statements. It is compiled; parser.pxd has its C types.

Formulas may be nested deeper than the C stack allows, so the parser keeps a stack of its own.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rlcop.logic.clock import Clock
from rlcop.logic.formulas import sorted_variable
from rlcop.logic.signature import Signature, SortError
from rlcop.logic.statements import (
    ATOM,
    CONJUNCTION,
    DISJUNCTION,
    EQUIVALENCE,
    EXISTS,
    FOR_ALL,
    GOAL_ROLES,
    IMPLICATION,
    NOT,
    PART,
    SWAP,
    UNKNOWN,
    Statement,
    is_clause,
)
from rlcop.logic.status import ProblemError, Status
from rlcop.logic.words import unquoted
from rlcop.syntax.tptp.declarations import (
    DATATYPES,
    read_declaration,
)
from rlcop.syntax.tptp.lexer import HIGHER_ORDER
from rlcop.syntax.tptp.messages import describe
from rlcop.syntax.tptp.terms import TermParser
from rlcop.syntax.tptp.words import ASSERTED_ROLES, OTHER_ROLES
from rlcop_core import equality_of
from rlcop_core.errors import did_you_mean
from rlcop_core.logic import Kind

LANGUAGES = {name: name for name in ("fof", "cnf", "tff", "tcf", "thf")}
ROLES = {role: role for role in (*ASSERTED_ROLES, *GOAL_ROLES, UNKNOWN)}
# The rarer connectives, in terms of the usual ones.
BINARY = {
    "=>": [IMPLICATION],
    "<=>": [EQUIVALENCE],
    "<=": [SWAP, IMPLICATION],
    "<~>": [EQUIVALENCE, NOT],
    "~|": [DISJUNCTION + 2 * PART, NOT],
    "~&": [CONJUNCTION + 2 * PART, NOT],
}


class Include(NamedTuple):
    file: str
    selection: tuple[str, ...] | None
    offset: int  # where it stands, for errors


class Open:
    """A formula that has begun: a negation, a quantifier, or parts in brackets, by its `kind`."""

    def __init__(self, kind: str, depth: int) -> None:
        self.kind = kind
        self.depth = depth
        self.parts = 0
        self.connective = ""
        self.shadowed: dict[str, str | None] | None = None


class Parser(TermParser):
    """Declarations go into `signature`, which also gathers every symbol that is met."""

    def __init__(self, file: str, text: str, clock: Clock, signature: Signature | None = None) -> None:
        TermParser.__init__(self, file, text, clock, signature)
        self.roles = ROLES
        self.extension: Any = None  # without one, no formula may stand for a term
        self.higher: Any = None  # with one, that reads every formula

    def statements(self) -> Iterator[Statement | Include]:
        while self.kind != " ":
            if (statement := self.statement()) is not None:
                yield statement

    def statement_at(self, offset: int) -> Statement | Include | None:
        self.rewind(min(max(offset, 0), self.size))
        return self.statement()

    def statement(self) -> Statement | Include | None:
        keyword, start = self.token(), self.start
        if keyword == "tpi" or (keyword == "thf" and self.higher is None):
            self.fail("tpi is not supported" if keyword == "tpi" else HIGHER_ORDER, Status.INAPPROPRIATE)
        if keyword not in LANGUAGES and keyword != "include":
            self.unexpected("fof, cnf, tff, tcf, thf or include")
        self.advance()
        self.expect("(")
        statement = self.include() if keyword == "include" else self.annotated(LANGUAGES[keyword], start)
        self.expect(")")
        self.expect(".")
        return statement

    def include(self) -> Include:
        offset = self.start
        if self.kind != "'":
            self.unexpected("a file name in single quotes")
        self.word()
        file = unquoted(self.token())
        self.advance()
        selection = None
        if self.take(",") and not self.take("*"):
            self.expect("[")
            names = [] if self.kind == "]" else [self.name()]
            while self.take(","):
                names.append(self.name())
            self.expect("]")
            selection = tuple(names)
        return Include(file, selection, offset)

    def annotated(self, language: str, start: int) -> Statement | None:
        self.begin(language if self.higher is None else "fof")
        self.depth = 0
        name = self.name()
        self.expect(",")
        role = self.role(language not in ("fof", "cnf"))
        self.expect(",")
        offset, statement = self.start, Statement(language, name, role, start, language == "cnf")
        if self.higher is not None:
            read, end = self.higher.read(self.file, self.text, offset, statement)
            self.rewind(end)
            statement.annotations = self.skip_until(")", None) if self.take(",") else ()
            return read  # type: ignore[no-any-return]
        try:
            statement = self.plain(statement)
        except ProblemError as error:
            if language != "tff" or role == "type" or self.extension is None:
                raise
            self.rewind(self.extension.read(self.file, self.text, offset, statement, error))
        statement.annotations = self.skip_until(")", None) if self.take(",") else ()
        return statement

    def plain(self, statement: Statement) -> Statement:
        offset, language, role = self.start, statement.dialect, statement.role
        if role == "type":
            self.declaration()
        elif language == "cnf":
            self.formula()
        else:
            self.sequent_or_formula()
        if self.kind == "=" or self.kind == "n":
            self.unexpected('")"')
        if language == "cnf" and not self.expanded and not is_clause(self.code):
            message = "a cnf formula is literals joined by |. Use fof for any other formula"
            raise self.error(offset, message, Status.SYNTAX_ERROR)
        if language == "tcf" or (language == "cnf" and self.expanded):
            self.code += [*self.free, FOR_ALL] if self.free else []
            language = "tff" if self.typed_language else "fof"
        if self.typed and role != "type":
            try:
                self.signature.resolve(self.code)
            except SortError as error:
                raise self.error(self.offsets[error.position], str(error), error.status) from None
        if language != statement.dialect:
            statement = Statement(language, statement.name, role, statement.offset)
        statement.read, statement.depth = tuple(self.code), self.depth
        return statement

    def name(self) -> str:
        if self.kind not in "a'0":
            self.unexpected("a name")
        name = self.word()
        self.advance()
        return name

    def role(self, may_declare: bool) -> str:
        if self.kind != "a":
            self.unexpected("a role")
        role = self.token()
        if role not in self.roles and not (role == "type" and may_declare):
            if role in OTHER_ROLES:
                self.fail(
                    f"the role {role} neither asserts a formula nor asks for its proof", Status.INAPPROPRIATE
                )
            hint = did_you_mean(role, {*self.roles, "type"} - {UNKNOWN})
            self.fail(f"{describe(role)} is not a role. {hint}", Status.SEMANTIC_ERROR)
        self.advance()
        if self.take("-"):
            if role == "type" and "datatype" in self.token():
                self.fail(f"type-{self.token()}: {DATATYPES}", Status.INAPPROPRIATE)
            self.skip_until(",", None)
        return self.roles.get(role, role)

    def declaration(self) -> None:
        """Its formula is what it says of the world: that a distinct object exists, or else nothing."""
        offsets: list[int] = []
        tokens = self.skip_until(",", offsets)
        try:
            declared, place = read_declaration(
                tokens, self.signature, self.extension and self.extension.truth
            )
            symbol = declared and self.signature.declare(declared, place)
        except SortError as error:
            raise self.error(offsets[error.position], str(error), error.status) from None
        if symbol is not None and symbol.kind is Kind.OBJECT:
            self.code += [equality_of(self.signature.sorts(symbol)[0]), symbol, symbol, ATOM]
        else:
            self.code.append(CONJUNCTION)

    def skip_until(self, end: str, offsets: list[int] | None) -> list[str]:
        """The tokens up to `end`, or a closing bracket, outside brackets."""
        tokens: list[str] = []
        closers: list[str] = []
        while closers or not tokens or (self.kind != end and self.kind != ")"):
            token = self.word()
            if self.kind in "([":
                closers.append(")" if self.kind == "(" else "]")
                self.check_nesting(len(closers))
            elif self.kind in ")]" and closers and token == closers[-1]:
                closers.pop()
            elif self.kind in " )]." or (self.kind == "x" and (token[:2] == "/*" or not token.isascii())):
                self.unexpected('"' + (closers[-1] if closers else end) + '"' if tokens else "a term")
            tokens.append(token)
            if offsets is not None:
                offsets.append(self.start)
            self.advance()
        return tokens

    def sequent_or_formula(self) -> None:
        offset, parentheses = self.start, 0
        while self.take("("):
            parentheses += 1
        if self.kind != "[":
            self.rewind(offset)
            self.formula()
            return
        self.formula_list(CONJUNCTION)
        if self.token() != "-->":
            self.unexpected('"-->"')
        self.advance()
        self.formula_list(DISJUNCTION)
        self.code.append(IMPLICATION)
        for _ in range(parentheses):
            self.expect(")")

    def formula_list(self, junction: int) -> None:
        self.expect("[")
        count = 0
        while self.take(",") if count else self.kind != "]":
            self.formula()
            count += 1
        self.expect("]")
        if count != 1:
            self.code.append(junction + PART * count)

    def formula(self) -> None:
        stack = [Open("(", 0)]
        while stack:
            while self.kind in "(~!?":
                stack.append(self.opened(stack[-1]))
            self.atom()
            while stack and self.closes(stack[-1]):
                stack.pop()

    def opened(self, outer: Open) -> Open:
        inner = Open(self.kind, outer.depth + 1)
        self.check_nesting(inner.depth)
        self.depth = max(self.depth, inner.depth)
        self.advance()
        if inner.kind in "!?":
            if self.kind == ">":
                self.fail(HIGHER_ORDER, Status.INAPPROPRIATE)
            inner.shadowed = self.variables()
        return inner

    def closes(self, top: Open) -> bool:
        """After a part of `top`. False if another part follows."""
        if top.kind == "~":
            self.code.append(NOT)
            return True
        if top.shadowed is not None:
            for name, outer in top.shadowed.items():
                self.code.append(self.bound.pop(name))
                if outer is not None:
                    self.bound[name] = outer
            self.code.append(FOR_ALL if top.kind == "!" else EXISTS)
            return True
        top.parts += 1
        if self.kind in "&|b":
            connective = self.token()
            if top.parts > 1 and (self.kind == "b" or connective != top.connective):
                self.fail(f"{connective} after {top.connective} needs parentheses")
            top.connective = connective
            self.advance()
            return False
        if top.connective in BINARY:
            self.code += BINARY[top.connective]
        elif top.parts > 1:
            self.code.append((CONJUNCTION if top.connective == "&" else DISJUNCTION) + PART * top.parts)
        if top.depth:
            self.expect(")")
        return True

    def variables(self) -> dict[str, str | None]:
        """Bind them, and give what each name meant before."""
        self.expect("[")
        shadowed: dict[str, str | None] = {}
        while not shadowed or self.take(","):
            if self.kind != "A":
                self.unexpected("a variable")
            name = self.token()
            self.advance()
            shadowed.setdefault(name, self.bound.get(name))
            self.bound[name] = sorted_variable(name, self.sort_name(False)) if self.take(":") else name
        self.expect("]")
        self.expect(":")
        return shadowed
