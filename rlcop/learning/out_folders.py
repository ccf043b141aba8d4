"""Names, checks and locks the folder that a command writes to."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

from filelock import FileLock, Timeout

from rlcop.storage import PARTIAL, cannot_write
from rlcop_core import RlcopError

LOCK_FILE = ".lock"
LONGEST_NAME = 200


def file_name(text: str) -> str:
    """Any text as one file name."""
    name = quote(text, safe="=,+", errors="backslashreplace")
    if len(name) > LONGEST_NAME or name.startswith("."):
        name = f"{name[: LONGEST_NAME - 20].lstrip('.')}-{hashlib.sha256(name.encode()).hexdigest()[:16]}"
    return name


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The system drops the lock when its holder dies, so a killed run leaves none behind."""
    lock = FileLock(folder / LOCK_FILE)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire(blocking=False)
    except Timeout:
        raise RlcopError(
            f"{folder} is in use by another run. Wait for it, or choose another --out."
        ) from None
    except OSError as error:
        raise cannot_write(folder, error) from None
    try:
        yield
    finally:
        lock.release()


def refuse_foreign(folder: Path, marker: str, what: str) -> None:
    """A folder must be new or empty, unless it has the file that marks it as one of this kind."""
    if (folder / marker).exists() or not folder.exists():
        return
    if not folder.is_dir():
        raise RlcopError(f"{folder} is a file. Choose another --out.")
    if any(name[0] != "." and not name.endswith(PARTIAL) for name in os.listdir(folder)):
        raise RlcopError(f"{folder} is not empty and holds no {what}. Choose another --out.")


def first_free(name: str, check: Callable[[Path], object]) -> Path:
    number = 1
    while True:
        path = Path("runs", file_name(name) + (f"-{number}" if number > 1 else ""))
        try:
            check(path)
            return path
        except RlcopError:
            if not path.exists():
                raise
            number += 1
