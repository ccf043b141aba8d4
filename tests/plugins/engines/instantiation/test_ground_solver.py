"""Each part of the ground solver alone, with its assertions on, against a plain oracle."""

import math
import random
import subprocess
import sys
import sysconfig
from fractions import Fraction
from itertools import accumulate, combinations, islice, product

import pytest

from support import ROOT

pytestmark = pytest.mark.outside

EQUALS, PREDICATE, UNARY, BINARY, CONSTANT = range(2, 7)
LOWER, UPPER = 0, 1
LARGEST = 2**63 - 1


def words(item):
    """A list begins with its length, and a tuple does not."""
    if not isinstance(item, list | tuple):
        return [str(item)]
    return [str(len(item))] * isinstance(item, list) + [word for part in item for word in words(part)]


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    """Runs a function of the driver on some sessions, and gives the words of each line that it prints."""
    library = tmp_path_factory.mktemp("driver") / "driver.so"
    source = ROOT / "tests/plugins/engines/instantiation/ground_driver.cpp"
    includes = [f"-I{ROOT}/plugins/engines/instantiation", f"-I{sysconfig.get_path('include')}"]
    subprocess.run(["g++", "-std=c++17", "-shared", "-fPIC", *includes, source, "-o", library], check=True)

    def run(function, sessions):
        program = f"import ctypes, sys; ctypes.PyDLL(sys.argv[1]).{function}()"
        text = " ".join(words(tuple(sessions)))
        printed = subprocess.check_output([sys.executable, "-c", program, library], input=text, text=True)
        return map(str.split, printed.splitlines())

    return run


def test_rationals_agree_with_fractions_on_both_sides_of_64_bits(drive):
    draw = random.Random(0)
    edges = [1, 1, 1, 2, 3, 6, 2**31, 2**32, 3**39, 2**62, LARGEST - 1, LARGEST, LARGEST + 1, 2**64, 6**50]
    numbers = [Fraction(sign * top, bottom) for sign, top, bottom in product((1, -1), edges, edges)]
    pairs = [(draw.choice(numbers), draw.choice(numbers)) for _ in range(600)]
    pairs += [(a, b) for b in sorted(set(numbers)) for a in (Fraction(0), b)]
    for (a, b), line in zip(pairs, drive("rationals", pairs), strict=True):
        scale = a.denominator * b.denominator
        common = Fraction(math.gcd(int(a * scale), int(b * scale)), scale)
        wanted = []
        for result in a + b, a - b, a * b, a / b, a, -a, abs(a), math.floor(a), common:
            top, bottom = result.as_integer_ratio()
            big, sign = max(abs(top), bottom) > LARGEST, (top > 0) - (top < 0)
            traits = big, bottom == 1, sign, top != 0, result == a, result < a
            wanted += [f"{top}/{bottom}", *(str(int(trait)) for trait in traits)]
        assert line == wanted, (a, b)


def linear_session(seed):
    """Definitions, and steps. Each keeps so many bounds, adds one, and tries to move the first variable."""
    draw = random.Random(seed)
    unknowns = draw.randint(2, 5)
    coefficients = [1, 1, -1, -1, 2, -3, Fraction(1, 2), *[2**40 + 1] * (seed % 4 == 0)]
    definitions = [[] for _ in range(unknowns)]
    for _ in range(draw.randint(2, 7)):
        parts = sorted(draw.sample(range(unknowns), draw.randint(2, unknowns)))
        definitions.append([(part, draw.choice(coefficients)) for part in parts])
    steps = []
    for _ in range(30):
        kept = draw.randrange(6) if draw.random() < 0.15 else 99
        side = draw.choice((LOWER, UPPER))
        delta = draw.choice((0, 1 if side == LOWER else -1))
        bound = draw.randrange(len(definitions)), side, Fraction(draw.randint(-4, 4), 2), delta
        steps.append((kept, bound, draw.randint(-2, 2)))
    return definitions, steps


def test_the_simplex_gives_a_solution_or_a_farkas_certificate(drive):
    """Either one settles the question, so no second solver is needed."""
    sessions = [linear_session(seed) for seed in range(60)]
    lines, long_conflicts = drive("simplex", sessions), 0
    for definitions, steps in sessions:
        sums = [dict(parts or [(variable, 1)]) for variable, parts in enumerate(definitions)]
        bounds = []
        for kept, bound, _ in steps:
            bounds, line = [*bounds[:kept], bound], next(lines)
            if line[0] == "conflict":
                used = [bounds[int(at)] for at in line[1::2]]
                assert_contradictory(sums, used, [Fraction(word) for word in line[2::2]])
                long_conflicts += len(used) > 2
                bounds.pop()
            else:
                assert_solution(sums, bounds, [Fraction(word) for word in line])
    assert long_conflicts > 100


def assert_solution(sums, bounds, values):
    assert values == [sum(factor * values[part] for part, factor in parts.items()) for parts in sums]
    for variable, side, limit, strict in bounds:
        room = values[variable] - limit if side == LOWER else limit - values[variable]
        assert room > 0 if strict else room >= 0


def assert_contradictory(sums, bounds, multipliers):
    """Each bound is turned into `sum <= limit`. Together they must give `0 <= less than 0`."""
    assert min(multipliers) > 0
    left, right = [0] * len(sums), 0
    for (variable, side, limit, _), multiplier in zip(bounds, multipliers, strict=True):
        signed = multiplier if side == UPPER else -multiplier
        right += signed * limit
        for part, factor in sums[variable].items():
            left[part] += signed * factor
    assert not any(left)
    assert right < 0 or (right == 0 and any(strict for *_, strict in bounds))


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


def random_terms(draw):
    """The terms, and the literals of those that are atoms."""
    terms = [(0,), (1,), *[(CONSTANT + i,) for i in range(4)]]
    for symbols, count in (({UNARY: 1, BINARY: 2}, 8), ({EQUALS: 2, PREDICATE: 1}, 14)):
        first = len(terms)
        for symbol in draw.choices(list(symbols), k=count):
            below = range(2, first if EQUALS in symbols else len(terms))
            terms = list(dict.fromkeys([*terms, (symbol, *draw.choices(below, k=symbols[symbol]))]))
    return terms, range(2 * first, 2 * len(terms))


def test_the_egraph_agrees_with_congruence_closure_by_its_definition(drive):
    draw, sessions = random.Random(0), []
    for _ in range(40):
        terms, literals = random_terms(draw)
        steps = [draw.choice(literals) if draw.random() < 0.85 else ~draw.randrange(6) for _ in range(20)]
        sessions.append((terms, steps))
    lines, conflicts = drive("egraph", [(terms[2:], steps) for terms, steps in sessions]), 0
    for terms, steps in sessions:
        assumed = []
        for step in steps:
            assumed = [*assumed, step] if step >= 0 else assumed[:~step]
            wanted, line = classes(terms, assumed), next(lines)
            if wanted[1]:
                assert [line.index(word) for word in line] == wanted
            else:
                reasons = set(map(int, line[1:]))
                assert line[0] == "conflict" and reasons <= set(assumed) and not classes(terms, reasons)[1]
                assumed.pop()
                conflicts += 1
    assert conflicts > 50


def propositions(count):
    """As `random_terms`, with atoms that have nothing to do with each other."""
    constants = [(CONSTANT + i,) for i in range(count)]
    terms = [(0,), (1,), *constants, *[(PREDICATE, 2 + i) for i in range(count)]]
    return terms, range(2 * (2 + count), 2 * len(terms))


def assert_refutation(terms, clauses, numbers):
    """Each step is a given clause, holds by congruence, or follows from its hints by unit propagation."""
    proved = []
    for origin in numbers:
        literals = set(islice(numbers, next(numbers)))
        hints = list(islice(numbers, next(numbers)))
        if origin >= 0:
            assert literals == set(clauses[origin])
        elif not hints:
            assert not classes(terms, [literal ^ 1 for literal in literals])[1]
        else:
            false = set(literals)
            for hint in hints[:-1]:
                (unit,) = proved[hint] - false
                false.add(unit ^ 1)
            assert proved[hints[-1]] <= false
        proved.append(literals)
    assert proved[-1] == set()


def checked_answers(drive, sessions):
    """The solver's line for each batch of clauses, once its model or proof has been checked."""
    lines = drive("cdcl", [(terms[2:], batches) for terms, batches in sessions])
    for terms, batches in sessions:
        for clauses, line in zip(accumulate(batches), lines, strict=False):
            if line[:1] == ["refuted"]:
                assert_refutation(terms, clauses, map(int, line[2:]))
            else:
                true = set(map(int, line))
                assert all(true.intersection(clause) for clause in clauses)
                assert classes(terms, true)[1]
            yield line


@pytest.mark.parametrize("atoms", [random_terms, lambda _: propositions(14)], ids=["equality", "plain"])
def test_cdcl_gives_a_model_or_a_proof_as_clauses_are_added(drive, atoms):
    draw, sessions = random.Random(0), []
    for _ in range(50):
        terms, literals = atoms(draw)
        sizes = draw.choices(range(5), weights=(0.05, 1, 10, 80, 10), k=96)
        clauses = [draw.choices(literals, k=size) for size in sizes]
        sessions.append((terms, [clauses[start : start + 16] for start in range(0, 96, 16)]))
    refuted = [line[:1] == ["refuted"] for line in checked_answers(drive, sessions)]
    assert len(refuted) == 300 and 50 < sum(refuted) < 250


def test_a_proof_survives_restarts_and_the_deletion_of_learned_clauses(drive):
    holes = 6
    terms, literals = propositions(holes * (holes + 1))
    pigeons = [list(literals[::2][start : start + holes]) for start in range(0, holes * (holes + 1), holes)]
    apart = [[a ^ 1, b ^ 1] for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    [(answer, deleted, *_)] = checked_answers(drive, [(terms, [pigeons + apart])])
    assert answer == "refuted" and int(deleted) > 0
