"""Checks a proof file against a problem file."""

import sys

from rlcop.data.problems import find_problem
from rlcop.proofs.judge import judge_text
from rlcop.tptp.reader import read_problem
from rlcop.tptp.source import read_text, unreadable
from rlcop.tptp.status import Status, Untimed


def check_files(problem_file: str, proof_file: str) -> tuple[str, Status]:
    """The problem's name, and the status that the proof establishes. Raises InvalidProof."""
    problem = read_problem(find_problem(problem_file).source(), Untimed())
    if proof_file == "-":
        return problem.name, judge_text(problem, read_text(sys.stdin.buffer, "<stdin>"), "<stdin>", Untimed())
    try:
        with open(proof_file, "rb") as stream:
            text = read_text(stream, proof_file)
    except OSError as error:
        raise unreadable(proof_file, error) from None
    return problem.name, judge_text(problem, text, proof_file, Untimed())
