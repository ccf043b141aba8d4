"""Names subformulas where distribution would multiply clauses.

(a & b) | (c & d) gives four clauses. With the definition e <=> (a & b), the formula
e | (c & d) gives two, and the definition two more: a sum in place of a product.
"""

from math import prod
from typing import NamedTuple

from rlcop.clausify.fresh import FreshSymbols
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.formulas import AND, IFF, IMPLIES, Atom, Connected, Formula, Not, Quantified, free_variables
from rlcop_core.logic import BOOLEAN

POSITIVE, NEGATIVE, BOTH = 1, -1, 0
MANY = 1 << 40  # counts stop here, so that they stay machine-sized


class Definition(NamedTuple):
    atom: Atom
    variables: list[str]
    body: Formula
    polarity: int  # of the place that the atom stands in


class Counted:
    """A formula, with the number of clauses that it gives and that its negation gives."""

    def __init__(self, formula: Formula, asserted: int, denied: int) -> None:
        self.formula = formula
        self.asserted = asserted
        self.denied = denied

    def clauses(self, polarity: int) -> int:
        return self.asserted if polarity == POSITIVE else self.denied


class Namer:
    """Keeps every product of clause counts at or below `most`. Inner definitions come first.

    Given the `outermost` formula, it also names each block of quantifiers in that which can be universal.
    """

    def __init__(
        self, most: int, fresh: FreshSymbols, clock: Clock, outermost: Formula | None = None
    ) -> None:
        self.outermost = outermost
        self.most = most
        self.fresh = fresh
        self.clock = clock
        self.definitions: list[Definition] = []

    def visit(self, formula: Formula, polarity: int) -> Counted:
        if isinstance(formula, Atom):
            return Counted(formula, 1, 1)
        if isinstance(formula, Not):
            body = self.visit(formula.body, -polarity)
            negation = formula if body.formula is formula.body else Not(body.formula)
            return Counted(negation, body.denied, body.asserted)
        if isinstance(formula, Quantified):
            is_inner = self.outermost is not None and formula is not self.outermost
            if self.outermost is not None and getattr(formula.body, "universal", None) == formula.universal:
                self.outermost = formula.body  # it is of the same block
            body = self.visit(formula.body, polarity)
            if body.formula is not formula.body:
                formula = Quantified(formula.universal, formula.variables, body.formula)
            if is_inner and polarity != (NEGATIVE if formula.universal else POSITIVE):
                return self.name(formula, polarity)
            return Counted(formula, body.asserted, body.denied)
        if not formula.parts:
            return Counted(formula, 1, 1)
        check_time(self.clock)
        before = len(self.definitions)
        if formula.connective == IFF:
            parts, asserted, denied = self.equivalence(formula)
        else:
            parts, asserted, denied = self.junction(formula, polarity)
        if len(self.definitions) > before:
            formula = Connected(formula.connective, [part.formula for part in parts])
        return Counted(formula, min(asserted, MANY), min(denied, MANY))

    def equivalence(self, formula: Connected) -> tuple[list[Counted], int, int]:
        parts = [self.visit(part, BOTH) for part in formula.parts]
        while True:
            left, right = parts
            asserted = left.denied * right.asserted + left.asserted * right.denied
            denied = left.asserted * right.asserted + left.denied * right.denied
            if max(asserted, denied) <= max(self.most, 2):
                return parts, asserted, denied
            larger = int(right.asserted + right.denied > left.asserted + left.denied)
            parts[larger] = self.name(parts[larger].formula, BOTH)

    def junction(self, formula: Connected, polarity: int) -> tuple[list[Counted], int, int]:
        # The sign under which each part is a disjunct: of the formula, or for & of its negation.
        outer = NEGATIVE if formula.connective == AND else POSITIVE
        signs = [NEGATIVE, POSITIVE] if formula.connective == IMPLIES else [outer] * len(formula.parts)
        parts = [self.visit(inner, polarity * signs[i] * outer) for i, inner in enumerate(formula.parts)]
        factors = [part.clauses(signs[i]) for i, part in enumerate(parts)]
        product = prod(factors) if len(factors) < 64 else MANY
        if product > self.most:
            product = 1
            for i in sorted(range(len(parts)), key=factors.__getitem__):
                if product * factors[i] > self.most and polarity != -outer:
                    parts[i] = self.name(parts[i].formula, polarity * signs[i] * outer)
                else:
                    product = min(product * factors[i], MANY)
        total = sum([part.clauses(-signs[i]) for i, part in enumerate(parts)])
        return (parts, product, total) if outer == POSITIVE else (parts, total, product)

    def name(self, body: Formula, polarity: int) -> Counted:
        variables = free_variables(body)
        atom = Atom((self.fresh.make("def", variables, BOOLEAN), *variables))
        self.definitions.append(Definition(atom, variables, body, polarity))
        return Counted(atom, 1, 1)
