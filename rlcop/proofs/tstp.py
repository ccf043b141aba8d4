"""Writes a closed tableau as a TSTP refutation.

Each closed goal G yields a clause: not G, or not one of the ancestors that its proof used. It
follows by resolution from the clause that closed G and the clauses of G's children. The root has
no ancestors, so its clause is empty.
"""

from collections.abc import Sequence

from rlcop.clausify.derivation import Line
from rlcop.proofs.replay import Goal
from rlcop.tptp.printer import format_formula, quote
from rlcop_core import Clause, Rule
from rlcop_core.logic import format_term

STATUSES = {"negate_conjecture": "cth", "skolemize": "esa"}
THEORIES = ("equality", "distinct_objects")


def refutation(root: Goal, clause_lines: Sequence[Line]) -> list[Line]:
    """Every line that $false depends on, parents first."""
    derived: dict[Goal, Line | None] = {}  # None for a goal that simply stays in its parent's clause
    todo = [(root, False)]
    while todo:
        goal, ready = todo.pop()
        assert goal.step is not None
        if goal.target is not None:
            derived[goal] = derived[goal.target] if goal.step.rule == Rule.LEMMA else None
        elif ready:
            derived[goal] = _resolve(goal, clause_lines[goal.step.clause], derived)
        else:
            todo.append((goal, True))
            todo += [(child, False) for child in sorted(goal.children, key=lambda child: -child.number)]

    used: set[Line] = set()
    lines = [derived[root]]
    while lines:
        if (line := lines.pop()) and line not in used:
            used.add(line)
            lines += line.parents
    return sorted(used, key=lambda line: line.serial)


def _resolve(goal: Goal, clause: Line, derived: dict[Goal, Line | None]) -> Line:
    assert goal.step is not None
    copy = clause if goal.instance == clause.content else Line("instantiate", goal.instance, (clause,))
    literals = [] if goal.parent is None else [goal.literal.complement()]
    parents = []
    for child in goal.children:
        if (line := derived[child]) is None:
            literals.append(child.literal)
        else:
            assert isinstance(line.content, tuple)
            parents.append(line)
            literals += [literal for literal in line.content if literal != child.literal.complement()]
    parents.append(copy)
    if goal.step.rewritten is not None:
        equation = goal.instance[goal.step.literal]
        parents.append(
            Line("equality", (equation.complement(), goal.literal.complement(), goal.step.rewritten))
        )
    if len(parents) == 1:
        return copy
    return Line("resolution", tuple(dict.fromkeys(literals)), tuple(dict.fromkeys(parents)))


def format_refutation(lines: Sequence[Line], file: str) -> str:
    inputs = {line.name for line in lines if line.rule == "input"}
    prefix = "s"
    while any(name.startswith(prefix) and name[len(prefix) :].isdigit() for name in inputs):
        prefix += "_"
    names: dict[Line, str] = {}
    text = []
    for number, line in enumerate(lines, 1):
        names[line] = line.name if line.name in inputs else f"{prefix}{number}"
        inputs.discard(line.name)  # a second input of the same name gets a number
        content = line.content
        if isinstance(content, tuple):
            language, formula = "cnf", str(Clause(content))
        else:
            language, formula = line.language, format_formula(content)
        role = line.role or {"negate_conjecture": "negated_conjecture", "definition": "definition"}.get(
            line.rule, "plain"
        )
        text.append(f"{language}({names[line]}, {role}, {formula}, {_source(line, names, file)}).\n")
    return "".join(text)


def _source(line: Line, names: dict[Line, str], file: str) -> str:
    if line.rule == "input":
        return f"file({quote(file)}, {line.name})"
    if line.defines:
        return f"introduced(definition, [new_symbols(definition, [{line.defines.name}])], [])"
    if line.rule in THEORIES:
        return f"introduced(theory, [{line.rule}], [])"
    notes = [f"status({STATUSES.get(line.rule, 'thm')})"]
    if line.skolems:
        symbols = ", ".join(format_term(term).partition("(")[0] for _, term in line.skolems)
        notes.append(f"new_symbols(skolem, [{symbols}])")
        notes += [f"skolemize({variable}, {format_term(term)})" for variable, term in line.skolems]
    parents = ", ".join(names[parent] for parent in line.parents)
    return f"inference({line.rule}, [{', '.join(notes)}], [{parents}])"
