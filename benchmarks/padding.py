"""Adds unneeded premises to Mizar problems, which have one formula on each line."""

import heapq
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable

FORMULA = re.compile(r"^fof\(\s*(\w+),\s*(\w+),(.*)$", re.MULTILINE)
SYMBOL = re.compile(r"\b[a-z]\w*")


class Library:
    """The premises of many problems."""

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
