"""Names a token, and points at a place, in an error."""

import unicodedata

from rlcop.text import one_line
from rlcop.tptp.status import ProblemError, Status

SHOWN = 100  # characters of a long line, on each side of an error
PLAIN_FORMS = {
    "\u2018\u2019": "'",
    "\u201c\u201d": '"',
    "\u2200": "!",
    "\u2203": "?",
    "\u00ac": "~",
    "\u2227": "&",
    "\u2228": "|",
    "\u2192\u21d2": "=>",
    "\u2194\u21d4": "<=>",
    "\u2260": "!=",
}


def describe(token: str) -> str:
    if not token:
        return "the end of the file"
    if token.startswith("/*"):
        return "a comment that is never closed"
    if len(token) == 1 and not (token.isascii() and token.isprintable()):
        name = f"the character {one_line(token)} (U+{ord(token):04X} {unicodedata.name(token, 'control')})"
        plain = [plain for characters, plain in PLAIN_FORMS.items() if token in characters]
        return f"{name}, which TPTP writes as {plain[0]}" if plain else name
    return f'"{one_line(token[:40])}"'


def error_at(status: Status, file: str, text: str, offset: int, message: str) -> ProblemError:
    """An error that gives file, line and column, and shows the line."""
    offset = offset if offset < len(text) else len(text.rstrip())
    start = text.rfind("\n", 0, offset) + 1
    before = one_line(text[max(start, offset - SHOWN) : offset].replace("\t", " "))
    after = one_line(text[offset : offset + SHOWN].split("\n")[0].replace("\t", " "))
    line = text.count("\n", 0, offset) + 1
    place = f"{one_line(file)}:{line}:{offset - start + 1}"
    return ProblemError(status, f"{place}: {message}\n  {before}{after}\n  {' ' * len(before)}^")


def capital_advice(word: str) -> str:
    return f"a capital letter starts a variable. For a symbol, write {word[0].lower()}{word[1:]} or '{word}'"
