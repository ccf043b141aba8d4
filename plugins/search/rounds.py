"""The order in which a search tries stages and depth bounds."""

from collections.abc import Callable, Iterator

from rlcop_core import Outcome, ProofState

LAG = 3  # a later stage gets this fraction of the first one's depth


class Rounds:
    """Restarts a state for each round. The search takes the next once it has exhausted the last.

    A later stage, such as starting from the axioms, gets its turns at a smaller depth. So it is
    reached even if the first never ends, and costs little when it is not needed.
    """

    def __init__(self, state: ProofState, first_bound: int, deepen: Callable[[int], int]) -> None:
        self.state = state
        self.first_bound = first_bound
        self.deepen = deepen
        self.stage = self.bound = 0
        self.outcome = Outcome.EXHAUSTED

    def __iter__(self) -> Iterator[int]:
        state = self.state
        tried = dict.fromkeys(range(state.stages), 0)
        depth = self.first_bound
        while tried:
            for rank, stage in enumerate(list(tried)):
                bound = depth // LAG if rank else depth
                if bound <= tried[stage]:
                    continue
                self.stage, self.bound = stage, bound
                tried[stage] = bound
                state.restart(stage, bound)
                yield bound
                if not state.bounded:
                    del tried[stage]
                    if state.incomplete:
                        self.outcome = Outcome.GAVE_UP
            depth = min(self.deepen(depth), 1 << 30)
