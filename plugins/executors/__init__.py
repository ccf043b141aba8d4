"""Executors."""

from rlcop_core import Register, hookimpl
from rlcop_plugins.executors.cluster import Dask, DaskParams
from rlcop_plugins.executors.processes import Processes


@hookimpl
def register_executors(register: Register) -> None:
    register("processes", Processes)
    register("dask", Dask, DaskParams)
