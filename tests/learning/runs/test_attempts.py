from pathlib import Path

import pytest

import rlcop
from rlcop.learning.model_folder import load_model
from support import QUICK, outcomes, summary, write

OTHER = {"features": "abstract", "learner.max_depth": 3}


def run(out, corpus, config="policy-value", **settings):
    problems = {"problems": corpus / "train", "test": corpus / "test"}
    return rlcop.run(config, out=out, settings=QUICK | settings, workers=2, **problems)


def model(folder, iteration):
    return load_model(Path(folder, f"iterations/{iteration:03}/model"))


@pytest.fixture(scope="module")
def kept(tmp_path_factory, corpus):
    run(out := tmp_path_factory.mktemp("kept") / "run", corpus, keep_attempts=True)
    return out


def test_other_features_give_the_model_of_a_fresh_run_with_no_search(kept, corpus):
    run("fresh", corpus, iterations=1, **OTHER)
    # With no inference allowed, a search would teach nothing.
    run("replayed", corpus, iterations=1, attempts=kept, **OTHER, **{"limits.inferences": 0})
    assert model("replayed", 1) == model("fresh", 1) != model(kept, 1)
    assert sorted(path.name for path in Path("replayed/proofs/train").iterdir())


def test_every_kept_pass_is_used_and_the_run_then_goes_on_by_itself(kept, corpus, learned, cli):
    assert outcomes(kept) == outcomes(learned)
    run("again", corpus, attempts=kept)
    assert model("again", 2) == model(kept, 2) and outcomes("again") == outcomes(kept)
    run("again", corpus, attempts=kept, iterations=3)
    assert ["replayed" in entry for entry in summary("again")] == [True, True, False, False]
    assert cli("report", "again")[0] == 0


def test_the_attempts_of_a_first_pass_are_replayed_too(corpus):
    run("a", corpus, "strong", iterations=1, keep_attempts=True)
    run("b", corpus, "strong", iterations=1, attempts="a")
    assert model("a", 1) == model("b", 1)


def test_attempts_that_do_not_fit_are_refused(kept, corpus, learned):
    for complaint, settings in {
        "has kept no attempts": {"attempts": learned},
        "calculus.cut is": {"attempts": kept, "calculus.cut": "none"},
        "on other problems": {"attempts": kept, "every": 2},
        "not the folder of a run": {"attempts": "absent"},
    }.items():
        with pytest.raises(rlcop.RlcopError, match=complaint):
            run("out", corpus, **settings)
    assert not Path("out").exists()


def test_a_damaged_file_of_attempts_is_named(corpus):
    run("a", corpus, iterations=0, keep_attempts=True)
    path = Path("a/iterations/000/attempts/part-000000.jsonl.gz")
    write(path, path.read_bytes()[:-20])
    with pytest.raises(rlcop.RlcopError, match=r"jsonl\.gz is damaged"):
        run("b", corpus, attempts="a")
