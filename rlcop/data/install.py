"""Makes the public problem sets from upstream, verifies them, and keeps them in the cache."""

import gzip
import io
import tarfile
from collections.abc import Iterable
from pathlib import Path

from rlcop.data import mizar
from rlcop.data.archives import Archive
from rlcop.data.sets import DOWNLOADS, cached
from rlcop.data.upstream import ARCHIVE_URL, COMMIT, Files, read_upstream
from rlcop.spill import Spill
from rlcop.storage import write_atomically
from rlcop.syntax.text import decode
from rlcop_core import RlcopError

DIGESTS = {
    "m2k": "c14ebd48911a66c92bf5bd4663500e69fea3242811af15a0a9df3ba725e23a2b",
    "miz40-train": "c2a679e7f46285943f63a61b515427e1e7b428f728bd074d5cca6746dd2b1c48",
    "miz40-valid": "2a0b06195ca5f79c76417d4e190184825789287de06bba200c4054270e6854c2",
    "miz40-test": "fca073a358d9d56f6e76983f41456e35c390a3becc4eec0dcc1a4b3c54e9317c",
}


def install(download: str, origin: str | None = None) -> dict[str, tuple[Path, int]]:
    """Each set's archive and size. Nothing is fetched if they are all there and sound."""
    sizes = {name: _verified_size(name) for name in DOWNLOADS[download]}
    if not all(sizes.values()):
        origin = origin or ARCHIVE_URL
        problems, m2k = read_upstream(origin, _convert)
        sets = mizar.split(problems, m2k)
        for name in sizes:
            present = [problem for problem in sets[name] if problem in problems]
            found = mizar.digest((problem, problems[problem]) for problem in present)
            if found != DIGESTS[name]:
                raise RlcopError(
                    f"{origin} is not the whole of commit {COMMIT}: its {len(present):,} problems of {name} "
                    f"have the digest {found[:16]}, not {DIGESTS[name][:16]}. Nothing was kept."
                )
        for name in sizes:
            files = ((f"{name}/{problem}.p", problems[problem]) for problem in sets[name])
            write_atomically(cached(name), _pack(files))
            sizes[name] = len(sets[name])
    return {name: (cached(name), size) for name, size in sizes.items()}


def _convert(files: Files) -> tuple[Spill, set[str]]:
    problems = Spill()
    m2k = set()
    for path, content in files:
        if path == "M2k_list":
            m2k = set(decode(content).split())
        else:
            problems[path.removeprefix("nndata/")] = mizar.convert(decode(content)).encode()
    return problems, m2k


def _pack(files: Iterable[tuple[str, bytes]]) -> bytes:
    packed = io.BytesIO()
    with (
        gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=6, mtime=0) as zipped,
        tarfile.open(fileobj=zipped, mode="w") as tar,
    ):
        for name, content in files:
            member = tarfile.TarInfo(name)
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return packed.getvalue()


def _verified_size(name: str) -> int:
    """0 unless the cache has this set whole."""
    try:
        members = Archive(str(cached(name))).members
    except RlcopError:
        return 0
    paths = list(members)
    found = mizar.digest((Path(path).stem, members[path]) for path in paths)
    return len(paths) if found == DIGESTS[name] else 0
