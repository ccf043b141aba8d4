"""TPTP, as the rest of rlcop sees it. Each part loads when it is first needed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from rlcop.logic.words import unquoted
from rlcop.syntax.tptp.reader import read_formula, read_more
from rlcop.syntax.tptp.words import MODEL_ROLES

if TYPE_CHECKING:
    from rlcop.kernel.lines import Line
    from rlcop.logic.clock import Clock
    from rlcop.logic.problem import Problem
    from rlcop.syntax.source import Source
    from rlcop_core import Structure

# Also matches inside comments: a file read in vain does no harm.
INCLUDE = r"(?s)include(?>(?:[\s\ufeff]|%[^\n]*|/\*.{0,999}?\*/){0,999})\("
FILE_NAME = r"(?s)(?>(?:[\s\ufeff]|%[^\n]*|/\*.{0,999}?\*/){0,999})('(?>(?:[^'\\\n]|\\.){1,4096})')"


class Language:
    """Each has its own reader. Only TPTP has a standard for evidence, so all write that."""

    read_more = staticmethod(read_more)
    read_formula = staticmethod(read_formula)

    def __init__(self, reader: str) -> None:
        self.reader = reader  # its module

    def read(self, source: Source, clock: Clock) -> Problem:
        problem: Problem = import_module(self.reader).read_problem(source, clock)
        return problem

    def write(self, problem: Problem) -> str:
        from rlcop.syntax.tptp.printer import format_problem

        return format_problem(problem)

    def write_refutation(self, problem: Problem, lines: Sequence[Line], file: str) -> str:
        from rlcop.syntax.tptp.proof_writer import format_refutation

        return format_refutation(problem, lines, file)

    def write_model(self, problem: Problem, model: Structure) -> str:
        from rlcop.syntax.tptp.model_writer import format_model

        return format_model(problem, model)

    def read_evidence(self, problem: Problem, text: str, file: str) -> Iterable[Line] | Structure:
        from rlcop.syntax.tptp.model_reader import read_model
        from rlcop.syntax.tptp.proof_reader import read_refutation, statements_in

        first = next(statements_in(problem, text, file, MODEL_ROLES), None)
        return (read_model if first and first.role in MODEL_ROLES else read_refutation)(problem, text, file)


def included_names(text: str) -> list[str]:
    if "include" not in text:
        return []
    names = (re.compile(FILE_NAME).match(text, found.end()) for found in re.finditer(INCLUDE, text))
    return list(dict.fromkeys(unquoted(name[1]) for name in names if name))
