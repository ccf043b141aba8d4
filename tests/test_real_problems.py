"""On the real problem sets, where they are present."""

import shutil
import tarfile

import pytest
from reproving import unconfirmed_steps

import rlcop
from rlcop.data.problems import find_problems
from support import SHARED, needs_shared, write

pytestmark = needs_shared


def test_the_default_schedule_decides_the_cases_that_need_other_engines():
    paths = sorted(
        path
        for kind in ("ground", "equality", "models", "verdicts", "limits", "higher-order")
        for path in SHARED.glob(f"cases/{kind}/*.p")
    )
    for path, result in zip(paths, rlcop.prove_many(paths, inferences=400_000), strict=True):
        # A higher-order case may allow the time to run out, and here the limit is on inferences.
        ran_out = path.parent.name == "higher-order" and result.status == "ResourceOut"
        status = "Timeout" if ran_out else result.status
        assert status in path.read_text().splitlines()[0].split()[2:], path.name


@pytest.mark.parametrize("config", ["mlcop", "uct", None])
def test_each_case_gets_a_status_that_it_allows(config):
    paths = sorted((SHARED / "cases").glob("*.p")) + sorted(SHARED.glob("cases/language/*.p"))
    for path, result in zip(paths, rlcop.prove_many(paths, config=config, inferences=50_000), strict=True):
        assert result.status in path.read_text().splitlines()[0].split()[2:], path.name


def test_a_sample_of_tptp_gets_no_wrong_answer(tmp_path, monkeypatch):
    with tarfile.open(SHARED / "data" / "tptp.tar.xz") as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            write(tmp_path / member.name, archive.extractfile(member).read())
    monkeypatch.setenv("TPTP", str(tmp_path / "tptp"))
    paths = sorted((tmp_path / "tptp").rglob("*.p"))[::12]
    for path, result in zip(paths, rlcop.prove_many(paths, inferences=5000), strict=True):
        if result.status.decided:
            assert result.proved == (path.parent.name == "theorems"), path.name
        elif result.status.exit_code == 2:
            assert result.status == "Inappropriate", result.reason


@pytest.mark.outside
@pytest.mark.skipif(not shutil.which("eprover"), reason="E is not installed")
def test_e_reproves_each_step_of_some_mizar_proofs():
    problems = find_problems([SHARED / "data" / "m2k.tar.xz"])[::100]
    texts = [problem.source().text(problem.path) for problem in problems]
    results = [rlcop.prove(text=text, inferences=50_000) for text in texts]
    proofs = [result.proof for result in results if result.proved]
    assert len(proofs) >= 8
    assert [step for proof in proofs for step in unconfirmed_steps(proof)[0]] == []
