"""Carries a job, with its model, to each Dask worker once, and runs it there."""

import pickle
import threading
import time
import uuid
from typing import Any

from distributed import WorkerPlugin, get_worker

from rlcop_core import Resources


class JobHolder(WorkerPlugin):
    def __init__(self, packed: bytes, resources: Resources) -> None:
        self.name = f"rlcop-{uuid.uuid4().hex}"
        self.packed = packed
        self.resources = resources
        self.jobs: dict[int, Any] = {}


def run_batch(name: str, packed: bytes) -> tuple[bytes, float]:
    """Each thread has its own copy of the job, since a prover keeps state."""
    holder = get_worker().plugins[name]
    assert isinstance(holder, JobHolder)
    start, thread = time.monotonic(), threading.get_ident()
    results = []
    for task in pickle.loads(packed):
        try:
            with holder.resources.enforced():
                if thread not in holder.jobs:
                    holder.jobs[thread] = pickle.loads(holder.packed)
                results.append(holder.jobs[thread](task))
        except MemoryError:
            holder.jobs.pop(thread, None)  # it may hold the memory
            results.append(holder.resources.passed())
    return pickle.dumps(results), time.monotonic() - start
