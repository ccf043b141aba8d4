"""rlcop smt"""

from __future__ import annotations

import argparse
import codecs
import io
import os
import sys
from collections.abc import Iterator
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any

from rlcop.cli.options import add_common, assignments

if TYPE_CHECKING:
    from rlcop.logic.problem import Problem
    from rlcop.portfolio.prover import Prover


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", default="-", metavar="FILE", help="a script (default: standard input)"
    )
    parser.add_argument(
        "--config", metavar="NAME|FILE", help="how to search (default: a ten-second schedule)"
    )
    parser.add_argument(
        "--model", metavar="DIR|NAME", help="a run, one of its iterations, or a shipped model"
    )
    parser.add_argument("--inferences", metavar="N", help="the limit for each check-sat")
    parser.add_argument(
        "--time", metavar="SECONDS", help="wall time for each check-sat, with the reading before it"
    )
    parser.add_argument("--seed", metavar="N", help="fixes the results")
    add_common(parser)


def execute(options: argparse.Namespace) -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from rlcop.cli.prove import given_limits
    from rlcop.config.overrides import proving_config
    from rlcop.data.problems import find_problem
    from rlcop.learning.model_folder import ModelStore
    from rlcop.portfolio.prover import Prover
    from rlcop.syntax.languages import smt_session

    config = proving_config(options.config, options.model, *given_limits(options), assignments(options))
    if options.file == "-":
        file, pieces = "<stdin>", _typed()
    else:
        source = find_problem(options.file).source()
        file, pieces = source.path, iter([source.text(source.path)])
    solve = partial(_solve, Prover(config, ModelStore()), config)
    session = smt_session()(file, solve, partial(print, flush=True), config.limits.time or inf)
    session.run(pieces)
    return int(session.errors > 0)


def _typed() -> Iterator[str]:
    """As soon as it comes: the program at the other end waits for each response."""
    utf8 = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    decoder = io.IncrementalNewlineDecoder(utf8, translate=True)
    while block := sys.stdin.buffer.read1(1 << 20):  # type: ignore[union-attr]
        yield decoder.decode(block)
    yield decoder.decode(b"", final=True)


def _solve(
    prover: Prover, config: Any, problem: Problem, seconds: float | None, seed: int, written: bool
) -> Any:
    import attrs

    from rlcop.logic.status import Status
    from rlcop.portfolio.result import Written
    from rlcop.syntax.source import Source
    from rlcop_core import Resources

    limits = attrs.evolve(config.limits, time=seconds) if seconds else config.limits
    prover.config, prover.written = (
        attrs.evolve(config, limits=limits, seed=seed or config.seed),
        Written(written),
    )
    verdicts, resources = [], Resources(memory_mb=limits.memory_mb)
    try:
        with resources.enforced():
            source = Source(problem.name, problem.name, {}, problem=problem)
            result = prover.prove(source, observe=lambda _, trial: verdicts.append(trial.verdict))
    except MemoryError:
        return Status.RESOURCE_OUT, (), None, None, True
    found = [one.candidate for one in verdicts] + [result._evidence and result._evidence.model]
    model = None if result.proved else next(filter(None, reversed(found)), None)
    used = [line.name for verdict in verdicts for line in verdict.lines if line.rule == "input"]
    return result.status, used, model, result.proof, result.reason == resources.passed().reason
