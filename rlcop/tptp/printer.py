"""Writes formulas as TPTP. Reading the text back gives the same structure."""

from rlcop.tptp.syntax import AND, Atom, Connected, Formula, Not, Variable
from rlcop_core import Literal, is_equality


def format_formula(formula: Formula) -> str:
    text = []
    todo: list[Formula | str] = [formula]
    while todo:
        part = todo.pop()
        if isinstance(part, str):
            text.append(part)
        elif isinstance(part, Atom):
            text.append(str(Literal(True, part.term)))
        elif isinstance(part, Not):
            if isinstance(part.body, Atom):
                text.append(str(Literal(False, part.body.term)))
            else:
                todo += _operand("~ ", part.body)
        elif not isinstance(part, Connected):
            todo += _operand(
                f"{'!' if part.universal else '?'} [{','.join(map(_declared, part.variables))}] : ", part.body
            )
        elif part.parts:
            todo.append(")")
            for inner in reversed(part.parts):
                todo += [inner, f" {part.connective} "]
            todo[-1] = "("
        else:
            text.append("$true" if part.connective == AND else "$false")
    return "".join(text)


def quote(text: str) -> str:
    """Any text as a single-quoted word."""
    printable = "".join(character if " " <= character <= "~" else "_" for character in text)
    return "'" + (printable.replace("\\", "\\\\").replace("'", "\\'") or "_") + "'"


def _declared(variable: str) -> str:
    return f"{variable}: {variable.sort}" if isinstance(variable, Variable) else variable


def _operand(prefix: str, body: Formula) -> list[Formula | str]:
    # The grammar allows a bare equation here, but not every reader of TPTP does.
    inner = body.body if isinstance(body, Not) else body
    if isinstance(inner, Atom) and is_equality(inner.term[0]):
        return [")", body, prefix + "("]
    return [body, prefix]
