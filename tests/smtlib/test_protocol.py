"""rlcop smt, as a program would drive it."""

import io
import subprocess
import sys

import pytest
import z3
from theory_formulas import problem

from support import RLCOP, SHARED, write

CASES = sorted((SHARED / "cases/smtlib").glob("*.smt2"))


@pytest.fixture
def smt(cli):
    return lambda script: cli("smt", write("a.smt2", script), "--inferences=5000")[1].splitlines()


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.name)
def test_the_shared_cases(smt, path):
    assert smt(path.read_text()) == path.read_text().splitlines()[0].split()[2:]


def test_levels_values_cores_and_assumptions(smt):
    script = """(declare-const x Int) (declare-const |a b| Real) (declare-const p Bool) (declare-const q Bool)
    (assert (! (< 2 x 4) :named range)) (assert (! (= (* 3 |a b|) (- 1)) :named third))
    (assert (=> p (= x 9)))
    (check-sat) (get-value (x |a b| (+ x 1) p (div x 2))) (get-assignment)
    (push 1) (declare-const y Int) (assert (! (= x y 7) :named seven)) (check-sat) (get-unsat-core)
    (pop 1)
    (declare-const y Bool) (check-sat-assuming (q p)) (get-unsat-assumptions)
    (check-sat-assuming ((not p)))
    (echo "a ""b"" ;") (reset) (declare-const x Bool) (assert x) (check-sat) (get-model)
    (exit) (check-sat)"""
    assert smt(script) == [
        *(
            "sat",
            "((x 3) (|a b| (- (/ 1.0 3.0))) ((+ x 1) 4) (p false) ((div x 2) 1))",
            "((range true) (third true))",
        ),
        *("unsat", "(range seven)", "unsat", "(p)", "sat", '"a ""b"" ;"'),
        *("sat", "(", "  (define-fun x () Bool true)", ")"),
    ]


def test_an_error_names_its_place_and_the_script_goes_on(smt):
    script = "(set-option :print-success true)\n(declare-const width Int)\n(assert (< widht 1))\n"
    script += "(pop 1) (get-model)"
    assert smt(script + "(set-option :mine 1) (chek-sat) (get-info :name) (assert (f") == [
        *("success", "success", '(error "a.smt2:3:12: widht is not declared. Did you mean ""width""?")'),
        '(error "a.smt2:4:1: only 0 levels have been pushed")',
        '(error "a.smt2:4:9: there is no model: this must follow a check-sat that found one")',
        "unsupported",
        '(error "a.smt2:4:42: chek-sat is not a command. Did you mean ""check-sat""?")',
        '(:name "rlcop")',
        '(error "a.smt2:4:69: this bracket is never closed")',
    ]


def test_it_is_never_sat_once_an_assertion_was_refused(smt):
    assert smt("(assert (= #x0 #x1)) (check-sat) (assert false) (check-sat)")[1:] == ["unknown", "unsat"]
    assert smt("(push 1) (assert (= #x0 #x1)) (pop 1) (check-sat)")[1:] == ["sat"]


def test_unknown_has_a_reason_and_perhaps_a_model(smt):
    script = "(declare-fun f (Int) Int) (assert (forall ((x Int)) (> (f x) 0))) (assert (< (f 1) 2))"
    assert smt(script + "(check-sat) (get-value ((f 1))) (get-info :reason-unknown)")[:2] == [
        "unknown",
        "(((f 1) 1))",
    ]


@pytest.mark.parametrize("mix", ["reals", "integer arrays"])
def test_z3_agrees_with_the_models(smt, mix):
    checked = 0
    for seed in range(15):
        answer, *model = smt((text := problem(mix, seed)) + "(get-model)")
        if answer == "sat":
            asserted = [line for line in text.splitlines() if line.startswith("(assert")]
            solver = z3.Solver(ctx=z3.Context())
            solver.from_string("\n".join(model[1:-1] + asserted))
            assert solver.check() == z3.sat
            checked += 1
    assert checked


def test_text_may_come_in_any_pieces(cli, monkeypatch):
    class Trickle(io.BytesIO):
        def read1(self, size):
            return self.read(1)

    script = (
        '(declare-const |é (| Int) ; )\n(assert (= |é (| 12)) (echo "(""") (check-sat) (get-value (|é (|))'
    )
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(Trickle(script.encode())))
    assert cli("smt")[1] == '"("""\nsat\n((|é (| 12))\n'


PYSMT = """
import sys
from pysmt.logics import QF_UFLIRA
from pysmt.shortcuts import *
from pysmt.typing import INT, REAL

get_env().factory.add_generic_solver("rlcop", sys.argv[1:], [QF_UFLIRA])
x, y, r, p = Symbol("x", INT), Symbol("y", INT), Symbol("r", REAL), Symbol("p")
with Solver(name="rlcop", logic=QF_UFLIRA) as solver:
    solver.add_assertion(And(Equals(Plus(x, y), Int(-4)), Equals(Minus(x, y), Int(10)), Iff(p, LT(y, x))))
    solver.add_assertion(Equals(Times(r, Real(6)), ToReal(y)))
    solver.push()
    solver.add_assertion(GT(y, Int(0)))
    print(solver.solve())
    solver.pop()
    print(solver.solve(), *map(solver.get_py_value, (x, y, r, p)))
"""


@pytest.mark.outside
def test_pysmt_drives_it_as_a_generic_solver(monkeypatch):
    monkeypatch.setenv("PYSMT_CYTHON", "false")  # or it would first compile its parser, for most of a minute
    run = subprocess.run(
        [sys.executable, "-c", PYSMT, *RLCOP, "smt"], capture_output=True, text=True, timeout=300
    )
    assert run.stdout == "False\nTrue 3 -7 -7/6 True\n", run.stderr
