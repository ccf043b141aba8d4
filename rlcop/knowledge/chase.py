"""The chase: from facts and clauses without functions to all the facts that follow, as in Datalog.

Where a clause leaves a choice, one alternative is assumed. So the end is a model, or else a conflict.
A conflict that rests on no assumption is a refutation. Like any engine, this is not trusted.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rlcop.logic.clock import UNTIMED, Clock, check_time

Fact = tuple[Any, ...]  # a predicate or a sort, and the names of elements
Pattern = tuple[Any, ...]  # the same, with a number for each variable
Values = dict[int, str]

MOST_FACTS = 2_000_000


class Rule(NamedTuple):
    """If all of `body` are facts, then one of `head` is, or one of the `equations` has its sign.

    One that is not `exact` says more than its clause: it gives all an existential's cases one witness.
    """

    body: tuple[Pattern, ...]
    head: tuple[Pattern, ...]
    equations: tuple[tuple[bool, Any, Any], ...]
    exact: bool
    origin: Any


class Step(NamedTuple):
    rule: Rule
    values: Values
    certain: bool


class Conflict(Exception):
    """`steps` lead to it, each after those that it needs."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps


class Mark(NamedTuple):
    facts: int
    watches: int
    postponed: int
    settled: int


class Chase:
    def __init__(self) -> None:
        self.facts: list[Fact] = []  # in the order found
        self.reasons: dict[Fact, Any] = {}  # the fields of a Step; None for an element's sort
        self.tables: dict[Any, list[Fact]] = {}  # by predicate, and by that with a position and its element
        self.watching: dict[Any, list[tuple[Rule, Pattern, tuple[Pattern, ...]]]] = {}
        self.watches: list[Any] = []
        self.postponed: list[tuple[Rule, Values]] = []  # assumptions wait until nothing certain is left
        self.done = self.settled = 0  # of the facts, and of the postponed
        self.apart: Any = None  # whether two elements are known to differ
        self.clock: Clock = UNTIMED

    def mark(self) -> Mark:
        """Only for a chase that has run to its end."""
        return Mark(len(self.facts), len(self.watches), len(self.postponed), self.settled)

    def undo(self, mark: Mark) -> None:
        while len(self.facts) > mark.facts:
            fact = self.facts.pop()
            del self.reasons[fact]
            for key in keys_of(fact):
                self.tables[key].pop()
        while len(self.watches) > mark.watches:
            self.watching[self.watches.pop()].pop()
        del self.postponed[mark.postponed :]
        self.done, self.settled = mark.facts, mark.settled

    def add_fact(self, fact: Fact, reason: Any) -> None:
        self.reasons[fact] = reason
        self.facts.append(fact)
        for key in keys_of(fact):
            if (table := self.tables.get(key)) is None:
                table = self.tables[key] = []
            table.append(fact)

    def add_rule(self, rule: Rule) -> None:
        body = rule.body
        for place in range(len(body)):
            self.watches.append(key := keys_of(body[place])[-1])
            self.watching.setdefault(key, []).append((rule, body[place], body[:place] + body[place + 1 :]))
        if self.done or not body:  # the facts that are not done will come by
            self.join(rule, body, {})

    def run(self) -> None:
        """Raises Conflict, or MemoryError if there are too many facts."""
        self.propagate()
        while self.settled < len(self.postponed):
            self.settled += 1
            self.assume(*self.postponed[self.settled - 1])

    def propagate(self) -> None:
        while self.done < len(self.facts):
            fact = self.facts[self.done]
            self.done += 1
            for key in keys_of(fact):
                for rule, pattern, rest in self.watching.get(key, ()):
                    if (values := matched(pattern, fact, {})) is not None:
                        self.join(rule, rest, values)

    def assume(self, rule: Rule, values: Values) -> None:
        """The first alternative that leads to no conflict at once."""
        alternatives, mark, steps = [filled(one, values) for one in rule.head], self.mark(), list[Step]()
        if any(fact in self.reasons for fact in alternatives):
            return
        for fact in alternatives:
            try:
                self.add_fact(fact, (rule, values, False))
                return self.propagate()
            except Conflict as conflict:
                steps += conflict.steps
                self.undo(mark)
        raise Conflict(steps)

    def join(self, rule: Rule, patterns: tuple[Pattern, ...], values: Values) -> None:
        check_time(self.clock)
        if not patterns:
            return self.fire(rule, values)
        best, table = 0, self.candidates(filled(patterns[0], values))
        for place in range(1, len(patterns)):
            if len(other := self.candidates(filled(patterns[place], values))) < len(table):
                best, table = place, other
        rest = patterns[:best] + patterns[best + 1 :]
        for fact in table[:]:
            if (more := matched(patterns[best], fact, values)) is not None:
                self.join(rule, rest, more)

    def candidates(self, pattern: Pattern) -> list[Fact]:
        for cell in pattern:
            if type(cell) is int:
                break
        else:
            return [pattern] if pattern in self.reasons else []
        best = None
        for key in keys_of(pattern):
            table = self.tables.get(key, [])
            best = table if best is None or len(table) < len(best) else best
        return best or []

    def fire(self, rule: Rule, values: Values) -> None:
        certain = rule.exact
        for positive, left, right in rule.equations:
            left, right = values.get(left, left), values.get(right, right)
            if (left == right) == positive:
                return
            certain = certain and (not positive or self.apart(left, right) is not None)
        fact: Fact = ()
        for pattern in rule.head:
            if (fact := filled(pattern, values)) in self.reasons:
                return
        if not fact:
            raise Conflict(list(self.steps_to(Step(rule, values, certain))))
        if len(self.facts) + len(self.postponed) > MOST_FACTS:
            raise MemoryError
        if certain and len(rule.head) == 1:
            self.add_fact(fact, (rule, values, True))
        else:
            self.postponed.append((rule, values))

    def follows(self, fact: Fact) -> bool:
        """Whether it rests on no assumption."""
        return all(step.certain for step in self.steps_to(Step(*self.reasons[fact])))

    def steps_to(self, last: Step) -> Iterator[Step]:
        seen: set[Fact] = set()
        todo = [(last, iter(last.rule.body))]
        while todo:
            step, body = todo[-1]
            if (pattern := next(body, None)) is None:
                yield todo.pop()[0]
            elif (fact := filled(pattern, step.values)) not in seen and self.reasons[fact] is not None:
                seen.add(fact)
                todo.append((reason := Step(*self.reasons[fact]), iter(reason.rule.body)))


def keys_of(pattern: Pattern) -> list[Any]:
    """The tables that have each fact that fits. A single argument needs no table of its own."""
    keys = [pattern[0]]
    if len(pattern) > 2:
        for place in range(1, len(pattern)):
            if type(pattern[place]) is not int:
                keys.append((pattern[0], place, pattern[place]))
    return keys


def filled(pattern: Pattern, values: Values) -> Pattern:
    return tuple([values.get(cell, cell) if type(cell) is int else cell for cell in pattern])


def matched(pattern: Pattern, fact: Fact, given: Values) -> Values | None:
    values = given.copy()
    for place in range(1, len(pattern)):
        cell = pattern[place]
        if (values.setdefault(cell, fact[place]) if type(cell) is int else cell) != fact[place]:
            return None
    return values
