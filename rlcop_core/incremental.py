"""The contract of a search that answers queries: the cost of each does not grow with the matrix."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rlcop_core.budget import Budget
from rlcop_core.certificates import Structure
from rlcop_core.engine import Finding
from rlcop_core.logic import Kind, Literal, Matrix, Symbol, Term, declare
from rlcop_core.proof_search import ProofSearch

Fact = tuple[Any, ...]  # a predicate or a sort, and the names of elements; a constant's element has its name
Instance = tuple[int, tuple[Literal, ...]]  # of the clause at that position

DIFFER = -1  # the position of a disequation that `differ` vouches for


class Increment(NamedTuple):
    """If the finding is EXHAUSTED, it has no certificate: the model is the kept one with these `facts` too.

    The instances in a `conflict` refute the clauses, or else some assumptions that the search has made.
    """

    finding: Finding
    facts: Sequence[Fact] = ()
    conflict: Sequence[Instance] = ()


class IncrementalSearch(ProofSearch):
    def extend(
        self, more: Matrix, budget: Budget, keep: bool, differ: Callable[[Term, Term], bool]
    ) -> Increment:
        """Runs with further clauses, and then forgets them unless it is to `keep` them.

        `differ` stands for disequations that are too many to list. No earlier run may be unfinished.
        """
        raise NotImplementedError

    def consequences(self, atom: Term) -> Iterator[Term]:
        """Atoms that follow from the kept clauses, and that may be instances of this one."""
        raise NotImplementedError


def structure_of(facts: Iterable[Fact], symbols: Mapping[Symbol, Symbol]) -> Structure:
    """Each constant among the `symbols` gets its element as its value."""
    elements: dict[str, Symbol] = {}
    domains: dict[str, list[Symbol]] = {}
    entries: list[Any] = []
    for head, *names in facts:
        if not isinstance(head, str):
            entries.append((head, tuple([(elements[name],) for name in names]), True))
            continue
        element = constant = symbols.get(Symbol(names[0], 0))
        if element is None or element.kind is not Kind.OBJECT:
            label = str(len(elements) + 1)
            while Symbol(f'"{label}"', 0) in symbols:
                label = f"_{label}"
            element = declare(f'"{label}"', (head,), Kind.OBJECT)
            if constant is not None:
                entries.append((constant, (), (element,)))
        elements[names[0]] = element
        domains.setdefault(head, []).append(element)
    return Structure(domains, entries)
