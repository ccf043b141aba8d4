"""The E-graph alone, against congruence closure by its definition."""

import random
import subprocess
from itertools import combinations

import pytest

from support import ROOT

EQUALS, PREDICATE, UNARY, BINARY, CONSTANT = range(2, 7)


def classes(terms, literals):
    """The least term of each term's class. 0 is true, and 1 is false."""
    least = list(range(len(terms)))

    def merge(a, b):
        low, high = sorted((least[a], least[b]))
        least[:] = [low if one == high else one for one in least]

    def signature(symbol, *below):
        found = [least[one] for one in below]
        return symbol, sorted(found) if symbol == EQUALS else found

    for atom, negative in (divmod(literal, 2) for literal in literals):
        merge(atom, negative)
        if terms[atom][0] == EQUALS and not negative:
            merge(*terms[atom][1:])
    before = None
    while before != least:
        before = list(least)
        for a, b in combinations(range(len(terms)), 2):
            if signature(*terms[a]) == signature(*terms[b]):
                merge(a, b)
            if terms[b][0] == EQUALS and least[terms[b][1]] == least[terms[b][2]]:
                merge(b, 0)
    return least


def session(seed):
    draw = random.Random(seed)
    terms = [(0,), (1,), *[(CONSTANT + i,) for i in range(4)]]
    for symbols, count in (({UNARY: 1, BINARY: 2}, 8), ({EQUALS: 2, PREDICATE: 1}, 14)):
        first = len(terms)
        for symbol in draw.choices(list(symbols), k=count):
            below = range(2, first if EQUALS in symbols else len(terms))
            terms = list(dict.fromkeys([*terms, (symbol, *draw.choices(below, k=symbols[symbol]))]))
    literals = range(2 * first, 2 * len(terms))
    return terms, [draw.choice(literals) if draw.random() < 0.85 else ~draw.randrange(6) for _ in range(20)]


@pytest.mark.outside
def test_classes_conflicts_and_undoing():
    source = ROOT / "tests/plugins/engines/instantiation/egraph_driver.cpp"
    subprocess.run(
        ["g++", "-std=c++17", f"-I{ROOT}/plugins/engines/instantiation", source, "-odriver"], check=True
    )
    sessions = [session(seed) for seed in range(80)]
    numbers = [
        n for terms, steps in sessions for n in (len(terms) - 2, len(steps), *sum(terms[2:], ()), *steps)
    ]
    run = subprocess.run(
        "./driver", input=" ".join(map(str, numbers)), capture_output=True, text=True, check=True
    )
    lines, conflicts = map(str.split, run.stdout.splitlines()), 0
    for terms, steps in sessions:
        assumed = []
        for step in steps:
            assumed = [*assumed, step] if step >= 0 else assumed[:~step]
            wanted, words = classes(terms, assumed), next(lines)
            if wanted[1]:
                assert [words.index(word) for word in words] == wanted
            else:
                reasons = set(map(int, words[1:]))
                assert words[0] == "conflict" and reasons <= set(assumed) and not classes(terms, reasons)[1]
                assumed.pop()
                conflicts += 1
    assert conflicts > 100
