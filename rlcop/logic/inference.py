"""Applies and compares a Python user's terms that are polymorphic or functions, by unifying their sorts.

A type variable is *fixed* in a term that has it in the sort of a Variable, or in one that `with_sort` gave.
Any other may become another sort each time that the term is used.
"""

from collections.abc import Iterable, Sequence
from itertools import count
from numbers import Integral

from rlcop.logic.expressions import APPLICATION, LAMBDA
from rlcop.logic.higher_terms import Type, arrow, is_function, type_with
from rlcop.logic.objects import (
    ANNOTATION,
    Function,
    Sort,
    Term,
    as_term,
    below,
    having,
    make,
    sort_for,
    type_for,
    type_variables,
)
from rlcop.logic.signature import SortError


class Inference:
    """An unknown type is a number. `names` has the type variable that each came from."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.values: dict[int, Type] = {}
        self.terms: list[tuple[Term, dict[str, int]]] = []

    def add(self, term: Term) -> Type:
        """Gives its type, with new unknowns."""
        kind = type_for(term.sort)
        if names := type_variables(kind):
            fixing = [one for one in below([term]) if isinstance(one._head, str) or one._head is ANNOTATION]
            fixed = _variables_of(fixing)
            names = [name for name in names if name not in fixed]
        unknowns = {name: number for number, name in enumerate(names, len(self.names))}
        self.names += names
        self.terms.append((term, unknowns))
        return type_with(kind, unknowns)

    def resolved(self, kind: Type) -> Type:
        if type(kind) is tuple:
            return (kind[0], *map(self.resolved, kind[1:]))
        return self.resolved(self.values[kind]) if kind in self.values else kind

    def unify(self, wanted: Type, found: Type) -> bool:
        wanted, found = self.resolved(wanted), self.resolved(found)
        if wanted == found:
            return True
        for unknown, value in (wanted, found), (found, wanted):
            if type(unknown) is int and unknown not in type_variables(value):
                self.values[unknown] = value
                return True
        if not (type(wanted) is type(found) is tuple and (wanted[0], len(wanted)) == (found[0], len(found))):
            return False
        return all(map(self.unify, wanted[1:], found[1:]))

    def shown(self, kind: Type) -> Sort:
        return sort_for(type_with(self.resolved(kind), dict(enumerate(self.names))))  # type: ignore[arg-type]

    def solved(self) -> list[Term]:
        """The terms at their instances. What is still unknown keeps its name, if no other type has that."""
        left = [unknown for unknown in range(len(self.names)) if unknown not in self.values]
        taken: set[str] = set()
        for term, unknowns in self.terms if left else ():
            taken |= _variables_of(below([term])) - unknowns.keys()
        for unknown in left:
            name = self.names[unknown]
            choices = (f"{name}{number}" if number > 1 else name for number in count(1))
            self.values[unknown] = next(one for one in choices if one not in taken)
            taken.add(self.values[unknown])
        return [
            _instance(term, {name: self.resolved(one) for name, one in unknowns.items()})
            for term, unknowns in self.terms
        ]


def _variables_of(terms: Iterable[Term]) -> set[str]:
    return {name for sort in {one.sort for one in terms} for name in type_variables(type_for(sort))}


def _instance(top: Term, values: dict[str, Type]) -> Term:
    made: dict[Term, Term] = {}
    for one in below([top]) if any(name != value for name, value in values.items()) else ():
        sort = sort_for(type_with(type_for(one.sort), values))
        made[one] = make(one._head, [made[part] for part in one.arguments], sort)
    return made.get(top, top)


def applied(function: Term, values: Sequence[object]) -> Term:
    inference, wanted = Inference(), list[Type]()
    kind = inference.add(function)
    while len(wanted) < len(values):
        if not is_function(kind):
            most = f"{len(wanted)} argument{'s' * (len(wanted) != 1)}"
            raise SortError(-1, f"{having(function)}, so it takes {most}, but has {len(values)} here")
        wanted.append(kind[1])
        kind = kind[2]
    # A Python number comes last, since it takes the sort that the others call for.
    order = sorted(range(len(values)), key=lambda place: _pliancy(values[place]))
    for place in order:
        sort = inference.shown(wanted[place])
        term = as_term(values[place], sort)
        if not inference.unify(wanted[place], inference.add(term)):
            raise SortError(
                -1, f"argument {place + 1} of {function} needs the sort {sort}, but {having(term)}"
            )
    result, *terms = inference.solved()
    for place in range(len(values)):
        result = _at(result, terms[order.index(place)])
    return result


def _pliancy(value: object) -> int:
    return 0 if isinstance(value, Term | Function) else 2 if isinstance(value, Integral) else 1


def _at(function: Term, argument: Term) -> Term:
    """A symbol takes its own arguments itself, so that f.partial(a)(b) is f(a, b)."""
    head, parts, sort = function._head, function.arguments, sort_for(type_for(function.sort)[2])
    if head is APPLICATION or len(parts) < getattr(head, "arity", 0):
        return make(head, [*parts, argument], sort)
    return make(APPLICATION, [function, argument], sort)


def unified(terms: Sequence[Term]) -> list[Term] | None:
    """Their instances of one sort, if there are any."""
    inference = Inference()
    first, *others = map(inference.add, terms)
    return inference.solved() if all(inference.unify(one, first) for one in others) else None


def abstracted(variable: Term, body: Term) -> Term:
    inference = Inference()
    inference.add(variable)
    inference.add(body)
    parts = inference.solved()
    return make(LAMBDA, parts, sort_for(arrow(*[type_for(one.sort) for one in parts])))


def annotated(term: Term, sort: Sort) -> Term:
    inference, kind = Inference(), type_for(sort)
    if not inference.unify(kind, inference.add(term)):
        raise SortError(-1, f"{having(term)}, so it cannot have the sort {sort}")
    return make(ANNOTATION, inference.solved(), sort) if type_variables(kind) else inference.solved()[0]
