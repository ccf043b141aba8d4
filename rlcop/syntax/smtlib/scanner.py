# cython: trashcan=True
"""Splits SMT-LIB text into commands, which are nested groups of tokens. scanner.pxd has its C types.

A token is its own text, in one spelling: a symbol keeps its bars only if it needs them.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from rlcop.logic.clock import Clock, check_time
from rlcop.logic.status import ProblemError, Status
from rlcop.syntax import limits
from rlcop.syntax.messages import OTHER_ENCODING, describe, error_at, has_stray_byte

SIMPLE = re.compile(r"[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*", re.ASCII)
TOKEN = re.compile(rf":?{SIMPLE.pattern}|:\w+|\d+(\.\d*)?|#x[0-9a-fA-F]+|#b[01]+", re.ASCII)
LINE_END = re.compile("[\n\r]")
RESERVED = {"!", "_", "as", "let", "exists", "forall", "match", "par"}


class Group:
    def __init__(self, offset: int) -> None:
        self.offset = offset
        self.items: list[Any] = []


class Scanner:
    """Text may come piece by piece. Then it keeps only that of the command that is under way."""

    def __init__(self, file: str, clock: Clock) -> None:
        self.file, self.clock = file, clock
        self.text = ""
        self.at = self.lines_dropped = self.count = 0
        self.ended = False
        self.open: list[Group] = []
        self.fault: ProblemError | None = None  # it waits for the end of its command
        self.spellings: dict[str, str] = {}

    def feed(self, text: str, last: bool) -> None:
        if not self.open and (cut := self.text.rfind("\n", 0, self.at) + 1):
            self.lines_dropped += self.text.count("\n", 0, cut)
            self.text, self.at = self.text[cut:], self.at - cut
        self.text, self.ended = self.text + text, last
        if len(self.text) > limits.FILE_BYTES:
            raise self.error(self.at, "this command is larger than the limit", Status.INPUT_ERROR)

    def command(self) -> Group | None:
        """The next one, or None if no more has come."""
        text, size, nesting = self.text, len(self.text), limits.NESTING
        while self.at < size:
            start = self.at
            character = text[start]
            self.count += 1
            if self.count % 16384 == 0:
                check_time(self.clock)
            if character in " \n\t\r\f\v\xa0\u202f\ufeff":
                self.at += 1
            elif character == "(":
                self.at += 1
                self.open.append(Group(start) if self.fault is None else self.open[-1])
                if len(self.open) > nesting and self.fault is None:
                    self.note(
                        start, f"this is nested deeper than the limit of {nesting:,}", Status.INPUT_ERROR
                    )
                    if self.ended:
                        self.open, self.at = [], size
            elif character == ")" and self.open:
                self.at += 1
                group = self.open.pop()
                if self.open:
                    self.add(group)
                elif self.fault is None:
                    return group
            elif (end := self.end_of(start, character)) < 0:
                break
            else:
                self.at = end
                if character != ";":
                    self.add_token(start, text[start:end])
            if self.fault is not None and not self.open:
                break
        if self.ended and (self.open or (self.at < size and self.fault is None)):
            what = "bracket" if self.at == size else "string" if text[self.at] == '"' else "quoted symbol"
            self.note(self.open[0].offset if self.at == size else self.at, f"this {what} is never closed")
            self.open, self.at = [], size
        if self.fault is not None and not self.open:
            fault, self.fault = self.fault, None
            raise fault
        return None

    def add(self, item: object) -> None:
        if self.fault is None:  # of a faulty command, only the brackets count
            group = self.open[-1]
            group.items.append(item)

    def end_of(self, start: int, first: str) -> int:
        """That of a token or a comment, or -1 if more of it may come."""
        text, size, end = self.text, len(self.text), start + 1
        if first == "|":
            return text.find("|", end) + 1 or -1
        if first == '"':
            while (end := text.find('"', end) + 1) and end < size and text[end] == '"':
                end += 1
            return end if end and (end < size or self.ended) else -1
        if first == ")":
            return end
        if first == ";":
            return found.end() if (found := LINE_END.search(text, end)) else size if self.ended else -1
        while end < size and text[end] not in ' \n\t\r()|";\xa0\u202f':
            end += 1
        return end if end < size or self.ended else -1

    def add_token(self, start: int, token: str) -> None:
        if not self.open:
            return self.note(start, f'expected "(" but found {describe(token)}')
        spelling = self.spellings.get(token)
        if spelling is None:
            if token[0] == "|":
                if has_stray_byte(token):
                    return self.note(start, f"this name has {OTHER_ENCODING}")
                bare = token[1:-1]
                spelling = bare if SIMPLE.fullmatch(bare) and bare not in RESERVED else token
            elif token[0] == '"' or TOKEN.fullmatch(token):
                spelling = token
            else:
                odd = next((one for one in token if not one.isascii() or not one.isprintable()), token)
                return self.note(
                    start, f"{describe(odd)} is no symbol or number. A symbol may stand between bars"
                )
            self.spellings[token] = spelling
        return self.add(spelling)

    def note(self, offset: int, message: str, status: Status = Status.SYNTAX_ERROR) -> None:
        self.fault = self.fault or self.error(offset, message, status)

    def error(self, offset: int, message: str, status: Status) -> ProblemError:
        return error_at(
            status, self.file, "\n" * self.lines_dropped + self.text, self.lines_dropped + offset, message
        )

    def place(self, group: Group, position: int) -> int:
        """The offset of an item. Tokens keep none, so it scans the group again."""
        if not 0 <= position < len(group.items):
            return group.offset
        at, depth, seen = group.offset + 1, 0, 0
        while 0 <= at < len(self.text):  # a group of an earlier command may have lost its text
            character = self.text[at]
            blank = character in " \n\t\r\f\v\xa0\u202f\ufeff"
            if not depth and not blank and character != ";":
                if seen == position:
                    return at
                seen += 1
            depth += (character == "(") - (character == ")")
            at = at + 1 if blank or character in "()" else self.end_of(at, character)
        return 0


class Fault(Exception):
    """In a command. It points at an item of a group, or with no `position` at the group."""

    def __init__(
        self, group: Group, message: str, position: int = -1, status: Status = Status.SEMANTIC_ERROR
    ) -> None:
        super().__init__(message)
        self.group, self.position, self.status = group, position, status


def expect(group: Group, holds: object, shape: str) -> None:
    if not holds:
        raise Fault(group, f"expected {shape}", status=Status.SYNTAX_ERROR)


def is_symbol(item: object) -> bool:
    return isinstance(item, str) and item[0] not in '0123456789:#"' and item not in RESERVED


def attributes(term: Any, key: str) -> list[Any]:
    """Their values, from the outermost of the annotations around a term to the innermost."""
    values = []
    while isinstance(term, Group) and term.items[0] == "!":
        values += [value for keyword, value in pairwise(term.items[2:]) if keyword == key]
        term = term.items[1]
    return values


def tokens(item: Any) -> Iterator[str]:
    todo = [item]
    while todo:
        one = todo.pop()
        if isinstance(one, Group):
            todo += [")", *reversed(one.items), "("]
        else:
            yield one


def written(item: Any) -> str:
    """A token or a group as text."""
    text: list[str] = []
    for token in tokens(item):
        if text and text[-1] != "(" and token != ")":
            text.append(" ")
        text.append(token)
    return "".join(text)
