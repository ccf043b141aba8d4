"""A given-clause resolution prover.

From C | L and D | ~M, where a substitution makes L and M equal, *resolution* derives C | D under that
substitution. *Factoring* merges two literals of one clause. The prover takes the lightest waiting clause,
the given clause, and combines it with each one that it took before, until it derives the empty clause.
It begins from the conjecture, so that the axioms do not only talk among themselves.

The engine has a slot that can learn: a scorer, which makes a promising clause lighter.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import combinations, count
from typing import Any, ClassVar

from rlcop_core import (
    Actions,
    Budget,
    Decision,
    Derivation,
    Engine,
    Finding,
    Literal,
    Matrix,
    Outcome,
    ProofTooLarge,
    Role,
    Scorer,
    Slot,
    Substitution,
    substitute,
    unify,
)
from rlcop_example.given import ClauseChoice, decision, measure, training_data

Literals = tuple[Literal, ...]
Parent = Derivation | int  # an int is the position of a clause in the matrix

HEAVIEST = 200  # symbols; terms can double at each step
TRUST = 8  # the symbols that a score of 1 is worth


def unifier(first: Literal, second: Literal) -> Substitution | None:
    try:
        return unify(first.atom, second.atom, longest=HEAVIEST)
    except ProofTooLarge:
        return None


def instance(literals: Iterable[Literal], bindings: Substitution, prefix: str = "X") -> Literals:
    """Each literal once, with the variables numbered in order, so that variants are often equal."""
    found = dict.fromkeys(Literal(positive, substitute(atom, bindings)) for positive, atom in literals)
    variables = dict.fromkeys(cell for _, atom in found for cell in atom if isinstance(cell, str))
    names = {old: (f"{prefix}{number}",) for number, old in enumerate(variables)}
    return tuple(Literal(positive, substitute(atom, names)) for positive, atom in found)


class Active:
    """The clauses that have been given, by the sign and predicate of each of their literals."""

    def __init__(self) -> None:
        self.index: dict[tuple[bool, object], list[tuple[Parent, Literals, Literal]]] = defaultdict(list)

    def add(self, parent: Parent, literals: Literals) -> None:
        apart = instance(literals, {}, "Y")
        for literal in apart:
            self.index[literal.positive, literal.atom[0]].append((parent, apart, literal))

    def conclusions(self, parent: Parent, given: Literals) -> Iterator[Derivation]:
        for a, b in combinations(given, 2):
            if a.positive == b.positive and (bindings := unifier(a, b)) is not None:
                yield Derivation(instance(given, bindings), "factoring", [parent])
        # As in a tableau, a clause's literals are dealt with one at a time: the largest first.
        a = max(given, key=lambda literal: len(literal.atom))
        for other, literals, b in self.index[not a.positive, a.atom[0]]:
            if (bindings := unifier(a, b)) is not None:
                rest = [one for one in given if one != a] + [one for one in literals if one != b]
                yield Derivation(instance(rest, bindings), "resolution", [parent, other])


class Resolution(Engine):
    """Given-clause resolution, with the conjecture as the set of support."""

    slots: ClassVar = {"given_scorer": Slot("scorer", "none")}
    given_scorer: Scorer

    def solve(self, matrix: Matrix, budget: Budget, seed: int) -> Finding:
        active, age, seen = Active(), count(), set()
        waiting: list[tuple[float, int, Parent, Literals]] = []
        taken: list[Parent] = []
        has_conjecture = any(clause.role is Role.CONJECTURE for clause in matrix.clauses)
        for position, (literals, role, _) in enumerate(matrix.clauses):
            if not literals:
                return Finding(Outcome.PROVED, Derivation((), "factoring", [position]))
            if role is Role.CONJECTURE or not has_conjecture:
                heappush(waiting, (0, next(age), position, instance(literals, {})))
            else:
                active.add(position, literals)
        while waiting and not budget.expired():
            _, _, parent, given = heappop(waiting)
            active.add(parent, given)
            taken.append(parent)
            for new in active.conclusions(parent, given):
                if not budget.spend():
                    return Finding(Outcome.STOPPED)
                if not new.literals:
                    return Finding(Outcome.PROVED, new, trajectory=training_data(taken, new))
                weight = sum(2 + len(atom) for _, atom in new.literals)
                literals = frozenset(new.literals)
                always_true = any(literal.complement() in literals for literal in literals)
                if literals not in seen and not always_true and weight <= HEAVIEST:
                    seen.add(literals)
                    (score,) = self.given_scorer.checked_ratings(
                        ClauseChoice([measure(new.literals)]), Actions([0])
                    )
                    heappush(waiting, (weight - TRUST * score, next(age), new, new.literals))
        return (
            Finding(Outcome.STOPPED) if waiting else Finding(Outcome.GAVE_UP, reason="no clause is waiting")
        )

    def replay(self, matrix: Matrix, trajectory: Any) -> Iterator[Decision]:
        yield decision(trajectory)
