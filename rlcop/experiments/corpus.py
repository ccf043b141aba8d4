"""The training and test problems of a run."""

import hashlib
import logging
from typing import NamedTuple

from rlcop.data.problems import ProblemFile, find_problems
from rlcop.spill import Spill
from rlcop.tptp.status import ProblemError
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

SPLITS = ("train", "test")


class Member(NamedTuple):
    split: str
    problem: ProblemFile


class Corpus:
    """`digest` covers the names and texts. `matrices` keeps each problem's clauses between passes."""

    def __init__(self, train: tuple[str, ...], test: tuple[str, ...], every: int) -> None:
        self.members: list[Member] = []
        self.matrices = Spill()
        whole = hashlib.sha256()
        contents: dict[str, set[bytes]] = {split: set() for split in SPLITS}
        for split, places, stride in zip(SPLITS, (train, test), (every, 1), strict=True):
            for problem in find_problems(places)[::stride]:
                texts = problem.source().texts
                if isinstance(error := texts[problem.path], ProblemError) and problem.path in places:
                    raise RlcopError(str(error))
                readable = [text for text in texts.values() if isinstance(text, str)]
                content = hashlib.sha256(repr(readable).encode()).digest()
                contents[split].add(content)
                whole.update(repr((split, problem.name)).encode() + content)
                self.members.append(Member(split, problem))
        self.digest = whole.hexdigest()
        if shared := contents["train"] & contents["test"]:
            log.warning("%d test problems are also training problems, so they are not unseen", len(shared))
