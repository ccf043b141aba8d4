"""Names a token, and points at a place, in an error."""

import re
import unicodedata

from rlcop.logic.status import ProblemError, Status
from rlcop.syntax.text import one_line

SHOWN = 100  # characters of a long line, on each side of an error
OTHER_ENCODING = "a byte of another encoding than the rest (save the file as UTF-8)"


def has_stray_byte(token: str) -> bool:
    return not token.isascii() and bool(re.search("[\ud800-\udfff\ufffd]", token))


def describe(token: str) -> str:
    if has_stray_byte(token):
        return OTHER_ENCODING
    if not token:
        return "the end of the file"
    if len(token) == 1 and not (token.isascii() and token.isprintable()):
        return f"the character {one_line(token)} (U+{ord(token):04X} {unicodedata.name(token, 'control')})"
    return f'"{one_line(token[:40])}"'


def error_at(status: Status, file: str, text: str, offset: int, message: str) -> ProblemError:
    """An error that gives file, line and column, and shows the line."""
    offset = offset if offset < len(text) else len(text.rstrip())
    start = text.rfind("\n", 0, offset) + 1
    before = one_line(text[max(start, offset - SHOWN) : offset].replace("\t", " "))
    after = one_line(text[offset : offset + SHOWN].split("\n")[0].replace("\t", " "))
    line = text.count("\n", 0, offset) + 1
    place = f"{one_line(file)}:{line}:{offset - start + 1}"
    return ProblemError(status, f"{place}: {one_line(message)}\n  {before}{after}\n  {' ' * len(before)}^")
