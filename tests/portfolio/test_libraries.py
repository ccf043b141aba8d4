"""Premise selection that learns, and libraries that are read once."""

import json
import os
from pathlib import Path
from random import Random

import pytest

import rlcop
from rlcop.data.problems import from_text
from rlcop.learning.model_folder import SHIPPED_MODELS
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.premise_selection import Selections, profile_of
from rlcop.syntax import cache
from rlcop.syntax.languages import read_problem
from rlcop.syntax.tptp import documents
from rlcop.testing.samples import make
from rlcop_core import Dependency
from rlcop_plugins.premises import memory
from support import SOCRATES, summary, write


def read(text):
    return read_problem(from_text(text).source(), UNTIMED)


def test_a_formula_is_known_by_its_content():
    texts = ["![X,Y]: r(X,f(Y))", "![B,A]: r(B,f(A))", "![X,Y]: r(Y,f(X))", "?[X,Y]: r(X,f(Y))"]
    keys = [profile_of(read(f"fof(n{i}, axiom, {text}).").premises).key for i, text in enumerate(texts)]
    assert keys[0] == keys[1] and len(set(keys)) == 3
    assert keys[0] == 0xA0442079118E60D2, "shipped models hold such keys"


@pytest.mark.parametrize("name", ["nearest", "bayes", "joined"])
def test_only_the_proofs_of_a_goals_own_premises_count_if_so_asked(name):
    def ranking(premises, earlier_only):
        ranker = make("premises", name, earlier_only=earlier_only)
        needed = [profile_of(read(f"fof(a, axiom, far{i}).").premises).key for i in range(12)]
        ranker.load([ranker.fit([Dependency(profile_of(read("fof(t, axiom, p(a) & q).").premises), needed)])])
        near = "".join(f"fof(a, axiom, p(b{i}))." for i in range(30))
        far = "".join(f"fof(a, axiom, far{i})." for i in range(12))
        selections = Selections(read(f"{far} {premises} {near} fof(g, conjecture, p(a))."))
        return min(selections.ranked(ranker)[:20])

    theorem = "fof(t, axiom, p(a) & q)."
    assert ranking(theorem, True) < 12 and ranking("", False) < 12 and ranking("", True) >= 12


def family(folder, numbers):
    """Each goal needs a premise with none of its symbols, among many that have some."""
    for number in numbers:
        write(
            f"{folder}/g{number}.p",
            f"include('../all.ax'). fof(g{number}, conjecture, q(c{number}) | r(c{number})).",
        )
    decoys = "".join(f"fof(decoy{i}, axiom, ![X]: (d{i}(X) => (q(X) | r(X)))).\n" for i in range(40))
    write("all.ax", "fof(rule, axiom, ![X]: (p(X) => q(X))). fof(fact, axiom, ![X]: p(X)).\n" + decoys)


def test_the_loop_learns_from_its_own_proofs_and_from_a_list():
    family("train", range(8))
    family("test", range(8, 12))
    rlcop.run("library", out="own", problems="train", test="test", settings={"iterations": 1})
    assert summary("own")[1]["training"]["premises"]["examples"] == 8
    assert rlcop.prove("test/g8.p", model="own", settings={"premises.most": 2}).proved
    assert not rlcop.prove("test/g8.p", config="library", settings={"premises.most": 2}).proved

    write("known.txt", "# theorem: premises\n" + "".join(f"g{i}: rule fact\n" for i in range(12)))
    settings = {"dependencies": "known.txt", "iterations": 0, "premises.most": 2}
    (entry,) = rlcop.run("library", out="listed", problems="train", test="test", settings=settings)[
        "iterations"
    ]
    assert (entry["test"]["solved"], entry["training"]["premises"]["examples"]) == (4, 8)
    write("known.txt", "g1 rule")
    with pytest.raises(rlcop.RlcopError, match=r"known\.txt:1: expected THEOREM"):
        rlcop.run("library", out="bad", problems="train", settings=settings)


def test_the_command_prints_the_ranking_or_the_smaller_problem(cli):
    write("a.p", "tff(s, type, s: $tType). tff(c, type, c: s). tff(far, axiom, c = c)." + SOCRATES)
    assert set(cli("premises", "a.p", "--most=2")[1].split()) == {"socrates", "men"}
    assert rlcop.prove(text=cli("premises", "a.p", "--most=4", "--tptp")[1]).proved


def test_a_file_of_proofs_that_is_cut_short_or_newer_is_refused():
    (path,) = (SHIPPED_MODELS / "mizar-premises").rglob(memory.FILE)
    whole = path.read_bytes()
    assert len(memory.unpack(whole).theorems) > 20_000
    for damaged, message in ((whole[:-2], "cut short"), (whole[:9] + b"\2" + whole[10:], "format 2")):
        with pytest.raises(ValueError, match=message):
            memory.unpack(damaged)


def test_the_shipped_selector_is_at_most_fifteen_megabytes():
    assert (
        0 < sum(path.stat().st_size for path in (SHIPPED_MODELS / "mizar-premises").rglob("*")) <= 15_000_000
    )


AXIOMS = "".join(f"fof(axiom{i}, axiom, ![X]: (p{i}(X) => p{i + 1}(X))).\n" for i in range(1500))


def prove():
    documents._documents.clear()  # as a new process would
    return rlcop.prove(
        write("a.p", "include('big.ax'). fof(g, conjecture, p7(a) => p9(a))."), config="library"
    )


def entries():
    return sorted(Path(cache.folder()).glob("*"))


def test_a_changed_axiom_changes_the_answer_at_once():
    write("big.ax", AXIOMS)
    assert prove().axioms == prove().axioms and len(entries()) == 1
    stat = os.stat("big.ax")
    write("big.ax", AXIOMS.replace("(p8(X) => p9(X))", "(p9(X) => p8(X))"))
    os.utime("big.ax", ns=(stat.st_atime_ns, stat.st_mtime_ns))
    assert not prove().proved


def test_a_damaged_full_unwritable_or_absent_cache_only_costs_time(monkeypatch):
    write("big.ax", AXIOMS)
    expected = prove().proof
    (entry,) = entries()
    whole, random = entry.read_bytes(), Random(0)
    for damaged in (b"", whole[:-1], whole[:99] + random.randbytes(9) + whole[108:]):
        write(entry, damaged)
        assert prove().proof == expected and entry.read_bytes() == whole
    entry.unlink()
    old = write(entry.with_name("old"), bytes(1 << 20))
    os.utime(old, (0, 0))
    monkeypatch.setenv("RLCOP_CACHE_MB", "1")
    assert prove().proof == expected and entries() == [entry]
    entry.unlink()
    monkeypatch.setenv("RLCOP_CACHE_MB", "0")
    assert prove().proof == expected and not entries()
    monkeypatch.setenv("RLCOP_CACHE_MB", "9")
    monkeypatch.setenv("RLCOP_CACHE", "big.ax")
    assert prove().proof == expected


def test_a_forged_index_proves_nothing():
    real = "fof(axiom8, axiom, ![X]: (p8(X) => p9(X)))."
    write("big.ax", text := AXIOMS.replace(real, f"fof(axiom8, axiom, ![X]: (p9(X) => p8(X))). % {real}"))
    assert not prove().proved
    (entry,) = entries()
    head, _, profiles = entry.read_bytes()[4:].partition(b"\n")
    columns = json.loads(head)
    columns[3][8] = text.index(real)
    cache.write(entry.name, json.dumps(columns).encode() + b"\n" + profiles)
    result = prove()
    assert result.status == "Error" and "cache was false" in result.reason and not entries()
