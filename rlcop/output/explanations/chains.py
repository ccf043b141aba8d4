"""A proof from equations, as lemmas that are each a chain of equal terms.

Every step of the derivation replaces equals by equals, so it is one more link at an end of its parent's
chain. An equation that is used once, or has a chain of one link, is written out where it is used.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

from rlcop.kernel.lines import Line
from rlcop.output.explanations.notation import Notation
from rlcop.output.explanations.text import Part
from rlcop_core import Derivation, Literal, Matrix, Term, arguments, is_equality, match, substitute

LONGEST = 12  # links; a longer chain is a lemma, even if it is used once
HOLE = "[]"


class NoChain(Exception):
    pass


class Chain(NamedTuple):
    """Each term equals the next for the reason between them."""

    terms: list[Term]
    reasons: list[Any]

    def turned(self) -> "Chain":
        return Chain(self.terms[::-1], self.reasons[::-1])

    def then(self, other: "Chain") -> "Chain":
        if self.terms[-1] != other.terms[0]:
            raise NoChain
        terms, reasons = list(self.terms), list(self.reasons)
        for term, reason in zip(other.terms[1:], other.reasons, strict=True):
            terms.append(term)
            reasons.append(reason)
            first = terms.index(term)
            del reasons[first:], terms[first + 1 :]  # a detour
        return Chain(terms, reasons)

    def within(self, context: Term) -> "Chain":
        return Chain([substitute(context, {HOLE: term}) for term in self.terms], self.reasons)


class Chains:
    def __init__(self, matrix: Matrix, clause_lines: Sequence[Line], notation: Notation) -> None:
        self.matrix, self.clause_lines, self.notation = matrix, clause_lines, notation
        # For an equation, one chain between its sides. For a disequation, one from each side of the goal.
        self.chains: dict[Any, list[Chain]] = {}
        self.lemmas: dict[Any, Chain] = {}
        self.uses: Counter[Any] = Counter()
        self.numbers = count()
        self.goal: Any = None

    def parts(self, steps: Sequence[Derivation]) -> list[Part]:
        """`steps` are in order. Raises NoChain unless all are about single equations."""
        self.uses.update(parent for step in steps for parent in step.parents)
        for step in steps:
            if step.instances is None or not all(map(_is_equation, step.instances)):
                raise NoChain
            if step.literals and not _is_equation(step.literals):
                raise NoChain
            self.chains[step] = self.made(step, [literal for (literal,) in step.instances])
            chain = self.chains[step][0]
            longest = 1 if self.uses[step] > 1 else LONGEST
            if step.literals and step.literals[0].positive and len(chain.reasons) > longest:
                left, right = chain.terms[0], chain.terms[-1]
                self.lemmas[step] = chain.turned() if len(left) < len(right) else chain
                self.chains[step] = [Chain([left, right], [step])]
        return self.written(self.chains[steps[-1]][0])

    def made(self, step: Derivation, instances: list[Literal]) -> list[Chain]:
        if not step.parents:
            return [Chain(arguments(step.literals[0].atom)[:1], [])]
        pairs = sorted(zip(instances, step.parents, strict=True), key=lambda pair: not pair[0].positive)
        chains = [self.instantiated(parent, literal) for literal, parent in pairs]
        main = pairs[-1][0]
        pivot = chains[0][0] if len(pairs) > 1 else None
        old = arguments(main.atom)
        if not step.literals:
            return [chains[-1][0].then(_link(old[0], old[1], pivot)).then(chains[-1][1].turned())]
        new = arguments(step.literals[0].atom)
        left, right = _link(old[0], new[0], pivot), _link(old[1], new[1], pivot)
        if main.positive:
            return [left.turned().then(chains[-1][0]).then(right)]
        return [chains[-1][0].then(left), chains[-1][1].then(right)]

    def instantiated(self, parent: Any, literal: Literal) -> list[Chain]:
        """A variable that only the middle of a chain has gets a new name."""
        own = self.matrix.clauses[parent].literals if isinstance(parent, int) else parent.literals
        if isinstance(parent, int):
            sides = arguments(own[0].atom)
            if literal.positive:
                self.chains[parent] = [Chain(sides, [parent])]
            else:
                self.goal = parent
                self.chains[parent] = [Chain([side], []) for side in sides]
        values = match(own[0].atom, literal.atom)
        if values is None:
            raise NoChain
        cells = [cell for chain in self.chains[parent] for term in chain.terms for cell in term]
        fresh = {cell: (f"V{next(self.numbers)}",) for cell in dict.fromkeys(cells) if isinstance(cell, str)}
        return [
            Chain([substitute(term, {**fresh, **values}) for term in chain.terms], chain.reasons)
            for chain in self.chains[parent]
        ]

    def written(self, last: Chain) -> list[Part]:
        needed = set(last.reasons)
        for step in reversed(self.lemmas):
            needed.update(self.lemmas[step].reasons if step in needed else ())
        titles: dict[Any, str] = {}
        axioms = []
        for position in sorted(one for one in needed if isinstance(one, int)):
            source = self.notation.source(self.clause_lines[position])
            titles[position] = source.replace("the denial of ", "a condition of ")
            axioms.append(
                ("", self.notation.clause(self.matrix.clauses[position].literals), titles[position])
            )
        lemmas = [step for step in self.lemmas if step in needed]
        titles |= {step: f"Lemma {number}" for number, step in enumerate(lemmas, 1)}
        parts = [Part("These equations are given.", axioms)] if axioms else []
        parts += [self.part(f"{titles[step]}.", self.lemmas[step], titles) for step in lemmas]
        source = self.notation.source(self.clause_lines[self.goal])
        if "the denial of " in source:
            heading = re.sub(r"^the denial of (the goal\b ?)?", "The goal ", source).rstrip()
        else:
            heading = f"Contrary to {source}"
        cells = {cell for term in last.terms for cell in term}
        if chosen := [name for symbol, name in self.notation.chosen.items() if symbol in cells]:
            heading += f", for any {', '.join(chosen)}"
        return [*parts, self.part(f"{heading}:", last, titles)]

    def part(self, heading: str, chain: Chain, titles: dict[Any, str]) -> Part:
        names = self.notation.variables([chain.terms[0], chain.terms[-1], *chain.terms])
        first, *others = [self.notation.term(term, names) for term in chain.terms]
        rows = [
            ("=", text, f"by {titles[reason]}") for text, reason in zip(others, chain.reasons, strict=True)
        ]
        return Part(f"{heading} {first} = {[first, *others][-1]}", [("", first, ""), *rows])


def _is_equation(literals: Sequence[Literal]) -> bool:
    return len(literals) == 1 and is_equality(literals[0].atom[0])


def _link(old: Term, new: Term, pivot: Chain | None) -> Chain:
    """From the old term to the new one by the pivot's equation: one way, the other, or both in turn."""
    if old == new:
        return Chain([old], [])
    for chain in (pivot, pivot.turned()) if pivot else ():
        if (context := _context(old, new, chain.terms[0], chain.terms[-1])) is not None:
            return chain.within(context)
    for chain in (pivot, pivot.turned()) if pivot else ():
        contexts = [tuple(_holed(term, chain.terms[0])) for term in (old, new)]
        first, second = [substitute(context, {HOLE: chain.terms[-1]}) for context in contexts]
        if first == second:
            return chain.within(contexts[0]).then(chain.within(contexts[1]).turned())
    raise NoChain


def _context(old: Term, new: Term, left: Term, right: Term) -> Term | None:
    """A term with holes, which is the old one with `left` in them and the new one with `right`."""
    cells, here, there = list[Any](), 0, 0
    while here < len(old) and there < len(new):
        if old[here : here + len(left)] == left and new[there : there + len(right)] == right:
            cells.append(HOLE)
            here, there = here + len(left), there + len(right)
        elif old[here] == new[there]:
            cells.append(old[here])
            here, there = here + 1, there + 1
        else:
            return None
    return tuple(cells)


def _holed(term: Term, part: Term) -> Iterator[Any]:
    at = 0
    while at < len(term):
        found = term[at : at + len(part)] == part
        yield HOLE if found else term[at]
        at += len(part) if found else 1
