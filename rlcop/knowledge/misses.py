"""The rules that nearly give a goal: those that conclude it, with the conditions that are not known."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, count
from typing import Any

from rlcop.knowledge.axioms import GOAL, Query, is_made_up
from rlcop.knowledge.index import Index
from rlcop.knowledge.replies import NearMiss
from rlcop.logic import objects
from rlcop.logic.clock import UNTIMED
from rlcop.logic.objects import Formula
from rlcop.logic.problem import Problem
from rlcop.logic.translation import lifted
from rlcop.logic.words import unworded
from rlcop_core import Literal, Term, substitute, unify
from rlcop_core.logic import is_equality, variable_sorts

MOST, MOST_RULES, MOST_TRIES = 5, 200, 200

Values = dict[Any, Term]


def near_misses(index: Index, query: Query) -> list[NearMiss]:
    """Each `lacks` the conditions that are no facts."""
    clausified = index.clausified(Problem(GOAL, query.own, query.signature), UNTIMED)
    literals = [literal for clause in clausified.matrix.clauses for literal in clause.literals]
    units = [clause.literals[0] for clause in clausified.matrix.clauses if len(clause.literals) == 1]
    assumed = [atom for positive, atom in units if positive]
    symbols = [*index.axioms.signature.symbols.values(), *query.signature.symbols.values()]
    made_up = {*index.fresh, *clausified.matrix.fresh, *filter(is_made_up, symbols)}
    definitions = {one.name for one in index.axioms.statements if one.implicit}
    found = []
    for goal in dict.fromkeys(literal.complement() for literal in literals):
        known = goal.positive and _is_ground(goal.atom) and list(_facts(index, goal.atom, {}, assumed))
        if known or goal.atom[0] in made_up:
            continue
        for clause in index.concluding.get((goal.atom[0], goal.positive), ())[:MOST_RULES]:
            atoms = [atom for _, atom in clause.literals]
            if clause.source in definitions or not all(map(made_up.isdisjoint, atoms)):
                continue
            sorts = variable_sorts(atoms, query.signature.sorts)
            for own in clause.literals:
                if own.positive != goal.positive or (values := _unified(own.atom, goal.atom, {})) is None:
                    continue
                conditions = [one.complement() for one in clause.literals if one is not own]
                values, met = _best(index, conditions, values, assumed, count())
                head, *shown = [_shown(one, values, sorts, made_up) for one in (own, *conditions)]
                has = tuple([one for place, one in enumerate(shown) if place in met])
                lacks = tuple([one for place, one in enumerate(shown) if place not in met])
                found.append(NearMiss(unworded(clause.source), head, has, lacks))
    return sorted(found, key=_distance)[: 4 * MOST]


def confirmed(found: Sequence[NearMiss], follows: Callable[[Formula], bool]) -> list[NearMiss]:
    """A condition that is no plain fact may follow all the same, as 17 < 18 does."""
    misses = []
    for axiom, goal, has, others in found:
        lacks = dict.fromkeys(one for one in others if objects.free_in(one) or not follows(one))
        implied = [one for one in others if one not in lacks]
        if lacks:
            misses.append(NearMiss(axiom, goal, (*has, *implied), tuple(lacks)))
    return sorted(misses, key=_distance)[:MOST]


def _distance(miss: NearMiss) -> tuple[int, int]:
    return len(miss.lacks), -len(miss.has)


def _best(
    index: Index,
    conditions: Sequence[Literal],
    values: Values,
    assumed: Sequence[Term],
    tries: Iterator[int],
    first: int = 0,
) -> tuple[Values, set[int]]:
    """The values under which the most conditions are facts, and the places of those."""
    best: tuple[Values, set[int]] = values, set()
    for place in range(first, len(conditions)):
        positive, atom = conditions[place]
        for more in _facts(index, atom, values, assumed) if positive and not is_equality(atom[0]) else ():
            if next(tries) > MOST_TRIES:
                return best
            further, met = _best(index, conditions, more, assumed, tries, place + 1)
            if len(met) >= len(best[1]):
                best = further, {place, *met}
    return best


def _facts(index: Index, atom: Term, values: Values, assumed: Sequence[Term]) -> Iterator[Values]:
    for fact in chain(index.search.consequences(substitute(atom, values)), assumed):
        if (more := _unified(atom, fact, values)) is not None:
            yield more


def _unified(condition: Term, atom: Term, given: Values) -> Values | None:
    """The ground values that the condition's variables get. The atom's own variables are kept apart."""
    found = unify(condition, tuple([f"?{cell}" if isinstance(cell, str) else cell for cell in atom]), given)
    if found is None:
        return None
    return {name: term for name, term in found.items() if name in (*condition, *given) and _is_ground(term)}


def _is_ground(term: Term) -> bool:
    return not any(isinstance(cell, str) for cell in term)


def _shown(literal: Literal, values: Values, sorts: dict[str, str], made_up: set[Any]) -> Formula:
    """A variable stays where its value has no name."""
    named = {name: term for name, term in values.items() if made_up.isdisjoint(term)}
    atom = lifted(substitute(literal.atom, named), True, sorts)
    return atom if literal.positive else ~atom  # type: ignore[return-value]
