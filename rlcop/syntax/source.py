"""A problem's text with all that it includes, so that any machine can read it."""

import io
import os
import select
import stat
import time
import zlib
from collections.abc import Callable, Mapping
from typing import IO, NamedTuple

from rlcop.logic.problem import Problem
from rlcop.logic.status import ProblemError, Status
from rlcop.syntax import limits
from rlcop.syntax.text import decode, one_line


class Source(NamedTuple):
    """`texts` holds each file's text, or the error that reading it gave.

    `includes` maps an including file and the name that it gives to the paths tried, in order.
    """

    name: str
    path: str
    texts: Mapping[str, str | ProblemError]
    includes: Mapping[tuple[str, str], tuple[str, ...]] = {}
    waited: float = 0.0  # seconds for its text, which count against a time limit
    problem: Problem | None = None  # one that is read already
    of_theory: bool = False  # then more text may follow, and shares the names that a reader makes up
    before: tuple[str, ...] = ()  # files that it includes without saying so

    def text(self, path: str) -> str:
        text = self.texts[path]
        if isinstance(text, ProblemError):
            raise text
        return text


class FileText(str):
    """A text that knows its file, for messages."""

    path = ""

    @classmethod
    def of(cls, path: str, text: str) -> "FileText":
        made = cls(text)
        made.path = path
        return made


class Files:
    """The local file system."""

    def exists(self, path: str) -> bool:
        return os.path.isfile(path)

    def open(self, path: str) -> IO[bytes]:
        # Opening a pipe would wait for its writer, past any time limit.
        return open(path, "rb", 0, opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK))

    def read(self, path: str, room: int, deadline: float | None) -> str | ProblemError:
        try:
            with self.open(path) as stream:
                return read_text(stream, path, room, deadline)
        except (OSError, ValueError) as error:
            return unreadable(path, error)
        except ProblemError as error:
            return error

    def real(self, path: str) -> str:
        """The path whose folder holds what stands beside this file."""
        folder = os.path.dirname(path)
        tidy = os.path.normpath(path)
        same = os.path.realpath(folder) == os.path.realpath(os.path.dirname(tidy))
        return tidy if same else os.path.join(os.path.realpath(folder), os.path.basename(path))


def gather(
    name: str,
    path: str,
    files: Files,
    text: str | None,
    root: str | None,
    seconds: float | None,
    included: Callable[[str], list[str]],
    before: tuple[str, ...] = (),
) -> Source:
    """Read a problem and its includes. They are beside their file, under $TPTP, or under `root`."""
    began = time.monotonic()
    deadline = None if seconds is None else began + seconds
    roots = [folder for folder in (os.environ.get("TPTP"), root) if folder]
    texts = {path: files.read(path, limits.FILE_BYTES, deadline) if text is None else text}
    includes: dict[tuple[str, str], tuple[str, ...]] = {}
    room = limits.FILE_BYTES
    todo = [path]
    while todo and len(includes) <= limits.INCLUDES:
        including = todo.pop()
        content = texts[including]
        if isinstance(content, ProblemError):
            continue
        room -= len(content)
        for wanted in [*(before if including == path else ()), *included(content)][: limits.INCLUDES + 1]:
            tried = [os.path.join(folder, wanted) for folder in (os.path.dirname(including), *roots)]
            found = next((files.real(place) for place in tried if files.exists(place)), None)
            includes[including, wanted] = tuple(dict.fromkeys(tried)) if found is None else (found,)
            if found is not None and found not in texts:
                waiting = sum(len(text) for text in map(texts.get, todo) if isinstance(text, str))
                texts[found] = files.read(found, room - waiting, deadline)
                todo.append(found)
    return Source(name, path, texts, includes, time.monotonic() - began, before=before)


def read_text(stream: IO[bytes], path: str, room: int | None = None, deadline: float | None = None) -> str:
    """The text in a stream, which may be gzipped."""
    room = limits.FILE_BYTES if room is None else max(room, 0)
    try:
        data = _at_most(_patiently(stream, path, deadline), room + 1)
        if data.startswith(b"\x1f\x8b") and len(data) <= room:
            import gzip

            data = _at_most(gzip.GzipFile(fileobj=io.BytesIO(data)).read, room + 1)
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


def _at_most(read: Callable[[int], bytes], size: int) -> bytes:
    blocks = []
    while size > 0 and (block := read(min(limits.MB, size))):
        blocks.append(block)
        size -= len(block)
    return b"".join(blocks)


def _patiently(stream: IO[bytes], path: str, deadline: float | None) -> Callable[[int], bytes]:
    """A pipe can stall, so each of its blocks is awaited only until the deadline."""
    try:
        descriptor = stream.fileno()
    except (OSError, AttributeError):
        return stream.read
    if stat.S_ISREG(os.fstat(descriptor).st_mode):
        return stream.read

    def read(size: int) -> bytes:
        left = None if deadline is None else min(deadline - time.monotonic(), 1e8)
        if (left is not None and left <= 0) or not select.select([descriptor], [], [], left)[0]:
            raise ProblemError(Status.TIMEOUT, f"{one_line(path)}: the time ran out before the input ended")
        return getattr(stream, "read1", stream.read)(size)

    return read
