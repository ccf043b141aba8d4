import pytest

import rlcop
from rlcop import Status
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from support import ENDLESS, QUICK, summary

NEEDS_BACKTRACKING = """fof(a, axiom, p(a) & p(b) & r(b) & ![X]: (r(X) => q(X))).
fof(g, conjecture, ?[X]: (p(X) & q(X)))."""
CUT_THEN_COMPLETE = {"schedule": [{"calculus": {"cut": "inclusive"}, "share": 3}, {}]}


def test_a_later_slice_proves_what_an_earlier_one_gave_up():
    assert (
        rlcop.prove(text=NEEDS_BACKTRACKING, config="mlcop", settings={"calculus.cut": "inclusive"}).status
        is Status.GAVE_UP
    )
    assert rlcop.prove(text=NEEDS_BACKTRACKING, config="mlcop", settings=CUT_THEN_COMPLETE).proved


def test_slices_share_the_inference_limit():
    result = rlcop.prove(text=ENDLESS, config="mlcop", inferences=1001, settings=CUT_THEN_COMPLETE)
    assert (result.status, result.inferences) == (Status.RESOURCE_OUT, 1001)


def test_time_alone_lifts_the_inference_limit():
    settings = {"limits.inferences": 10}
    assert rlcop.prove(text=ENDLESS, config="mlcop", time=0.2).status is Status.TIMEOUT
    assert rlcop.prove(text=ENDLESS, config="mlcop", time=60, settings=settings).status is Status.RESOURCE_OUT


def test_the_default_schedule_ends_with_a_complete_search():
    text = NEEDS_BACKTRACKING.replace("r(b)", "r(c)").replace("p(a) &", "s(a) & ![X]: (s(X) => p(X)) &")
    assert (
        rlcop.prove(text=text, config="mlcop", settings={"calculus.cut": "exclusive"}).status
        is Status.GAVE_UP
    )
    assert rlcop.prove(text=text).status is Status.COUNTER_SATISFIABLE


def test_a_run_learns_from_the_proofs_of_its_first_pass(corpus, learned):
    settings = QUICK | {"iterations": 1, "first_pass": [{"extends": "mlcop"}]}
    first, second = rlcop.run("policy-value", out="run", problems=corpus / "train", settings=settings)[
        "iterations"
    ]
    baseline = rlcop.prove_many(corpus / "train", config="mlcop", inferences=QUICK["limits.inferences"])
    assert first["train"]["solved"] == sum(result.proved for result in baseline)
    assert second["train"]["nodes"] < second["train"]["inferences"]  # the tree search is back
    assert second["training"]["policy"]["examples"] > summary(learned)[1]["training"]["policy"]["examples"]


def typed(caplog, **settings):
    return load_config("schedules/default", from_mapping(settings)).schedule, caplog.text


def test_what_the_user_typed_wins_in_every_slice(caplog):
    slices, warnings = typed(caplog, **{"calculus.cut": "none"})
    assert {part.slots["calculus"].params["cut"] for part in slices if "calculus" in part.roles()} == {"none"}
    assert ("cannot apply" in warnings) == any("calculus" not in part.roles() for part in slices)


def test_the_slices_that_a_setting_cannot_reach_are_named(caplog):
    slices, warnings = typed(caplog, **{"search.exploration": 7})
    missed = [
        n
        for n, part in enumerate(slices)
        if part.slots["search"].params.get("exploration") != 7 or "search" not in part.roles()
    ]
    assert 0 < len(missed) < len(slices)
    runs = [one.split(" to ") for one in warnings.partition("to slices ")[2].partition(" of")[0].split(", ")]
    assert [n for run in runs for n in range(int(run[0]), int(run[-1]) + 1)] == missed and len(runs) < 9
    with pytest.raises(rlcop.RlcopError, match="explortion"):
        typed(caplog, **{"search.explortion": 7})
