import runpy

from support import ROOT

families = runpy.run_path(str(ROOT / "scripts/families.py"))


def test_the_conditions_of_a_program_and_of_its_variants_stay_together():
    programs = [f"program{letter}" for letter in "abcdefghijkl"]
    names = [
        f"{one}{variant}-M-{goal}.p" for one in programs for variant in ("", "2", "_fast") for goal in "xy"
    ]
    side = families["by_program"](names)
    sides = [{side(name) for name in names if name.startswith(one)} for one in programs]
    assert all(len(own) == 1 for own in sides) and set().union(*sides) == {True, False}


def test_the_versions_of_a_tptp_problem_stay_together():
    side = families["by_tptp_number"]
    assert all(side(f"SET{number:03}+3.p") == side(f"SET{number:03}-1.p") for number in range(30))


def test_a_typed_problem_is_on_the_side_of_its_untyped_twin():
    side = families["by_twin"](["HL400001+1.p"])
    assert side("HL400001_2.p") and not side("HL400002_2.p")
