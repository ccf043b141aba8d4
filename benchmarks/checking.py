"""The kernel's share of the time, without start-up: python -m benchmarks.checking PROBLEMS..."""

import sys
import time
from typing import Any

from benchmarks.measure import report
from rlcop.config.load import load_config
from rlcop.data.problems import find_problems
from rlcop.portfolio import prover
from rlcop.portfolio.batch import prove_here
from rlcop.portfolio.result import Written

judge, checking, whole, decided = prover.judge, [0.0], 0.0, 0


def timed(*arguments: Any) -> Any:
    began = time.perf_counter()
    verdict = judge(*arguments)
    checking[0] += time.perf_counter() - began
    return verdict


prover.judge, config = timed, load_config("schedules/default")
for file in find_problems(sys.argv[1:]):
    before, began = checking[0], time.perf_counter()
    if prove_here(config, file, written=Written.NOTHING).status.decided:
        whole, decided = whole + time.perf_counter() - began, decided + 1
    else:
        checking[0] = before
report(f"{decided} decided", f"{checking[0]:.1f} of {whole:.1f} s: {checking[0] / whole:.0%}")
