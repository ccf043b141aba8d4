from pathlib import Path

import pytest

from rlcop import Status
from rlcop.config.schema import Training
from rlcop.experiments.dataset import load_dataset
from rlcop.experiments.folder import Row
from rlcop.experiments.journal import Journal
from rlcop.proving.examples import Lessons
from rlcop_core import SparseVector

# For each iteration and problem: the steps of its proof, and one example's feature and target.
ATTEMPTS = [
    {1: (0, 1, -3), 0: (0, 2, -3)},
    {0: (9, 3, 1), 1: (0, 4, -3)},
    {0: (5, 5, 2), 1: (0, 1, -2)},
]


@pytest.mark.parametrize(
    ("keep", "expected"),
    [
        ("all", [(2, -3), (3, 1), (4, -3), (5, 2), (1, -2)]),
        ("solved", [(3, 1), (4, -3), (5, 2), (1, -2)]),
        ("shortest", [(4, -3), (5, 2), (1, -2)]),
    ],
)
def test_which_examples_are_kept_and_in_what_order(keep, expected):
    folders = [Path(str(number)) for number in range(3)]
    for folder, attempts in zip(folders, ATTEMPTS, strict=True):
        journal = Journal(folder)
        for problem, (steps, feature, target) in attempts.items():
            lessons = Lessons()
            lessons.states.append(SparseVector([(feature, 1)]).to_bytes())
            lessons.actions.append(SparseVector([(feature, 2)]).to_bytes())
            for field, value in zip(
                ("state_of", "targets", "weights", "digests", "steps"),
                (0, target, 1, feature, steps),
                strict=True,
            ):
                getattr(lessons, field).append(value)
            journal.add(problem, Row(0, "train", "p", Status.GAVE_UP, 0, 0, 0, None, ""), {"policy": lessons})
        journal.flush()
    data = load_dataset(folders, "policy", 10, Training(keep=keep))
    assert list(zip(data.rows.indices, data.targets, strict=True)) == expected
    assert set(data.rows.data) == {3}
