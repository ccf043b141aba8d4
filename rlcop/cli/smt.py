"""rlcop smt"""

import argparse
import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib import import_module
from math import inf
from typing import TYPE_CHECKING, Any

import attrs

from rlcop.cli.options import add_proving, config_for_proving
from rlcop.data.problems import find_problem
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.problem import Problem
from rlcop.logic.statements import NEGATED
from rlcop.logic.status import Status
from rlcop.portfolio.budgets import ProblemBudget
from rlcop.portfolio.prover import Prover
from rlcop.portfolio.result import Written
from rlcop.reconstruction.verdicts import Verdict
from rlcop.syntax.languages import smt_session
from rlcop.syntax.source import Source
from rlcop_core import Resources, RlcopError

if TYPE_CHECKING:
    from rlcop.portfolio.incremental import IncrementalProver


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs="*",
        metavar="FILE",
        help="a script (default: standard input), and options as KEY=VALUE",
    )
    add_proving(parser, "check-sat")
    add = parser.add_argument_group("as clients start Z3").add_argument
    add("-in", "-smt2", "-nw", action="store_true", help="these change nothing")
    add("-v", type=_after_colon, metavar=":N", help="nor does this")
    add("-T", type=_after_colon, dest="time", metavar=":SECONDS", help="the same as --time")
    add("-t", type=_after_colon, dest="timeout", metavar=":MILLISECONDS", help="the option :timeout")
    add("-version", "--version", action="store_true", help="print the version")


def _after_colon(text: str) -> str:
    if not re.fullmatch(r":\d+", text):
        raise argparse.ArgumentTypeError(f"must have a colon and a whole number, as in -T:10, not {text}")
    return text[1:]


def _file_and_parameters(options: argparse.Namespace) -> tuple[str, list[list[str]]]:
    """A word with = is a file if there is one of that name."""
    words = [one for one in options.words if re.match(r"[\w.-]+=", one) and not os.path.exists(one)]
    files = [one for one in options.words if one not in words] or ["-"]
    if len(files) > 1:
        raise RlcopError(f"rlcop smt takes one script, but got {' and '.join(files)}")
    timeout = [["timeout", options.timeout]] if options.timeout else []
    return files[0], timeout + [one.split("=", 1) for one in words]


def execute(options: argparse.Namespace) -> int:
    if options.version:  # Boogie's parser needs a space after the number
        print("rlcop version", import_module("importlib.metadata").version("rlcop"), "for SMT-LIB")
        return 0
    config = config_for_proving(options)
    file, parameters = _file_and_parameters(options)
    if file == "-":
        file, pieces = "<stdin>", _typed()
    else:
        source = find_problem(file).source()
        file, pieces = source.path, iter([source.text(source.path)])
    models = ModelStore()

    @cache
    def prover(seed: int, written: bool) -> Prover:
        return Prover(attrs.evolve(config, seed=seed or config.seed), models, Written(written))

    solve = _Solver(prover)
    session = smt_session()(file, solve, partial(print, flush=True), config.limits.time or inf)
    for name, value in parameters:
        session.preset(name, value)
    session.run(pieces)
    return int(session.errors > 0)


def _typed() -> Iterator[str]:
    """As soon as it comes: the program at the other end waits for each response."""
    utf8 = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    decoder = io.IncrementalNewlineDecoder(utf8, translate=True)
    while block := sys.stdin.buffer.read1(1 << 20):  # type: ignore[union-attr]
        yield decoder.decode(block)
    yield decoder.decode(b"", final=True)


class _Solver:
    """The first problem goes straight to the schedule, since most scripts have no other."""

    def __init__(self, provers: Callable[[int, bool], Prover]) -> None:
        self.provers = provers
        self.kept: dict[Prover, IncrementalProver] = {}
        self.is_first = True

    def __call__(self, problem: Problem, seconds: float | None, seed: int, written: bool) -> Any:
        prover = self.provers(seed, written)
        limits = attrs.evolve(prover.config.limits, time=seconds) if seconds else prover.config.limits
        resources = Resources(memory_mb=limits.memory_mb)
        source, total = Source(problem.name, problem.name, {}, problem=problem), ProblemBudget(limits)
        if (kept := self.kept_for(prover)) and (verdict := kept.attempt(problem, total)):
            proof = kept.presented(source, verdict, total).proof if written else None
            return verdict.status, _inputs([verdict]), verdict.model, proof
        verdicts = []
        try:
            with resources.enforced():
                result = prover.prove(
                    source, observe=lambda _, trial: verdicts.append(trial.verdict), limits=total.left()
                )
        except MemoryError:
            self.kept.clear()
            return Status.RESOURCE_OUT, (), None, None, True
        found = [one.candidate for one in verdicts] + [result._evidence and result._evidence.model]
        model = None if result.proved else next(filter(None, reversed(found)), None)
        used = _inputs(verdicts)
        # The trials of lemmas are not observed, and a translation has earlier steps.
        if problem.is_higher_order or not {one.name for one in problem.premises}.issuperset(used):
            used += [*result.axioms, *(one.name for one in problem.premises if one.role == NEGATED)]
        return result.status, used, model, result.proof, result.reason == resources.passed().reason

    def kept_for(self, prover: Prover) -> "IncrementalProver | None":
        if prover not in self.kept and not self.is_first:
            from rlcop.portfolio.incremental import IncrementalProver

            self.kept = {prover: IncrementalProver(prover)}
        self.is_first = False
        return self.kept.get(prover)


def _inputs(verdicts: list[Verdict]) -> list[str]:
    return [line.name for verdict in verdicts for line in verdict.lines if line.rule == "input"]
