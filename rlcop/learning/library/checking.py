"""Checks the evidence in a library's folder. It trusts nothing there."""

from collections import Counter
from pathlib import Path
from typing import Any

from rlcop.checking import check_text
from rlcop.kernel.lines import InvalidProof, require
from rlcop.learning.library.folder import LibraryFolder
from rlcop.learning.library.formulas import Library
from rlcop.learning.library.job import needs_goal
from rlcop.logic.status import Status
from rlcop.progress import progress
from rlcop.storage import read_bytes
from rlcop.syntax.source import Source
from rlcop.syntax.szs import block
from rlcop.syntax.text import decode, one_line
from rlcop_core import RlcopError

MOST_SHOWN = 20


def check_folder(library: Library, path: Path) -> Counter[Status]:
    """How many theorems have each status that is decided. Raises InvalidProof, naming those at fault."""
    folder = LibraryFolder(path)
    claims = [line for line in folder.results() if line["status"].decided]
    faults = [
        f"{name}: it has {count} results"
        for name, count in Counter([one["problem"] for one in claims]).items()
        if count > 1
    ]
    with progress(len(claims), "checking", unit="proof") as bar:
        for claim in claims:
            try:
                _check(library, folder, claim)
            except RlcopError as error:
                faults.append(f"{claim['problem']}: {error}")
            bar.update()
    if faults:
        more = [f"and {len(faults) - MOST_SHOWN:,} more"] * (len(faults) > MOST_SHOWN)
        raise InvalidProof("\n".join([*map(one_line, faults[:MOST_SHOWN]), *more]))
    return Counter([claim["status"] for claim in claims])


def _check(library: Library, folder: LibraryFolder, claim: dict[str, Any]) -> None:
    name, status = claim["problem"], claim["status"]
    require(name in library.numbers, "the library has no such theorem")
    theorem, file = library.theorems[library.numbers[name]], folder.evidence(name)
    for premise in claim["axioms"]:
        require(
            library.premises_named(theorem, [premise]), f"it uses {premise}, which does not come before it"
        )
    problem = library.support(
        theorem, library.premises_named(theorem, claim["axioms"]) if status.proved else None
    )
    text = decode(read_bytes(file))
    found = check_text(Source(name, theorem.path, {}, problem=problem), text, str(file))
    require(found is status, f"its evidence shows {found}, and not {status}")
    require(not status.proved or needs_goal(problem, status, block(text, name)), "its proof needs no goal")
