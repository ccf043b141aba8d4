"""Keeps the searches that were stopped, so that a later round can resume them."""

from rlcop_core import ProofSearch, Resources


class Suspended:
    """By the number of the slice. Together they get half of the memory limit, and the largest go first."""

    def __init__(self, memory_mb: int | None = None) -> None:
        self.room = (memory_mb or 0) * 2**20 // 2
        self.searches: dict[int, ProofSearch] = {}
        self.in_workers: dict[int, int] = {}  # the process that has each of the others
        self._sizes: dict[int, int] = {}  # bytes
        self._free = 0  # as the current run began

    def __contains__(self, number: int) -> bool:
        return number in self.searches or number in self.in_workers

    def take(self, number: int) -> ProofSearch | None:
        """Before each run, even one that starts afresh."""
        self._free = Resources.available() or 0
        if number not in self.searches:
            self._sizes[number] = 0
        return self.searches.pop(number, None)

    def keep(self, number: int, search: ProofSearch) -> None:
        """A search is as large as the process has grown during its runs."""
        self.searches[number] = search
        self._sizes[number] += max(0, self._free - (Resources.available() or 0))
        while self.room and sum([self._sizes[one] for one in self.searches]) > self.room:
            del self.searches[max(self.searches, key=self._sizes.__getitem__)]
