"""Each attempt at a library's theorems, in a file that only grows, with the proofs beside it.

It knows a theorem by its content. So a proof still counts after an edit that left its premises alone.
"""

import json
import time
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from rlcop.learning.library.folder import FORMAT, LibraryFolder
from rlcop.learning.library.formulas import Library
from rlcop.logic.status import Status
from rlcop.storage import cannot_write, damaged, read_bytes, write_atomically
from rlcop.syntax.szs import szs_evidence
from rlcop_core import RlcopError


class Entry(NamedTuple):
    """An attempt. `result` is as from `prove --json`, and each try has its slice, limit, time and facts.

    If it found evidence, `support` is a digest of all that this rests on, and `checksum` that of its file.
    """

    digest: str  # of the theorem
    at: float  # seconds since the folder began
    tries: Sequence[tuple[int, float, float, Sequence[float]]]
    result: dict[str, Any]
    support: str = ""
    checksum: int = 0
    needs_goal: bool = True

    @property
    def status(self) -> Status:
        return Status(self.result["status"])


class Ledger:
    """Its tables are by the number of a theorem, as the library now is."""

    def __init__(self, folder: LibraryFolder, library: Library, began: float) -> None:
        self.folder, self.library = folder, library
        self.digests = [library.digest(theorem, library.excerpt(theorem, ())) for theorem in library.theorems]
        self.attempts: dict[int, list[Entry]] = {}
        self.decided: dict[int, Entry] = {}
        self.premises: dict[int, list[int]] = {}  # of each proof
        self.contradictions: dict[frozenset[int], int] = {}  # each with the theorem whose search found it
        self.earlier = list(self._read(folder.ledger))
        self.zero = began - max([entry.at for entry in self.earlier], default=0)
        for entry in self.earlier:
            number = library.numbers.get(entry.result["problem"], -1)
            is_same = number >= 0 and self.digests[number] == entry.digest
            if is_same and (not entry.support or self._still_holds(number, entry)):
                self._note(number, entry)

    def _read(self, path: Path) -> Iterator[Entry]:
        length = 0
        with open(path, "ab+") as file:
            file.seek(0)
            for number, line in enumerate(file, 1):
                if not line.endswith(b"\n"):  # it was cut short
                    file.truncate(length)
                    return
                length += len(line)
                try:
                    fields = json.loads(line)
                    if fields.pop("format") > FORMAT:
                        raise RlcopError(f"{path} is of a later format than {FORMAT}. Upgrade rlcop.")
                    entry = Entry(**fields)
                    tries = [
                        (int(one), float(a), float(b), [*map(float, facts)])
                        for one, a, b, facts in entry.tries
                    ]
                    entry.result.update(problem=str(entry.result["problem"]), status=entry.status)
                except (ValueError, TypeError, KeyError, AttributeError) as error:
                    raise damaged(f"{path}:{number}", error) from None
                yield entry._replace(at=float(entry.at), tries=tries)

    def _premises(self, number: int, entry: Entry) -> list[int] | None:
        theorem = self.library.theorems[number]
        return self.library.premises_named(theorem, entry.result["axioms"]) if entry.status.proved else None

    def _support(self, number: int, entry: Entry, evidence: bytes) -> str:
        theorem = self.library.theorems[number]
        formulas = self.library.digest(theorem, self.library.support(theorem, self._premises(number, entry)))
        return formulas + theorem.background.digest_of_types(evidence.decode(errors="replace"))

    def _still_holds(self, number: int, entry: Entry) -> bool:
        path = self.folder.evidence(entry.result["problem"], entry.needs_goal)
        is_there = path.exists() and zlib.crc32(text := read_bytes(path)) == entry.checksum
        return is_there and self._support(number, entry, text) == entry.support

    def _note(self, number: int, entry: Entry) -> None:
        self.attempts.setdefault(number, []).append(entry)
        premises = self._premises(number, entry)
        if not entry.needs_goal:
            self.contradictions.setdefault(frozenset(premises or ()), number)
        elif entry.status.decided:
            self.decided[number] = entry
            if premises is not None:
                self.premises[number] = premises

    def add(
        self, number: int, tries: Any, result: dict[str, Any], evidence: str | None, needs_goal: bool
    ) -> Entry:
        entry = Entry(self.digests[number], round(self.seconds(), 2), tries, result, needs_goal=needs_goal)
        if evidence and entry.status.decided:
            name = result["problem"]
            text = szs_evidence(entry.status.proved, name, evidence).encode(errors="backslashreplace")
            write_atomically(self.folder.evidence(name, needs_goal), text, durable=False)
            entry = entry._replace(support=self._support(number, entry, text), checksum=zlib.crc32(text))
        try:
            with open(self.folder.ledger, "a") as file:
                file.write(json.dumps({"format": FORMAT, **entry._asdict()}, separators=(",", ":")) + "\n")
        except OSError as error:
            raise cannot_write(self.folder.ledger, error) from None
        self._note(number, entry)
        return entry

    def seconds(self) -> float:
        return time.monotonic() - self.zero

    def results(self) -> Iterator[dict[str, Any]]:
        """For each theorem. Its counts are those of all its attempts."""
        for number, theorem in enumerate(self.library.theorems):
            attempts = self.attempts.get(number, [])
            line: dict[str, Any] = {"problem": theorem.name, "status": Status.TIMEOUT}
            if entry := self.decided.get(number):
                line |= entry.result | {"decided_after": entry.at}
            elif vain := [one.result["axioms"] for one in attempts if not one.needs_goal]:
                reason = f"a proof needed no goal: there is a contradiction in {', '.join(vain[-1])}"
                line |= {"status": Status.GAVE_UP, "reason": reason}
            elif not attempts:
                line["reason"] = "it has not been tried yet"
            for key in ("inferences", "nodes", "cpu_seconds"):
                line[key] = round(sum([one.result.get(key, 0) for one in attempts]), 6)
            yield line | {"attempts": len(attempts)}
        for fault in self.library.faults:
            yield fault.plain()
