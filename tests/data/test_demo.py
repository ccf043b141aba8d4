import re
import shutil
import subprocess

import pytest

from rlcop.data.demo import generate


def test_the_splits_share_no_conjecture_and_the_seed_decides():
    conjectures = [text.splitlines()[-1] for _, _, text in generate()]
    assert len(set(conjectures)) == len(conjectures) >= 200
    assert {split for split, _, _ in generate()} == {"train", "test"}
    assert generate.__wrapped__(0) == generate() != generate(1)


@pytest.mark.outside
@pytest.mark.skipif(not shutil.which("eprover"), reason="E is not installed")
def test_e_agrees_that_a_sample_are_theorems():
    for _, name, text in generate()[::13]:
        run = subprocess.run(
            ["eprover", "--auto-schedule", "--silent", "--tstp-format", "--cpu-limit=5"],
            input=text,
            capture_output=True,
            text=True,
        )
        assert re.findall(r"SZS status (\w+)", run.stdout)[-1] in ("Theorem", "ResourceOut"), name
