"""The speed of meanCoP."""

import re
from pathlib import Path

from benchmarks.measure import measure

FINISHED = re.compile(r"depth (\d+) completed after (\d+) inferences")
LEAST_EXTENSIONS = 20_000


def meancop_effort(meancop: str, problem: Path) -> tuple[int, float]:
    """Extensions and CPU seconds, less reading, of the complete search to a depth that it finishes."""
    log = measure([meancop, "--conj", problem], timeout=0.5, env={"LOG": "info"}).errors
    finished = [(int(depth), int(count)) for depth, count in FINISHED.findall(log)]
    extensions = sum(count for _, count in finished)
    if extensions < LEAST_EXTENSIONS:
        return 0, 0.0
    whole, reading = (
        measure([meancop, "--conj", "--lim", limit, problem]) for limit in (finished[-1][0] + 1, 1)
    )
    return extensions, whole.cpu_seconds - reading.cpu_seconds
