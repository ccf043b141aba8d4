"""A run ends once every theorem is decided, so the long limits here are only guards."""

import json
import random
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

import rlcop
from rlcop import RlcopError
from rlcop.learning.library import run as library_run
from rlcop.learning.library.reading import read_library
from rlcop.learning.model_folder import load_model
from support import RLCOP, ROOT, wait_for, write

SETS = (ROOT / "examples/library.p").read_text()
TRUE_SETS = SETS[: SETS.index("fof(subset_symmetric")]
NEW_GOAL = "fof(new, conjecture, ![A, B]: subset(B, union(A, B)))."
ONLY_INFINITE = """fof(injective, axiom, ![X, Y]: (s(X) = s(Y) => X = Y)). fof(start, axiom, ![X]: s(X) != z).
fof(order, axiom, ![X, Y, Z]: ((lt(X, Y) & lt(Y, Z)) => lt(X, Z))).
fof(up, axiom, ![X]: (lt(X, s(X)) & ~lt(X, X))).
fof(sum, axiom, ![X, Y]: (add(X, z) = X & add(X, s(Y)) = s(add(X, Y)))).
fof(double, axiom, ![X, Y]: (add(X, Y) = add(Y, X) | lt(add(X, X), Y))).
"""


def prove(path, out="out", **options):
    return {line["problem"]: line for line in rlcop.library(path, out=out, time=600, workers=1, **options)}


def statuses(results):
    return {name: line["status"] for name, line in results.items()}


def chain(count):
    """Each theorem needs a few of the formulas just before it."""
    lines = ["fof(base, axiom, ![X]: p0(X))."]
    for n in range(1, count + 1):
        lines.append(f"fof(d{n}, definition, ![X]: (p{n}(X) <=> ?[Y]: (p{n - 1}(f(X, Y)) & p{n - 1}(Y)))).")
        lines.append(f"fof(t{n}, theorem, ![X]: p{n}(X)).")
    return "\n".join(lines)


@pytest.fixture(scope="module")
def sets(tmp_path_factory):
    """Tests must not change it."""
    out = tmp_path_factory.mktemp("sets") / "out"
    prove(ROOT / "examples/library.p", out)
    return out


def test_each_theorem_has_a_line_and_evidence_that_is_checked(sets, cli):
    lines = [json.loads(line) for line in (sets / "results.jsonl").read_text().splitlines()]
    assert [line["status"] for line in lines] == ["Theorem"] * 6 + ["CounterSatisfiable"]
    assert lines[0]["problem"] == "subset_reflexive" and lines[0]["axioms"] == ["subset"]
    assert set(lines[-1]["counterexample"]) == {"A", "B"}
    code, output, _ = cli("check", ROOT / "examples/library.p", sets)
    assert (code, "Proofs: 6. Models: 1." in output) == (0, True)


def _moved_last(name):
    lines = SETS.splitlines()
    return "\n".join(sorted(lines, key=lambda line: line.startswith(f"fof({name},")))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (_moved_last("subset"), "it uses subset, which does not come before it"),
        (SETS.replace("![A]: subset(A, A)", "![A, B]: subset(A, B)"), "no such conjecture"),
        (SETS.replace("(in(X, A) => in(X, B))", "(in(X, B) => in(X, A))"), "no such definition"),
        (SETS.replace("subset_reflexive", "other"), "the library has no such theorem"),
        (
            SETS.replace("fof(subset_symm", "fof(all, axiom, ![A, B]: subset(A, B)). fof(subset_symm"),
            "subset_symmetric",
        ),
    ],
    ids=["later", "theorem", "premise", "renamed", "model"],
)
def test_a_check_refuses_evidence_for_another_library(sets, cli, text, complaint):
    code, _, errors = cli("check", write("other.p", text), sets)
    assert code == 1 and complaint in errors


def test_a_check_trusts_no_line_of_the_results(sets, cli):
    folder = shutil.copytree(sets, "copy")
    results = Path(folder, "results.jsonl")
    honest = results.read_text()
    for old, new in [('"CounterSatisfiable"', '"Theorem"'), ('"axioms": ["subset"]', '"axioms": []')]:
        write(results, honest.replace(old, new))
        assert cli("check", ROOT / "examples/library.p", folder)[0] == 1
    write(results, honest)
    Path(folder, "proofs/union_upper.tstp").unlink()
    assert "union_upper" in cli("check", ROOT / "examples/library.p", folder)[2]


def test_after_an_edit_only_the_proofs_that_it_touches_are_made_again(sets, cli):
    shutil.copytree(sets, "out")
    before = prove(ROOT / "examples/library.p")
    edited = TRUE_SETS.replace("(in(X, A) | in(X, B))", "(in(X, B) | in(X, A))")
    after = prove(write("edited.p", edited + "fof(added, theorem, ![A]: subset(union(A, A), A))."))
    assert set(statuses(after).values()) == {"Theorem"} and "added" in after
    for name in set(before) & set(after):
        is_kept = after[name]["decided_after"] == before[name]["decided_after"]
        assert is_kept == ("union" not in before[name]["axioms"])
    assert cli("check", "edited.p", "out")[0] == 0


def test_a_theorem_cannot_use_what_comes_after_it_nor_a_conjecture():
    text = """fof(early, theorem, p). fof(guess, conjecture, q). fof(again, lemma, q).
    fof(rule, axiom, p => r). fof(late, corollary, r)."""
    results = prove(write("order.p", text))
    assert [*statuses(results).values()] == ["CounterSatisfiable"] * 3 + ["Theorem"]
    assert set(results["late"]["axioms"]) == {"early", "rule"}
    assert list(rlcop.Theory(model="out").axioms) == ["rule"]  # late rests on a false theorem


def test_a_library_with_no_axioms_is_a_theory():
    prove(write("bare.p", "fof(g, conjecture, p | ~p)."))
    assert rlcop.Theory(model="out", inferences=500_000).prove("q => q").proved


def test_a_new_goal_has_the_names_of_a_library_with_made_up_symbols():
    text = """tff(b, type, b: $o > $o). tff(fact, axiom, 'é'("a") & b(1 = 1)). tff(t, theorem, b($true))."""
    prove(write("names.p", text), settings={"library.retries": False})
    goal = """'é'("a") & "a" != "b\""""
    assert rlcop.prove(text=f"tff(g, conjecture, {goal}).", model="out", inferences=500_000).proved
    assert rlcop.Theory(model="out", inferences=500_000).prove(goal).proved


def test_what_an_edit_outdates_is_gone_before_the_first_attempt(sets, monkeypatch):
    shutil.copytree(sets, "out")
    for step in ("_loop", "_end"):  # as if it were killed
        monkeypatch.setattr(library_run.LibraryRun, step, lambda *_: None)
    prove(write("other.p", "fof(only, axiom, p). fof(subset_reflexive, conjecture, q)."))
    assert "Theorem" not in Path("out/results.jsonl").read_text()
    assert list(rlcop.Theory(model="out").axioms) == ["only"]


def test_it_goes_on_after_an_edit_that_leaves_fewer_slices(sets):
    ledger = Path(shutil.copytree(sets, "out"), "attempts.jsonl")
    entries = [json.loads(line) for line in ledger.read_text().splitlines()]
    for entry in entries:
        entry["tries"][-1][0] = 21  # the last, while the library has arithmetic
    write(ledger, "".join(json.dumps(entry) + "\n" for entry in entries))
    results = prove(write("more.p", TRUE_SETS + "fof(added, theorem, ![A]: subset(union(A, A), A))."))
    assert results["added"]["status"] == "Theorem"


def test_a_proof_that_needs_no_goal_is_no_success(cli):
    text = "fof(yes, axiom, p). fof(no, axiom, ~p). fof(free, theorem, q)."
    results = prove(write("clash.p", text), settings={"library.retries": False})
    assert results["free"]["status"] == "GaveUp" and "contradiction" in results["free"]["reason"]
    assert cli("report", "out")[0] == 0
    assert "<li>yes, no (the proof is in" in Path("out/report.html").read_text()
    assert (
        rlcop.check(
            text=text.partition("fof(free")[0] + "fof(g, conjecture, q).",
            proof=Path("out/contradictions/free.tstp").read_text(),
        )
        == "ContradictoryAxioms"
    )


def test_the_report_lists_the_false_theorems_and_the_premises(sets, cli):
    assert cli("report", sets, "--out", "page.html")[0] == 0
    page = Path("page.html").read_text()
    assert "6 proved, 1 false, 0 open" in page and "<summary>subset_symmetric</summary>" in page
    assert "Open theorems" not in page
    assert "<tr><td>subset</td>" in page and "is false for A" in page


def test_a_new_goal_gets_the_library_but_for_its_false_theorems(sets, cli):
    result = rlcop.prove(text=NEW_GOAL, model=sets, inferences=500_000)
    assert result.proved and rlcop.check(text=NEW_GOAL, proof=result.proof, model=sets) == "Theorem"
    with pytest.raises(rlcop.InvalidProof):
        rlcop.check(text=NEW_GOAL, proof=result.proof)
    theory = rlcop.Theory(model=sets, inferences=500_000)
    assert "union_upper" in theory.axioms and "subset_symmetric" not in theory.axioms
    assert theory.prove("![A]: subset(union(A, A), A)").proved
    assert "Theorem" in cli("prove", write("new.p", NEW_GOAL), "--model", sets, "--inferences", 500_000)[1]


@pytest.mark.parametrize(
    "own",
    [
        "fof(other, axiom, p). % only fof(a, conjecture, p).",
        r"fof('it\'s', axiom, p('a')).",
        "fof(h, hypothesis, q).\n\ufefffof(other, axiom, p).",
    ],
)
def test_a_problem_with_its_own_axioms_gets_no_others(sets, own):
    text = f"{own}\n{NEW_GOAL}"
    assert rlcop.prove(text=text, model=sets, inferences=500_000).status == "CounterSatisfiable"
    assert len(rlcop.Theory(["p"], model=sets)) == 1


def test_sorts_arithmetic_and_distinct_objects_are_kept(cli):
    text = """tff(f, type, f: $int > $int).
    tff(d, definition, ![X: $int]: f(X) = $ite($less(X, 0), $uminus(X), X)).
    tff(positive, theorem, ![X: $int]: $greatereq(f(X), 0)). tff(again, theorem, ![X: $int]: f(f(X)) = f(X)).
    tff(names, axiom, likes("a", "b")). tff(two, theorem, ?[X, Y]: X != Y). tff(wrong, theorem, f(2) = 3)."""
    results = prove(write("typed.p", text), settings={"library.retries": False, "library.first_seconds": 30})
    assert [*statuses(results).values()][:3] == ["Theorem"] * 3 and results["wrong"]["status"] != "Theorem"
    assert cli("check", "typed.p", "out")[0] == 0
    assert rlcop.Theory(model="out", inferences=500_000).prove("f(-2) = 2").proved


def test_a_problem_of_a_folder_has_only_its_own_axioms(cli, caplog):
    write("set/shared.ax", "fof(rule, axiom, ![X]: (p(X) => q(X))).")
    write("set/a.p", "include('shared.ax'). fof(own, axiom, p(c)). fof(g, conjecture, q(c)).")
    write("set/b.p", "include('shared.ax'). fof(own, axiom, p(d)). fof(g, conjecture, q(c)).")
    write(
        "set/c.p",
        "include('shared.ax'). cnf(x, negated_conjecture, p(e)). cnf(y, negated_conjecture, ~q(e)).",
    )
    write("set/d.p", "fof(broken")
    expected = {"a": "Theorem", "b": "CounterSatisfiable", "c": "Unsatisfiable", "d": "SyntaxError"}
    assert statuses(prove("set")) == expected and "d.p:1" in caplog.text
    assert cli("check", "set", "out")[0] == cli("check", "set/a.p", "out/proofs/a.tstp")[0] == 0
    assert list(rlcop.Theory(model="out").axioms) == ["rule"]


def test_no_goal_is_called_false_over_axioms_that_had_a_theory(cli):
    for name in "ab":
        axioms = "(declare-const p Bool) (declare-const x (_ BitVec 1)) (assert (or p (bvult x x)))"
        write(f"bits/{name}.smt2", f"{axioms} (assert (not (or p (not p)))) (check-sat)")
    prove("bits")
    write("new.p", "tff(new, conjecture, p).")
    assert "SZS status" in (output := cli("prove", "new.p", "--model=out", "--inferences=500")[1])
    assert "Satisfiable" not in output and "Error" not in output


def test_a_batch_file_names_the_problems_and_what_they_include():
    write("casc/Axioms/A.ax", "fof(rule, axiom, p => q).")
    write("casc/Problems/One+1.p", "include('Axioms/A.ax'). fof(g, conjecture, p => q).")
    write("casc/Problems/Two.p", "fof(g, conjecture, ~q => ~p).")
    sections = {"Configuration": "division.category LTB", "Includes": "include('Axioms/A.ax')."}
    sections["Includes"] += "\n% include('Axioms/Old.ax')."
    sections["Problems"] = "Problems/One*.p One\r\nProblems/Two.p /nowhere/Two"
    text = "".join(
        f"% SZS start Batch{name}\n{body}\n% SZS end Batch{name}\n" for name, body in sections.items()
    )
    library = read_library(write("casc/batch", text))
    premises = {one.name: [each.name for each in library.whole(one).premises] for one in library.theorems}
    assert premises == {"One+1": ["rule"], "Two": ["rule"]} and len(library.shared) == 1


def test_a_theorem_that_is_repeated_counts_in_its_first_place():
    library = read_library(write("twice.p", "fof(a, theorem, p). fof(b, theorem, q). fof(a, theorem, p)."))
    assert [(one.name, one.premise_count()) for one in library.theorems] == [("a", 0), ("b", 1)]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("fof(a, axiom, p).", "no formula has the role theorem"),
        ("fof(a, theorem, p). fof(a, lemma, q).", "2 different theorems are named a"),
        ("cnf(a, negated_conjecture, p). fof(b, lemma, q).", "a is a negated conjecture"),
        ("fof(a, theorem, p", "bad.p:1"),
        ("% SZS start BatchProblems\n", "no problem stands between"),
        (
            "% SZS start BatchIncludes\ninclude('a', [b]).\n% SZS end BatchIncludes\n"
            "% SZS start BatchProblems",
            "only include whole files",
        ),
    ],
)
def test_what_is_no_library_is_refused_before_any_work(cli, text, complaint):
    code, _, errors = cli("library", write("bad.p", text), "--out", "out")
    assert code == 2 and complaint in errors and not Path("out").exists()


def test_other_folders_and_selectors_are_refused(learned):
    path = write("sets.p", SETS)
    with pytest.raises(RlcopError, match="holds a run"):
        prove(path, learned)
    with pytest.raises(RlcopError, match="needs premises that rank"):
        prove(path, config="instantiate")


PLUGIN = """from rlcop_core import hookimpl

@hookimpl
def choose_problems(assignments):
    return [one for one in assignments if one.problem != "t2"]

@hookimpl
def proof_checked(run, proof):
    run.state["proofs"] = run.state.get("proofs", 0) + ("$false" in proof.text)

@hookimpl
def iteration_finished(run):
    return {"proofs": run.state.get("proofs", 0), "premises": run.text("t1").count("\\n") - 1}
"""


def test_it_trains_as_it_goes_and_plugins_see_the_loop(monkeypatch, caplog):
    monkeypatch.setattr(library_run._Due, "at", lambda due, proofs, until: proofs >= max(12, 3 * due.proofs))
    monkeypatch.setattr(library_run, "TRAINING_EACH", 0)
    write("known.txt", "t9: d9 t8\nt1: t30 d1 base nowhere\n")
    settings = {"plugins": [str(write("hooks.py", PLUGIN))]}
    results = prove(write("chain.p", chain(30)), dependencies="known.txt", settings=settings)
    assert [name for name, status in statuses(results).items() if status != "Theorem"] == ["t2"]
    assert "1 names are not in the library" in caplog.text
    assert json.loads(Path("out/summary.json").read_text())["iterations"][-1]["metrics"] == {
        "proofs": 29,
        "premises": 2,
    }
    (model,) = Path("out/models").iterdir()
    assert {"first.bin", "second.bin"} < set(load_model(model)["premises"].parts[0].files)
    assert rlcop.prove(text="fof(g, conjecture, p17(c)).", model="out", inferences=500_000).axioms == ("t17",)


def test_any_ranker_serves_and_so_do_the_lemmas_of_like_proofs():
    schedule = [
        {
            "engine": "superposition",
            "premises": {"most": 8},
            "seconds": 5,
            "kept_lemmas": kept,
            "share": 1 + 999 * kept,
        }
        for kept in (0, 4)
    ]
    results = prove(write("chain.p", chain(6)), config={"premises": "joined", "schedule": schedule})
    assert set(statuses(results).values()) == {"Theorem"}


def test_a_kill_loses_no_proof(cli):
    write("open.p", TRUE_SETS + ONLY_INFINITE + "fof(open, theorem, ![X]: add(z, X) = X).")
    process = subprocess.Popen(
        [*RLCOP, "library", "open.p", "--out", "out", "--workers", "1"], stderr=subprocess.DEVNULL
    )
    ledger = Path("out/attempts.jsonl")
    wait_for(lambda: ledger.exists() and ledger.read_text().count('"Theorem"') == 6)
    process.send_signal(signal.SIGKILL)
    process.wait()
    write(ledger, ledger.read_bytes() + b'{"format":1,"dig')
    before = ledger.read_text().count('"Theorem"')
    results = prove("open.p", settings={"library.retries": False})
    assert [*statuses(results).values()] == ["Theorem"] * 6 + ["Timeout"]
    assert ledger.read_text().count('"Theorem"') == before and cli("check", "open.p", "out")[0] == 0


def test_random_libraries_agree_with_their_truth_tables():
    generator, atoms = random.Random(5), "abcdefgh"
    lines, expected = [], {}
    worlds = [dict(zip(atoms, [bool(n >> i & 1) for i in range(8)], strict=True)) for n in range(256)]
    while len(expected) < 25:
        clause = [
            (generator.random() < 0.5, atom) for atom in generator.sample(atoms, generator.choice([2, 3, 4]))
        ]
        left = [world for world in worlds if any(world[atom] == sign for sign, atom in clause)]
        if len(left) > 2:
            name, role = f"f{len(lines)}", generator.choice(["axiom", "theorem", "theorem"])
            lines.append(
                f"fof({name}, {role}, {' | '.join('~' * (not sign) + atom for sign, atom in clause)})."
            )
            if role == "theorem":
                expected[name] = "Theorem" if left == worlds else "CounterSatisfiable"
            worlds = left
    assert (
        statuses(prove(write("random.p", "\n".join(lines)))) == expected and len(set(expected.values())) == 2
    )
