"""What the documented figures are computed with."""

import importlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rlcop
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from support import QUICK, ROOT, summary


@pytest.fixture
def benchmarks(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    return lambda name: importlib.import_module(f"benchmarks.{name}")


def test_the_tables_come_from_the_runs_that_are_there(corpus):
    runs = Path("runs").resolve()
    for name in ("mlcop", "bare", "uct", "puct"):
        rlcop.run(name, out=runs / f"m2k-{name}", problems=corpus / "test", settings=QUICK, workers=1)
    shutil.copytree(runs / "m2k-mlcop", runs / "m2k-mlcop-longer")
    before = (ROOT / "docs/results.md").read_text()
    page = shutil.copytree(ROOT / "docs", Path("docs").resolve()) / "results.md"
    command = [sys.executable, "-m", "benchmarks.results", runs, "--docs", page.parent]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert f"| `bare` | {summary(runs / 'm2k-bare')[0]['train']['solved']} | 434 |" in page.read_text()
    assert page.read_text().partition("<!-- end -->")[2] == before.partition("<!-- end -->")[2]
    assert "The table learning stays as it is" in run.stderr


def test_each_ablation_changes_only_what_it_names(benchmarks):
    def flat(value, path=()):
        if not isinstance(value, dict):
            return {".".join(path): value}
        return {key: leaf for name in value for key, leaf in flat(value[name], (*path, name)).items()}

    def settings(variant):
        return flat(load_config(variant.config, from_mapping(variant.settings)).plain())

    strong, *others = benchmarks("ablations").VARIANTS.values()
    for variant in (variant for variant in others if variant.config == "strong"):
        changed = {key for key, value in settings(variant).items() if value != settings(strong)[key]}
        named = {key.split(".")[-1] for key in variant.settings}
        assert {key.split(".")[-1] for key in changed} | {"first_pass"} == named | {"first_pass"}
        assert changed, variant.title


def test_padding_adds_the_likest_premises_and_never_the_conjecture_itself(benchmarks):
    problem = "fof(t2, conjecture, p(a)).\nfof(t1, axiom, q(a)).\n"
    other = "fof(t9, conjecture, z).\nfof(t2, axiom, p(a)).\nfof(t3, axiom, r(a)).\nfof(t4, axiom, p(b)).\n"
    library = benchmarks("padding").Library([problem, other])
    assert sorted(library.padded(problem, 1).splitlines()) == sorted(
        [*problem.splitlines(), "fof(t4, axiom, p(b))."]
    )


def test_the_manual_gives_the_size_of_what_is_trusted():
    run = subprocess.run(
        [sys.executable, "-m", "benchmarks.trusted"], cwd=ROOT, capture_output=True, text=True
    )
    page = (ROOT / "docs/proofs.md").read_text()
    rows = re.findall(r"^(\| [^|]+ \| )([\d,]+) ", run.stdout, re.MULTILINE)
    assert len(rows) == 4, run.stderr
    for part, lines in rows:
        stated = page.partition(part)[2].split()[0]
        assert int(lines.replace(",", "")) == pytest.approx(int(stated.replace(",", "")), rel=0.05), part
