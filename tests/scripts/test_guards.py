import runpy

import pytest

import rlcop
from support import ROOT

Guards = runpy.run_path(str(ROOT / "scripts/guards.py"))["Guards"]

NUM, LIST = "tyop_2Enum_2Enum", "tyop_2Elist_2Elist"
ZERO = f"s({NUM}, c_zero_2E0)"


def length(of, term):
    return f"s({NUM}, c_length_2E1(s({LIST}({of}), {term})))"


def guarded(folder, goal):
    path = folder / "tagged.p"
    path.write_text(
        f"fof(empty, axiom, ![A_27a]: {length('A_27a', 'c_nil_2E0')} = {ZERO}).\n"
        f"fof(goal, conjecture, {goal}).\n"
    )
    return Guards([path]).text(path)


@pytest.mark.parametrize(
    ("goal", "follows"),
    [
        (f"?[V0l_2E0]: {length(NUM, 'V0l_2E0')} = {ZERO}", True),
        (f"?[V0n_2E0]: {length(NUM, 'c_nil_2E0')} = s({NUM}, V0n_2E0)", True),
        (f"![V0l_2E0]: {length(NUM, 'V0l_2E0')} = {ZERO}", False),
    ],
)
def test_guards_keep_what_follows(tmp_path, goal, follows):
    limits = {"limits.time": None, "limits.inferences": 200}
    assert rlcop.prove(text=guarded(tmp_path, goal), config="instantiate", settings=limits).proved == follows


def test_a_constant_takes_the_types_in_which_its_uses_differ(tmp_path):
    text = guarded(tmp_path, f"{length(NUM, 'c_nil_2E0')} = {ZERO}")
    assert "mem(c_length(A0), arr(ty_2Elist_2Elist(A0), ty_2Enum_2Enum))" in text
    assert "mem(c_zero, ty_2Enum_2Enum)" in text
