"""What speaks for each premise of a library, given a goal and earlier proofs.

Nearest neighbours and naive Bayes follow Kaliszyk and Urban, MizAR 40 for Mizar 40.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rlcop_core import Library, Profile
from rlcop_plugins.premises.memory import Memory
from rlcop_plugins.premises.triggering import trigger

Array = NDArray[Any]

SLOTS = 1 << 21  # features are folded into so many
NEIGHBOURS = 160
BAYES_FEATURES = 48  # the goal's rarest
ROUNDS, TOLERANCE = 3, 1.5  # of SInE


class Signals:
    """Examples are the premises, and after them the remembered theorems that are not among the premises."""

    def __init__(self, goal: Profile, library: Library, memories: Sequence[Memory]) -> None:
        self.size = count = len(library.keys)
        keys = np.asarray(library.keys, np.uint64)
        order = np.argsort(keys, kind="stable")
        counts, features = [np.asarray(library.counts, np.int64)], [np.asarray(library.features, np.uint32)]
        users, used = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        for memory in memories:
            nearest = order[np.searchsorted(keys[order], memory.keys).clip(max=self.size - 1)]
            places = np.where(keys[nearest] == memory.keys, nearest, -1)
            examples = places[memory.theorems]
            outside = (examples < 0) & (memory.feature_counts > 0)
            examples[outside] = count + np.arange(outside.sum())
            count += int(outside.sum())
            counts.append(memory.feature_counts[outside])
            features.append(memory.features[np.repeat(outside, memory.feature_counts)])
            users.append(np.repeat(examples, memory.premise_counts))
            used.append(places[memory.premises])
        user, premise = np.concatenate(users), np.concatenate(used)
        known = (user >= 0) & (premise >= 0)
        self.user, self.premise = user[known], premise[known]
        self.count = count
        self.rows = np.repeat(np.arange(count, dtype=np.int32), np.concatenate(counts))
        self.features = (np.concatenate(features, dtype=np.int64, casting="unsafe")) & (SLOTS - 1)
        self.frequency = np.bincount(self.features, minlength=SLOTS)
        self.goal = np.unique(np.asarray(goal.features, np.int64) % SLOTS)
        self.shared = np.flatnonzero(self._marks(self.goal)[self.features])
        symbols = np.flatnonzero((self.features & 1 == 0) & (self.rows < self.size))
        self.symbols, self.owners = self.features[symbols], self.rows[symbols]

    def rarity(self, features: Array) -> Array:
        weights: Array = np.log((self.count + 1) / (self.frequency[features] + 0.5))
        return weights

    @cached_property
    def likeness(self) -> Array:
        """Of each example to the goal: a cosine, in which rare features weigh most."""
        common = np.bincount(self.rows[self.shared], self.rarity(self.features[self.shared]) ** 2, self.count)
        weights = np.log((self.count + 1) / (np.arange(self.frequency.max() + 1) + 0.5)) ** 2
        lengths = np.bincount(self.rows, weights[self.frequency[self.features]], self.count)
        cosines: Array = common / (np.sqrt(lengths * (self.rarity(self.goal) ** 2).sum()) + 1e-9)
        return cosines

    @cached_property
    def uses(self) -> Array:
        return np.bincount(self.premise, minlength=self.size)

    @cached_property
    def nearest(self) -> Array:
        """The share of the likest proved theorems that used it."""
        proved = np.flatnonzero(np.bincount(self.user, minlength=self.count))
        neighbours = proved[np.argsort(-self.likeness[proved], kind="stable")[:NEIGHBOURS]]
        weights = np.zeros(self.count)
        weights[neighbours] = self.likeness[neighbours] ** 3
        shares: Array = np.bincount(self.premise, weights[self.user], self.size) / (weights.sum() + 1e-12)
        return shares

    @cached_property
    def bayes(self) -> Array:
        """The log-likelihood of the goal's features among the theorems that used it, itself included."""
        wanted = self.goal[np.argsort(self.frequency[self.goal], kind="stable")]
        wanted = wanted[self.frequency[wanted] > 0][:BAYES_FEATURES]
        rows, features = self.rows[self.shared], self.features[self.shared]
        total, weights = np.zeros(self.size), self.rarity(wanted)
        for feature, weight in zip(wanted, weights, strict=True):
            has = np.zeros(self.count, bool)
            has[rows[features == feature]] = True
            counts = np.bincount(self.premise[has[self.user]], minlength=self.size) + has[: self.size]
            seen = np.flatnonzero(counts)
            total[seen] += weight * np.log1p(50 * counts[seen] / (self.uses[seen] + 1))
        scores: Array = total / (weights.sum() + 1e-9) + 0.1 * np.log1p(self.uses)
        return scores

    @cached_property
    def sine(self) -> Array:
        """The round in which SInE takes it, and then how many new symbols it brings. Lower is better."""
        counts = np.bincount(self.owners, minlength=self.size).astype(np.uint32)
        found = trigger(counts, self.symbols.astype(np.uint32), self.goal.tolist(), TOLERANCE, ROUNDS)
        levels, foreign = map(np.asarray, found)
        return np.where(levels, levels + foreign.clip(max=97) / 100, np.where(counts, ROUNDS + 1.0, 0))

    def covered(self, premises: Array) -> tuple[Array, Array]:
        """Of its symbols, by rarity: the share that the goal or these premises have, and the rarest such."""
        chosen = np.zeros(self.size, bool)
        chosen[premises] = True
        known = self._marks(self.goal)
        known[self.symbols[chosen[self.owners]]] = True
        present = np.flatnonzero(known[self.symbols])
        owners, weights = self.owners[present], self._symbol_weights[present]
        share = np.bincount(owners, weights, self.size) / self._total_weights
        rarest = np.zeros(self.size)
        np.maximum.at(rarest, owners, weights)
        return share, rarest

    def companions(self, premises: Array) -> Array:
        """The share of the proofs with these premises that used it too."""
        worth = np.zeros(self.size)
        worth[premises] = 1 / (self.uses[premises] + 3)
        weights = np.bincount(self.user, worth[self.premise], self.count)
        return np.bincount(self.premise, weights[self.user], self.size)

    def first_evidence(self) -> dict[str, Array]:
        latest = np.arange(self.size)
        inside = self.user < self.size
        np.maximum.at(latest, self.premise[inside], self.user[inside])
        share, rarest = self.covered(np.zeros(0, np.int64))
        return {
            "used_by_neighbours": np.log(self.nearest + 1e-3),
            "bayes": self.bayes,
            "in_sine_round_1": self.sine < 2,
            "in_sine_round_2": self.sine < 3,
            "uses": np.log1p(self.uses),
            "likeness": np.sqrt(self.likeness[: self.size]),
            "share_in_goal": share,
            "all_in_goal": share > 0.999,
            "rarest_in_goal": rarest,
            "symbols": np.log1p(np.bincount(self.owners, minlength=self.size)),
            "age": np.log(self.size - np.arange(self.size) + 3),
            "time_since_use": np.log(self.size - latest + 3),
        }

    def second_evidence(self, scores: Array) -> dict[str, Array]:
        """A premise is often needed for the sake of another one, which ranks well already."""
        best = np.argsort(-scores, kind="stable")
        near, rarest = self.covered(best[:12])
        far, _ = self.covered(best[:48])
        return {
            "share_in_best_12": near,
            "all_in_best_12": near > 0.999,
            "rarest_in_best_12": rarest,
            "all_in_best_48": far > 0.999,
            "used_with_best_24": np.log(self.companions(best[:24]) + 0.01),
        }

    @cached_property
    def _symbol_weights(self) -> Array:
        return self.rarity(self.symbols)

    @cached_property
    def _total_weights(self) -> Array:
        return np.bincount(self.owners, self._symbol_weights, self.size) + 1e-9

    def _marks(self, features: Array) -> Array:
        marks = np.zeros(SLOTS, bool)
        marks[features] = True
        return marks
