"""Advice on what users mistype in TPTP."""

from rlcop.syntax import messages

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
INFIX_NAMES = {
    "*": "times",
    "+": "plus",
    "-": "minus",
    "/": "over",
    "^": "power",
    "\\": "under",
    "<": "less",
    ">": "greater",
}


def describe(token: str) -> str:
    if token.startswith("/*"):
        return "a comment that is never closed"
    plain = [plain for characters, plain in PLAIN_FORMS.items() if len(token) == 1 and token in characters]
    return messages.describe(token) + "".join(f", which TPTP writes as {one}" for one in plain)


def capital_advice(word: str) -> str:
    return f"a capital letter starts a variable. For a symbol, write {word[0].lower()}{word[1:]} or '{word}'"


def unbound_advice(word: str) -> str:
    return f"add a quantifier, as in ![{word}]: (...), with brackets round all that it is for"
