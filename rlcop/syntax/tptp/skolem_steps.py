"""The TPTP's guide wants one new symbol to a `skolemize` step. The clausifier makes all at once."""

from collections.abc import Iterator, Sequence

from rlcop.kernel.lines import Line
from rlcop.logic.depth import deep_recursion
from rlcop.logic.formulas import Atom, Connected, Formula, Not, Quantified, atoms, replaced_in
from rlcop_core import Term

# Each step repeats the formula. Past this many symbols in all, one step introduces the rest.
REPEATED = 200_000


def one_symbol_each(lines: Sequence[Line]) -> Iterator[Line]:
    """The same derivation, with such steps divided."""
    room, copies = REPEATED, dict[Line, Line]()
    for line in lines:
        if not copies and len(line.skolems) < 2:
            yield line
            continue
        parents, skolems = tuple([copies.get(parent, parent) for parent in line.parents]), line.skolems
        while len(skolems) > 1 and room > 0:
            room -= sum(map(len, atoms(parents[0].formula())))
            with deep_recursion():
                step = Line(line.rule, _replaced(parents[0].formula(), *skolems[0]), parents)
            parents, step.skolems, skolems = (step,), skolems[:1], skolems[1:]
            yield step
        if parents != line.parents:
            copies[line] = Line(line.rule, line.content, parents)
            copies[line].skolems = skolems
        yield copies.get(line, line)


def _replaced(formula: Formula, variable: str, term: Term) -> Formula:
    if isinstance(formula, Atom):
        return Atom(replaced_in(formula.term, variable, term)) if variable in formula.term else formula
    if isinstance(formula, Connected):
        return Connected(formula.connective, [_replaced(part, variable, term) for part in formula.parts])
    body = _replaced(formula.body, variable, term)
    if isinstance(formula, Not):
        return Not(body)
    others = [other for other in formula.variables if other != variable]
    return Quantified(formula.universal, others, body) if others else body
