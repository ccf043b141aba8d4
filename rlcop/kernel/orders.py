"""The two orders on terms, by their definitions. If s > t, then so is every ground instance of s above t's.

Each is total on ground terms, has no infinite descending chain, and puts a term above its subterms. An atom's
level counts first. That changes none of this, since an atom is no part of any term.

A variable below 0 is *ranked*: it is assumed to stand for a greater term than each ranked one nearer to 0.
"""

from collections import Counter

from rlcop.kernel.lines import require
from rlcop.kernel.trees import TRUE, Equation, Tree, variables
from rlcop_core import Symbol

Key = tuple[Symbol, bool]  # true for a predicate


class Order:
    """A symbol is known by its rank. One that is not listed ranks below those that are."""

    def __init__(self, lpo: bool, listed: list[tuple[Key, int, int]]) -> None:
        """The symbols from the least to the greatest, each with its weight and its level."""
        self.lpo = lpo
        self.ranks = {key: rank for rank, (key, _, _) in enumerate(listed, 1)}
        self.weights = {rank: weight for rank, (_, weight, _) in enumerate(listed, 1)}
        self.levels = {rank: level for rank, (_, _, level) in enumerate(listed, 1)}
        self.sorts: dict[int, str] = {}  # by function, as they are met
        require(len(self.ranks) == len(listed), "the order lists a symbol twice")
        functions = [key for key, _, _ in listed if not key[1]]
        for key, weight, level in listed:
            weightless = weight == 0 and key[0].arity == 1 and key in functions[-1:]
            require(weight > 0 or weightless, f"it is no order, since {key[0].name} weighs too little")
            require(
                level == 0 or (level > 0 and key[1]), f"it is no order, since {key[0].name} has that level"
            )

    def rank(self, key: Key) -> int:
        return self.ranks.setdefault(key, -len(self.ranks) - 1)

    def greater(self, s: Tree, t: Tree) -> bool:
        if s == t or TRUE in (s, t):
            return bool(s != TRUE and s != t)
        own, other = [0 if type(one) is int else self.levels.get(one[0], 0) for one in (s, t)]
        if own != other:
            return own > other
        return self.by_path(s, t) if self.lpo else self.by_weight(s, t)

    def by_weight(self, s: Tree, t: Tree) -> bool:
        if type(s) is int or type(t) is int:
            return _above_variable(s, t)
        if (difference := self.weight(s) - self.weight(t)) == 0:
            difference = s[0] - t[0]
        if difference == 0:
            difference = next(self.by_weight(a, b) for a, b in zip(s[1:], t[1:], strict=True) if a != b)
        if difference <= 0:
            return False
        spare = variables(s, [])
        for variable in sorted(variables(t, [])):  # each needs an occurrence of its own that is no less
            enough = [one for one in spare if one == variable or one < variable < 0]
            if not enough:
                return False
            spare.remove(enough[0])
        return True

    def weight(self, term: Tree) -> int:
        if type(term) is int:
            return 1
        total = self.weights.get(term[0], 1)
        for part in term[1:]:
            total += self.weight(part)
        return total

    def by_path(self, s: Tree, t: Tree) -> bool:
        if type(s) is int or type(t) is int:
            return _above_variable(s, t)
        if s[0] == t[0]:
            leads = s != t and next(self.by_path(a, b) for a, b in zip(s[1:], t[1:], strict=True) if a != b)
        else:
            leads = s[0] > t[0]
        if leads:  # if a part of s reached t, then s would be above these too
            return all([self.by_path(s, part) for part in t[1:]])  # noqa: C419 (no C stack)
        return any([part == t or self.by_path(part, t) for part in s[1:]])  # noqa: C419

    def above(self, first: Equation, second: Equation) -> bool:
        """As multisets: s = t is {s, t}, and s != t is {s, s, t, t}."""
        own, other = [Counter((one[1], one[2]) * (2 - one[0])) for one in (first, second)]
        own, other = own - other, other - own
        return bool(own) and all(any(self.greater(s, t) for s in own) for t in other)


def _above_variable(s: Tree, t: Tree) -> bool:
    return type(t) is int and s != t and any(one == t or one < t < 0 for one in variables(s, []))
