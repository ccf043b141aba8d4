"""Limits the memory of this process for a while. Only Linux enforces it."""

import resource
import threading
from contextlib import suppress


class _Grants:
    """The limit is the process's, so those of several threads add up."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.granted = self.taken = 0
        self.original = (resource.RLIM_INFINITY, resource.RLIM_INFINITY)

    def add(self, size: int) -> None:
        with self.lock, suppress(ValueError, OSError):
            first = not self.granted
            self.granted += size
            if first:
                self.original = resource.getrlimit(resource.RLIMIT_DATA)
                self.taken = _taken()
            soft, hard = self.original
            if self.granted and self.taken:
                wanted = self.taken + self.granted
                soft = wanted if soft == resource.RLIM_INFINITY else min(soft, wanted)
            resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))


def available() -> int | None:
    """The bytes that this process may still take, if it has a limit."""
    limit = resource.getrlimit(resource.RLIMIT_DATA)[0]
    with suppress(OSError):
        return None if limit == resource.RLIM_INFINITY else limit - _taken()
    return None


def _taken() -> int:
    with open("/proc/self/statm", "rb") as usage:
        return int(usage.read().split()[5]) * resource.getpagesize()


grants = _Grants()
