"""Finds a substitution that meets a list of demands. Only the judge uses it.

A conclusion's variables are rigid. Those of its parents get a prefix, and only those can be bound.
"""

from collections.abc import Iterator, Sequence

from rlcop.kernel.lines import InvalidProof
from rlcop.logic.clock import Clock, check_time
from rlcop_core import Literal, ProofTooLarge, Symbol, Term
from rlcop_core.logic import arguments

Bindings = dict[str, Term]

FLEXIBLE = "?"
MOST_WORK = 5_000_000  # symbols visited for one step


def flexible(literals: Sequence[Literal], parent: int) -> list[Literal]:
    prefix = f"{FLEXIBLE}{parent} "
    return [
        Literal(positive, tuple([prefix + cell if isinstance(cell, str) else cell for cell in atom]))
        for positive, atom in literals
    ]


def is_flexible(cell: Symbol | str) -> bool:
    return isinstance(cell, str) and cell[0] == FLEXIBLE


class Unifier:
    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.work = 0

    def apply(self, term: Term, bindings: Bindings) -> Term:
        cells: list[Symbol | str] = []
        todo = list(reversed(term))
        while todo:
            self.work += 1
            if self.work > MOST_WORK:
                raise ProofTooLarge(f"one step needs the judge to visit more than {MOST_WORK:,} symbols")
            cell = todo.pop()
            if isinstance(cell, str) and cell in bindings:
                todo += reversed(bindings[cell])
            else:
                cells.append(cell)
        return tuple(cells)

    def unify(self, first: Term, second: Term, bindings: Bindings) -> Bindings | None:
        check_time(self.clock)
        pairs = [(first, second)]
        while pairs:
            a, b = (self.apply(term, bindings) for term in pairs.pop())
            if a == b:
                continue
            if not is_flexible(a[0]):
                a, b = b, a
            if isinstance(a[0], str):
                if not is_flexible(a[0]) or a[0] in b:
                    return None
                bindings = bindings | {a[0]: b}
            elif a[0] == b[0]:
                pairs += zip(arguments(a), arguments(b), strict=True)
            else:
                return None
        return bindings

    def place(
        self, demands: Sequence[tuple[Literal, Sequence[Literal]]], bindings: Bindings
    ) -> Bindings | None:
        """Bindings under which each literal equals one of those listed with it."""
        choices: list[Iterator[Bindings]] = [iter([bindings])]
        while choices:
            found = next(choices[-1], None)
            if found is None:
                choices.pop()
            elif len(choices) > len(demands):
                return found
            else:
                choices.append(self._ways(*demands[len(choices) - 1], found))
        return None

    def _ways(self, literal: Literal, targets: Sequence[Literal], bindings: Bindings) -> Iterator[Bindings]:
        for positive, atom in targets:
            if (positive, atom[0]) == (literal.positive, literal.atom[0]):
                found = self.unify(literal.atom, atom, bindings)
                if found is not None:
                    yield found


def require_literals(literals: Sequence[Literal]) -> None:
    for _, atom in literals:
        missing = 1
        for cell in atom:
            if missing == 0 or not isinstance(cell, Symbol | str):
                raise InvalidProof("it has a malformed literal")
            missing += cell.arity - 1 if isinstance(cell, Symbol) else -1
        if missing or not isinstance(atom[0], Symbol):
            raise InvalidProof("it has a malformed literal")
