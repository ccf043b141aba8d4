"""rlcop prove"""

from __future__ import annotations

import argparse
import json
import logging
import os
import sys
from typing import TYPE_CHECKING, Any

from rlcop.cli.options import add_common, assignments, positive

if TYPE_CHECKING:
    from rlcop.portfolio.result import Result

log = logging.getLogger("rlcop")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problems", nargs="+", metavar="PROBLEMS", help="files, folders or archives; - for standard input"
    )
    parser.add_argument(
        "--config", metavar="NAME|FILE", help="how to search (default: a ten-second schedule)"
    )
    parser.add_argument(
        "--model",
        metavar="DIR|NAME",
        help="what rlcop learn made, a run, one of its iterations, or a shipped model",
    )
    parser.add_argument("--inferences", metavar="N", help="the limit for each problem")
    parser.add_argument(
        "--time", metavar="SECONDS", help="wall time for each problem; alone, it lifts the inference limit"
    )
    parser.add_argument("--seed", metavar="N", help="fixes the result")
    add_common(parser)
    parser.add_argument("--proof", action="store_true", help="print each proof or finite model as TPTP")
    parser.add_argument(
        "--explain", action="store_true", help="print each proof or model for a person to read"
    )
    parser.add_argument(
        "--min-size",
        type=positive,
        metavar="N",
        help="look only for finite models of so many elements or more",
    )
    parser.add_argument("--tableau", action="store_true", help="print each proof as an indented tableau")
    parser.add_argument("--answers", type=positive, metavar="N", help="print up to N answers to a question")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each problem")
    parser.add_argument("--html", metavar="FILE", help="draw one problem's proof or model")


def execute(options: argparse.Namespace) -> int:
    # Ranking premises needs NumPy, but not the threads that it would take time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from rlcop.config.overrides import proving_config
    from rlcop.data.problems import find_problems
    from rlcop.portfolio.batch import prove_all
    from rlcop.portfolio.result import Written

    if options.min_size:
        options.config = options.config or "finite-models"
        options.time = options.time or (None if options.inferences else "10")
        options.set.append(f"engine.smallest={options.min_size}")
    config = proving_config(options.config, options.model, *given_limits(options), assignments(options))
    problems = find_problems(options.problems)
    codes = [0]

    def show(result: Result) -> None:
        _explain(result)
        more = (
            _answers(config, problems[len(codes) - 1], options) if options.answers and result.proved else {}
        )
        sys.stdout.write((_as_json if options.json else _as_text)(result, options, more))
        sys.stdout.flush()
        codes.append(result.status.exit_code)

    if options.html:
        from rlcop.output.report.proof_page import prove_and_draw

        prove_and_draw(config, problems, options.html, show)
    else:
        written = (
            Written.ALL
            if options.tableau or options.explain
            else Written.PROOF
            if options.proof
            else Written.NOTHING
        )
        prove_all(config, problems, options.workers, show, written)
    return max(codes)


def given_limits(options: argparse.Namespace) -> tuple[Any, Any, Any]:
    """The inferences, the time and the seed."""
    from rlcop.config.settings import Setting, scalar

    def given(name: str) -> Setting | None:
        return (
            None
            if (text := getattr(options, name)) is None
            else Setting(scalar(text), f"--{name}", text=text)
        )

    return given("inferences"), given("time"), given("seed")


def _explain(result: Result) -> None:
    from rlcop.portfolio.result import explanation

    for warning in result.warnings:
        log.warning("%s: %s", result.problem, warning)
    if result.reason:
        log.info("%s", explanation(result))


def _answers(config: Any, problem: Any, options: argparse.Namespace) -> dict[str, Any]:
    """The search for them has the time limit once more."""
    from rlcop.knowledge.questions import answers_in

    rows, reason = answers_in(
        problem.source(), config, options.answers, not (options.config or options.model)
    )
    return {"all_answers": rows, "complete": not reason} | ({"incomplete_because": reason} if reason else {})


def _as_json(result: Result, options: argparse.Namespace, more: dict[str, Any]) -> str:
    keys = ["problem", "status", "inferences", "nodes", "cpu_seconds"]
    keys += ["steps", "axioms", *["proof"] * options.proof, *["tableau"] * options.tableau] * result.proved
    keys += [key for key in ("answers", "reason") if getattr(result, key)]
    shown = {key: getattr(result, key) for key in keys}
    if options.proof and result.proof:
        shown["proof"] = result.proof
    if options.explain and result.explanation:
        shown["explanation"] = str(result.explanation)
    if result.model is not None:
        shown["counterexample"] = result.model.counterexample
    return json.dumps(shown | more) + "\n"


def _as_text(result: Result, options: argparse.Namespace, more: dict[str, Any]) -> str:
    from rlcop.syntax.szs import szs_answers, szs_evidence, szs_status

    text, rows = szs_status(result.status, result.problem), more.get("all_answers", ())
    if options.proof or not rows:  # beside a proof, `rlcop check` holds an SZS answer to it
        text += szs_answers(result.answers, result.problem)
    for row in rows:
        text += f"% Answer: [{','.join(row)}]\n" if options.proof else szs_answers([row], result.problem)
    if more:
        why = more.get("incomplete_because")
        text += f"% There may be other answers: {why}.\n" if why else "% There is no other answer.\n"
    if options.proof and result.proof:
        text += szs_evidence(result.model is None, result.problem, result.proof)
    if options.explain and result.explanation:
        text += "".join(f"% {line}".rstrip() + "\n" for line in str(result.explanation).splitlines())
    if options.tableau and result.tableau:
        text += "".join(f"% {line}\n" for line in result.tableau.splitlines())
    return text
