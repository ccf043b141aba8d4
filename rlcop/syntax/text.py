"""Turns a file's bytes into text, however an editor saved it."""

import codecs
import re

BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# Most commands need none of these patterns, and compiling them would slow every start.
STRAY_BYTE = "[\udc80-\udcff]"
SPANS = r"""(?s)[%#][^\r\n]*|/\*.*?(?:\*/|\Z)|(?:'(?:[^'\\\r\n]|\\.)*'?)|"(?:[^"\\\r\n]|\\.)*"?|[^%#/'"]+"""
ODD_SPACE = """((?<![^\\s:,\\[{])(?:'[^'\n]*'|"[^"\n]*"))|[\xa0\u202f\ufeff]"""
UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]"


def decode(data: bytes) -> str:
    """The text with Unix line ends. Two different names in quotes stay different."""
    if encoding := _wide_encoding(data):
        text = data[: len(data) // 2 * 2].decode(encoding, "surrogatepass" if "16" in encoding else "replace")
    else:
        text = data.decode("utf-8", "surrogateescape")
        if not text.isascii() and re.search(STRAY_BYTE, text):
            text = _as_western(text)
    return unix_lines(text)


def unix_lines(text: str) -> str:
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def plain_spaces(text: str) -> str:
    """For YAML, where only a quote at the start of a value opens one."""
    if text.isascii():
        return text
    return re.sub(ODD_SPACE, lambda found: found[1] or " " * (found[0] != "\ufeff"), text)


def _as_western(text: str) -> str:
    """Bytes that are not UTF-8 are Latin-1. If quotes hold both, those stay unread, and are refused."""
    quoted = "".join(part for part in re.findall(SPANS, text) if part[0] in "'\"")
    if re.sub(STRAY_BYTE, "", quoted).isascii():
        return re.sub(STRAY_BYTE, _western, text)
    return re.sub(
        SPANS, lambda part: part[0] if part[0][0] in "'\"" else re.sub(STRAY_BYTE, _western, part[0]), text
    )


def one_line(text: str) -> str:
    """Users' text, safe to print within a line: control characters become escapes."""
    if text.isprintable():
        return text
    return re.sub(UNPRINTABLE, lambda found: ascii(found[0])[1:-1], text)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and data[:2].count(0) == 1:
        return "utf-16-le" if data[0] else "utf-16-be"
    return None


def _western(found: re.Match[str]) -> str:
    byte = found[0].encode("utf-8", "surrogateescape")
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1")
