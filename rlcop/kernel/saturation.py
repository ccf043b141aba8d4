"""Checks that a set of clauses is saturated. Then it has a model (Bachmair and Ganzinger, 1994).

Order the ground instances of the clauses, and build a model from the least upward. If an instance were false
in it, take the least. One of the inferences below would then have it as its main premise, and a conclusion
that is smaller and false too. So it is enough that each conclusion follows from instances that are smaller
than the main premise, which are true. Making an inference that is not needed does no harm.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rlcop.kernel.lines import InvalidProof, require
from rlcop.kernel.orders import Order
from rlcop.kernel.redundancy import Redundancy
from rlcop.kernel.trees import (
    TRUE,
    Equation,
    Tree,
    Values,
    instance,
    instances,
    replaced,
    subterms,
    unifier,
    variables,
)
from rlcop.logic.clock import Clock, check_time


class Member(NamedTuple):
    name: str
    literals: list[Equation]
    selected: int | None


class Inference(NamedTuple):
    """`premise` is the instance of the main one. `safe` is as in redundancy.py."""

    parents: tuple[str, ...]
    conclusion: list[Equation]
    safe: list[bool]
    premise: list[Equation]


class Side(NamedTuple):
    """A side of a literal that may be the greater one."""

    member: Member
    place: int
    term: Tree
    other: Tree


def check_saturated(members: Sequence[Member], order: Order, clock: Clock) -> Redundancy:
    for name, literals, selected in members:
        require(literals, f"{name} is the empty clause")
        allowed = selected is None or (0 <= selected < len(literals) and not literals[selected][0])
        require(allowed, f"{name} selects what is no negative literal")
    redundancy = Redundancy([member.literals for member in members], order, clock)
    for parents, *inference in _Inferences(members, order, clock):
        if not redundancy.follows(*inference):  # type: ignore[arg-type]
            raise InvalidProof(f"an inference from {' and '.join(parents)} is not redundant")
    return redundancy


class _Inferences:
    def __init__(self, members: Sequence[Member], order: Order, clock: Clock) -> None:
        self.members, self.order, self.clock = members, order, clock
        terms = [term for member in members for literal in member.literals for term in literal[1:3]]
        numbers = {number for term in terms for number in variables(term, [])}
        shift = max(numbers, default=0) + 1
        apart: Values = {number: number + shift for number in numbers}
        self.sources: dict[Any, list[Side]] = defaultdict(list)  # by top symbol, or a variable by its sort
        for member in members:
            for side in self.sides(member._replace(literals=instances(member.literals, apart))):
                positive, _, _, sort = member.literals[side.place]
                if positive:
                    self.sources[sort if type(side.term) is int else side.term[0]].append(side)

    def __iter__(self) -> Iterator[Inference]:
        for member in self.members:
            for side in self.sides(member):
                yield from self.superpositions(side)
                yield from (self.factors if member.literals[side.place][0] else self.resolvents)(side)

    def sides(self, member: Member) -> Iterator[Side]:
        for place, (_, left, right, _) in enumerate(member.literals):
            for side in Side(member, place, left, right), Side(member, place, right, left):
                if member.selected in (None, place) and self.is_eligible(side, member.literals, {}, False):
                    yield side

    def is_eligible(self, side: Side, literals: list[Equation], values: Values, strictly: bool) -> bool:
        """False only if in no ground instance the side is the greatest of a selected or greatest literal."""
        check_time(self.clock)
        own, term, other = literals[side.place], instance(side.term, values), instance(side.other, values)
        if (strictly and term == other) or self.order.greater(other, term):
            return False
        rivals = literals[: side.place] + literals[side.place + 1 :] if side.member.selected is None else []
        same = own, (own[0], own[2], own[1], own[3])
        return not any((strictly and rival in same) or self.order.above(rival, own) for rival in rivals)

    def superpositions(self, target: Side) -> Iterator[Inference]:
        """From C | l = r and D[u], where u unifies with l and is no variable: C | D[r], wherever u is."""
        literals = target.member.literals
        positive = literals[target.place][0]
        for term in subterms(target.term, {}):
            is_atom = term != TRUE and term[0] not in self.order.sorts
            if term == TRUE or (positive and is_atom):  # two true atoms give a tautology
                continue
            for source in self.sources.get(term[0], []) + self.sources.get(self.order.sorts.get(term[0]), []):
                check_time(self.clock)
                if (values := unifier(source.term, term)) is None:
                    continue
                side, main = instances(source.member.literals, values), instances(literals, values)
                if not self.is_eligible(source, side, values, True):
                    continue
                if not self.is_eligible(target, main, values, positive):
                    continue
                changed = [
                    (sign, replaced(left, term, source.other), replaced(right, term, source.other), sort)
                    for sign, left, right, sort in literals
                ]
                del side[source.place]
                # No term of the other premise is above u, and u is in the target's side.
                safe = [place == target.place for place in range(len(literals))]
                safe += [not positive or term != target.term] * len(side)
                names = source.member.name, target.member.name
                yield Inference(names, instances(changed, values) + side, safe, main)

    def resolvents(self, side: Side) -> Iterator[Inference]:
        """From C | s != t, where s and t unify: C."""
        if (values := unifier(side.term, side.other)) is not None:
            yield from self.without(side, values, [])

    def factors(self, side: Side) -> Iterator[Inference]:
        """From C | s = t | u = v, where s and u unify: C | t != v | u = v."""
        sort = side.member.literals[side.place][3]
        for place, (positive, left, right, other) in enumerate(side.member.literals):
            if not positive or other != sort or place == side.place:
                continue
            for u, v in (left, right), (right, left):
                values = unifier(side.term, u)
                if values is not None and instance(side.term, values) != instance(side.other, values):
                    yield from self.without(side, values, [(False, side.other, v, sort)])

    def without(self, side: Side, values: Values, more: list[Equation]) -> Iterator[Inference]:
        main = instances(side.member.literals, values)
        if self.is_eligible(side, main, values, False):
            conclusion = main[: side.place] + main[side.place + 1 :] + instances(more, values)
            yield Inference((side.member.name,), conclusion, [False] * len(conclusion), main)
