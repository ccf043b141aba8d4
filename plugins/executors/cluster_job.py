"""Carries a job, with its model, to each Dask worker once."""

import pickle
import uuid
from typing import Any

from distributed import WorkerPlugin


class JobHolder(WorkerPlugin):
    def __init__(self, packed: bytes) -> None:
        self.name = f"rlcop-{uuid.uuid4().hex}"
        self.packed = packed
        self.jobs: dict[int, Any] = {}

    def job_for(self, thread: int) -> Any:
        if thread not in self.jobs:
            self.jobs[thread] = pickle.loads(self.packed)
        return self.jobs[thread]
