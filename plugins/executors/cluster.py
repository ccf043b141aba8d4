"""Workers of a Dask cluster."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from attrs.validators import ge, gt, optional

from rlcop_core import Executor, Lost, Resources, RlcopError, parameters
from rlcop_core.executor import Result, Task
from rlcop_plugins.options import option

if TYPE_CHECKING:
    from distributed import Client

PATIENCE = 30.0  # seconds


@parameters
class DaskParams:
    address: str | None = option(None, "of the scheduler; without one, a cluster starts on this machine")
    timeout: float | None = option(
        None,
        "seconds to wait for it, or for a worker; if null, 30, but for ever for the first worker",
        optional(gt(0)),
    )
    queued: int = option(3, "batches in flight per thread", ge(1))


class Dask(Executor):
    """A Dask cluster. Its workers need rlcop installed, but no shared file system."""

    def __init__(self, params: DaskParams) -> None:
        self.params = params

    def map(
        self, job: Callable[[Task], Result], tasks: Iterable[Task], resources: Resources
    ) -> Iterator[tuple[Task, Result | Lost]]:
        import pickle

        with ExitStack() as stack:
            if self.params.address is None:
                stack.enter_context(_script_hidden())
            client = stack.enter_context(self._connect(resources))
            from dask import config

            # Or a local cluster gives up on a worker that is down again 15 seconds after it died.
            stack.enter_context(config.set({"distributed.deploy.lost-worker-timeout": "30 days"}))
            from rlcop_plugins.executors.cluster_feed import Feed
            from rlcop_plugins.executors.cluster_job import JobHolder

            # A worker plugin also reaches the workers that join or restart later.
            holder = JobHolder(pickle.dumps(job), resources)
            client.register_plugin(holder, name=holder.name)
            try:
                patience = self.params.timeout or PATIENCE
                feed = Feed(client, holder.name, self.params.queued, patience, self.params.timeout is None)
                yield from feed.results(iter(tasks))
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
                memory_limit=None,  # each batch enforces rlcop's own
                dashboard_address=None,
                set_as_default=False,
            )
        try:
            return Client(self.params.address, timeout=self.params.timeout or PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            raise RlcopError(f"cannot reach a Dask scheduler at {self.params.address}: {error}") from None


@contextmanager
def _script_hidden() -> Iterator[None]:
    """A spawned worker runs the user's script again if it can find it, and needs nothing from it."""
    script = vars(sys.modules["__main__"])
    hidden: dict[str, object] = {name: script[name] for name in ("__file__", "__spec__") if name in script}
    script.update(dict.fromkeys(hidden))
    try:
        yield
    finally:
        script.update(hidden)
