"""Lets calls from several threads run side by side.

A search holds Python's lock. So the first call searches in this process, and one that comes meanwhile in a
helper process, which then stays for later calls.
"""

import logging
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from rlcop.config.schema import Config, Limits
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.status import Status
from rlcop.portfolio.prover import Prover
from rlcop.portfolio.result import Result, Written, cancelled
from rlcop.syntax.source import Source
from rlcop_core import Resources

if TYPE_CHECKING:
    from rlcop_core.process import Child

POLL_SECONDS = 0.01


class _Calls:
    def __init__(self) -> None:
        self.here = threading.RLock()
        self.helpers: list[Child] = []  # those without a call


_calls = _Calls()
os.register_at_fork(after_in_child=_calls.__init__)  # type: ignore[misc]


def call(prover: Prover, read: Callable[[], Source], name: str, limits: Limits, **options: Any) -> Result:
    """A component that is given as an object stays in this process, where its owner can look at it."""
    if not _calls.here.acquire(blocking=False):
        if not (prover.config.objects or options.get("observe")):
            return _elsewhere(prover, read(), limits, options.get("cancel"))
        return _here(Prover(prover.config, ModelStore(), prover.written), read, name, limits, options)
    try:
        return _here(prover, read, name, limits, options)
    finally:
        _calls.here.release()


def _here(
    prover: Prover, read: Callable[[], Source], name: str, limits: Limits, options: dict[str, Any]
) -> Result:
    resources = Resources(memory_mb=limits.memory_mb)
    try:
        with resources.enforced():
            return prover.prove(read(), limits=limits, **options)
    except MemoryError:
        return Result(name, Status.RESOURCE_OUT, reason=f"{name}: {resources.passed().reason}")


def _elsewhere(prover: Prover, source: Source, limits: Limits, cancel: threading.Event | None) -> Result:
    from rlcop_core import process

    helper = None
    with suppress(IndexError):
        helper = _calls.helpers.pop()
    if helper is None or not helper.idle():
        helper = process.spawn(_Helper)
    try:
        helper.send("prove", os.getcwd(), prover.config, prover.written, source, limits)
        while not process.ready([helper], POLL_SECONDS):
            if cancel is not None and cancel.is_set():
                return cancelled(source.name)
        result: Result = helper.receive()
    except process.Died as death:
        return Result(source.name, Status.ERROR, reason=f"{source.name}: {death.reason}")
    finally:
        if helper.idle():
            _calls.helpers.append(helper)
        else:
            helper.stop()
    return result


class _Helper:
    def __init__(self) -> None:
        logging.getLogger("rlcop.plugins").setLevel(logging.ERROR)  # the parent has named faulty plugins

    def prove(self, folder: str, config: Config, written: Written, source: Source, limits: Limits) -> Result:
        os.chdir(folder)
        return _here(Prover(config, ModelStore(), written), lambda: source, source.name, limits, {})
