"""Parses the untyped TPTP languages, fof and cnf, by recursive descent."""

import re
from collections.abc import Iterator
from typing import NoReturn

from rlcop import limits
from rlcop.tptp.lexer import describe, error_at, tokenize
from rlcop.tptp.status import Clock, ProblemError, Status, check_time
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
    Include,
    Not,
    Quantified,
    Statement,
    joined,
)
from rlcop_core import EQUALS, Symbol, Term
from rlcop_core.errors import did_you_mean

GOAL_ROLES = {"conjecture", "question"}
ASSERTED_ROLES = {
    *("axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary"),
    *("plain", "negated_conjecture"),
}
OTHER_ROLES = {"type", "logic", "interpretation", "fi_domain", "fi_functors", "fi_predicates"}
UNKNOWN = "unknown"  # such a formula is read, and not used
OTHER_LANGUAGES = {"tff", "thf", "tcf", "tpi"}
BINARY = {"<=>", "=>", "<=", "<~>", "~|", "~&"}
LOWER_WORD = re.compile(r"[a-z]\w*", re.ASCII)
QUOTED = re.compile(r"""'(?>(?:[^'\\]+|\\['\\])+)'|"(?>(?:[^"\\]+|\\["\\])*)\"""")
UNREADABLE = re.compile("[\ud800-\udfff\ufffd]")
NUMBER = re.compile(r"[+-]?[0-9]")
CLOSERS = {"(": ")", "[": "]"}


def is_number(name: str) -> bool:
    return NUMBER.match(name) is not None


def is_distinct_object(name: str) -> bool:
    return name[0] == '"'


class Parser:
    """Call it under `limits.deep_recursion`. `symbols` gathers every symbol that it meets."""

    def __init__(self, file: str, text: str, clock: Clock) -> None:
        self.file = file
        self.text = text
        self.clock = clock
        self.tokens = [*tokenize(text, clock), ""]
        self.at = 0
        self.symbols: dict[tuple[str, int], Symbol] = {}
        self.bound: dict[str, int] | None = None  # None where variables may be free

    def statements(self) -> Iterator[Statement | Include]:
        while keyword := self.tokens[self.at]:
            if keyword in OTHER_LANGUAGES:
                self.fail(
                    f"{keyword} is not supported: rlcop reads untyped fof and cnf", Status.INAPPROPRIATE
                )
            if keyword not in ("fof", "cnf", "include"):
                self.unexpected("fof, cnf or include")
            self.at += 1
            self.expect("(")
            statement = self.include() if keyword == "include" else self.annotated(keyword)
            self.expect(")")
            self.expect(".")
            yield statement

    def include(self) -> Include:
        start = self.at
        if not self.tokens[start].startswith("'"):
            self.unexpected("a file name in single quotes")
        self.word(start)
        self.at += 1
        selection = None
        if self.take(",") and not self.take("*"):
            self.expect("[")
            names = [] if self.tokens[self.at] == "]" else [self.name()]
            while self.take(","):
                names.append(self.name())
            self.expect("]")
            selection = tuple(names)
        return Include(unquote(self.tokens[start]), selection, start)

    def annotated(self, language: str) -> Statement:
        name = self.name()
        self.expect(",")
        role = self.role()
        self.expect(",")
        self.bound = {} if language == "fof" else None
        formula = self.sequent_or_formula() if language == "fof" else self.clause()
        annotations = self.skip_until(")") if self.take(",") else []
        return Statement(language, name, role, formula, annotations)

    def name(self) -> str:
        token = self.tokens[self.at]
        if not (LOWER_WORD.match(token) or token.startswith("'") or is_number(token)):
            self.unexpected("a name")
        self.at += 1
        return self.word(self.at - 1)

    def role(self) -> str:
        role = self.tokens[self.at]
        if not LOWER_WORD.match(role):
            self.unexpected("a role")
        if role in OTHER_ROLES:
            self.fail(
                f"the role {role} neither asserts a formula nor asks for its proof", Status.INAPPROPRIATE
            )
        if role not in ASSERTED_ROLES and role not in GOAL_ROLES and role != UNKNOWN:
            hint = did_you_mean(role, ASSERTED_ROLES | GOAL_ROLES)
            self.fail(f"{describe(role)} is not a role. {hint}", Status.SEMANTIC_ERROR)
        self.at += 1
        if self.take("-"):
            self.skip_until(",")
        return role

    def skip_until(self, end: str) -> list[str]:
        """The tokens up to `end` outside brackets. Annotations say nothing about the logic."""
        start = self.at
        closers: list[str] = []
        while closers or self.tokens[self.at] != end or self.at == start:
            token = self.tokens[self.at]
            if token in CLOSERS:
                closers.append(CLOSERS[token])
                self.check_nesting(len(closers))
            elif closers and token == closers[-1]:
                closers.pop()
            elif token.startswith(("'", '"')):
                self.word(self.at)
            elif token in ("", ")", "]", ".") or token.startswith("/*") or not token.isascii():
                self.unexpected(f'"{closers[-1] if closers else end}"' if self.at > start else "a term")
            self.at += 1
        return self.tokens[start : self.at]

    def clause(self) -> Formula:
        start = self.at
        formula = self.formula(0)
        todo = [formula]
        while todo:
            part = todo.pop()
            while isinstance(part, Not) and not isinstance(part.body, Connected):
                part = part.body
            if isinstance(part, Not) and part.body in (TRUE, FALSE):
                continue
            if isinstance(part, Connected) and (part.connective == OR or part is TRUE):
                todo += part.parts
            elif not isinstance(part, Atom):
                self.at = start
                self.fail("a cnf formula is literals joined by |. Use fof for any other formula")
        return formula

    def sequent_or_formula(self) -> Formula:
        parentheses = 0
        while self.tokens[self.at + parentheses] == "(":
            parentheses += 1
        if self.tokens[self.at + parentheses] != "[":
            return self.formula(0)
        self.at += parentheses
        assumed = joined(AND, self.formula_list())
        self.expect("-->")
        sequent = Connected(IMPLIES, [assumed, joined(OR, self.formula_list())])
        for _ in range(parentheses):
            self.expect(")")
        return sequent

    def formula_list(self) -> list[Formula]:
        self.expect("[")
        parts = [] if self.tokens[self.at] == "]" else [self.formula(0)]
        while self.take(","):
            parts.append(self.formula(0))
        self.expect("]")
        return parts

    def formula(self, depth: int) -> Formula:
        formula = self.unit(depth)
        connective = self.tokens[self.at]
        if connective in (AND, OR):
            parts = [formula]
            while self.take(connective):
                parts.append(self.unit(depth))
            formula = Connected(connective, parts)
        elif connective in BINARY:
            self.at += 1
            formula = binary(connective, formula, self.unit(depth))
        else:
            return formula
        following = self.tokens[self.at]
        if following in BINARY or following in (AND, OR):
            self.fail(f"{following} after {connective} needs parentheses")
        return formula

    def unit(self, depth: int) -> Formula:
        token = self.tokens[self.at]
        if token not in ("(", "~", "!", "?"):
            return self.atom()
        self.check_nesting(depth + 1)
        self.at += 1
        if token == "~":
            return Not(self.unit(depth + 1))
        if token == "(":
            formula = self.formula(depth + 1)
            self.expect(")")
            return formula
        variables = self.variables()
        bound = {} if self.bound is None else self.bound
        for variable in variables:
            bound[variable] = bound.get(variable, 0) + 1
        body = self.unit(depth + 1)
        for variable in variables:
            bound[variable] -= 1
        return Quantified(token == "!", variables, body)

    def variables(self) -> list[str]:
        self.expect("[")
        variables: dict[str, None] = {}
        while not variables or self.take(","):
            if not "A" <= self.tokens[self.at] < "[":
                self.unexpected("a variable")
            variables[self.tokens[self.at]] = None
            self.at += 1
        if self.tokens[self.at] == ":":
            self.fail("typed variables are not supported", Status.INAPPROPRIATE)
        self.expect("]")
        self.expect(":")
        return list(variables)

    def atom(self) -> Formula:
        check_time(self.clock)
        start = self.at
        if self.tokens[start] in ("$true", "$false"):
            self.at += 1
            return TRUE if self.tokens[start] == "$true" else FALSE
        term = self.term()
        relation = self.tokens[self.at]
        if relation in ("=", "!="):
            self.at += 1
            equation = Atom((EQUALS, *term, *self.term()))
            return equation if relation == "=" else Not(equation)
        head = term[0]
        if isinstance(head, str) or is_distinct_object(head.name) or is_number(head.name):
            if not relation.isascii():
                self.unexpected('"="')
            self.at = start
            advice = f": {capital_advice(head)}" if isinstance(head, str) else ""
            self.fail(f"{describe(self.tokens[start])} is a term, but a formula must stand here{advice}")
        return Atom(term)

    def term(self) -> Term:
        tokens = self.tokens
        cells: list[Symbol | str] = []
        unclosed: list[list[int]] = []  # for each open bracket: its cell, its token, its arguments
        while True:
            token = tokens[self.at]
            if "A" <= token < "[":
                if tokens[self.at + 1] == "(":
                    self.fail(f"{token} cannot take arguments: {capital_advice(token)}")
                if self.bound is not None and not self.bound.get(token):
                    message = f"the variable {token} is not bound by a quantifier: {capital_advice(token)}"
                    self.fail(message, Status.SEMANTIC_ERROR)
                cells.append(token)
            elif tokens[self.at + 1] == "(" and ("a" <= token < "{" or token.startswith("'")):
                unclosed.append([len(cells), self.at, 1])
                self.check_nesting(len(unclosed))
                cells.append(token)
                self.at += 2
                continue
            else:
                cells.append(self.symbols.get((token, 0)) or self.symbol(self.at, 0))
            self.at += 1
            while unclosed and tokens[self.at] == ")":
                cell, token_at, arity = unclosed.pop()
                cells[cell] = self.symbols.get((tokens[token_at], arity)) or self.symbol(token_at, arity)
                self.at += 1
            if not unclosed:
                return tuple(cells)
            if tokens[self.at] != ",":
                self.unexpected('"," or ")"')
            check_time(self.clock)
            unclosed[-1][2] += 1
            self.at += 1

    def symbol(self, at: int, arity: int) -> Symbol:
        token = self.tokens[at]
        if token in ("$true", "$false"):
            self.fail(f"{token} is a formula, but a term must stand here", Status.SEMANTIC_ERROR)
        if token.startswith("$") and len(token) > 1:
            reason = "rlcop has no arithmetic and no other interpreted symbols"
            self.fail(f"{token} is not supported: {reason}", Status.INAPPROPRIATE)
        if not (LOWER_WORD.match(token) or token.startswith(("'", '"')) or is_number(token)):
            self.unexpected("a term")
        symbol = self.symbols[token, arity] = Symbol(self.word(at), arity)
        return symbol

    def word(self, at: int) -> str:
        token = self.tokens[at]
        if token[0] not in "'\"":
            return token
        if not token.isascii() and UNREADABLE.search(token):
            self.at = at
            self.fail(
                "this quote holds bytes of another encoding than the other quotes. Save the file as UTF-8"
            )
        if not QUOTED.fullmatch(token):
            self.at = at
            curly = [character for character in token if character in "\u2018\u2019\u201c\u201d"]
            if curly:
                self.fail(f"this quote is not closed; it runs into {describe(curly[0])}")
            self.fail("this quote is empty, is not closed on its line, or has a \\ before a plain character")
        return spelling(token)

    def take(self, token: str) -> bool:
        found = self.tokens[self.at] == token
        self.at += found
        return found

    def expect(self, token: str) -> None:
        if self.tokens[self.at] != token:
            self.unexpected(f'"{token}"')
        self.at += 1

    def check_nesting(self, depth: int) -> None:
        if depth > limits.NESTING:
            self.fail(f"this is nested deeper than the limit of {limits.NESTING:,}", Status.INPUT_ERROR)

    def unexpected(self, wanted: str) -> NoReturn:
        self.fail(f"expected {wanted} but found {describe(self.tokens[self.at])}")

    def fail(self, message: str, status: Status = Status.SYNTAX_ERROR) -> NoReturn:
        raise self.error(self.at, message, status)

    def error(self, token: int, message: str, status: Status) -> ProblemError:
        return error_at(status, self.file, self.text, token, message)


def capital_advice(word: str) -> str:
    return f"a capital letter starts a variable. For a symbol, write {word[0].lower()}{word[1:]} or '{word}'"


def spelling(token: str) -> str:
    """A token's one spelling: 'cat' and cat are the same word."""
    return token[1:-1] if token[0] == "'" and LOWER_WORD.fullmatch(token[1:-1]) else token


def unquote(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1])


def binary(connective: str, left: Formula, right: Formula) -> Formula:
    """The rarer connectives, in terms of the usual ones."""
    if connective == "<=":
        return Connected(IMPLIES, [right, left])
    if connective in (IMPLIES, IFF):
        return Connected(connective, [left, right])
    return Not(Connected({"<~>": IFF, "~|": OR, "~&": AND}[connective], [left, right]))
