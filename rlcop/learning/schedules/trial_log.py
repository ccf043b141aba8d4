"""The trials so far, as lines of JSON. A problem is known by its text, and a candidate by its key."""

import json
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rlcop.learning.schedules.allocation import Times
from rlcop.portfolio.traits import LATER, RECORDED
from rlcop.storage import cannot_write, damaged, read_bytes, write_atomically
from rlcop_core import RlcopError

FORMAT = 1
TRIALS_FILE = "trials.jsonl"


class Entry(NamedTuple):
    """`seconds` has None for a trial that did not decide. A problem that cannot be read has no `traits`."""

    problem: str
    name: str
    traits: dict[str, Any] | None
    seconds: dict[str, float | None]


class TrialLog:
    def __init__(self, folder: Path) -> None:
        self.path = folder / TRIALS_FILE
        self.entries: dict[str, Entry] = {}
        whole = read_bytes(self.path) if self.path.exists() else b""
        # What follows the last line's end was cut short, and is tried again.
        self._text, _, self._torn = whole.rpartition(b"\n")
        for number, line in enumerate(self._text.splitlines(), 1):
            try:
                self._read(json.loads(line))
            except (ValueError, TypeError, KeyError, AttributeError) as error:
                raise damaged(f"{self.path}:{number}", error) from None

    def seconds(self, problem: str) -> dict[str, float | None]:
        return self.entries[problem].seconds if problem in self.entries else {}

    def times(self, problems: Collection[str], keys: Sequence[str]) -> Times:
        rows = [
            [np.inf if (taken := self.seconds(problem).get(key)) is None else taken for key in keys]
            for problem in problems
        ]
        return np.array(rows, float).reshape(len(problems), len(keys))

    def add(self, entry: Entry) -> None:
        if self._torn:
            write_atomically(self.path, self._text + b"\n" * bool(self._text))
            self._torn = b""
        try:
            with open(self.path, "a") as file:
                file.write(json.dumps({"format": FORMAT, **entry._asdict()}) + "\n")
        except OSError as error:
            raise cannot_write(self.path, error) from None
        self._note(entry)

    def _read(self, line: dict[str, Any]) -> None:
        if line.pop("format") > FORMAT:
            raise RlcopError(f"{self.path} is of a later format than {FORMAT}. Upgrade rlcop.")
        entry = Entry(**line)
        if not all(isinstance(value, float | None) for value in entry.seconds.values()):
            raise ValueError("a time is not a number")
        kinds = {key: type(value) for key, value in (LATER | (entry.traits or {})).items()}
        if entry.traits and kinds != RECORDED | dict.fromkeys(LATER, bool):
            raise ValueError(f"the traits are not {', '.join(RECORDED)}")
        self._note(entry)

    def _note(self, entry: Entry) -> None:
        old = self.entries.get(entry.problem, entry)
        self.entries[entry.problem] = entry._replace(
            traits=entry.traits or old.traits, seconds=old.seconds | entry.seconds
        )
