"""Builds true inclusions between terms, by rules that each preserve inclusion."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

Pair = tuple[str, str]


class Algebra(NamedTuple):
    """`meet` and `join` are lattice operations. Those in `unary` and `binary` are monotone."""

    meet: str
    join: str
    constants: Sequence[str]
    unary: Sequence[str] = ()
    binary: Sequence[str] = ()

    def inclusion(self, random: Random, size: int, given: Sequence[Pair]) -> Pair:
        """A lower and an upper term, after `size` rules. `given` are inclusions that are assumed."""
        other = random.choice(self.constants)
        if size <= 0:
            return random.choice([*given, (other, other)])
        rule = random.randrange(3 + bool(self.unary))
        if rule == 2:
            share = random.randrange(size)
            (low, high), (low2, high2) = (
                self.inclusion(random, part, given) for part in (share, size - 1 - share)
            )
            operation = random.choice([self.meet, self.join, *self.binary])
            return _either_way(random, operation, (low, high), (low2, high2), operation not in self.binary)
        low, high = self.inclusion(random, size - 1, given)
        if rule == 0:
            return _either_way(random, self.meet, (low, low), (other, other), True)[0], high
        if rule == 1:
            return low, _either_way(random, self.join, (high, high), (other, other), True)[0]
        operation = random.choice(self.unary)
        return f"{operation}({low})", f"{operation}({high})"


def _either_way(random: Random, operation: str, first: Pair, second: Pair, commutes: bool) -> Pair:
    low, high = (
        f"{operation}({b},{a})" if commutes and random.random() < 0.5 else f"{operation}({a},{b})"
        for a, b in zip(first, second, strict=True)
    )
    return low, high


def statement(random: Random, algebra: Algebra, predicate: str, size: int) -> str:
    """An inclusion that follows from one assumed between two constants."""
    low, high = random.sample(list(algebra.constants), 2)
    lower, upper = algebra.inclusion(random, size, [(low, high)])
    return f"{predicate}({low},{high}) => {predicate}({lower},{upper})"
