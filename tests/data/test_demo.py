import rlcop
from rlcop.data.demo import generate


def test_the_splits_share_no_conjecture_and_the_seed_decides():
    conjectures = [text.splitlines()[-1] for _, _, text in generate()]
    assert len(set(conjectures)) == len(conjectures) >= 200
    assert {split for split, _, _ in generate()} == {"train", "test"}
    assert generate.__wrapped__(0) == generate() != generate(1)


def test_the_baseline_proves_most_of_the_easier_ones_and_refutes_none():
    easy = [text for _, name, text in generate() if int(name[-2:]) <= 6]
    statuses = [rlcop.prove(text=text, config="mlcop").status for text in easy]
    assert set(statuses) <= {"Theorem", "ResourceOut"} and statuses.count("Theorem") >= 20
