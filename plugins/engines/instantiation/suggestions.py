"""Finds in a clause the triggers that the author of its formula suggested."""

from collections.abc import Iterator, Sequence

from rlcop_core import Literal, Term, subterm_end


def suggested(literals: Sequence[Literal], patterns: Sequence[Sequence[Term]]) -> Iterator[tuple[Term, ...]]:
    """The clause has other names for the variables, so a pattern is known by its shape.

    One of its terms may be missing from the clause, if the others tell what its variables have become.
    """
    for pattern in filter(all, patterns):
        values: dict[str, Term] = {}
        for term in pattern:
            places = ((atom, at) for _, atom in literals for at, cell in enumerate(atom) if cell == term[0])
            values = next(filter(None, (_matched(term, *place, values) for place in places)), values)
        for term in pattern:  # or its arguments may
            for at in [at for at in range(1, len(term)) if not isinstance(term[at], str)]:
                part = term[at : subterm_end(term, at)]
                places = (
                    (atom, at) for _, atom in literals for at, cell in enumerate(atom) if cell == part[0]
                )
                values = next(filter(None, (_matched(part, *place, values) for place in places)), values)
        if all(cell in values for term in pattern for cell in term if isinstance(cell, str)):
            terms = [tuple([new for cell in term for new in values.get(cell, (cell,))]) for term in pattern]  # type: ignore[arg-type]
            yield tuple([term for term in terms if len(term) > 1])


def _matched(pattern: Term, atom: Term, at: int, given: dict[str, Term]) -> dict[str, Term] | None:
    values = dict(given)
    for cell in pattern:
        if isinstance(cell, str):
            value = atom[at : subterm_end(atom, at)]
            if values.setdefault(cell, value) != value:
                return None
            at += len(value)
        elif atom[at] == cell:
            at += 1
        else:
            return None
    return values
