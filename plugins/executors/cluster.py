"""Workers of a Dask cluster."""

from __future__ import annotations

import logging
import pickle
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

import attrs
from attrs.validators import ge, gt

from rlcop_core import Executor, Lost, Resources, RlcopError
from rlcop_core.executor import Result, Task

if TYPE_CHECKING:
    from distributed import Client

BATCH_SECONDS = 0.5  # a task costs the scheduler milliseconds, which is as long as many proofs take
LARGEST_BATCH = 32


@attrs.frozen
class DaskParams:
    address: str | None = attrs.field(
        default=None, metadata={"help": "of the scheduler; without one, a cluster starts on this machine"}
    )
    timeout: float = attrs.field(default=30.0, validator=gt(0), metadata={"help": "seconds to wait for it"})
    queued: int = attrs.field(default=3, validator=ge(1), metadata={"help": "batches in flight per thread"})


class Dask(Executor):
    """A Dask cluster. Its workers need rlcop installed, but no shared file system."""

    def __init__(self, params: DaskParams) -> None:
        self.params = params

    def map(
        self, job: Callable[[Task], Result], tasks: Iterable[Task], resources: Resources
    ) -> Iterator[tuple[Task, Result | Lost]]:
        with self._connect(resources) as client:
            from rlcop_plugins.executors.cluster_job import JobHolder

            if not client.nthreads():
                logging.getLogger("rlcop").warning("the Dask scheduler has no worker yet; waiting for one")
            # A worker plugin also reaches the workers that join or restart later.
            holder = JobHolder(pickle.dumps(job))
            client.register_plugin(holder, name=holder.name)
            try:
                yield from self._feed(client, holder.name, iter(tasks))
            finally:
                if client.status == "running":
                    client.unregister_worker_plugin(holder.name)

    def _connect(self, resources: Resources) -> Client:
        try:
            from distributed import Client
        except ImportError:
            raise RlcopError('executor "dask" needs Dask: pip install "rlcop[dask]"') from None
        if self.params.address is None:
            return Client(
                n_workers=resources.workers,
                threads_per_worker=1,
                memory_limit=resources.memory_mb and resources.memory_mb << 20,
                dashboard_address=None,
                set_as_default=False,
            )
        try:
            return Client(self.params.address, timeout=self.params.timeout, set_as_default=False)
        except (OSError, ValueError) as error:
            raise RlcopError(f"cannot reach a Dask scheduler at {self.params.address}: {error}") from None

    def _feed(self, client: Client, name: str, todo: Iterator[Task]) -> Iterator[tuple[Task, Any]]:
        from concurrent.futures import CancelledError

        from distributed import KilledWorker, as_completed

        running = as_completed(loop=client.loop)
        batches: dict[Any, list[Task]] = {}
        suspects: list[Task] = []
        pace = BATCH_SECONDS
        threads, counted = 1, 0.0
        while True:
            if time.monotonic() > counted + 2:
                threads, counted = max(1, sum(client.nthreads().values())), time.monotonic()
            while len(batches) < threads * self.params.queued:
                size = min(LARGEST_BATCH, max(1, int(BATCH_SECONDS / pace)))
                batch = [suspects.pop()] if suspects else list(islice(todo, size))
                if not batch:
                    break
                future = client.submit(run_batch, name, pickle.dumps(batch), pure=False)
                batches[future] = batch
                running.add(future)
            if not batches:
                return
            future = next(running)
            batch = batches.pop(future)
            try:
                packed, seconds = future.result()
            except CancelledError:
                raise RlcopError(f"lost the Dask scheduler at {self.params.address}") from None
            except KilledWorker:
                if len(batch) > 1:
                    suspects += batch  # one by one, to find the task that kills
                else:
                    yield batch[0], Lost("it killed its Dask workers, or passed their memory limit")
                continue
            pace = 0.8 * pace + 0.2 * max(seconds / len(batch), 1e-4)
            yield from zip(batch, pickle.loads(packed), strict=True)


def run_batch(name: str, packed: bytes) -> tuple[bytes, float]:
    """Runs on a worker. Each thread has its own copy of the job, since a prover keeps state."""
    from distributed import get_worker

    holder = get_worker().plugins[name]
    job = holder.job_for(threading.get_ident())  # type: ignore[attr-defined]
    start = time.monotonic()
    results = []
    for task in pickle.loads(packed):
        try:
            results.append(job(task))
        except MemoryError:
            results.append(Lost("it passed the memory available", out_of_resources=True))
    return pickle.dumps(results), time.monotonic() - start
