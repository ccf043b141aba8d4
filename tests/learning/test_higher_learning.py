"""Learning from polymorphic and higher-order problems."""

import gc
import json
import weakref
from pathlib import Path

import numpy as np
import pytest

import rlcop
from rlcop.clausify.clausifier import clausify
from rlcop.clausify.params import ClausifyParams
from rlcop.config.load import load_config
from rlcop.data.problems import from_text
from rlcop.learning.library import job
from rlcop.learning.library.reading import read_library
from rlcop.learning.runs.dependencies import found_proofs
from rlcop.learning.runs.folder import RunFolder
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.premise_selection import profile_of
from rlcop.syntax.languages import read_problem
from rlcop_core import symbol_key
from support import write

SETS = """thf(t, type, nat: $tType). thf(t, type, box: $tType > $tType).
thf(t, type, sub: !>[A: $tType]: ((A > $o) > (A > $o) > $o)).
thf(t, type, union: !>[A: $tType]: ((A > $o) > (A > $o) > A > $o)).
thf(t, type, none: !>[A: $tType]: (A > $o)).
thf(sub, axiom, ![A: $tType, S: A > $o, T: A > $o]: ((sub @ A @ S @ T) <=> ![X: A]: ((S @ X) => (T @ X)))).
thf(union, axiom, ![A: $tType, S: A > $o, T: A > $o, X: A]:
    ((union @ A @ S @ T @ X) <=> ((S @ X) | (T @ X)))).
thf(none, axiom, ![A: $tType]: (sub @ A @ (none @ A) @ (^[X: A]: $false))).
"""
GOALS = {
    "reflexive": "![S: TYPE > $o]: (sub @ TYPE @ S @ S)",
    "upper": "![S: TYPE > $o, T: TYPE > $o]: (sub @ TYPE @ S @ (union @ TYPE @ S @ T))",
    "least": "![S: TYPE > $o]: (sub @ TYPE @ (none @ TYPE) @ S)",
    "top": "![S: TYPE > $o]: (sub @ TYPE @ S @ (^[X: TYPE]: $true))",
}
LIBRARY = SETS + "".join(
    f"thf({name}, theorem, ![A: $tType]: {goal.replace('TYPE', 'A')}).\n" for name, goal in GOALS.items()
)


def goal_at(name, kind):
    return f"thf(goal, conjecture, {GOALS[name].replace('TYPE', kind)}).\n"


def problems_at(kind):
    return {f"{name} {kind}": SETS + goal_at(name, kind) for name in GOALS}


def proved(path):
    only = {"engine": "instantiation", "premises": {"most": 16}, "seconds": 0.1}
    config = {"extends": "schedules/library", "schedule": [only]}
    lines = rlcop.library(path, out="out", time=600, config=config, workers=1)
    assert {line["status"] for line in lines} == {"Theorem"}
    return {line["problem"]: line for line in lines}


def test_features_are_the_same_in_each_type_instance():
    def seen(kind):
        problem = read_problem(from_text(SETS + goal_at("least", kind)).source(), UNTIMED)
        matrix = clausify(problem, ClausifyParams(), UNTIMED).matrix
        atoms = [atom for one in matrix.clauses for _, atom in one.literals]
        symbols = {cell for atom in atoms for cell in atom if not isinstance(cell, str)}
        assert matrix.fresh and any(one.name.startswith("lambda") for one in symbols)
        return symbols, {symbol_key(one, matrix) for one in symbols}, profile_of(problem.conjectures)

    first, second = seen("nat"), seen("(box @ nat)")
    assert first[0] != second[0] and first[1:] == second[1:]


def test_a_library_is_proved_checked_edited_and_used(cli):
    before = proved(write("sets.p", LIBRARY))
    assert set(before["upper"]["axioms"]) >= {"sub", "union"}
    assert cli("check", "sets.p", "out")[0] == cli("report", "out")[0] == 0
    edited = LIBRARY.replace("(S @ X) | (T @ X)", "(T @ X) | (S @ X)")
    after = proved(write("sets.p", edited))
    for name, line in before.items():
        assert (after[name]["decided_after"] == line["decided_after"]) == ("union" not in line["axioms"])
    # Proofs have made up these names.
    assert "type, ap:" in Path("out/proofs/reflexive.tstp").read_text()
    proved(write("sets.p", edited + "thf(t, type, ap: nat > $o). thf(t, type, type1: $tType)."))
    assert cli("check", "sets.p", "out")[0] == 0
    goal = "thf(new, conjecture, sub @ nat @ ap @ (union @ nat @ ap @ ap))."
    result = rlcop.prove(text=goal, model="out", inferences=500_000)
    assert rlcop.check(text=goal, proof=result.proof, model="out") == "Theorem"
    assert rlcop.Theory(model="out", inferences=500_000).prove("sub @ nat @ (none @ nat) @ ap").proved


def test_a_folder_of_problems_is_a_library(cli):
    for name, text in problems_at("nat").items():
        write(f"folder/{name}.p", text)
    assert len(proved("folder")) == len(GOALS) and cli("check", "folder", "out")[0] == 0
    assert rlcop.prove(text=goal_at("upper", "(box @ nat)"), model="out", inferences=500_000).proved


def test_a_worker_frees_its_translations_once_they_are_many(monkeypatch):
    library = read_library(write("sets.p", LIBRARY))
    worker = job.LibraryJob(load_config("instantiate"), [], library)
    attempt = job.Attempt(0, np.arange(3), np.zeros(3), [job.Try(0, 600, 3)])
    try:
        assert worker(attempt).answer.result.proved
        (translator,) = map(weakref.ref, worker.clause_cache.translators.values())
        monkeypatch.setattr(job, "MOST_KEPT", -(10**9))
        assert worker(attempt).answer.result.proved and translator() is None
        assert worker(attempt).answer.result.proved
    finally:
        gc.unfreeze()


def test_a_ranker_hears_once_of_each_premise_and_of_an_unfolded_definition():
    text = """thf(t, type, twice: !>[A: $tType]: ((A > A) > A > A)).
    thf(t, type, same: !>[A: $tType]: (A > A)).
    thf(twice, definition, ![A: $tType]: ((twice @ A) = (^[F: A > A, X: A]: (F @ (F @ X))))).
    thf(same, axiom, ![A: $tType, X: A]: ((same @ A @ X) = X)). thf(idle, axiom, ?[X: $i]: (X = X)).
    thf(goal, conjecture, ![X: $i, P: $o]:
        (((twice @ $i @ (same @ $i) @ X) = X) & ((same @ $o @ P) => P)))."""
    settings = {"iterations": 0, "clauses.unfold": "all"}
    rlcop.run("library", out="run", problems={"twice": text}, settings=settings, workers=1)
    (proof,) = found_proofs([RunFolder(Path("run")).iteration(0)], "premises")
    premises = read_problem(from_text(text).source(), UNTIMED).premises
    assert proof.premises == [profile_of([one]).key for one in premises[:2]]


def test_a_run_learns_at_one_type_and_proves_at_another(cli):
    sets = {"problems": problems_at("nat"), "test": problems_at("(box @ nat)")}
    rlcop.run(
        "superposition-lemmas",
        out="run",
        **sets,
        settings={"iterations": 1, "limits.inferences": 5000},
        workers=1,
    )
    assert set(rlcop.load("run")["status"]) == {"Theorem"} and cli("report", "run")[0] == 0
    rlcop.export("run", out="tables", **sets, workers=1)
    assert json.loads(Path("tables/rlcop-export.json").read_text())
    assert rlcop.prove(text=SETS + goal_at("upper", "$i"), model="run", inferences=5000).proved


NESTED = """(declare-datatype E ({})) (declare-datatype D ((d (s E)))) (declare-const f (-> D D))
(declare-const g (-> D D)) (assert (not (= f g)))"""
ALL_EQUAL = "{0}(one, axiom, ![A: $tType, X: A, Y: A]: (X = Y)). thf(goal, conjecture, ![P: $o]: P)."


@pytest.mark.parametrize(
    ("name", "true", "false"),
    [
        ("a.smt2", NESTED.format("(a)"), NESTED.format("(a) (b)")),
        ("a.p", ALL_EQUAL.format("thf"), ALL_EQUAL.format("tff")),
    ],
    ids=["a field's datatype", "TF1"],
)
def test_no_proof_is_kept_once_the_same_formulas_mean_something_else(name, true, false):
    def support(text):
        write(f"folder/{name}", text)
        library = read_library("folder")
        (theorem,) = library.theorems
        return library.digest(theorem, library.whole(theorem))

    assert support(true) == support(true) != support(false)
