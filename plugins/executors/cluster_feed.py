"""Keeps a Dask cluster busy with batches of tasks, and finds out which task kills workers.

Dask counts a worker's death against every task that it had been given, running or waiting. So a task
is blamed only if workers die while it is alone on the cluster.
"""

import logging
import pickle
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from distributed import Client, Future, KilledWorker

from rlcop_core import Lost, RlcopError
from rlcop_plugins.executors.cluster_job import run_batch

log = logging.getLogger("rlcop")

BATCH_SECONDS = 0.5  # a task costs the scheduler milliseconds, which is as long as many proofs take
LARGEST_BATCH = 32
POLL_SECONDS = 0.5
RESTART_SECONDS = 5  # a worker that is only restarting is no cause for a warning

_had_workers: set[str] = set()  # the schedulers that have had a worker


class Feed:
    def __init__(self, client: Client, holder: str, queued: int, patience: float, await_first: bool) -> None:
        self.client = client
        self.address = str(client.scheduler and client.scheduler.address)
        self.holder = holder
        self.queued = queued
        self.patience = patience
        self.await_first = await_first
        self.batches: dict[Future[Any], list[Any]] = {}
        self.done: SimpleQueue[Future[Any]] = SimpleQueue()
        self.task_seconds = BATCH_SECONDS
        self.threads = 0
        self.counted = 0.0
        self.workers_seen = time.monotonic()
        self.warned = False

    def results(self, todo: Iterator[Any]) -> Iterator[tuple[Any, Any]]:
        singles: list[Any] = []
        suspects: list[Any] = []
        while True:
            self._count_workers()
            while len(self.batches) < max(1, self.threads) * self.queued:
                size = min(LARGEST_BATCH, max(1, int(BATCH_SECONDS / self.task_seconds)))
                if not (batch := [singles.pop()] if singles else list(islice(todo, size))):
                    break
                self._submit(batch)
            if not self.batches:
                break
            batch, results = self._next()
            if isinstance(results, KilledWorker):
                (singles if len(batch) > 1 else suspects).extend(batch)
            else:
                yield from zip(batch, results, strict=True)
        for task in suspects:
            self._submit([task])
            results = self._next()[1]
            yield task, self._cause(results) if isinstance(results, KilledWorker) else results[0]

    def _submit(self, batch: list[Any]) -> None:
        future = self.client.submit(run_batch, self.holder, pickle.dumps(batch), pure=False)
        self.batches[future] = batch
        future.add_done_callback(self.done.put)

    def _next(self) -> tuple[list[Any], Any]:
        """A batch, with its results or the KilledWorker that it ended in."""
        wait = POLL_SECONDS
        while True:
            try:
                future = self.done.get(timeout=POLL_SECONDS)
                # A result dies with its worker, and is then computed again.
                packed, seconds = future.result(timeout=wait)
            except Empty:
                self._count_workers()
            except TimeoutError:
                if future.status == "error":
                    raise
                self.done.put(future)
                wait += POLL_SECONDS  # or it may only be large
                self._count_workers()
            except CancelledError:
                raise self._lost() from None
            except KilledWorker as death:
                return self.batches.pop(future), death
            else:
                batch = self.batches.pop(future)
                self.task_seconds = 0.8 * self.task_seconds + 0.2 * max(seconds / len(batch), 1e-4)
                return batch, pickle.loads(packed)

    def _count_workers(self) -> None:
        if (now := time.monotonic()) < self.counted + POLL_SECONDS:
            return
        self.counted = now
        try:
            self.threads = sum(self.client.nthreads().values())
        except (OSError, RuntimeError, AttributeError):
            raise self._lost() from None
        if self.threads:
            self.workers_seen, self.warned = now, False
            _had_workers.add(self.address)
            return
        first = self.address not in _had_workers
        waited = now - self.workers_seen
        if not self.warned and (first or waited > min(RESTART_SECONDS, self.patience / 2)):
            self.warned = True
            log.warning("the Dask scheduler has no worker %s; waiting for one", "yet" if first else "left")
        if waited > self.patience and not (first and self.await_first):
            raise RlcopError(
                f"the Dask scheduler at {self.address} has had no worker for {self.patience:g} seconds. "
                "Start one, and repeat the command to go on."
            )

    def _cause(self, death: KilledWorker) -> Lost:
        """A nanny logs it when it ends a worker for its memory."""
        events = self.client.get_events("worker-restart-memory")
        if any(event["worker"] == death.last_worker.address for _, event in events):
            return Lost("it passed the memory limit of its Dask workers", out_of_resources=True)
        return Lost("it killed its Dask workers")

    def _lost(self) -> RlcopError:
        return RlcopError(f"lost the Dask scheduler at {self.address}")
