"""Whether a clause follows from a set by rewriting and subsumption.

For the conclusion of an inference, that must use only instances that are smaller than its main premise. The
conclusion is smaller than that premise, so an instance will do if it is no greater than the conclusion:

- A subsuming instance is a part of it, each literal counted as often as it occurs.
- An equation l = r with l > r is smaller than any literal that has l inside a side, or as a side of s != t.
- Where l is a whole side of l = t, the equation is smaller only if r < t. But it will do if the literal is
  *safe*: if both its sides are below a side of the main premise. It will also do if that premise has a
  greater literal. After any first step, the side is below what it was, and so every further step will do.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import Any

from rlcop.kernel.lines import Inconclusive
from rlcop.kernel.orders import Order
from rlcop.kernel.trees import Equation, Tree, Values, instance, instances, match, subterms, variables
from rlcop.logic.clock import Clock, check_time

LARGEST = 4000
MOST_RANKED = 6  # variables, whose orders are all tried


class Redundancy:
    def __init__(self, clauses: Sequence[list[Equation]], order: Order, clock: Clock) -> None:
        self.order, self.clock = order, clock
        self.rules: dict[int, list[tuple[Tree, Tree, bool]]] = defaultdict(list)  # by the symbol on top
        self.subsuming: dict[Any, list[tuple[set[Any], list[Equation]]]] = defaultdict(list)
        self.normal: dict[Tree, Tree] = {}
        self.sizes: dict[Tree, int] = {}
        self.unoriented = False
        marked = [_marks(clause) for clause in clauses]
        uses = Counter([mark for marks in marked for mark in marks])
        for clause, marks in zip(clauses, marked, strict=True):
            self.subsuming[min(marks, key=lambda mark: (uses[mark], repr(mark)))].append((marks, clause))
            positive, first, second, sort = clause[0]
            if positive and sort and len(clause) == 1:
                self.add_rule(first, second)
                self.add_rule(second, first)

    def add_rule(self, left: Tree, right: Tree) -> None:
        binds_all = type(left) is not int and {*variables(right, [])} <= {*variables(left, [])}
        if binds_all and not self.order.greater(right, left):
            oriented = self.order.greater(left, right)
            self.rules[left[0]].append((left, right, oriented))
            self.unoriented |= not oriented

    def follows(self, clause: list[Equation], safe: Sequence[bool], premise: Sequence[Equation]) -> bool:
        """`safe` is by literal, and `premise` is the instance of the main premise."""
        check_time(self.clock)
        simple = [self.rewritten(literal, own, premise) for literal, own in zip(clause, safe, strict=True)]
        if self.is_covered(simple) or (simple != clause and self.is_covered(clause)):
            return True
        return self.unoriented and any(
            own and one[0] and self.joins(one) for one, own in zip(simple, safe, strict=True)
        )

    def entails(self, clause: list[Equation]) -> bool:
        """For an input, where any sound step will do. So X != t | C may become C with t for X."""
        while not self.follows(clause, [True] * len(clause), ()):
            clause = [self.rewritten(literal, True, ()) for literal in clause]
            sides = [pair for sign, *both, _ in clause if not sign for pair in permutations(both)]
            pairs = [
                (one, term) for one, term in sides if type(one) is int and one not in variables(term, [])
            ]
            if not pairs:
                return False
            clause = instances(clause, dict(pairs[:1]))
        return True

    def rewritten(self, literal: Equation, safe: bool, premise: Sequence[Equation]) -> Equation:
        positive, left, right, sort = literal

        def side(term: Tree, other: Tree) -> Tree:
            if safe or not positive or type(term) is int:
                return self.normal_form(term)
            if (inner := (term[0], *[self.normal_form(part) for part in term[1:]])) != term:
                return self.normal_form(inner)
            for result in self.reducts(term):
                used = (True, term, result, sort)
                if result == other or any(self.order.above(one, used) for one in (literal, *premise)):
                    return self.normal_form(result)
            return term

        return positive, side(left, right), side(right, left), sort

    def normal_form(self, start: Tree, depth: int = 0) -> Tree:
        if type(start) is int:
            return start
        if (known := self.normal.get(start)) is not None:
            return known
        result = start
        while result is not None and type(term := result) is not int:
            check_time(self.clock)
            if depth > LARGEST:
                raise Inconclusive(f"a term rewrites to one that is more than {LARGEST:,} deep")
            term = (term[0], *[self.normal_form(part, depth + 1) for part in term[1:]])
            self.sizes[term] = size = 1 + sum([self.sizes.get(part, 1) for part in term[1:]])
            if size > LARGEST:
                raise Inconclusive(f"a term rewrites to one of more than {LARGEST:,} symbols")
            result = next(self.reducts(term), None)
        self.normal[start] = term
        return term

    def reducts(self, term: Tree) -> Iterator[Tree]:
        for left, right, oriented in self.rules.get(term[0], ()):
            values: Values = {}
            if match(left, term, values):
                result = instance(right, values)
                if oriented or self.order.greater(term, result):
                    yield result

    def is_covered(self, clause: list[Equation]) -> bool:
        """Whether it is a tautology, or subsumed."""
        kept: list[Equation] = []
        for positive, left, right, sort in clause:
            if positive and left == right:
                return True
            if (not positive, left, right, sort) in kept or (not positive, right, left, sort) in kept:
                return True
            is_repeated = (positive, left, right, sort) in kept or (positive, right, left, sort) in kept
            if left != right and not is_repeated:
                kept.append((positive, left, right, sort))
        return self.is_subsumed(kept) or any(self.holds_inside(one) for one in kept if one[0] and one[3])

    def holds_inside(self, literal: Equation) -> bool:
        """Whether its sides differ in one place, by an instance of an equation."""
        _, left, right, _ = literal
        while type(left) is not int and type(right) is not int and left[0] == right[0]:
            differing = [pair for pair in zip(left[1:], right[1:], strict=True) if pair[0] != pair[1]]
            if len(differing) != 1:
                break
            left, right = differing[0]
            sorts = [self.order.sorts[one[0]] for one in (left, right) if type(one) is not int]
            if sorts and self.is_subsumed([(True, left, right, sorts[0])]):
                return True
        return False

    def is_subsumed(self, clause: list[Equation]) -> bool:
        marks = _marks(clause)
        for mark in marks:
            for needed, pattern in self.subsuming.get(mark, ()):
                if len(pattern) <= len(clause) and needed <= marks and self.embeds(pattern, clause, {}):
                    return True
        return False

    def embeds(self, pattern: list[Equation], clause: list[Equation], given: Values) -> bool:
        if not pattern:
            return True
        check_time(self.clock)
        # The literal with the fewest images goes first. In the written order, a long clause can take years.
        first, fewest = 0, _images(pattern[0], clause, given)
        for at in range(1, len(pattern)):
            if len(fewest) < 2:
                break
            if len(images := _images(pattern[at], clause, given)) < len(fewest):
                first, fewest = at, images
        rest = pattern[:first] + pattern[first + 1 :]
        return any(self.embeds(rest, clause[:at] + clause[at + 1 :], values) for at, values in fewest)

    def joins(self, literal: Equation) -> bool:
        """Whether the equation is covered however the values of its variables compare."""
        own = list(dict.fromkeys(variables(literal[2], variables(literal[1], []))))
        if not literal[3] or len(own) > MOST_RANKED:
            return False
        for ranks in _rankings(len(own)):
            (ranked,) = instances([literal], {one: -1 - rank for one, rank in zip(own, ranks, strict=True)})
            if not self.is_covered([self.rewritten(ranked, True, ())]):
                return False
        return True


def _images(literal: Equation, clause: list[Equation], given: Values) -> list[tuple[int, Values]]:
    """Each place of the clause that has an instance of the literal, with the values that make it one."""
    positive, left, right, sort = literal
    found = []
    for place, (sign, first, second, other) in enumerate(clause):
        if sign != positive or other != sort or not (sort or left[0] == first[0]):
            continue
        if match(left, first, values := given.copy()) and match(right, second, values):
            found.append((place, values))
        if sort and match(left, second, values := given.copy()) and match(right, first, values):
            found.append((place, values))
    return found


def _rankings(count: int) -> Iterator[list[int]]:
    """Each way to order so many things, with ties."""
    for ranks in _rankings(count - 1) if count else ():
        for rank in range(len(set(ranks)) + 1):
            yield [one + (one >= rank) for one in ranks] + [rank]
            yield from [[*ranks, rank]] * (rank in ranks)
    yield from [[]] * (not count)


def _marks(clause: list[Equation]) -> set[Any]:
    """What each instance has too: the literals' signs with their predicates or sorts, and the symbols."""
    found: dict[Tree, None] = {}
    for _, left, right, _ in clause:
        subterms(right, subterms(left, found))
    return {term[0] for term in found} | {(sign, sort or left[0]) for sign, left, _, sort in clause}
