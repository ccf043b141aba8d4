"""Finds in a clause the triggers that the author of its formula suggested."""

from collections.abc import Iterator, Sequence

from rlcop_core import Literal, Substitution, Term, match, substitute, subterm_end


def suggested(literals: Sequence[Literal], patterns: Sequence[Sequence[Term]]) -> Iterator[tuple[Term, ...]]:
    """The clause has other names for the variables, so a pattern is known by its shape.

    One of its terms may be missing from the clause, if the others or its own subterms tell what its
    variables have become.
    """
    for pattern in filter(all, patterns):
        values: Substitution = {}
        places = [(term, at) for term in pattern for at in range(1, len(term))]
        subterms = [term[at : subterm_end(term, at)] for term, at in places if not isinstance(term[at], str)]
        for term in [*pattern, *subterms]:
            values = _first_match(term, literals, values)
        if all(cell in values for term in pattern for cell in term if isinstance(cell, str)):
            terms = [substitute(term, values) for term in pattern]
            yield tuple([term for term in terms if len(term) > 1])


def _first_match(pattern: Term, literals: Sequence[Literal], given: Substitution) -> Substitution:
    for _, atom in literals:
        for at, cell in enumerate(atom):
            if cell == pattern[0] and (found := match(pattern, atom, given, at)):
                return found
    return given
