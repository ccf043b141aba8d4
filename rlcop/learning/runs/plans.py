"""What plugins have decided for an iteration. It is stored, so that a resumed run does not ask again."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.folder import FORMAT
from rlcop.storage import damaged, read_versioned, write_json
from rlcop.syntax import limits
from rlcop_core import Assignment, NewProblem

PLAN_FILE = "plan.json"


class Plan(NamedTuple):
    """`before` has each plugin's state as the pass began, and `after` as the iteration ended."""

    added: Sequence[NewProblem]
    assignments: Sequence[Assignment]
    before: Mapping[str, dict[str, Any]]
    after: Mapping[str, dict[str, Any]] = {}

    def write(self, iteration: Path) -> None:
        write_json(iteration / PLAN_FILE, {"format": FORMAT, **self._asdict()})


def read_plan(iteration: Path) -> Plan | None:
    """A run has plans only if a plugin has hooks of the loop."""
    if not (path := iteration / PLAN_FILE).exists():
        return None
    stored = read_versioned(path, FORMAT, limits.MODEL_BYTES)
    try:
        added = [NewProblem(*one) for one in stored["added"]]
        assignments = [Assignment(*one) for one in stored["assignments"]]
        return Plan(added, assignments, dict(stored["before"]), dict(stored["after"]))
    except (KeyError, TypeError, ValueError) as error:
        raise damaged(path, error) from None


def to_try(corpus: Corpus, plan: Plan | None) -> dict[int, Assignment]:
    """By each problem's number. The test problems come last, so that no training search follows one."""
    own = [Assignment(name) for name in corpus.numbers["train"]] if plan is None else plan.assignments
    training = {
        corpus.numbers["train"][one.problem]: one for one in own if one.problem in corpus.numbers["train"]
    }
    return training | {number: Assignment(name) for name, number in corpus.numbers["test"].items()}
