"""Superposition's indices against linear scans, and its orders and the kernel's against the definitions."""

import subprocess
from collections import Counter
from itertools import permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rlcop.kernel.orders import Order
from rlcop.kernel.trees import instance, match, unifier, variables
from rlcop_core import Symbol
from support import ROOT

ARITIES = {1: 0, 2: 0, 3: 2, 4: 3, 5: 1}  # by symbol, which is its rank too
WEIGHTS = {1: 1, 2: 2, 3: 1, 4: 1, 5: 0}
TERMS = st.recursive(
    st.sampled_from([0, 1, 2, 0, 1, (1,), (2,)]),
    lambda t: (
        st.tuples(st.just(5), t)
        | st.tuples(st.just(3), t, t)
        | st.tuples(st.just(3), t, t)
        | st.tuples(st.just(4), t, t, t)
    ),
    max_leaves=5,
)
SMALL = st.sampled_from([0, 1, (1,), (5, 0), (5, (1,)), (3, 0, 1)])
CLAUSES = st.builds(
    lambda first, rest: [first, *rest],
    st.tuples(st.booleans(), TERMS | SMALL, SMALL),
    st.lists(st.tuples(st.booleans(), SMALL, SMALL), max_size=2),
)


def weight(term):
    return 1 if isinstance(term, int) else WEIGHTS[term[0]] + sum(map(weight, term[1:]))


def kbo(s, t):
    if s == t or isinstance(s, int) or Counter(variables(t, [])) - Counter(variables(s, [])):
        return False
    if weight(s) != weight(t) or isinstance(t, int):
        return weight(s) >= weight(t)
    return s[0] > t[0] if s[0] != t[0] else kbo(*next(p for p in zip(s, t, strict=True) if p[0] != p[1]))


def lpo(s, t):
    if s == t or isinstance(s, int) or isinstance(t, int):
        return s != t and t in variables(s, [])
    if any(part == t or lpo(part, t) for part in s[1:]):
        return True
    leads = s[0] > t[0] if s[0] != t[0] else lpo(*next(p for p in zip(s, t, strict=True) if p[0] != p[1]))
    return leads and all(lpo(s, part) for part in t[1:])


def as_multisets(greater, first, second):
    own, other = (Counter(one[1:] * (2 - one[0])) for one in (first, second))
    return own != other and all(any(greater(s, t) for s in own - other) for t in other - own)


def outcomes(pattern, clause):
    """-1 if it subsumes, and the places of the literals that it could cut."""
    found = set()
    for places, turns in product(
        product(range(len(clause)), repeat=len(pattern)), product((0, 1), repeat=len(pattern))
    ):
        values, pairs = {}, list(zip(pattern, places, turns, strict=True))
        if all(
            match((0, *own[1:]), (0, *clause[at][1:][:: 1 - 2 * turn]), values) for own, at, turn in pairs
        ):
            cut = {at for own, at, _ in pairs if own[0] != clause[at][0]}
            plain = [at for own, at, _ in pairs if own[0] == clause[at][0]]
            if len(cut) < 2 and len(set(plain)) == len(plain) and cut.isdisjoint(plain):
                found |= cut or {-1}
    return found


def cells(term):
    return (
        [~term] if isinstance(term, int) else [term[0], *(cell for part in term[1:] for cell in cells(part))]
    )


def size(clause):
    return sum(len(cells(side)) for _, *sides in clause for side in sides)


@pytest.fixture(scope="module")
def driver(tmp_path_factory):
    program, source = (
        tmp_path_factory.mktemp("indices") / "driver",
        ROOT / "tests/plugins/engines/superposition/indices_driver.cpp",
    )
    subprocess.run(
        ["g++", "-std=c++17", f"-I{ROOT}/plugins/engines/superposition", source, "-o", program], check=True
    )
    return program


@pytest.mark.outside
@settings(max_examples=150)
@given(st.lists(CLAUSES, min_size=4, max_size=10))
def test_the_engine(driver, clauses):
    numbers = [
        len(ARITIES),
        *(one for rank in ARITIES for one in (ARITIES[rank], 1, WEIGHTS[rank], rank)),
        len(clauses),
    ]
    for clause in clauses:
        own = [one for sign, left, right in clause for one in (int(sign), 1, *cells(left), *cells(right))]
        numbers += [len(own), *own]
    run = subprocess.run(
        [driver], input=" ".join(map(str, numbers)), capture_output=True, text=True, check=True
    )
    for (query, other), line in zip(product(clauses, repeat=2), run.stdout.splitlines(), strict=True):
        s, t, (*found, forward, backward) = query[0][1], other[0][1], map(int, line.split())
        orders = [
            test for order in (kbo, lpo) for test in (order(s, t), as_multisets(order, query[0], other[0]))
        ]
        unifies = unifier(s, instance(t, {one: one + 9 for one in range(3)})) is not None
        assert found == [*orders, match(t, s, {}), unifies, not isinstance(s, int) and match(s, t, {})]
        for outcome, pattern, clause in (forward, other, query), (backward, query, other):
            wanted = outcomes(pattern, clause)
            assert outcome == -1 if -1 in wanted else outcome in wanted | {-2}
            # Cuts are looked for only with a clause that is no longer and no larger.
            assert outcome != -2 or not wanted or len(pattern) > len(clause) or size(pattern) > size(clause)


@settings(max_examples=300)
@given(
    TERMS,
    TERMS,
    st.lists(
        TERMS.map(lambda term: instance(term, dict.fromkeys(range(3), (1,)))),
        min_size=3,
        max_size=3,
        unique=True,
    ),
)
def test_the_kernel(s, t, ground):
    for paths, definition in enumerate((kbo, lpo)):
        order = Order(
            paths, [((Symbol(f"f{rank}", ARITIES[rank]), False), WEIGHTS[rank], 0) for rank in ARITIES]
        )
        assert order.greater(s, t) == definition(s, t)
        rising = next(
            one for one in permutations(ground) if definition(one[1], one[0]) and definition(one[2], one[1])
        )
        if order.greater(*[instance(term, {one: -1 - one for one in range(3)}) for term in (s, t)]):
            assert definition(*[instance(term, dict(enumerate(rising))) for term in (s, t)])
