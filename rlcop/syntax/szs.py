"""The SZS lines around an answer."""

import re
from collections.abc import Sequence

from rlcop_core import Term
from rlcop_core.logic import format_term

BLOCK = r"(?m)^% SZS output start (?:CNFRefutation|FiniteModel|Model|Saturation)(?: for (.*))?$"
SATURATED = (
    "% A saturated set, after the steps that lead to its formulas' last forms and the order of its symbols.\n"
)


def szs_status(status: str, problem: str) -> str:
    return f"% SZS status {status} for {problem}\n"


def szs_evidence(proved: bool, problem: str, text: str) -> str:
    form = "CNFRefutation" if proved else "Model" if text.startswith("%") else "FiniteModel"
    form = "Saturation" if text.startswith(SATURATED) else form
    return f"% SZS output start {form} for {problem}\n{text}% SZS output end {form} for {problem}\n"


def spelled_answers(rows: Sequence[Sequence[Term]]) -> tuple[tuple[str, ...], ...]:
    variables = dict.fromkeys(cell for row in rows for term in row for cell in term if isinstance(cell, str))
    names: dict[object, str] = {old: f"X{number}" for number, old in enumerate(variables, 1)}
    return tuple(
        tuple([format_term(tuple([names.get(cell, cell) for cell in term])) for term in row]) for row in rows
    )


def szs_answers(answers: Sequence[Sequence[str]], problem: str) -> str:
    rows = "|".join(f"[{','.join(row)}]" for row in answers)
    disjunction = rows if len(answers) == 1 else f"({rows})"
    return f"% SZS answers Tuple [{disjunction}|_] for {problem}\n" if answers else ""


def block(text: str, name: str) -> str:
    """The problem's own part of a prover's output, at its original line numbers."""
    starts = list(re.finditer(BLOCK, text))
    if not starts:
        return text
    start = next((found for found in starts if found[1] == name), starts[0]).end()
    return "\n" * text.count("\n", 0, start) + text[start:].partition("\n% SZS output end")[0]
