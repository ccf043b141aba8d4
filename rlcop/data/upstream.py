"""Reads the files of the upstream repository: from the web, an archive or a folder."""

import http.client
import logging
import lzma
import re
import tarfile
import time
import urllib.error
import urllib.request
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import IO, TypeVar

from rlcop.progress import progress
from rlcop.syntax import limits
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

COMMIT = "edc772cf72901faf8b824885bf37252cc3fae035"
REPOSITORY = "https://github.com/JUrban/deepmath"
ARCHIVE_URL = f"{REPOSITORY}/archive/{COMMIT}.tar.gz"
WANTED = re.compile(r"(?:^|/)(M2k_list|nndata/\w+)$", re.ASCII)
TRIES = 3
TIMEOUT = 30  # seconds
BROKEN = (OSError, EOFError, http.client.HTTPException, tarfile.TarError, zlib.error, lzma.LZMAError)

T = TypeVar("T")
Files = Iterable[tuple[str, bytes]]


def read_upstream(origin: str, consume: Callable[[Files], T]) -> T:
    """Hand `M2k_list` and each `nndata/NAME` to `consume`, which starts afresh if a transfer breaks."""
    if not origin.startswith(("http://", "https://")):
        try:
            if Path(origin).is_dir():
                return consume(_from_folder(Path(origin)))
            with open(origin, "rb") as file:
                return consume(_from_archive(file))
        except BROKEN as error:
            raise RlcopError(f"{origin} cannot be read as a copy of {REPOSITORY}: {error}") from None
    for attempt in range(1, TRIES + 1):
        try:
            with urllib.request.urlopen(origin, timeout=TIMEOUT) as response:
                return consume(_from_archive(response))
        except (*BROKEN, ValueError) as error:
            cause = error.reason if type(error) is urllib.error.URLError else error
            if attempt < TRIES:
                log.warning("the download broke (%s); trying again", cause)
                time.sleep(attempt / 2)
    raise RlcopError(
        f"cannot download {origin}: {cause}. Check the network and run this again. Or, on another machine, "
        f"download {ARCHIVE_URL} and pass that file, or the folder that it unpacks to, with --from PATH."
    )


def _from_folder(folder: Path) -> Iterator[tuple[str, bytes]]:
    for path in [folder / "M2k_list", *sorted((folder / "nndata").iterdir())]:
        if found := WANTED.search(path.as_posix()):
            yield found[1], path.read_bytes()


def _from_archive(stream: IO[bytes]) -> Iterator[tuple[str, bytes]]:
    total = 0
    with tarfile.open(fileobj=stream, mode="r|*") as tar, progress(None, "reading", unit="file") as bar:
        for member in tar:
            bar.update()
            total += member.size
            if total > limits.ARCHIVE_BYTES:
                raise RlcopError(
                    f"the archive unpacks to more than the limit of {limits.ARCHIVE_BYTES // limits.MB} MB"
                )
            found = WANTED.search(member.name)
            if found and member.isfile() and (content := tar.extractfile(member)):
                yield found[1], content.read(limits.FILE_BYTES)
        # tarfile takes a stream that stops between two members for a whole archive.
        if isinstance(stream, http.client.HTTPResponse):
            stream.read()
            if stream.length:
                raise EOFError(f"it stopped {stream.length:,} bytes before its end")
