"""The training and test problems of a run."""

import hashlib
import logging
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from rlcop.data.problems import ProblemFile, find_problems
from rlcop.learning.model_folder import symbol_hashes
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.spill import Spill
from rlcop.syntax.languages import TPTP, read_problem
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

SPLITS = ("train", "test")
SAMPLE_CHARACTERS = 50_000_000

Made = Mapping[str, Sequence[ProblemFile]]


class Member(NamedTuple):
    split: str
    problem: ProblemFile


class Corpus:
    """`digest` covers the names and texts. `matrices` keeps each problem's clauses between passes."""

    def __init__(
        self, train: tuple[str, ...], test: tuple[str, ...], every: int, made: Made | None = None
    ) -> None:
        """`made` has the problems that a place stands for, if they have no file."""
        self.members: list[Member] = []
        self.matrices = Spill()
        self.characters = 0  # of the training problems
        whole = hashlib.sha256()
        contents: dict[str, set[bytes]] = {split: set() for split in SPLITS}
        for split, places, stride in zip(SPLITS, (train, test), (every, 1), strict=True):
            given = [one for place in places for one in (made or {}).get(place, [place])]
            for problem in find_problems(given)[::stride]:
                texts = problem.source().texts
                if problem.problem:
                    texts = {problem.path: TPTP.write(problem.problem)}
                if isinstance(error := texts[problem.path], ProblemError) and problem.path in places:
                    raise RlcopError(str(error))
                readable = [text for text in texts.values() if isinstance(text, str)]
                content = hashlib.sha256(repr(readable).encode()).digest()
                self.characters += sum(map(len, readable)) if split == "train" else 0
                contents[split].add(content)
                whole.update(repr((split, problem.name)).encode() + content)
                self.members.append(Member(split, problem))
        self.digest = whole.hexdigest()
        if shared := contents["train"] & contents["test"]:
            log.warning("%d test problems are also training problems, so they are not unseen", len(shared))

    @cached_property
    def symbols(self) -> set[int]:
        """Hashes of those that recur in the training problems, or in an even sample of many."""
        problems = [problem for split, problem in self.members if split == "train"]
        uses: Counter[int] = Counter()
        for problem in problems[:: 1 + self.characters // SAMPLE_CHARACTERS]:
            with suppress(ProblemError):
                uses.update(symbol_hashes(read_problem(problem.source(), UNTIMED).symbols))
        return {symbol for symbol, count in uses.items() if count > 1}
