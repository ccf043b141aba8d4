"""Reads a tar or zip archive as a folder. No member is ever written to a path of its own."""

import io
import lzma
import posixpath
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from rlcop import limits
from rlcop.spill import Spill
from rlcop.tptp.source import Files, unreadable

DAMAGE = (OSError, EOFError, RuntimeError, ValueError, tarfile.TarError, zipfile.BadZipFile)


class Archive(Files):
    """The local file system, with the archive at `path` standing in it as a folder."""

    def __init__(self, path: str) -> None:
        self.members = Spill()
        total = 0
        try:
            for count, (name, size, stream) in enumerate(_members(path), 1):
                total += size
                if total > limits.ARCHIVE_BYTES:
                    raise ValueError(
                        f"it unpacks to more than the limit of {limits.ARCHIVE_BYTES // limits.MB} MB"
                    )
                if count > limits.ARCHIVE_MEMBERS:
                    raise ValueError(f"it has more members than the limit of {limits.ARCHIVE_MEMBERS:,}")
                if stream is not None:
                    inside = posixpath.normpath("/" + name.lstrip("/"))
                    # One byte past the limit is enough to have the member refused when it is read.
                    data = stream.read(min(size, limits.FILE_BYTES + 1))
                    self.members[posixpath.normpath(path + inside)] = data
        except (*DAMAGE, lzma.LZMAError, zlib.error) as error:
            raise unreadable(path, error) from None

    def exists(self, path: str) -> bool:
        return posixpath.normpath(path) in self.members or super().exists(path)

    def open(self, path: str) -> IO[bytes]:
        inside = posixpath.normpath(path)
        return io.BytesIO(self.members[inside]) if inside in self.members else super().open(path)


def _members(path: str) -> Iterator[tuple[str, int, IO[bytes] | None]]:
    """Each member's name and size, with its content if it is a plain file."""
    if path.lower().endswith(".zip"):
        with zipfile.ZipFile(path) as zipped:
            for entry in zipped.infolist():
                with zipped.open(entry) as stream:
                    yield entry.filename, entry.file_size, None if entry.is_dir() else stream
        return
    try:
        tar = tarfile.open(path)  # noqa: SIM115 (closed below)
    except tarfile.ReadError:
        raise ValueError("it is damaged, or is not a tar archive") from None
    with tar:
        for member in tar:
            yield member.name, max(member.size, 0), tar.extractfile(member) if member.isfile() else None
