"""Gives one name to a subformula that the conjecture shares with a premise, up to the names of variables.

Clauses hide such a likeness: each copy gets its own Skolem symbols, and a prover must then show step by
step that the copies are equivalent.
"""

from collections.abc import Iterable, Iterator

from rlcop.clausify.definitions import BOTH, Definition
from rlcop.clausify.fresh import FreshSymbols
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.formulas import IFF, Atom, Connected, Formula, Not, Quantified, free_variables
from rlcop_core import Symbol
from rlcop_core.logic import BOOLEAN

Shape = tuple[object, ...]

DEEPEST = 12  # each level of a formula is walked once more


class Sharing:
    def __init__(
        self, goal: Formula, premises: Iterable[set[Shape]], fresh: FreshSymbols, clock: Clock
    ) -> None:
        """Each of the premises is given by its `shapes`."""
        self.fresh = fresh
        wanted = shapes(goal)
        self.shared: set[Shape] = set()
        for premise in premises if wanted else ():
            check_time(clock)
            self.shared |= wanted & premise
        self.names: dict[Shape, Symbol] = {}

    def apply(self, top: Formula) -> tuple[Formula, list[Definition], list[Symbol]]:
        """With names for its shared parts. Also gives the new definitions, and all the names that it has."""
        new: list[Definition] = []
        used: dict[Symbol, None] = {}

        def rewrite(formula: Formula, depth: int) -> Formula:
            if isinstance(formula, Atom) or depth > DEEPEST or not self.shared:
                return formula
            if _is_candidate(formula) and (shape := _shape(formula)) in self.shared:
                variables = free_variables(formula)
                if shape not in self.names:
                    self.names[shape] = self.fresh.make("def", variables, BOOLEAN)
                    new.append(Definition(Atom((self.names[shape], *variables)), variables, formula, BOTH))
                used[self.names[shape]] = None
                return Atom((self.names[shape], *variables))
            if isinstance(formula, Connected):
                parts = [rewrite(part, depth + 1) for part in formula.parts]
                return Connected(formula.connective, parts) if parts else formula
            if isinstance(formula, Not):
                return Not(rewrite(formula.body, depth + 1))
            return Quantified(formula.universal, formula.variables, rewrite(formula.body, depth + 1))

        return rewrite(top, 0), new, list(used)


def shapes(formula: Formula) -> set[Shape]:
    """Of the parts that are worth a name."""
    return set(map(_shape, _candidates(formula, 0)))


def _is_candidate(formula: Formula) -> bool:
    """One that has an equivalence below a quantifier, or quantifiers that alternate. Others do no harm."""
    if not isinstance(formula, Quantified):
        return isinstance(formula, Connected) and formula.connective == IFF and _is_nested(formula)
    todo = [formula.body]
    while todo:
        part = todo.pop()
        if isinstance(part, Connected):
            if part.connective == IFF and not all(isinstance(inner, Atom) for inner in part.parts):
                return True
            todo += part.parts
        elif isinstance(part, Quantified) and part.universal != formula.universal:
            return True
        elif not isinstance(part, Atom):
            todo.append(part.body)
    return False


def _is_nested(formula: Connected) -> bool:
    return any(isinstance(part, Connected) and part.connective == IFF for part in formula.parts)


def _candidates(formula: Formula, depth: int) -> Iterator[Formula]:
    if isinstance(formula, Atom) or depth > DEEPEST:
        return
    if _is_candidate(formula):
        yield formula
    for part in formula.parts if isinstance(formula, Connected) else [formula.body]:
        yield from _candidates(part, depth + 1)


def _shape(formula: Formula) -> Shape:
    """Equal for two formulas that differ only in the names of their variables, bound or free."""
    shape: list[object] = []
    bound: dict[str, list[int]] = {}
    free: dict[str, int] = {}
    todo: list[Formula | tuple[str, ...]] = [formula]
    while todo:
        part = todo.pop()
        if isinstance(part, Atom):
            for cell in part.term:
                if not isinstance(cell, str):
                    shape.append(cell)
                else:
                    shape.append(bound[cell][-1] if bound.get(cell) else ~free.setdefault(cell, len(free)))
        elif isinstance(part, Not):
            shape.append("~")
            todo.append(part.body)
        elif isinstance(part, Connected):
            shape.append(f"{part.connective}{len(part.parts)}")
            todo += reversed(part.parts)
        elif isinstance(part, Quantified):
            for variable in part.variables:
                bound.setdefault(variable, []).append(len(shape))
                shape.append("!" if part.universal else "?")
            shape.append(":")
            todo += [tuple(part.variables), part.body]
        else:
            for variable in part:
                bound[variable].pop()
    return tuple(shape)
