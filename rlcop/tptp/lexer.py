"""Splits TPTP text into tokens, and points at one in an error."""

import re
import unicodedata
from itertools import islice

from rlcop.text import one_line
from rlcop.tptp.status import Clock, ProblemError, Status, check_time

# A comment or quote that is never closed is still one token, so no text is scanned twice.
# The groups are atomic, since early releases of Python 3.11 match possessive ones wrongly.
TOKEN = re.compile(
    r"""(?>(?:[\s\xa0\u202f\ufeff]+|%[^\n]*|/\*.*?\*/)*)
    ( [(),] | \${0,2}[A-Za-z]\w*
    | <=> | <~> | => | <= | ~\| | ~& | != | -->
    | [+-]?\d+(?:/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)
    | '(?>(?:[^'\\\n]+|\\[^\n])*)'? | "(?>(?:[^"\\\n]+|\\[^\n])*)"?
    | /\*.* | . | \Z )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
CHUNK = 20_000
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


def tokenize(text: str, clock: Clock) -> list[str]:
    """The tokens, and then an empty string for the end."""
    matches = TOKEN.finditer(text)
    tokens: list[str] = []
    while chunk := [match[1] for match in islice(matches, CHUNK)]:
        tokens += chunk
        check_time(clock)
    return tokens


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


def error_at(status: Status, file: str, text: str, token: int, message: str) -> ProblemError:
    """An error that gives file, line and column, and shows the line."""
    match = next(islice(TOKEN.finditer(text), token, None))
    offset = match.start(1) if match[1] else len(text.rstrip())
    start = text.rfind("\n", 0, offset) + 1
    before = one_line(text[max(start, offset - SHOWN) : offset].replace("\t", " "))
    after = one_line(text[offset : offset + SHOWN].split("\n")[0].replace("\t", " "))
    line = text.count("\n", 0, offset) + 1
    place = f"{one_line(file)}:{line}:{offset - start + 1}"
    return ProblemError(status, f"{place}: {message}\n  {before}{after}\n  {' ' * len(before)}^")
