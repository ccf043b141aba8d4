"""The largest input that rlcop takes. docs/input.md states these to users."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

MB = 1 << 20

FILE_BYTES = 256 * MB  # a problem with its includes, or a proof, after unpacking
ARCHIVE_BYTES = 4096 * MB
ARCHIVE_MEMBERS = 1_000_000
NESTING = 100_000
INCLUDE_DEPTH = 64
INCLUDES = 10_000
CLAUSES = 2_000_000
CLAUSE_SYMBOLS = 100_000_000
CONFIG_BYTES = 1 * MB
CONFIG_NESTING = 32
CONFIG_ALIASES = 100
CONFIG_VALUES = 100_000  # with aliases written out
MODEL_BYTES = 1024 * MB

SHALLOW = 50  # levels of a formula that any thread's stack holds
STACK_PER_LEVEL = 4096


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Room to walk a formula nested NESTING deep.

    Calls from Python to Python take no C stack. So the walkers recurse only through plain calls
    and list comprehensions, never through a generator, `map`, `any` or `all`.
    """
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, 12 * NESTING))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


def with_stack(depth: int, walk: Callable[[], None]) -> None:
    """Compiled walkers do take C stack. So for a deep formula they run in a thread that has enough."""
    if depth <= SHALLOW:
        return walk()
    import threading
    from concurrent.futures import ThreadPoolExecutor

    with deep_recursion(), ThreadPoolExecutor(1) as pool:
        before = threading.stack_size((8 + depth * STACK_PER_LEVEL // MB) * MB)
        try:
            future = pool.submit(walk)
        except RuntimeError:  # no thread could start
            raise MemoryError from None
        finally:
            threading.stack_size(before)
        future.result()
