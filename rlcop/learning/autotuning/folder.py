"""The folder of `rlcop learn`, and its record of the time and the stages. docs/runs.md has the format."""

import time
from pathlib import Path
from typing import Any

from rlcop.config.autotuned import FORMAT, MODELS
from rlcop.learning.model_folder import AUTOTUNED_FILE
from rlcop.learning.out_folders import refuse_foreign
from rlcop.storage import damaged, read_versioned, write_json
from rlcop_core import RlcopError

KINDS = {"problems": str, "limit": float, "spent": float, "stages": dict}


class Folder:
    """`stages` has the outcome of each stage, so that a repeated command goes on with the same plan."""

    def __init__(self, path: Path, problems: str, limit: float) -> None:
        """Refuses a folder that holds anything else. `problems` is their digest."""
        self.path = path.resolve()
        self.work = self.path / "work"
        self._content: dict[str, Any] = {"problems": problems, "limit": limit, "spent": 0.0, "stages": {}}
        refuse_foreign(path, AUTOTUNED_FILE, "work of rlcop learn")
        if (file := path / AUTOTUNED_FILE).exists():
            self._content = read_versioned(file, FORMAT)
            if any(type(self._content.get(key)) is not kind for key, kind in KINDS.items()):
                raise damaged(file, f"it needs {', '.join(KINDS)}")
        if self._content["problems"] != problems:
            raise RlcopError(f"{path} was learned on other problems. Choose another --out.")
        if (before := self._content["limit"]) != limit:
            raise RlcopError(f"{path} was learned for --limit {before:g}. Choose another --out.")
        self.stages: dict[str, Any] = self._content["stages"]
        self._earlier: float = self._content["spent"]
        self._began = time.monotonic()

    def spent(self) -> float:
        """Seconds, by all the commands so far."""
        return self._earlier + time.monotonic() - self._began

    def record(self, stage: str, value: Any) -> None:
        self.stages[stage] = value
        self.save()

    def save(self) -> None:
        self._content["spent"] = round(self.spent(), 1)
        write_json(self.path / AUTOTUNED_FILE, {"format": FORMAT} | self._content)

    def model(self, name: str) -> Path:
        return self.path / MODELS / name
