"""Coverage-guided fuzzing of the compiled reader and clausifier: make fuzz-reader SECONDS=600"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris
from higher_samples import HIGHER_THEOREMS

from rlcop.clausify.clausifier import clausify
from rlcop.clausify.params import ClausifyParams
from rlcop.kernel.formula_rules import same
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError, Status
from rlcop.syntax.languages import read_problem
from rlcop.syntax.source import Source
from rlcop.syntax.text import decode
from rlcop.syntax.tptp.annotations import read_source
from rlcop.syntax.tptp.parser import Parser
from rlcop.syntax.tptp.printer import format_formula, format_problem
from rlcop.testing.samples import THEOREMS

SEEDS = [
    "tff(a, axiom, ![P: $o, X: $int]: $let(f: $int > $o, f(Y) := $less(Y, 1), f($ite(P, X, -2)))).",
    "(declare-datatype L (par (T) ((nil) (c (h T) (t (L T)))))) (declare-const |l 1| (L Int)) ; x\n"
    "(assert (! (match |l 1| ((nil true) ((c a b) (< a 1.5)))) :named n)) (check-sat-assuming (n))",
    "(define-sort A (X) (Array X Bool)) (define-fun-rec f ((a (A Int))) Bool (let ((b a)) (select b 1)))"
    "(push 1) (assert (forall ((a (A Int))) (! (= (f a) (f (store a 0 true))) :pattern ((f a)))))",
    "(declare-sort-parameter A) (declare-fun k (A (-> A Int Bool)) (Array A A)) (declare-const c A)"
    "(assert (= (k (as c Int)) (lambda ((f (-> Int Int Bool))) (k 1 (ite (@ f 1 2) f (_ (lambda ((x A)) f)"
    " (as c A)))))))",
    *THEOREMS,
    *HIGHER_THEOREMS,
    "tff(s, type, s: $tType). tff(f, type, f: (s * $i) > s). tcf(a, axiom, ![X: s]: f(X, Y) != X).",
    "# c\ncnf('a b', plain-x, $distinct(\"x\", -1.5e3, 1/2) | ~$true, f([a:b], 'c\\'')). /* */",
    "fof(1, question, ([p <~> q, ?[X]: r(X)] --> [(p ~| q) ~& (p <= q)])). % \xa0\u2200",
]


def read(data):
    with suppress(ProblemError):
        problem = read_problem(Source("a", "a", {"a": decode(data)}), UNTIMED)
        clausify(problem, ClausifyParams(most_copies=2), UNTIMED)
        if problem.is_higher_order:
            return _reads_back(problem)
        for one in problem.premises:
            with suppress(ValueError):
                read_source(one.annotations)
            text = f"{one.dialect}(a, axiom, {format_formula(one.formula)})."
            (again,) = Parser("again", text, UNTIMED, problem.signature.copy()).statements()
            assert same(again.formula, one.formula), text


def _reads_back(problem):
    text = format_problem(problem)
    try:
        again = read_problem(Source("a", "a", {"a": text}), UNTIMED)
    except ProblemError as error:
        assert error.status is Status.INPUT_ERROR, text  # it has no formula that is used, or passes a limit
        return
    for old, new in zip(problem.premises, again.premises, strict=True):
        assert new.claim is None or old.claim.term == new.claim.term, text


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(SEEDS):
            Path(corpus, str(number)).write_text(seed)
        atheris.Setup([*sys.argv, "-max_len=600", "-artifact_prefix=build/", corpus], read)
        atheris.Fuzz()
