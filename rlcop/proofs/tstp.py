"""Writes the lines of a refutation as TSTP."""

from collections.abc import Sequence

from rlcop.proofs.lines import Line
from rlcop.tptp.printer import format_formula, quote
from rlcop.tptp.status import Clock, check_time
from rlcop_core import Clause
from rlcop_core.logic import format_term

STATUSES = {"negate_conjecture": "cth", "skolemize": "esa"}
ROLES = {
    "join_conjectures": "conjecture",
    "negate_conjecture": "negated_conjecture",
    "definition": "definition",
}
THEORIES = ("equality", "distinct_objects")


def format_refutation(lines: Sequence[Line], file: str, clock: Clock) -> str:
    inputs = {line.name for line in lines if line.rule == "input"}
    prefix = "s"
    while any(name.startswith(prefix) and name[len(prefix) :].isdigit() for name in inputs):
        prefix += "_"
    names: dict[Line, str] = {}
    text = []
    for number, line in enumerate(lines, 1):
        check_time(clock)
        names[line] = line.name if line.name in inputs else f"{prefix}{number}"
        inputs.discard(line.name)  # a second input of the same name gets a number
        content = line.content
        if isinstance(content, tuple):
            language, formula = "cnf", str(Clause(content))
        else:
            language, formula = line.language, format_formula(content)
        # GDV lets only a conjecture be negated.
        role = "conjecture" if line.role == "question" else line.role or ROLES.get(line.rule, "plain")
        text.append(f"{language}({names[line]}, {role}, {formula}, {_source(line, names, file)}).\n")
    return "".join(text)


def _source(line: Line, names: dict[Line, str], file: str) -> str:
    if line.rule == "input":
        return f"file({quote(file)}, {line.name})"
    if line.defines:
        return f"introduced(definition, [new_symbols(definition, [{line.defines.name}])], [])"
    if line.rule in THEORIES:
        return f"introduced(tautology, [{line.rule}], [])"
    notes = [f"status({STATUSES.get(line.rule, 'thm')})"]
    if line.skolems:
        symbols = ", ".join(format_term(term).partition("(")[0] for _, term in line.skolems)
        notes.append(f"new_symbols(skolem, [{symbols}])")
        notes += [f"skolemize({variable}, {format_term(term)})" for variable, term in line.skolems]
    parents = ", ".join(names[parent] for parent in line.parents)
    return f"inference({line.rule}, [{', '.join(notes)}], [{parents}])"
