"""Reads a tar or zip archive as a folder. No member is ever written to a path of its own."""

import io
import lzma
import os
import posixpath
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, NamedTuple

from rlcop.spill import Spill
from rlcop.syntax import limits
from rlcop.syntax.source import Files, unreadable

DAMAGE = (OSError, EOFError, RuntimeError, ValueError, tarfile.TarError, zipfile.BadZipFile)
MOST_LINKS = 40
LONGEST_TARGET = 4096


class Member(NamedTuple):
    """A plain file has a `stream`. A link has a `target`, which is relative to the link's folder."""

    name: str
    size: int
    stream: IO[bytes] | None = None
    target: str | None = None


class Archive(Files):
    """The local file system, with the archive at `path` standing in it as a folder."""

    def __init__(self, path: str) -> None:
        self.root = posixpath.normpath(path)
        self.members = Spill()
        self.links: dict[str, str] = {}
        total = 0
        try:
            for count, (name, size, stream, target) in enumerate(_members(path), 1):
                total += size
                if total > limits.ARCHIVE_BYTES:
                    raise ValueError(
                        f"it unpacks to more than the limit of {limits.ARCHIVE_BYTES // limits.MB} MB"
                    )
                if count > limits.ARCHIVE_MEMBERS:
                    raise ValueError(f"it has more members than the limit of {limits.ARCHIVE_MEMBERS:,}")
                inside = posixpath.normpath(self.root + _from_top(name))
                if target is not None:
                    self.links[inside] = target
                elif stream is not None:
                    self.links.pop(inside, None)
                    # One byte past the limit is enough to have the member refused when it is read.
                    self.members[inside] = stream.read(min(size, limits.FILE_BYTES + 1))
        except (*DAMAGE, lzma.LZMAError, zlib.error) as error:
            raise unreadable(path, error) from None

    def paths(self) -> list[str]:
        """As in a folder, a link to a folder is not walked into."""
        return list(dict.fromkeys([*self.members, *self.links]))

    def exists(self, path: str) -> bool:
        try:
            return self._follow(path) in self.members or super().exists(path)
        except ValueError:
            return True  # so that opening it says what is wrong

    def open(self, path: str) -> IO[bytes]:
        inside = self._follow(path)
        if inside in self.members:
            return io.BytesIO(self.members[inside])
        if inside != posixpath.normpath(path):
            raise ValueError(f"it is a link to {inside}, which is no file of the archive")
        return super().open(path)

    def real(self, path: str) -> str:
        with suppress(ValueError):
            path = posixpath.join(self._follow(posixpath.dirname(path)), posixpath.basename(path))
        return super().real(path)

    def _follow(self, path: str) -> str:
        """The path with no link of the archive in it."""
        path = posixpath.normpath(path)
        if not self.links or not path.startswith(self.root + "/"):
            return path
        done = [self.root]
        todo = path[len(self.root) + 1 :].split("/")[::-1]
        followed: list[str] = []
        while todo:
            if (part := todo.pop()) == "..":
                done.pop()
            elif part not in ("", "."):
                done.append(part)
            here = "/".join(done)
            target = self.links.get(here)
            if not done or (target or "").startswith("/"):
                raise ValueError(f"the link {here if done else followed[-1]} leads out of the archive")
            if target is not None:
                followed.append(here)
                if len(followed) > MOST_LINKS:
                    raise ValueError(
                        f"the link {followed[0]} leads in a circle, or through over {MOST_LINKS} links"
                    )
                done.pop()
                todo += target.split("/")[::-1]
        return "/".join(done)


def _from_top(name: str) -> str:
    return posixpath.normpath("/" + name.lstrip("/"))


def _members(path: str) -> Iterator[Member]:
    if path.lower().endswith(".zip"):
        with zipfile.ZipFile(path) as zipped:
            for entry in zipped.infolist():
                with zipped.open(entry) as stream:
                    if stat.S_ISLNK(entry.external_attr >> 16):
                        yield Member(entry.filename, 0, target=os.fsdecode(stream.read(LONGEST_TARGET)))
                    else:
                        yield Member(entry.filename, entry.file_size, None if entry.is_dir() else stream)
        return
    try:
        tar = tarfile.open(path)  # noqa: SIM115 (closed below)
    except tarfile.ReadError:
        raise ValueError("it is damaged, or is not a tar archive") from None
    with tar:
        for member in tar:
            if member.issym() or member.islnk():  # a hard link names its target from the top
                up = "../" * (_from_top(member.name).count("/") - 1) if member.islnk() else ""
                target = member.linkname.lstrip("/") if member.islnk() else member.linkname
                yield Member(member.name, 0, target=up + target[:LONGEST_TARGET])
            else:
                content = tar.extractfile(member) if member.isfile() else None
                yield Member(member.name, max(member.size, 0), content)
