"""Random sequences of commands get the responses that Z3 gives. As a script, it takes their number."""

import contextlib
import io
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from rlcop.cli import main

Z3 = Path(sys.executable).with_name("z3")

# Few names, so that each comes back with another meaning. A name keeps its rank, since Z3 would overload it.
DECLARATIONS = [
    *("(declare-const x Int)", "(declare-const y Int)", "(define-fun y () Int {number})"),
    *("(declare-const p Bool)", "(declare-const q Bool)", "(define-fun q () Bool {formula})"),
    *("(declare-fun f (Int) Int)", "(define-fun f ((n Int)) Int (+ n {digit}))"),
    *("(define-fun-rec g ((n Int)) Int (- n {digit}))", "(define-fun-rec k () Int {digit})"),
    *("(declare-sort D 0)", "(define-sort D () Bool)", "(declare-datatypes ((D 0)) (((one))))"),
    *("(declare-datatypes ((D 0)) (((one) (two))))", "(declare-const d D)", "(declare-const e D)"),
    "(declare-const h (Array D Int))",
]
NUMBERS = ["x", "y", "k", "{digit}", "{digit}", "(f {number})", "(g {digit})", "(select h d)", "(select h e)"]
FORMULAS = [
    *("p", "q", "a", "b", "(= d e)", "(distinct d e one)", "(not {formula})", "(not {formula})"),
    *("(or {formula} {formula})", "(= {number} {number})", "(= {number} {digit})", "(< {number} {number})"),
]
ASSERTIONS = ["(assert {formula})", "(assert (! {formula} :named {name}))"]
QUESTIONS = ["(check-sat)", "(check-sat)", "(check-sat-assuming ({literal} {literal}))"]
LEVELS = [
    "(push 1)",
    "(push 1)",
    "(push 2)",
    "(pop 1)",
    "(pop 1)",
    "(pop 1)",
    "(pop 2)",
    "(reset-assertions)",
]
# Each fails after it has declared something. Z3 would keep that, so it does not see them.
FAULTY = [
    "(define-fun z () Int (! false :named {name}))",
    "(check-sat-assuming ((! false :named {name}) 1))",
    "(get-value ((! false :named {name}) nothing))",
    "(declare-datatypes ((D 0)) (((one) (two (field Nothing)))))",
]
WORDS = {
    "number": NUMBERS,
    "formula": FORMULAS,
    "digit": "012",
    "name": "ab",
    "literal": ["p", "q", "(not p)", "(not q)"],
}


class Words:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def __getitem__(self, kind):
        return self.one_of(WORDS[kind])

    def one_of(self, templates):
        return self.random.choice(templates).format_map(self)


class Peer:
    """Z3's reset-assertions keeps more than the standard says. So Z3 works one level up, and pops instead."""

    def __init__(self, process):
        self.process, self.depth = process, 0

    def send(self, command):
        print(command, file=self.process.stdin, flush=True)
        return plain(self.process.stdout.readline())

    def start(self, option):
        for command in ("(set-option :print-success true)", option, "(push 1)"):
            assert self.send(command) == "success"

    def ask(self, command):
        if command == "(reset-assertions)":
            self.send(f"(pop {self.depth + 1})")
            self.depth = 0
            return self.send("(push 1)")
        if command in LEVELS:
            depth = self.depth + int(command[-2]) * (1 if "push" in command else -1)
            if depth < 0:
                return "error"
            self.depth = depth
        return self.send(command)


def plain(response):
    return "error" if response.startswith("(error") else response.strip()


def dialogue(words):
    """Commands with Z3's responses, up to a reset."""
    option = f"(set-option :global-declarations {words.one_of(['true', 'false'])})"
    pairs = [("(set-option :print-success true)", "success"), (option, "success")]
    with subprocess.Popen([Z3, "-in"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        peer = Peer(process)
        peer.start(option)
        for kind in words.random.choices(
            [DECLARATIONS, ASSERTIONS, QUESTIONS, LEVELS, FAULTY], [8, 8, 2, 3, 1], k=120
        ):
            command = words.one_of(kind)
            response = "error" if kind is FAULTY else peer.ask(command)
            # After a refused assertion, rlcop no longer says sat. So few are kept.
            is_asserted = kind is ASSERTIONS or "-rec" in command
            if response != "error" or not is_asserted or words.random.random() < 0.01:
                pairs.append((command, response))
    return [*pairs, ("(reset)", "success")]


def compare(seed):
    """How often rlcop gave each response."""
    words = Words(seed)
    commands, expected = zip(*dialogue(words), *dialogue(words), strict=True)
    with tempfile.NamedTemporaryFile("w") as file, contextlib.redirect_stdout(io.StringIO()) as output:
        print(*commands, sep="\n", file=file, flush=True)
        main(["smt", file.name, "--config=instantiate", "--inferences=500"])
    responses = list(map(plain, output.getvalue().splitlines()))
    for place, (own, theirs) in enumerate(zip(responses, expected, strict=True)):
        assert own == theirs or (own, theirs) == ("unknown", "sat"), (
            seed,
            own,
            theirs,
            commands[: place + 1],
        )
    return Counter(responses)


def test_z3_agrees():
    counts = sum(map(compare, range(10)), Counter())
    assert min(counts["sat"], counts["unsat"], counts["error"]) > 10


if __name__ == "__main__":
    print(sum(map(compare, range(int(sys.argv[1]))), Counter()))
