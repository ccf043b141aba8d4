"""Writes a model as a TPTP interpretation. Its elements are distinct objects."""

from collections import defaultdict
from itertools import chain

from rlcop.logic.problem import Problem
from rlcop.syntax.tptp.declarations import format_declarations
from rlcop.syntax.tptp.words import PARTIAL_MODEL
from rlcop_core import Structure
from rlcop_core.logic import format_term


def format_model(problem: Problem, model: Structure) -> str:
    typed = problem.signature.typed or not model.total
    facts = defaultdict(list)
    cells: dict[object, None] = dict.fromkeys(chain(*model.domains.values()))
    for symbol, arguments, value in model.entries:
        term = (symbol, *chain(*arguments))
        if isinstance(value, bool):
            facts[symbol].append("~" * (not value) + format_term(term))
        else:
            facts[symbol].append(f"{format_term(term)} = {format_term(value)}")
            term += value
        if typed:
            cells.update(dict.fromkeys(term))

    lines = [("type", one) for one in format_declarations(model.domains, cells)] if typed else []
    for sort, elements in model.domains.items():
        cases = " | ".join(f"X = {element.name}" for element in elements)
        lines.append(("interpretation-domains", f"! [{f'X: {sort}' if typed else 'X'}] : ({cases})"))
    for own in facts.values():
        conjunction = own[0] if len(own) == 1 else "\n    ( " + "\n    & ".join(own) + " )"
        lines.append(("interpretation-mappings", conjunction))
    for variable, term in model.witnesses:
        sort = term[0].sorts[-1]  # type: ignore[union-attr]
        witness = f"? [{variable}: {sort}] : ({variable} = {format_term(term)})"
        lines.append(("interpretation-witnesses", witness))

    dialect = "tff" if typed else "fof"
    text = "".join(f"{dialect}(m{number}, {role}, {one}).\n" for number, (role, one) in enumerate(lines, 1))
    return text if model.total else PARTIAL_MODEL + text
