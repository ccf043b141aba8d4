"""Commands as trees. Each ends in a full stop, and is a term over the operators that are declared by then."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from rlcop.logic.clock import Clock, check_time
from rlcop.logic.status import Status
from rlcop.syntax import limits
from rlcop.syntax.messages import describe, error_at, has_stray_byte

SKIP = r"(?:[\s\ufeff]|%BEGIN.*?(?:END%|\Z)|%[^\n]*)*+"
COMMAND = re.compile(rf'(?s){SKIP}((?:[^.%"]++|"[^"]*"|%BEGIN.*?(?:END%|\Z)|%[^\n]*)*+)(\.?)')
SPECIAL = r"[-+*/\\^<>=`~?@&|!#';]+"
TOKEN = re.compile(rf'(?s){SKIP}(?:([\w$]+|"[^"]*")|({SPECIAL})|(.))?')
QUANTIFIER, HIGHEST = 750, 998
# How much lower than its own the precedence of the left operand and of the right one must be.
INFIX = {"infix": (1, 1), "infix_left": (0, 1), "infix_right": (1, 0)}
UNARY = {"prefix": 0, "prefix_paren": 1, "postfix": 0, "postfix_paren": 1}
STANDARD = {
    (810, "infix_right"): "#",
    (800, "infix"): "<-> -> <-",
    (790, "infix_right"): "| ||",
    (780, "infix_right"): "& &&",
    (700, "infix"): "= != == !== < <= > >= @< @<= @> @>=",
    (500, "infix"): "+ * @ / \\ ^ v",
    (350, "prefix"): "-",
    (300, "postfix"): "'",
}


class Node(NamedTuple):
    """A quantifier has its variable and its body. A list is made of $cons and $nil."""

    name: str
    parts: tuple["Node", ...]
    offset: int
    depth: int = 1


class Syntax:
    def __init__(self, file: str, text: str, clock: Clock) -> None:
        self.file, self.text, self.clock = file, text, clock
        self.binary: dict[str, tuple[int, str]] = {}
        self.unary: dict[str, tuple[int, str]] = {}
        self.long_symbols: set[str] = set()
        self.quantifiers = {"all", "exists"}
        for (precedence, kind), symbols in STANDARD.items():
            for symbol in symbols.split():
                self.declare(symbol, precedence, kind)

    def declare(self, symbol: str, precedence: int, kind: str) -> None:
        self.long_symbols.add(symbol)
        if kind in INFIX or kind in UNARY:
            (self.binary if kind in INFIX else self.unary)[symbol] = precedence, kind
        else:
            self.binary.pop(symbol, None)
            self.unary.pop(symbol, None)

    def fail(self, offset: int, message: str, status: Status = Status.SYNTAX_ERROR) -> NoReturn:
        raise error_at(status, self.file, self.text, offset, message)

    def commands(self) -> Iterator[tuple[int, int, str]]:
        """Where each begins and ends, and its first word."""
        at = 0
        while (found := COMMAND.match(self.text, at)) and found.start(1) < len(self.text):
            check_time(self.clock)
            if not found[2]:
                closed = found.end() == len(self.text)
                self.fail(
                    found.start(1) if closed else found.end(),
                    "this has no full stop at its end" if closed else "this quote is never closed",
                )
            at = found.end()
            yield found.start(1), found.end(1), re.match(r"\w*", found[1][:40])[0]  # type: ignore[index]

    def read(self, start: int, end: int, plain: bool = False) -> Node:
        """In a `plain` command, no symbol is an operator. Run this under `deep_recursion`."""
        self.tokens, self.plain = [("", end), *reversed(list(self.scan(start, end, plain)))], plain
        node = self.term(HIGHEST, 0)
        self.expect("")
        return node

    def scan(self, at: int, end: int, plain: bool) -> Iterator[tuple[str, int]]:
        """A run of special characters is cut into the longest symbols that are declared."""
        while (found := TOKEN.match(self.text, at, end)) and found.lastindex:
            token, at = found[found.lastindex], found.start(found.lastindex)
            if (found[3] and token not in "()[],:") or has_stray_byte(token):
                self.fail(at, f"{describe(token)} cannot stand here")
            if found[2] and not plain:
                token = max(
                    [one for one in self.long_symbols if token.startswith(one)], key=len, default=token[0]
                )
            yield token, at
            at += len(token)

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[max(0, len(self.tokens) - 1 - ahead)][0]

    def take(self, token: str) -> bool:
        found = self.peek() == token
        del self.tokens[len(self.tokens) - found :]
        return found

    def expect(self, token: str) -> None:
        found, at = self.tokens[-1]
        if not self.take(token):
            message = f"expected {describe(token or '.')} but found {describe(found or '.')}"
            if found in self.binary and not self.plain:
                message = f"{found} needs brackets here, since it does not associate with what is before it"
            self.fail(at, message)

    def node(self, name: str, at: int, *parts: Node) -> Node:
        depth = 1 + max([part.depth for part in parts], default=0)
        self.check_nesting(depth, at)
        return Node(name, parts, at, depth)

    def check_nesting(self, depth: int, at: int) -> None:
        check_time(self.clock)
        if depth > limits.NESTING:
            self.fail(at, f"this is nested deeper than the limit of {limits.NESTING:,}", Status.INPUT_ERROR)

    def term(self, most: int, depth: int) -> Node:
        left, level = self.operand(depth + 1)
        while not self.plain:
            token, at = self.tokens[-1]
            precedence, kind = self.binary.get(token, (HIGHEST + 1, "infix"))
            after, unary = self.unary.get(token, (0, ""))
            if precedence <= most and level <= precedence - INFIX[kind][0] and self.begins_operand(1):
                self.tokens.pop()
                left, level = (
                    self.node(token, at, left, self.term(precedence - INFIX[kind][1], depth + 1)),
                    precedence,
                )
            elif unary.startswith("postfix") and after <= most and level <= after - UNARY[unary]:
                self.tokens.pop()
                left, level = self.node(token, at, left), after
            else:
                break
        return left

    def begins_operand(self, ahead: int) -> bool:
        return self.peek(ahead) not in ("", ")", "]", ",", ":")

    def operand(self, depth: int) -> tuple[Node, int]:
        """With its precedence."""
        token, at = self.tokens[-1]
        self.check_nesting(depth, at)
        if not self.begins_operand(0):
            self.fail(at, f"expected a term but found {describe(token or '.')}")
        self.tokens.pop()
        if token == "(":
            inner = self.term(HIGHEST, depth)
            self.expect(")")
            return inner, 0
        if token == "[":
            items = [] if self.peek() == "]" else self.listed(depth)
            whole = self.term(HIGHEST, depth) if items and self.take(":") else Node("$nil", (), at)
            self.expect("]")
            for item in reversed(items):
                whole = self.node("$cons", at, item, whole)
            return whole, 0
        if token in self.quantifiers and re.fullmatch(r"[\w$]+", self.peek()) and self.begins_operand(1):
            name, place = self.tokens.pop()
            return self.node(token, at, Node(name, (), place), self.term(QUANTIFIER, depth)), QUANTIFIER
        precedence, kind = (0, "") if self.plain else self.unary.get(token, (0, ""))
        if kind.startswith("prefix") and self.begins_operand(0) and not self.has_arguments():
            return self.node(token, at, self.term(precedence - UNARY[kind], depth)), precedence
        if not self.take("("):
            return Node(token, (), at), 0
        parts = self.listed(depth)
        self.expect(")")
        return self.node(token, at, *parts), 0

    def listed(self, depth: int) -> list[Node]:
        items = [self.term(HIGHEST, depth)]
        while self.take(","):
            items.append(self.term(HIGHEST, depth))
        return items

    def has_arguments(self) -> bool:
        """Whether brackets with a comma come next. The look ahead is short, so that reading stays linear."""
        depth = 0
        for ahead in range(200):
            depth += {"(": 1, "[": 1, ")": -1, "]": -1}.get(token := self.peek(ahead), 0)
            if depth < 1 or (token == "," and depth == 1):
                return depth == 1 and self.peek() == "("
        return False
