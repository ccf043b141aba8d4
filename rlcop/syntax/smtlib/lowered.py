"""The statements of a script's assertions, kept from one check-sat to the next."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rlcop.logic.clock import Clock, check_time
from rlcop.logic.lowering import Lowering
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.statements import NEGATED, Statement
from rlcop.syntax.smtlib.script import Assertion, Script, goal_of


class Batch(NamedTuple):
    """Some assertions of one level were lowered together. These are the totals after that."""

    last: Assertion
    assertions: int
    statements: int
    sorts: int
    symbols: int
    is_ground: bool


class Lowered:
    def __init__(self) -> None:
        self.signature = Signature()
        self.signature.typed = True
        self.sorts = len(self.signature.sort_names)  # before any assertion
        self.batches: list[Batch] = []
        self.statements: list[Statement] = []

    def problem(self, script: Script, name: str, clock: Clock, assumed: Sequence[Assertion]) -> Problem:
        """As the script's own, but each assertion that remains has the statement that it had."""
        assertions = [*script.assertions, *assumed]
        if not assertions or script.is_higher(assertions):
            return script.problem(name, clock, assumed)
        done = self.drop_popped(assertions)
        first = bisect_right(script.levels, done, key=lambda level: level.assertions)
        pushes = [level.assertions for level in script.levels[first:]]
        ends = {end for end in [*pushes, len(script.assertions)] if done < end < len(assertions)}
        for start, end in pairwise(sorted({done, *ends, len(assertions)})):
            self.lower(script, assertions[start:end], end, clock)
        statements = self.statements
        if not self.batches[-1].is_ground and (goal := goal_of(assertions)):  # a search starts from there
            statements = [one.as_(role=NEGATED) if one.name == goal.name else one for one in statements]
        return Problem(name, list(statements), self.signature.copy())

    def drop_popped(self, assertions: Sequence[Assertion]) -> int:
        """Gives the number of assertions that are still lowered."""
        batches = self.batches
        while batches and not (
            batches[-1].assertions <= len(assertions)
            and assertions[batches[-1].assertions - 1] is batches[-1].last
        ):
            batches.pop()
        done, statements, sorts, symbols = batches[-1][1:5] if batches else (0, 0, self.sorts, 0)
        del self.statements[statements:]
        while len(self.signature.sort_names) > sorts:
            self.signature.sort_names.popitem()
        while len(self.signature.symbols) > symbols:
            self.signature.symbols.popitem()
        return done

    def lower(self, script: Script, assertions: Sequence[Assertion], total: int, clock: Clock) -> None:
        signature, made = self.signature, []
        had_truths = script.make.truth in signature.sort_names
        lowering = Lowering(script.make, signature, clock)
        lowering.share([one.formula for one in assertions])
        for one in assertions:
            check_time(clock)
            made.append(lowering.fill(Statement("tff", one.name, "axiom", 0), one.formula))
        has_variables = any(one.has_variables() for one in made + lowering.definitions)
        is_ground = not has_variables and (not self.batches or self.batches[-1].is_ground)
        if not had_truths:
            lowering.close()
        self.statements += made + lowering.definitions
        sizes = len(self.statements), len(signature.sort_names), len(signature.symbols)
        self.batches.append(Batch(assertions[-1], total, *sizes, is_ground))
