"""Writes formulas and clauses as TPTP. Reading the text back gives the same structure."""

from collections.abc import Sequence
from typing import Any

from rlcop.logic.formulas import AND, Atom, Connected, Formula, Not, Variable, sort_of
from rlcop.logic.problem import Problem
from rlcop.logic.statements import Statement
from rlcop.syntax.tptp.declarations import format_declarations
from rlcop_core import Literal, Term
from rlcop_core.logic import Equality, Symbol


def format_problem(problem: Problem) -> str:
    if problem.is_higher_order:
        from rlcop.syntax.tptp.higher_printer import format_higher_problem

        return format_higher_problem(problem)
    statements = problem.premises + problem.conjectures
    used = [symbol for statement in problem.declarations + statements for symbol in statement.symbols()]
    types = format_declarations(sorted(problem.signature.sort_names), used)
    types += [
        f"{one.name}: $i"
        for one in problem.distinct_objects()
        if problem.signature.typed and problem.signature.sorts(one) == ("$i",)
    ]
    lines = [f"tff(type{number}, type, {one}).\n" for number, one in enumerate(types, 1)]
    return "".join(
        lines + [f"{one.dialect}({one.name}, {one.role}, {format_statement(one)}).\n" for one in statements]
    )


def format_statement(statement: Statement) -> str:
    if constants := statement.distinct():
        return f"$distinct({','.join([constant.spelling for constant in constants])})"
    return format_formula(statement.formula)


class Style:
    """How the leaves of a formula are written. `every_sort` writes $i too, which is the default."""

    def __init__(self, every_sort: bool = False) -> None:
        self.every_sort = every_sort

    def literal(self, positive: bool, atom: Term, text: list[str]) -> None:
        write_literal(positive, atom, text)

    def variable(self, name: str) -> str:
        return f"{name}: {sort_of(name)}" if self.every_sort or isinstance(name, Variable) else name


PLAIN = Style()


def format_formula(formula: Formula, style: Style = PLAIN) -> str:
    text: list[str] = []
    todo: list[Formula | str] = [formula]
    while todo:
        part = todo.pop()
        if isinstance(part, str):
            text.append(part)
        elif isinstance(part, Atom):
            style.literal(True, part.term, text)
        elif isinstance(part, Not):
            if isinstance(part.body, Atom):
                style.literal(False, part.body.term, text)
            else:
                todo += _operand("~ ", part.body)
        elif not isinstance(part, Connected):
            variables = ",".join([style.variable(variable) for variable in part.variables])
            todo += _operand(f"{'!' if part.universal else '?'} [{variables}] : ", part.body)
        elif part.parts:
            todo.append(")")
            connective = f" {part.connective} "
            for inner in reversed(part.parts):
                todo += [inner, connective]
            todo[-1] = "("
        else:
            text.append("$true" if part.connective == AND else "$false")
    return "".join(text)


def format_clause(literals: Sequence[Literal]) -> str:
    text: list[str] = []
    for literal in literals:
        text.append(" | " if text else "")
        write_literal(literal[0], literal[1], text)
    return "".join(text) or "$false"


def write_literal(positive: bool, atom: Term, text: list[str]) -> None:
    if type(atom[0]) is Equality:
        middle = write_term(atom, 1, text)
        text.append(" = " if positive else " != ")
        write_term(atom, middle, text)
    else:
        text.append("" if positive else "~")
        write_term(atom, 0, text)


def write_term(cells: tuple[Any, ...], at: int, text: list[str]) -> int:
    """Gives the position after the term that begins `at`."""
    missing: list[int] = []
    while True:
        cell = cells[at]
        at += 1
        text.append(cell if isinstance(cell, str) else cell[0] if type(cell) is Symbol else cell.spelling)
        if not isinstance(cell, str) and cell[1]:
            text.append("(")
            missing.append(cell[1])
            continue
        while missing and missing[-1] == 1:
            missing.pop()
            text.append(")")
        if not missing:
            return at
        missing[-1] -= 1
        text.append(",")


def quote(text: str) -> str:
    """Any text as a single-quoted word."""
    printable = "".join([character if " " <= character <= "~" else "_" for character in text])
    return "'" + (printable.replace("\\", "\\\\").replace("'", "\\'") or "_") + "'"


def _operand(prefix: str, body: Formula) -> list[Formula | str]:
    # The grammar allows a bare equation here, but not every reader of TPTP does.
    inner = body.body if isinstance(body, Not) else body
    if isinstance(inner, Atom) and type(inner.term[0]) is Equality:
        return [")", body, prefix + "("]
    return [body, prefix]
