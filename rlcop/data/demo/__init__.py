"""The demo corpus: theorems about sets, orders, relations and parity, generated from a seed.

Each is true by construction. Each problem has its whole area's axioms and a few from other areas,
so most of its axioms are not needed.
"""

from functools import cache
from random import Random

from rlcop.data.demo import orders, parity, relations, sets

AREAS = {"sets": sets, "orders": orders, "relations": relations, "parity": parity}
PER_AREA = 51
TEST_EVERY = 3
STRAY_AXIOMS = 3


@cache
def generate(seed: int = 0) -> tuple[tuple[str, str, str], ...]:
    """The split, name and text of each problem. No two have the same conjecture."""
    random = Random(seed)
    problems = []
    for title, area in AREAS.items():
        strays = [axiom for other in AREAS.values() if other is not area for axiom in other.AXIOMS.items()]
        conjectures: dict[str, None] = {}
        while len(conjectures) < PER_AREA:
            conjectures[area.theorem(random, len(conjectures) / PER_AREA)] = None
        for number, conjecture in enumerate(conjectures, 1):
            axioms = [*area.AXIOMS.items(), *random.sample(strays, STRAY_AXIOMS)]
            random.shuffle(axioms)
            lines = [f"fof({name}, axiom, {formula}).\n" for name, formula in axioms]
            lines.append(f"fof(goal, conjecture, {conjecture}).\n")
            text = f"% A generated theorem about {title}.\n{''.join(lines)}"
            problems.append(("train" if number % TEST_EVERY else "test", f"{title}_{number:02}", text))
    return tuple(problems)
