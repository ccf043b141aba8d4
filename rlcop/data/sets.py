"""Problem sets that have a name: the generated demo corpus, and the public Mizar sets."""

import os
from pathlib import Path

from rlcop.logic.status import ProblemError, Status
from rlcop.syntax import cache

DEMO = {"demo-train": ("train",), "demo-test": ("test",), "demo": ("train", "test")}
DOWNLOADS = {"m2k": ("m2k",), "miz40": ("m2k", "miz40-train", "miz40-valid", "miz40-test")}


def cached(name: str) -> Path:
    """Where `rlcop data` keeps a set."""
    return Path(os.environ.get("RLCOP_DATA") or cache.home(), f"{name}.tar.gz")


def archive_of(name: str) -> str | None:
    """None if no public set has this name."""
    download = next((download for download, sets in DOWNLOADS.items() if name in sets), None)
    if download is None:
        return None
    if not cached(name).is_file():
        raise ProblemError(Status.INPUT_ERROR, f"{name} is not downloaded yet. Run `rlcop data {download}`.")
    return str(cached(name))
