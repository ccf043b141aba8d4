"""Makes the sets that have no training part of their own: python -m scripts.training_sets DATA

DATA holds the unpacked sets. A set is halved by a hash of each problem's name, into DATA/NAME-train and
DATA/NAME-valid. Miz40's problems have only the premises that they need, which would teach no choice, so
DATA/padded-train has some of them with more.
"""

import hashlib
import shutil
import sys
from pathlib import Path

from benchmarks.padding import Library

HALVED = ("why3", "typed", "magmas/theorems", "magmas/non-theorems", "tptp/theorems", "tptp/non-theorems")
PADDED_EVERY, UNNEEDED = 18, (40, 80, 160)


def halve(data: Path, name: str) -> None:
    for path in sorted((data / name).rglob("*.p")):
        half = ("train", "valid")[hashlib.sha256(path.name.encode()).digest()[0] % 2]
        folder = data / f"{name.replace('/', '-')}-{half}"
        folder.mkdir(exist_ok=True)
        shutil.copy(path, folder)


def pad(data: Path) -> None:
    paths = sorted((data / "miz40-train").rglob("*.p"))[:: PADDED_EVERY // 3]
    library, folder = Library(path.read_text() for path in paths), data / "padded-train"
    folder.mkdir(exist_ok=True)
    for number, path in enumerate(paths[::3]):
        (folder / path.name).write_text(library.padded(path.read_text(), UNNEEDED[number % len(UNNEEDED)]))


if __name__ == "__main__":
    for one in HALVED:
        halve(Path(sys.argv[1]), one)
    pad(Path(sys.argv[1]))
