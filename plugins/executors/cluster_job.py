"""Carries a job, with its model, to each Dask worker once, and runs it there."""

import pickle
import threading
import time
import uuid
from typing import Any

from distributed import Status, Worker, WorkerPlugin, get_worker

from rlcop_core import Resources

SETTLING_SECONDS = 0.5


class JobHolder(WorkerPlugin):
    def __init__(self, packed: bytes, resources: Resources) -> None:
        self.name = f"rlcop-{uuid.uuid4().hex}"
        self.packed = packed
        self.resources = resources
        self.settled = 0.0
        self.jobs: dict[int, Any] = {}

    def setup(self, worker: Worker) -> None:
        """A nanny does not replace a worker that dies before it has seen it start."""
        if worker.status is not Status.running:
            self.settled = time.monotonic() + SETTLING_SECONDS

    def job_for(self, thread: int) -> Any:
        if thread not in self.jobs:
            self.jobs[thread] = pickle.loads(self.packed)
        return self.jobs[thread]


def run_batch(name: str, packed: bytes) -> tuple[bytes, float]:
    """Each thread has its own copy of the job, since a prover keeps state."""
    holder = get_worker().plugins[name]
    assert isinstance(holder, JobHolder)
    time.sleep(max(0.0, holder.settled - time.monotonic()))
    start, thread = time.monotonic(), threading.get_ident()
    results = []
    for task in pickle.loads(packed):
        try:
            with holder.resources.enforced():
                results.append(holder.job_for(thread)(task))
        except MemoryError:
            holder.jobs.pop(thread, None)  # it may hold the memory
            results.append(holder.resources.passed())
    return pickle.dumps(results), time.monotonic() - start
