"""Chooses the type instances of polymorphic premises that the goal leads to (Bozec and Blanchette, 2025)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from rlcop.logic.clock import Clock, check_time
from rlcop.logic.higher_problems import Claim
from rlcop.logic.higher_terms import ARITIES, BOOL, Term, Type, match_type, subterms, type_with
from rlcop_core.logic import INDIVIDUAL

Use = tuple[str, tuple[Type, ...]]  # a constant with its type arguments. With no name, the type of any term.
Values = dict[str, Type]

SEEDS, BRANCHES, PARTIAL = 12, 3, 12  # tried for a constant; for each further one; and kept meanwhile
EACH_ROUND, EACH_OF_LOGIC = 6, 2  # instances of a premise, and of one that has no polymorphic constant
GROWTH = 6  # symbols, by which a type may pass the largest of the goal
ROUND_COST = 0.25


class Uses(NamedTuple):
    """Of one formula: its polymorphic constants, and the types of its equations and quantifiers."""

    constants: list[Use]
    others: list[Use]


def uses_in(term: Term) -> Uses:
    typed = [one for one in subterms(term) if one.types]
    constants = [(one.head, one.types) for one in typed if one.own is not None and one.head not in ARITIES]
    others = [("", one.types) for one in typed if one.head in ARITIES]
    return Uses(list(dict.fromkeys(constants)), list(dict.fromkeys(others)))


def _size(kind: Type) -> int:
    return 1 + sum(map(_size, kind[1:])) if type(kind) is tuple else 1


def _variables(kinds: Sequence[Type]) -> set[str]:
    found, todo = set(), list(kinds)
    for kind in todo:
        if type(kind) is tuple:
            todo += kind[1:]
        else:
            found.add(kind)
    return found


class TypeInstances:
    def __init__(
        self,
        goals: Sequence[Term],
        plain: Sequence[Uses],
        general: Sequence[tuple[Claim, Uses]],
        admits: Callable[[Type], bool],
    ) -> None:
        """`plain` is of the premises with no type variable. `admits` says what one can stand for."""
        self.general, self.admits = general, admits
        self.default = BOOL if admits(BOOL) else (INDIVIDUAL,)
        self.known: dict[str, dict[tuple[Type, ...], int]] = defaultdict(dict)  # each with its round
        for goal in goals:
            self.note(uses_in(goal), {}, 0)
            kinds = dict.fromkeys([one.type for one in subterms(goal)])
            self.known[""] |= {(kind,): 0 for kind in kinds if kind != BOOL and admits(kind)}
        for uses in plain:
            self.note(uses, {}, 1)
        self.known[""].setdefault((self.default,), 1)
        self.largest = GROWTH + max(
            [_size(kind) for some in self.known.values() for types in some for kind in types]
        )
        self.premises = Counter([name for _, uses in general for name in dict(uses.constants)])
        self.found: list[dict[tuple[Type, ...], None]] = [{} for _ in general]

    def note(self, uses: Uses, values: Values, round_: int) -> None:
        for name, types in (*uses.constants, *uses.others):
            types = tuple([type_with(one, values) for one in types])
            if types not in self.known[name] and (name or self.admits(types[0])):
                self.known[name][types] = round_

    def choose(self, rounds: int, most: int, clock: Clock) -> list[dict[tuple[Type, ...], None]]:
        """For each premise, the types for its variables. Each gets its best before any has a second."""
        for round_ in range(1, rounds + 1):
            offers = []
            for number, (claim, uses) in enumerate(self.general):
                check_time(clock)
                room = EACH_ROUND if uses.constants else EACH_OF_LOGIC - len(self.found[number])
                rated = {
                    types: worth
                    for types, worth in self._candidates(claim.variables, uses)
                    if types not in self.found[number]
                }
                best = sorted(rated, key=rated.__getitem__, reverse=True)[:room]
                offers += [
                    (0.1 * place - rated[types], number, types)
                    for place, types in enumerate(best, len(self.found[number]))
                ]
            offers.sort(key=lambda offer: offer[:2])
            taken = offers[: most if round_ == rounds else most * 2 // 3]
            most -= len(taken)
            for _, number, types in taken:
                claim, uses = self.general[number]
                self.found[number][types] = None
                self.note(uses, dict(zip(claim.variables, types, strict=True)), round_)
        return self.found

    def _candidates(self, names: Sequence[str], uses: Uses) -> Iterator[tuple[tuple[Type, ...], float]]:
        constants = [(use, own) for use in uses.constants if (own := _variables(use[1]))]
        constants.sort(key=lambda pair: (self.premises[pair[0][0]], -len(pair[1])))  # the rarest first
        others = [(use, own) for use in uses.others if (own := _variables(use[1]))]
        others.sort(key=lambda pair: -_size(pair[0][1][0]))
        bare = [(("", (name,)), {name}) for name in names]
        is_met = not constants or any(types in self.known[name] for name, types in uses.constants)
        seeds = [values for use, _ in constants for values in islice(self._matches(use, {}), SEEDS)]
        seen = set()
        for seed in seeds or [{}] * is_met:
            if (key := frozenset(seed.items())) in seen:
                continue
            seen.add(key)
            partial = [seed]
            for use, own in (*constants, *others, *bare):
                if not own <= partial[0].keys():
                    matches = (islice(self._matches(use, values), BRANCHES) for values in partial)
                    partial = [one for some in matches for one in some][:PARTIAL] or partial
            for values in partial:
                types = tuple([values.get(name, self.default) for name in names])
                if (size := max(map(_size, types))) <= self.largest:
                    yield types, self._worth(uses.constants or uses.others, values) - 0.01 * size
        if not uses.constants and all(type(use[1][0]) is str for use, _ in others):
            yield (self.default,) * len(names), 1  # it only counts elements, and $o is known to have two

    def _matches(self, use: Use, values: Values) -> Iterator[Values]:
        for types in self.known[use[0]]:
            extended = values.copy()
            if all(match_type(*pair, extended) for pair in zip(use[1], types, strict=True)):
                yield extended

    def _worth(self, uses: Sequence[Use], values: Values) -> float:
        """The share of its constants that are in use already. Rare ones and early ones count most."""
        total = met = 0.0
        for name, types in uses:
            weight = self.premises[name] ** -0.5 if name else 1
            total += weight
            round_ = self.known[name].get(tuple([type_with(one, values) for one in types]))
            met += 0 if round_ is None else weight * (1 - ROUND_COST) ** round_ / (1 if name else 2)
        return met / (total or 1)
