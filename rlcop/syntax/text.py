"""Turns a file's bytes into text, however an editor saved it."""

import codecs
import json
import re
from functools import lru_cache
from typing import Any

# Most commands need none of these patterns, and compiling them would slow every start.
ODD_SPACE = """((?<![^\\s:,\\[{])(?:'[^'\n]*'|"[^"\n]*"))|[\xa0\u202f\ufeff]"""
UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]"


def decode(data: bytes) -> str:
    """The text with Unix line ends. Two different names stay different."""
    return unix_lines(data.decode(json.detect_encoding(data), "rlcop-western"))


@lru_cache(128)
def _western(data: bytes, byte: int) -> str:
    """A byte that is no Unicode is read as Windows saves it, unless that letter is there as UTF-8 too."""
    letter = bytes([byte]).decode("cp1252", "ignore") or chr(byte)
    return chr(0xDC80 | byte) if letter.encode() in data else letter  # the readers refuse that in a name


def _on_stray_byte(error: Any) -> tuple[str, int]:
    cut_short = error.reason == "truncated data"  # half a character of UTF-16, as a shell may append
    stray = b"" if cut_short else error.object[error.start : error.end]
    return "".join([_western(error.object, byte) for byte in stray]), error.end


codecs.register_error("rlcop-western", _on_stray_byte)


def unix_lines(text: str) -> str:
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def plain_spaces(text: str) -> str:
    """For YAML, where only a quote at the start of a value opens one."""
    if text.isascii():
        return text
    return re.sub(ODD_SPACE, lambda found: found[1] or " " * (found[0] != "\ufeff"), text)


def one_line(text: str) -> str:
    """Users' text, safe to print within a line: control characters become escapes."""
    if text.isprintable():
        return text
    return re.sub(UNPRINTABLE, lambda found: ascii(found[0])[1:-1], text)
