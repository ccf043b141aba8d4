"""Checks the steps from formula to formula, by walking parent and conclusion side by side.

Nothing here is shared with the clausifier. Run these under `deep_recursion`.
"""

from collections.abc import Mapping

from rlcop.logic.formulas import AND, IFF, IMPLIES, OR, Atom, Connected, Formula, Not, Quantified
from rlcop_core import Symbol, Term

Definitions = Mapping[Symbol | str, tuple[Term, Formula]]  # by the defined symbol


def same(first: Formula, second: Formula, unfolding: Definitions | None = None) -> bool:
    """Whether two formulas are identical, once the defined atoms of the second are unfolded."""
    todo = [(first, second)]
    while todo:
        a, b = todo.pop()
        if a is b:
            continue
        if isinstance(b, Atom):
            if isinstance(a, Atom) and a.term == b.term:
                continue
            if not unfolding or b.term[0] not in unfolding:
                return False
            atom, body = unfolding[b.term[0]]
            if len(atom) == len(b.term) and is_renamed(body, a, dict(zip(atom, b.term, strict=True)), {}):
                continue
            if atom != b.term:
                return False
            todo.append((a, body))
        elif isinstance(a, Not) and isinstance(b, Not):
            todo.append((a.body, b.body))
        elif isinstance(a, Quantified) and isinstance(b, Quantified):
            if a.universal != b.universal or list(a.variables) != list(b.variables):
                return False
            todo.append((a.body, b.body))
        elif isinstance(a, Connected) and isinstance(b, Connected):
            if a.connective != b.connective or len(a.parts) != len(b.parts):
                return False
            todo += zip(a.parts, b.parts, strict=True)
        else:
            return False
    return True


def is_renamed(
    old: Formula, new: Formula, names: Mapping[Symbol | str, object], inner: Mapping[str, object]
) -> bool:
    """Whether `new` is `old` with `names` for its free variables, and any names for its bound ones.

    Two variables that are bound side by side get one token, in `names` and in `inner`.
    """
    if isinstance(old, Atom):
        wanted = [names.get(cell) if isinstance(cell, str) else cell for cell in old.term]
        return isinstance(new, Atom) and wanted == [
            inner.get(cell, cell) if isinstance(cell, str) else cell for cell in new.term
        ]
    if isinstance(old, Not):
        return isinstance(new, Not) and is_renamed(old.body, new.body, names, inner)
    if isinstance(old, Quantified):
        if not isinstance(new, Quantified) or old.universal != new.universal:
            return False
        if len(old.variables) != len(new.variables):
            return False
        tokens = [object() for _ in old.variables]
        names = {**names, **dict(zip(old.variables, tokens, strict=True))}
        inner = {**inner, **dict(zip(new.variables, tokens, strict=True))}
        return is_renamed(old.body, new.body, names, inner)
    if not isinstance(new, Connected) or (old.connective, len(old.parts)) != (new.connective, len(new.parts)):
        return False
    return False not in [is_renamed(a, b, names, inner) for a, b in zip(old.parts, new.parts, strict=True)]


def under_universal(formula: Formula) -> tuple[list[str], Formula]:
    if isinstance(formula, Quantified) and formula.universal:
        return list(formula.variables), formula.body
    return [], formula


def as_definition(formula: Formula) -> tuple[Term, Formula]:
    """The atom and body of ! [X1..Xn] : (d(X1..Xn) <=> body)."""
    variables, inner = under_universal(formula)
    if isinstance(inner, Connected) and inner.connective == IFF:
        atom, body = inner.parts
        if isinstance(atom, Atom) and list(atom.term[1:]) == variables:
            return atom.term, body
    raise ValueError("it is not of the form ! [X..] : (d(X..) <=> formula)")


def is_direction(parent: Formula, conclusion: Formula) -> bool:
    (variables, both), (kept, one) = under_universal(parent), under_universal(conclusion)
    if variables != kept or not (isinstance(both, Connected) and both.connective == IFF):
        return False
    left, right = both.parts
    return same(Connected(IMPLIES, [left, right]), one) or same(Connected(IMPLIES, [right, left]), one)


class NormalForm:
    """Whether one formula is another with negations pushed in and variables renamed apart."""

    def __init__(self) -> None:
        self.renaming: dict[str, str] = {}
        self.used: set[str] = set()

    def matches(self, old: Formula, positive: bool, new: Formula) -> bool:
        if isinstance(old, Not):
            return self.matches(old.body, not positive, new)
        if isinstance(old, Atom):
            if not positive:
                return isinstance(new, Not) and self.matches(old, True, new.body)
            if not self.renaming:  # so it has no variable
                return isinstance(new, Atom) and new.term == old.term
            renamed = [self.renaming.get(cell) if isinstance(cell, str) else cell for cell in old.term]
            return isinstance(new, Atom) and list(new.term) == renamed
        if isinstance(old, Quantified):
            return isinstance(new, Quantified) and self.binds_alike(old, positive, new)
        if old.connective == IFF:
            left, right = old.parts
            if positive:
                halves = [Connected(OR, [Not(left), right]), Connected(OR, [left, Not(right)])]
            else:
                halves = [Connected(OR, [left, right]), Connected(OR, [Not(left), Not(right)])]
            return self.matches(Connected(AND, halves), True, new)
        if old.connective == IMPLIES:
            return self.matches(Connected(OR, [Not(old.parts[0]), old.parts[1]]), positive, new)
        connective = old.connective if positive else {AND: OR, OR: AND}[old.connective]
        if not isinstance(new, Connected) or new.connective != connective or len(new.parts) != len(old.parts):
            return False
        return False not in [self.matches(a, positive, b) for a, b in zip(old.parts, new.parts, strict=True)]

    def binds_alike(self, old: Quantified, positive: bool, new: Quantified) -> bool:
        if new.universal != (old.universal == positive) or len(new.variables) != len(old.variables):
            return False
        if not self.used.isdisjoint(new.variables):
            return False
        self.used.update(new.variables)
        outer = {name: self.renaming[name] for name in old.variables if name in self.renaming}
        self.renaming.update(zip(old.variables, new.variables, strict=True))
        alike = self.matches(old.body, positive, new.body)
        self.renaming.update(outer)
        return alike


class Skolemised:
    """Whether one formula is another with the given terms for some of its existential variables.

    Each term must have every variable that is free in its variable's scope, and all must be universal.
    """

    def __init__(self, terms: Mapping[str, Term]) -> None:
        self.terms = terms
        self.bound: set[str] = set()
        self.universals: set[str] = set()  # in scope
        self.existentials: set[str] = set()

    def visit(self, old: Formula, new: Formula) -> set[str] | None:
        """The free variables of `new`, or None if it does not match."""
        if isinstance(old, Not):
            if isinstance(old.body, Atom) and isinstance(new, Not):
                return self.visit(old.body, new.body)
            return None
        if isinstance(old, Atom):
            cells: list[Symbol | str] = []
            for cell in old.term:
                cells += self.terms[cell] if isinstance(cell, str) and cell in self.existentials else [cell]
            if not isinstance(new, Atom) or list(new.term) != cells:
                return None
            return {cell for cell in cells if isinstance(cell, str)}
        if isinstance(old, Quantified):
            return self.quantified(old, new)
        if old.connective not in (AND, OR) or not isinstance(new, Connected):
            return None
        if old.connective != new.connective or len(old.parts) != len(new.parts):
            return None
        free: set[str] = set()
        for a, b in zip(old.parts, new.parts, strict=True):
            if (more := self.visit(a, b)) is None:
                return None
            free, more = (free, more) if len(free) > len(more) else (more, free)
            free |= more
        return free

    def quantified(self, old: Quantified, new: Formula) -> set[str] | None:
        variables = set(old.variables)
        if variables & self.bound:
            return None
        self.bound |= variables
        replaced = set() if old.universal else variables & self.terms.keys()
        if kept := [variable for variable in old.variables if variable not in replaced]:
            if not isinstance(new, Quantified) or (new.universal, [*new.variables]) != (old.universal, kept):
                return None
            new = new.body
        self.existentials |= replaced
        self.universals |= variables if old.universal else set()
        free = self.visit(old.body, new)
        self.universals -= variables
        if free is None:
            return None
        free -= set(kept)
        given = [set(self.terms[variable][1:]) for variable in replaced]
        return free if all(free <= names <= self.universals for names in given) else None
