"""The choice of the given clause, as something to learn."""

from collections.abc import Sequence

from rlcop_core import Actions, Choice, Decision, Derivation, Literal

FACTS = ("literals", "positive", "symbols", "variables")

Numbers = Sequence[int]
TrainingData = Sequence[tuple[Numbers, bool]]  # each given clause, and whether the proof uses it


def measure(literals: Sequence[Literal]) -> Numbers:
    cells = [cell for _, atom in literals for cell in atom]
    variables = sum(isinstance(cell, str) for cell in cells)
    return len(literals), sum(positive for positive, _ in literals), len(cells), variables


class ClauseChoice(Choice):
    """The candidates are clauses."""

    def __init__(self, clauses: Sequence[Numbers]) -> None:
        self.clauses = clauses

    def list_actions(self, out: Actions) -> None:
        for action in range(len(self.clauses)):
            out.append(action)

    def facts(self, action: int = -1) -> dict[str, float]:
        return dict(zip(FACTS, self.clauses[action], strict=True)) if action >= 0 else {}


def training_data(taken: Sequence[Derivation | int], last: Derivation) -> TrainingData:
    """A run may store these, so they are plain numbers."""
    used, todo = set(), [last]
    while todo:
        new = {parent for parent in todo.pop().parents if isinstance(parent, Derivation)} - used
        used |= new
        todo += new
    return tuple((measure(one.literals), one in used) for one in taken if isinstance(one, Derivation))


def decision(found: TrainingData) -> Decision:
    choice = ClauseChoice([numbers for numbers, _ in found])
    rewards = {action: float(used) for action, (_, used) in enumerate(found)}
    return Decision(choice, rewards)
