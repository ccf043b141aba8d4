"""Steps through the tokens of TPTP text. It is compiled; lexer.pxd has its C types.

A token's `kind` is one character, so that the parser makes a string only of a token that it keeps:
punctuation is itself; "a" is a word, "A" a variable, "$" a defined word, "0" a numeral, a quote a quoted
word, "b" a binary connective other than & and |, "n" is !=, "x" anything else, and " " the end.
"""

import re
from typing import NoReturn

from rlcop.logic.clock import Clock, check_time
from rlcop.logic.status import ProblemError, Status
from rlcop.logic.words import is_kept_for_rlcop
from rlcop.syntax.messages import OTHER_ENCODING, error_at, has_stray_byte
from rlcop.syntax.tptp.messages import describe
from rlcop.syntax.tptp.words import spelling

NUMERAL = re.compile(r"[+-]?\d+(?:/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)", re.ASCII)
OPERATOR = re.compile(r"<=>|<~>|=>|<=|~\||~&|!=|-->")
QUOTED = r"""'(?>(?:[^'\\]+|\\['\\])+)'|"(?>(?:[^"\\]+|\\["\\])*)\""""
HIGHER_ORDER = "this is polymorphic or higher-order, and here only a first-order formula can stand"


class NeedsHigherOrder(ProblemError):
    """A whole problem is then read again, as one of higher-order logic."""


def is_letter(character: str) -> bool:
    return "a" <= character <= "z" or "A" <= character <= "Z"


class Lexer:
    """The current token is `text[start:end]`."""

    def __init__(self, file: str, text: str, clock: Clock) -> None:
        self.file = file
        self.text = text
        self.size = len(text)
        self.clock = clock
        self.count = self.start = self.end = 0
        self.kind = " "
        self.advance()

    def at(self, offset: int) -> str:
        return self.text[offset] if offset < self.size else "\n"

    def advance(self) -> None:
        self.count += 1
        if self.count % 4096 == 0:
            check_time(self.clock)
        self.start = start = self.past_blanks(self.end)
        end = start + 1
        first = self.at(start)
        self.kind = first
        if start == self.size:
            self.kind, end = " ", start
        elif first in "(),[]:.&|?*>":
            pass
        elif is_letter(first):
            self.kind, end = "a" if first >= "a" else "A", self.past_word(end)
        elif first in "'\"":
            end = self.past_quote(end, first)
        elif first == "$" and is_letter(self.at(end + (self.at(end) == "$"))):
            end = self.past_word(end + 1)
        elif first in "<=~!-" and self.at(end) in "=~>|&-" and (found := OPERATOR.match(self.text, start)):
            self.kind, end = "n" if first == "!" else "x" if first == "-" else "b", found.end()
        elif first in "+-0123456789" and (found := NUMERAL.match(self.text, start)):
            self.kind, end = "0", found.end()
        elif first not in "=~!-":
            self.kind, end = "x", self.size if first == "/" and self.at(end) == "*" else end
        self.end = end

    def past_blanks(self, offset: int) -> int:
        while offset < self.size:
            character = self.text[offset]
            if character in " \n\t\r\f\v\xa0\u202f\ufeff":
                offset += 1
            elif character == "%" or (character == "#" and self.begins_line(offset)):
                while self.at(offset) != "\n":
                    offset += 1
            elif character == "/" and self.at(offset + 1) == "*":
                closing = self.text.find("*/", offset + 2)
                if closing < 0:
                    break
                offset = closing + 2
            else:
                break
        return offset

    def begins_line(self, offset: int) -> bool:
        while offset and self.text[offset - 1] in " \t\xa0\ufeff":
            offset -= 1
        return offset == 0 or self.text[offset - 1] == "\n"

    def past_word(self, offset: int) -> int:
        while True:
            character = self.at(offset)
            if not (is_letter(character) or "0" <= character <= "9" or character == "_"):
                return offset
            offset += 1

    def past_quote(self, offset: int, quote: str) -> int:
        """One that is never closed ends with its line."""
        while self.at(offset) != "\n":
            if self.text[offset] == quote:
                return offset + 1
            offset += 2 if self.text[offset] == "\\" and self.at(offset + 1) != "\n" else 1
        return offset

    def rewind(self, offset: int) -> None:
        self.end = offset
        self.advance()

    def token(self) -> str:
        return self.text[self.start : self.end]

    def word(self) -> str:
        """The token in its one spelling."""
        token = self.token()
        if self.kind not in "'\"":
            return token
        if has_stray_byte(token):
            self.fail(f"this name has {OTHER_ENCODING}")
        if not re.fullmatch(QUOTED, token):
            for character in token:
                if character in "\u2018\u2019\u201c\u201d":
                    self.fail(f"this quote is not closed; it runs into {describe(character)}")
            self.fail("this quote is empty, is not closed on its line, or has a \\ before a plain character")
        return spelling(token)

    def skip_to_bar(self) -> bool:
        """Whether a name comes that begins with one, as rlcop's own do."""
        while self.kind != " " and not is_kept_for_rlcop(self.text[self.start : self.start + 100]):
            self.advance()
        return self.kind != " "

    def take(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            self.unexpected('"' + kind + '"')

    def unexpected(self, wanted: str) -> NoReturn:
        self.fail(f"expected {wanted} but found {describe(self.token())}")

    def fail(self, message: str, status: Status = Status.SYNTAX_ERROR) -> NoReturn:
        raise self.error(self.start, message, status)

    def error(self, offset: int, message: str, status: Status) -> ProblemError:
        error = error_at(status, self.file, self.text, offset, message)
        return NeedsHigherOrder(*error.args) if message == HIGHER_ORDER else error
