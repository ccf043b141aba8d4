"""The folder of rlcop library. docs/library.md describes its files."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rlcop.config.autotuned import MODELS
from rlcop.learning.model_folder import LIBRARY_FILE, MODEL_FILE
from rlcop.learning.out_folders import file_name
from rlcop.logic.status import Status
from rlcop.logic.words import bare
from rlcop.storage import damaged, read_bytes, read_versioned, write_atomically, write_json
from rlcop_core import RlcopError

FORMAT = 1


class LibraryFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.ledger = path / "attempts.jsonl"
        self._results = path / "results.jsonl"

    def evidence(self, theorem: str, needs_goal: bool = True) -> Path:
        name = bare(theorem) if re.fullmatch(r"'\D.*'", theorem) else theorem
        return self.path / ("proofs" if needs_goal else "contradictions") / f"{file_name(name)}.tstp"

    def models(self) -> list[Path]:
        """Those that are whole, the latest last."""
        found = [file.parent for file in self.path.glob(f"{MODELS}/*/{MODEL_FILE}")]
        return sorted([one for one in found if one.name.isdecimal()], key=lambda one: int(one.name))

    def write(self, results: Iterable[dict[str, Any]], summary: dict[str, Any]) -> None:
        write_atomically(self._results, "".join([json.dumps(line) + "\n" for line in results]))
        write_json(self.path / LIBRARY_FILE, {"format": FORMAT, **summary})

    def summary(self) -> dict[str, Any]:
        if not (self.path / LIBRARY_FILE).exists():
            raise RlcopError(f"{self.path} is not a folder of rlcop library: it has no {LIBRARY_FILE}.")
        return read_versioned(self.path / LIBRARY_FILE, FORMAT)

    def results(self) -> list[dict[str, Any]]:
        self.summary()
        found = []
        for number, line in enumerate(read_bytes(self._results).splitlines(), 1):
            try:
                fields = json.loads(line)
                axioms = list(map(str, fields.get("axioms", ())))
                found.append(fields | {"problem": str(fields["problem"]), "status": Status(fields["status"])})
                found[-1]["axioms"] = axioms
            except (ValueError, TypeError, KeyError, AttributeError) as error:
                raise damaged(f"{self._results}:{number}", error) from None
        return found
