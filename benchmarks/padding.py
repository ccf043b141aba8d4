"""Gives problems premises that they do not need."""

import heapq
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from rlcop.data.problems import find_problems
from rlcop.logic.clock import UNTIMED
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.statements import Statement
from rlcop.portfolio.premise_selection import profile_of
from rlcop.syntax.languages import TPTP, read_problem

FORMULA = re.compile(r"^fof\(\s*(\w+),\s*(\w+),(.*)$", re.MULTILINE)
SYMBOL = re.compile(r"\b[a-z]\w*")


class Library:
    """The premises of many Mizar problems, which have one formula on each line."""

    def __init__(self, problems: Iterable[str]) -> None:
        found = (formula for text in problems for formula in FORMULA.findall(text))
        self.premises = {name: body for name, role, body in found if role == "axiom"}
        self.users = defaultdict(list)
        self.sizes = {}
        for name, body in self.premises.items():
            symbols = set(SYMBOL.findall(body))
            self.sizes[name] = len(symbols)
            for symbol in symbols:
                self.users[symbol].append(name)

    def padded(self, text: str, count: int) -> str:
        """With the premises most like its conjecture, which mislead more than random ones do."""
        if not count:
            return text
        own = FORMULA.findall(text)
        goal = {symbol for _, role, body in own if role == "conjecture" for symbol in SYMBOL.findall(body)}
        scores: Counter[str] = Counter()
        for symbol in sorted(goal & self.users.keys()):
            rarity = math.log(len(self.premises) / len(self.users[symbol]))
            scores.update({name: rarity / math.sqrt(self.sizes[name]) for name in self.users[symbol]})
        others = scores.keys() - {name for name, _, _ in own}
        chosen = heapq.nlargest(count, others, key=lambda name: (scores[name], name))
        formulas = [*own, *((name, "axiom", self.premises[name]) for name in chosen)]
        # By name, so that the order does not tell which are needed.
        return "".join(f"fof({name}, {role},{body}\n" for name, role, body in sorted(formulas))


def pool(paths: Iterable[Path]) -> tuple[str, list[str]]:
    """The premises of all these problems, without those that state one of their goals; and each goal."""
    problems = [read_problem(find_problems([str(path)])[0].source(), UNTIMED) for path in paths]
    goals = {profile_of(problem.conjectures).key for problem in problems}
    premises: dict[int, Statement] = {}
    for problem in problems:
        premises |= {key: one for one in problem.premises if (key := profile_of([one]).key) not in goals}
    shared = TPTP.write(Problem("pool", list(premises.values()), Signature()))
    return shared, [TPTP.write(problem.part(())) for problem in problems]
