"""Checks a model that grows: a set of facts about elements, where each constant is an element of its own.

A theory's model is checked once. For a query it gains a few facts, and only what they touch is looked at.

A formula becomes *rules*: for all values of its variables, if its conditions are facts then one of its
alternatives holds. A rule is *steady* if an alternative that holds stays true as facts are added. Such a rule
can come to fail only where a new fact is one of its conditions. Any other rule is checked again in full.
That an element has a sort is a fact too, and each variable has a condition. So new elements are covered.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, product
from math import prod
from typing import Any, NamedTuple

from rlcop.kernel.lines import Inconclusive, InvalidProof, require
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.depth import SHALLOW, deep_recursion
from rlcop.logic.formulas import AND, IFF, IMPLIES, Atom, Connected, Formula, Not, sort_of
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop_core import Symbol, is_equality
from rlcop_core.logic import Kind

Fact = tuple[Any, ...]  # a predicate or a sort, and the names of elements
Pattern = tuple[Any, ...]  # the same, with a number for each variable
Values = dict[int, str]

MOST_COPIES = 16  # of a disjunction, when it is distributed


class Rule(NamedTuple):
    """It fails for some values if `facts` are facts, `others` are not, and each test has its outcome.

    A test is of two elements for equality, or else of whether some rules all hold.
    """

    variables: tuple[tuple[str, int], ...] = ()  # each with its sort first
    facts: tuple[Pattern, ...] = ()
    others: tuple[Pattern, ...] = ()
    equations: tuple[tuple[Any, Any, bool], ...] = ()
    inner: tuple[tuple[Sequence["Rule"], bool], ...] = ()

    def conditions(self) -> tuple[Pattern, ...]:
        bound = {cell for fact in self.facts for cell in fact}
        return self.facts + tuple([pair for pair in self.variables if pair[1] not in bound])

    def is_steady(self) -> bool:
        """An inner rule with only conditions and equations, once it fails, fails for good."""
        return all(
            outcome and not any(rule.others or rule.inner for rule in rules) for rules, outcome in self.inner
        )


class Extension(NamedTuple):
    """A checked model, and further facts. To check it leaves the base as it was."""

    base: "Relations"
    facts: Iterable[Fact]


class Relations:
    def __init__(self) -> None:
        self.sorts: dict[str, str] = {}  # by element
        self.facts: dict[Fact, None] = {}
        self.tables: dict[Any, list[Fact]] = {}  # by predicate, and by that with a position and its element
        self.watching: dict[Any, list[tuple[str, Rule, tuple[Pattern, ...], Pattern]]] = {}
        self.unsteady: list[tuple[str, Rule]] = []
        self.numbers = count()

    def extend(self, problem: Problem, facts: Iterable[Fact], clock: Clock, keep: bool) -> None:
        """With the facts, all that was true must be, and each premise; and a conjecture must be false."""
        known = len(self.facts)
        try:
            with deep_recursion():
                rules = self._check(problem, facts, clock)
            for name, rule in rules if keep else ():
                self._watch(name, rule)
            known = len(self.facts) if keep else known
        finally:
            while len(self.facts) > known:
                fact = self.facts.popitem()[0]
                for key in _keys(fact):
                    self.tables[key].pop()
                if isinstance(fact[0], str):
                    del self.sorts[fact[1]]

    def satisfying(
        self, formula: Formula, variables: Sequence[str], clock: Clock
    ) -> Iterator[tuple[str, ...]]:
        """All the elements for its free variables that make it true."""
        scope = {variable: next(self.numbers) for variable in variables}
        own = tuple([(sort_of(variable), number) for variable, number in scope.items()])
        with deep_recursion():
            rules = self.rules(formula, False, scope, clock)
        for rule in [_joined([Rule(own), rule]) for rule in rules]:
            for values in self.matches(rule.conditions(), {}, clock):
                if self.fails(rule, values, clock):
                    yield tuple([values[number] for number in scope.values()])

    def _check(self, problem: Problem, facts: Iterable[Fact], clock: Clock) -> list[tuple[str, Rule]]:
        problem.confirm()
        if any(one.depth > SHALLOW for one in problem.premises + problem.unused + problem.conjectures):
            raise Inconclusive("a formula is nested too deep")
        self.signature: Signature = problem.signature
        new = [fact for fact in facts if self._add(fact)]
        for sort in self.signature.sort_names:
            require(self.tables.get(sort), f"the sort {sort} has no element")
        for fact in new if self.watching else ():
            for key in _keys(fact):
                for name, rule, conditions, pattern in self.watching.get(key, ()):
                    values = _matched(pattern, fact, {})
                    if values is not None and self.failure(rule, conditions, values, clock):
                        raise InvalidProof(f"{name} is false in it")
        rules = []
        for one in problem.premises + problem.unused + problem.declarations:
            if constants := one.distinct():  # they differ, if they are elements
                self.pattern((None, *constants), {})
            else:
                rules += [(one.name, rule) for rule in self.rules(one.closure(), True, {}, clock)]
        if goals := [one.closure() for one in problem.conjectures]:
            denial = self.rules(Connected(AND, goals), False, {}, clock)
            rules += [("the negated conjecture", rule) for rule in denial]
        for name, rule in self.unsteady + rules:
            if self.failure(rule, rule.conditions(), {}, clock):
                raise InvalidProof(f"{name} is false in it")
        return rules

    def _add(self, fact: Fact) -> bool:
        if fact in self.facts:
            return False
        if isinstance(head := fact[0], str):
            is_new = len(fact) == 2 and isinstance(fact[1], str) and fact[1] not in self.sorts
            require(is_new, "an element is not new")
            self.sorts[fact[1]] = head
        elif tuple(map(self.sorts.get, fact[1:])) != self.signature.sorts(head)[:-1]:
            raise InvalidProof(f"a fact of {head.name} is about elements of other sorts")
        self.facts[fact] = None
        for key in _keys(fact):
            self.tables.setdefault(key, []).append(fact)
        return True

    def _watch(self, name: str, rule: Rule) -> None:
        if not rule.is_steady():
            self.unsteady.append((name, rule))
            return
        conditions = rule.conditions()
        for place, pattern in enumerate(conditions):
            key = [key for key in _keys(pattern) if key is pattern[0] or type(key[2]) is str][-1]
            rest = conditions[:place] + conditions[place + 1 :]
            self.watching.setdefault(key, []).append((name, rule, rest, pattern))

    def rules(self, formula: Formula, positive: bool, scope: dict[str, int], clock: Clock) -> list[Rule]:
        """They all hold if and only if the formula has that truth value."""
        if isinstance(formula, Atom):
            pattern = self.pattern(formula.term, scope)
            if is_equality(pattern[0]):
                return [Rule(equations=((pattern[1], pattern[2], not positive),))]
            return [Rule(others=(pattern,)) if positive else Rule(facts=(pattern,))]
        if isinstance(formula, Not):
            return self.rules(formula.body, not positive, scope, clock)
        check_time(clock)
        if not isinstance(formula, Connected):
            numbers = {variable: next(self.numbers) for variable in formula.variables}
            own = Rule(tuple([(sort_of(variable), number) for variable, number in numbers.items()]))
            body = self.rules(formula.body, formula.universal, scope | numbers, clock)
            rules = [_joined([own, rule]) for rule in body]
            return rules if formula.universal == positive else [Rule(inner=((rules, True),))]
        if formula.connective == IFF:
            both = [Connected(IMPLIES, formula.parts), Connected(IMPLIES, formula.parts[::-1])]
            return self.rules(Connected(AND, both), positive, scope, clock)
        parts = [
            self.rules(part, positive != (formula.connective == IMPLIES and not place), scope, clock)
            for place, part in enumerate(formula.parts)
        ]
        if (formula.connective == AND) == positive:
            return [rule for rules in parts for rule in rules]
        if prod(map(len, parts)) > MOST_COPIES:
            parts = [rules if len(rules) == 1 else [Rule(inner=((rules, False),))] for rules in parts]
        return [_joined(some) for some in product(*parts)]

    def pattern(self, atom: Sequence[Any], scope: dict[str, int]) -> Pattern:
        return (atom[0], *[scope[cell] if isinstance(cell, str) else self.element(cell) for cell in atom[1:]])

    def element(self, constant: Symbol) -> str:
        name = constant.name
        if constant.arity or (constant.kind is Kind.NUMERAL and name != str(constant.value)):
            raise Inconclusive(f"{name} is a function, or a numeral that could equal another")
        if self.sorts.get(name) != self.signature.sorts(constant)[0]:
            raise InvalidProof(f"{name} is no element of its sort")
        return name

    def failure(self, rule: Rule, conditions: tuple[Pattern, ...], given: Values, clock: Clock) -> bool:
        return any(self.fails(rule, values, clock) for values in self.matches(conditions, given, clock))

    def fails(self, rule: Rule, values: Values, clock: Clock) -> bool:
        """For values under which its conditions are facts."""
        for pattern in rule.others:
            if tuple(map(values.get, pattern, pattern)) in self.facts:
                return False
        for left, right, outcome in rule.equations:
            if (values.get(left, left) == values.get(right, right)) != outcome:
                return False
        for rules, outcome in rule.inner:
            if any(self.failure(one, one.conditions(), values, clock) for one in rules) == outcome:
                return False
        return True

    def matches(self, patterns: tuple[Pattern, ...], given: Values, clock: Clock) -> Iterator[Values]:
        """Each way to give the other variables values so that all are facts. The newest facts come first."""
        todo = [(patterns, iter([given]))]
        while todo:
            check_time(clock)
            left, choices = todo[-1]
            if not left:
                yield from todo.pop()[1]
            elif (values := next(choices, None)) is None:
                todo.pop()
            else:
                tables = [self.candidates(tuple(map(values.get, one, one))) for one in left]
                best = min(range(len(left)), key=lambda place: len(tables[place]))
                todo.append((left[:best] + left[best + 1 :], _all_matched(left[best], tables[best], values)))

    def candidates(self, pattern: Pattern) -> Sequence[Fact]:
        if int not in map(type, pattern):
            return [pattern] * (pattern in self.facts)
        keys = [key for key in _keys(pattern) if key is pattern[0] or type(key[2]) is str]
        return min([self.tables.get(key, ()) for key in keys], key=len)


def _keys(fact: Fact) -> list[Any]:
    if len(fact) < 3:
        return [fact[0]]
    return [fact[0], *[(fact[0], place, fact[place]) for place in range(1, len(fact))]]


def _all_matched(pattern: Pattern, facts: Sequence[Fact], given: Values) -> Iterator[Values]:
    for fact in reversed(facts):
        if (values := _matched(pattern, fact, given)) is not None:
            yield values


def _matched(pattern: Pattern, fact: Fact, given: Values) -> Values | None:
    values = given.copy()
    for place in range(1, len(pattern)):
        cell = pattern[place]
        if (values.setdefault(cell, fact[place]) if type(cell) is int else cell) != fact[place]:
            return None
    return values


def _joined(rules: Sequence[Rule]) -> Rule:
    """Their disjunction. No two have a variable in common, but for those that are bound further out."""
    return Rule(*[sum(fields, ()) for fields in zip(*rules, strict=True)])
