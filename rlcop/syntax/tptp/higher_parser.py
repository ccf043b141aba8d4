# cython: trashcan=True
"""Parses a formula or a type of TF1, TH0 or TH1 into a tree. It checks no types."""

from rlcop.logic.status import Status
from rlcop.syntax.tptp.lexer import Lexer

DEEPEST = 1000
BINDERS = ("!>", "?*", "@+", "@-", "!", "?", "^")
CONSTANTS = ("@@+", "@@-", "@=", "!!", "??")
CHAINS = ("&", "|", "*", ">")  # these need no brackets to be repeated
BINARY = ("=>", "<=", "<=>", "<~>", "~|", "~&")


class Node:
    """`kind` is an operator, or that of a token, with its `text`. That of a connective as a term is "c".

    A binder's parts are ":" nodes for its variables, each with a type or none, and then its body.
    """

    def __init__(self, kind: str, offset: int, parts: list["Node"], text: str = "") -> None:
        self.kind, self.offset, self.parts, self.text = kind, offset, parts, text


class HigherParser(Lexer):
    def read(self, offset: int, is_typing: bool, nesting: int = DEEPEST) -> tuple[Node, int]:
        """What begins there, and the offset after it."""
        self.nesting = nesting
        self.rewind(offset)
        node = self.typing(0) if is_typing else self.formula(0)
        return node, self.start

    def typing(self, depth: int) -> Node:
        offset = self.start
        self.check_nesting(depth)
        if self.take("("):
            node = self.typing(depth + 1)
            self.expect(")")
            return node
        if self.kind not in "a'":
            self.unexpected("a name")
        name = self.word()
        self.advance()
        if self.text.startswith("<<", self.start):
            self.fail("subtypes are not supported", Status.INAPPROPRIATE)
        self.expect(":")
        return Node(":", offset, [self.formula(depth + 1)], name)

    def formula(self, depth: int) -> Node:
        node = self.application(depth)
        before = ""
        while self.kind in "&|*>b":
            offset, operator = self.start, self.token()
            if before and (before, operator) != ("*", ">"):
                self.fail(f"{operator} after {before} needs parentheses")
            parts = [node]
            while self.token() == operator and (len(parts) == 1 or operator in CHAINS):
                self.advance()
                parts.append(self.application(depth))
            node, before = Node(operator, offset, parts), operator
        if self.kind == "x" and self.token() == "-->":
            self.fail("sequents are supported only in first-order problems", Status.INAPPROPRIATE)
        return node

    def application(self, depth: int) -> Node:
        parts = [self.unit(depth)]
        while self.kind == "x" and self.at(self.start) == "@":
            self.advance()
            parts.append(self.unit(depth))
        return Node("@", parts[0].offset, parts) if len(parts) > 1 else parts[0]

    def unit(self, depth: int) -> Node:
        left = self.operand(depth)
        offset, kind = self.start, self.kind
        if kind != "=" and kind != "n":
            return left
        self.advance()
        return Node("=" if kind == "=" else "!=", offset, [left, self.operand(depth)])

    def operand(self, depth: int) -> Node:
        offset, kind = self.start, self.kind
        self.check_nesting(depth)
        if kind == "(":
            return self.bracketed(depth + 1)
        if kind in "aA'\"0$":
            return self.word_with_arguments(depth + 1)
        if self.take("~"):
            return Node("~", offset, [self.unit(depth + 1)])
        for text in CONSTANTS + BINDERS:
            if self.text.startswith(text, offset):
                self.rewind(offset + len(text))
                return (
                    Node("c", offset, [], text) if text in CONSTANTS else self.binder(text, offset, depth + 1)
                )
        if kind == "[" or self.token() == "{":
            self.fail(
                f"{'tuples' if kind == '[' else 'modal operators'} are not supported", Status.INAPPROPRIATE
            )
        self.unexpected("a term")

    def bracketed(self, depth: int) -> Node:
        self.advance()
        offset = self.start
        if self.kind in "~&|=nb":
            text = self.token()
            self.advance()
            if self.take(")"):
                return Node("c", offset, [], text)
            self.rewind(offset)
        node = self.formula(depth)
        self.expect(")")
        return node

    def word_with_arguments(self, depth: int) -> Node:
        kind = self.kind
        node = Node("a" if kind == "'" else kind, self.start, [], self.word())
        self.advance()
        if kind not in "a'$" or not self.take("("):
            return node
        if node.text == "$let":
            return self.let(node.offset, depth)
        parts = [node]
        while len(parts) == 1 or self.take(","):
            parts.append(self.formula(depth))
        self.expect(")")
        return Node("@", node.offset, parts)

    def binder(self, text: str, offset: int, depth: int) -> Node:
        self.expect("[")
        parts: list[Node] = []
        while not parts or self.take(","):
            start, name = self.start, self.token()
            if not self.take("A"):
                self.unexpected("a variable")
            parts.append(Node(":", start, [self.formula(depth)] if self.take(":") else [], name))
        self.expect("]")
        self.expect(":")
        return Node(text, offset, [*parts, self.unit(depth)])

    def let(self, offset: int, depth: int) -> Node:
        """Its parts are the list of typings, that of the definitions, and the body."""
        parts = []
        for are_typings in (True, False):
            listed, is_list = Node("[", self.start, []), self.take("[")
            while not listed.parts or (is_list and self.take(",")):
                listed.parts.append(self.typing(depth) if are_typings else self.definition(depth))
            if is_list:
                self.expect("]")
            self.expect(",")
            parts.append(listed)
        parts.append(self.formula(depth))
        self.expect(")")
        return Node("let", offset, parts)

    def definition(self, depth: int) -> Node:
        left = self.formula(depth)
        self.expect(":")
        self.expect("=")
        return Node(":=", left.offset, [left, self.formula(depth)])

    def check_nesting(self, depth: int) -> None:
        if depth > self.nesting:
            limit = f"the limit of {self.nesting:,} for polymorphic and higher-order problems"
            self.fail(f"this is nested deeper than {limit}", Status.INPUT_ERROR)
