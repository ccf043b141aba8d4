"""A problem's text with all that it includes, so that any machine can read it."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Mapping
from typing import IO, NamedTuple

from rlcop import limits
from rlcop.text import decode, one_line
from rlcop.tptp.parser import unquote
from rlcop.tptp.status import ProblemError, Status

# Also matches inside comments: a file read in vain does no harm.
INCLUDE = re.compile(r"include(?>(?:[\s\ufeff]|%[^\n]*|/\*.{0,999}?\*/){0,999})\(", re.DOTALL)
FILE_NAME = re.compile(
    r"(?>(?:[\s\ufeff]|%[^\n]*|/\*.{0,999}?\*/){0,999})('(?>(?:[^'\\\n]|\\.){1,4096})')", re.DOTALL
)


class Source(NamedTuple):
    """`texts` holds each file's text, or the error that reading it gave.

    `includes` maps an including file and the name that it gives to the paths tried, in order.
    """

    name: str
    path: str
    texts: Mapping[str, str | ProblemError]
    includes: Mapping[tuple[str, str], tuple[str, ...]] = {}
    waited: float = 0.0  # seconds for its text, which count against a time limit

    def text(self, path: str) -> str:
        text = self.texts[path]
        if isinstance(text, ProblemError):
            raise text
        return text


class Files:
    """The local file system."""

    def exists(self, path: str) -> bool:
        return os.path.isfile(path)

    def open(self, path: str) -> IO[bytes]:
        return open(path, "rb")

    def real(self, path: str) -> str:
        """The path whose folder holds what stands beside this file."""
        folder = os.path.dirname(path)
        tidy = os.path.normpath(path)
        same = os.path.realpath(folder) == os.path.realpath(os.path.dirname(tidy))
        return tidy if same else os.path.join(os.path.realpath(folder), os.path.basename(path))


def gather(name: str, path: str, files: Files, text: str | None = None, root: str | None = None) -> Source:
    """Read a problem and its includes. They are beside their file, under $TPTP, or under `root`."""
    roots = [folder for folder in (os.environ.get("TPTP"), root) if folder]
    texts = {path: _read(path, files, limits.FILE_BYTES) if text is None else text}
    includes: dict[tuple[str, str], tuple[str, ...]] = {}
    room = limits.FILE_BYTES
    todo = [path]
    while todo and len(includes) <= limits.INCLUDES:
        including = todo.pop()
        content = texts[including]
        if isinstance(content, ProblemError):
            continue
        room -= len(content)
        for wanted in _included_names(content)[: limits.INCLUDES + 1]:
            tried = [os.path.join(folder, wanted) for folder in (os.path.dirname(including), *roots)]
            found = next((files.real(place) for place in tried if files.exists(place)), None)
            includes[including, wanted] = tuple(dict.fromkeys(tried)) if found is None else (found,)
            if found is not None and found not in texts:
                waiting = sum(len(text) for text in map(texts.get, todo) if isinstance(text, str))
                texts[found] = _read(found, files, room - waiting)
                todo.append(found)
    return Source(name, path, texts, includes)


def read_text(stream: IO[bytes], path: str, room: int | None = None) -> str:
    """The text in a stream, which may be gzipped."""
    room = limits.FILE_BYTES if room is None else max(room, 0)
    try:
        data = _at_most(stream, room + 1)
        if data.startswith(b"\x1f\x8b") and len(data) <= room:
            data = _at_most(gzip.GzipFile(fileobj=io.BytesIO(data)), room + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise unreadable(path, error) from None
    if len(data) > room:
        message = (
            f"{one_line(path)}: the input is larger than the limit of {limits.FILE_BYTES // limits.MB} MB"
        )
        raise ProblemError(Status.INPUT_ERROR, message)
    return decode(data)


def unreadable(path: str, error: Exception) -> ProblemError:
    cause = getattr(error, "strerror", None) or error
    return ProblemError(Status.INPUT_ERROR, f"{one_line(path)}: cannot be read: {cause}")


def _at_most(stream: IO[bytes] | gzip.GzipFile, size: int) -> bytes:
    data = bytearray()
    while len(data) < size and (block := stream.read(min(limits.MB, size - len(data)))):
        data += block
    return bytes(data)


def _read(path: str, files: Files, room: int) -> str | ProblemError:
    try:
        with files.open(path) as stream:
            return read_text(stream, path, room)
    except (OSError, ValueError) as error:
        return unreadable(path, error)
    except ProblemError as error:
        return error


def _included_names(text: str) -> list[str]:
    names = (FILE_NAME.match(text, found.end()) for found in INCLUDE.finditer(text))
    return list(dict.fromkeys(unquote(name[1]) for name in names if name))
