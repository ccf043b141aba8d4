"""What a script asks for is bounded, in time and in size."""

import itertools
import random
import signal
import subprocess
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import pytest

from rlcop.data.problems import from_text
from rlcop.logic.status import ProblemError, Status
from rlcop.syntax.languages import read_problem
from rlcop.syntax.numerals import value_of
from rlcop.syntax.smtlib import model_writer, stopwatch
from rlcop.syntax.smtlib.session import Session
from rlcop_core.logic import INTEGER, REAL
from rlcop_core.theories import number
from support import RLCOP, write

DOUBLING = "(declare-fun g (Int Int) Int) (define-fun f0 ((x Int)) Int (g x x))" + "".join(
    f"(define-fun f{i + 1} ((x Int)) Int (f{i} (f{i} x)))" for i in range(40)
)
SORTS = "(declare-sort P 1) (declare-sort Q 1) (declare-datatype D0 (par (T) ((c0))))" + "".join(
    f"(declare-datatype D{i + 1} (par (T) ((c{i + 1} (a{i} (D{i} (P T))) (b{i} (D{i} (Q T)))))))"
    for i in range(40)
)
NUMERALS = f"(assert (< {' '.join(f'{i + 1}{0:01000}' for i in range(300))}))"


@pytest.fixture
def ticks(monkeypatch):
    """A millisecond passes with each look at the clock."""
    ticks = itertools.count()
    monkeypatch.setattr(stopwatch, "time", SimpleNamespace(monotonic=lambda: next(ticks) / 1000))
    return ticks


def converse(pieces, seconds):
    """The responses, and the seconds that each search got."""
    responses, given = [], []

    def solve(problem, seconds, *_):
        given.append(seconds)
        return (Status.SATISFIABLE,)

    Session("a", solve, responses.append, seconds).run(pieces)
    return responses, given


@pytest.mark.parametrize("script", [DOUBLING, SORTS, NUMERALS], ids=["definitions", "sorts", "numerals"])
def test_reading_is_timed(ticks, script):
    responses, given = converse(
        [f"(push 1) {script} (assert true) (check-sat) (get-info :reason-unknown)", "(pop 1) (check-sat)"],
        0.1,
    )
    assert "the time ran out" in responses[0] and len(given) == 1
    assert responses[-3:] == ["unknown", "(:reason-unknown timeout)", "sat"]
    with pytest.raises(ProblemError, match="the time ran out"):
        read_problem(from_text(script).source(), stopwatch.Stopwatch(0.1))


def test_a_search_gets_what_reading_left_however_long_the_client_was_silent(ticks):
    def pieces():
        yield "(assert true)" * 100
        next(itertools.islice(ticks, 5000, None))
        yield "(check-sat)"

    responses, (seconds,) = converse(pieces(), 1)
    assert responses == ["sat"] and 0.5 < seconds < 0.9


def test_a_session_ends_if_no_check_sat_is_in_sight_when_the_time_is_up(ticks):
    responses, _ = converse(["(assert true)" * 100_000 + "(check-sat)"], 0.01)
    assert len(responses) < 10_000 and "the time ran out" in responses[-1]


def test_the_overtime_is_checked_for_each_command(ticks):
    responses, _ = converse(["(push 1) (pop 1)" * 600 + "(check-sat)"], 0.01)
    assert len(responses) == 1 and "the time ran out" in responses[0]


def nested(start, step, count):
    return f"(let ((a {start})) " + f"(let ((a {step})) " * count + "(= a a)" + ")" * (count + 1)


@pytest.mark.parametrize(
    ("term", "cause"),
    [
        (nested("10", "(* a a)", 40), "more digits"),
        (nested("0.1", "(* a a)", 40), "more digits"),
        (nested("leaf", "(node a a)", 40), "more parts"),
        (nested("1", "(+ a 1)", 3000), "the time ran out"),
    ],
    ids=["integer", "real", "tree", "time"],
)
def test_a_value_is_bounded(cli, ticks, term, cause):
    tree = "(declare-datatype T ((leaf) (node (left T) (right T))))"
    script = write("a.smt2", f"{tree} (check-sat) (get-value ({term})) (get-value (leaf))")
    answer, error, value = cli("smt", script, "--time=2")[1].splitlines()
    assert (answer, value) == ("sat", "((leaf leaf))") and cause in error


def test_a_value_is_bounded_in_depth(cli):
    numbers = "(declare-datatype N ((z) (s (pred N)))) (define-fun f0 ((x N)) N (s x))" + "".join(
        f"(define-fun f{i + 1} ((x N)) N (f{i} (f{i} x)))" for i in range(12)
    )
    questions = "(get-value ((= (f11 z) (s (f11 z))))) (get-value ((= (f12 z) z)))"
    _, value, error = cli("smt", write("a.smt2", f"{numbers} (check-sat) {questions}"))[1].splitlines()
    assert value.endswith(" false))") and "more levels than the limit" in error


@pytest.mark.parametrize("question", ["(get-model)", "(get-value (d))"])
def test_a_default_value_is_bounded(cli, monkeypatch, question):
    monkeypatch.setattr(model_writer, "MOST_PARTS", 1000)
    sorts = "(declare-datatype D0 ((z)))" + "".join(
        f"(declare-datatype D{i + 1} ((m{i} (l{i} D{i}) (r{i} D{i}))))" for i in range(10)
    )
    script = write("a.smt2", f"{sorts} (declare-const d D10) (check-sat) {question}")
    assert "more parts than the limit" in cli("smt", script)[1]


def test_a_pop_leaves_nothing_to_slow_the_next_round():
    session = Session("a", None, pytest.fail)
    before = session.script.mark()
    level = (
        "(declare-sort U 0) (declare-datatype D ((c (s U)))) (declare-const d (Array D D)) (assert (= d d))"
    )
    session.run([f"(push 1) {level} (pop 1)"])
    assert session.script.mark() == before and not session.script.sorts.declared()


def test_long_numerals_are_converted_exactly():
    draw = random.Random(0)
    for length in (1, 2, 599, 600, 601, 1300, 5001):
        for sign in ("", "-"):
            whole, places = ("".join(draw.choices("0123456789", k=length)) for _ in range(2))
            for text, sort in ((f"{sign}1{whole}", INTEGER), (f"{sign}1{whole}.{places}5", REAL)):
                assert value_of(text) == Fraction(Decimal(text))
                assert number(value_of(text), sort)[0].name == f"{text}:{sort}"


def test_a_signal_stops_it_with_no_word_of_learning():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*RLCOP, "smt"], text=True, **pipes) as process:
        print('(echo "ready")', file=process.stdin, flush=True)
        process.stdout.readline()
        process.terminate()
        assert (process.stderr.read(), process.wait()) == ("stopped by SIGTERM.\n", 128 + signal.SIGTERM)
