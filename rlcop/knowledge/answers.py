"""All the answers to a question, each with a proof of its own.

An answer is true in every model. So a model of the theory rules out each tuple that it makes false, and the
list is complete once every other tuple of names is proved or has a countermodel. Where functions or numbers
give more terms than names, the prover is asked for one answer after another, each unlike those before. Then
the smaller terms are tried in turn.
"""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, product
from typing import Any, NamedTuple

from rlcop.knowledge.axioms import is_made_up
from rlcop.knowledge.model import Model
from rlcop.knowledge.replies import QueryResult
from rlcop.logic import objects
from rlcop.logic.building import all_of, any_of, exists
from rlcop.logic.objects import Term
from rlcop.logic.translation import lifted, substituted
from rlcop_core import RlcopError
from rlcop_core.logic import NUMBERS

Row = tuple[Term, ...]
Finds = Generator[tuple[Row, QueryResult], None, str]  # it ends with why the list may not be complete

MOST_MODELS = 20
DEEPEST, MOST_TERMS = 12, 500  # of the terms that are tried in turn
NAMELESS = "something else satisfies it, but has no known name"


class Search(NamedTuple):
    variables: Sequence[Term]
    formula: Term
    names: Sequence[Sequence[Term]]  # for each variable
    only_names: bool  # no function gives another term of their sorts
    symbols: Sequence[Any]  # the user's constants and functions
    known: set[Any]  # the user's symbols
    prove: Callable[[Term], QueryResult]
    ask: Callable[[Term], QueryResult]  # the same, for a question
    expired: Callable[[], str]  # why it must stop

    def instance(self, row: Row) -> Term:
        return substituted(self.formula, dict(zip(self.variables, row, strict=True)))


class Answers:
    """An iterator. With one variable an answer is its value, and with a list of them it is a tuple.

    Once it has ended, `complete` says whether there is no other answer, and if not `reason` says why.
    `results` has each answer's proof.
    """

    def __init__(self, finds: Finds, single: bool, limit: int | None, warnings: tuple[str, ...]) -> None:
        self._finds, self._single, self._limit, self._ended = finds, single, limit, False
        self.results: dict[Any, QueryResult] = {}
        self.warnings = warnings
        self.reason = "not all the answers have been asked for"

    @property
    def complete(self) -> bool:
        return not self.reason

    def __iter__(self) -> Iterator[Any]:
        yield from list(self.results)
        while not self._ended:
            yield from self._more()

    def __next__(self) -> Any:
        return next(iter(() if self._ended else self._more()))

    def _more(self) -> list[Any]:
        self._ended = True
        if self._limit is not None and len(self.results) >= self._limit:
            self.reason = f"the limit of {self._limit} was reached"
            return []
        try:
            row, result = next(self._finds)
        except StopIteration as end:
            self.reason = end.value or ""
            return []
        values = tuple(map(_plain, row))
        self.results[answer := values[0] if self._single else values] = result
        self._ended = False
        return [answer]

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def __repr__(self) -> str:
        return f"<{len(self.results)} answers; {self.reason or 'there is no other'}>"


def find(search: Search, candidates: Iterable[Row] | None, model: Model | None) -> Finds:
    """`candidates` are the tuples of names that some model makes true, if the index has such a model."""
    models, found, reason = [model] * (model is not None), dict[Row, None](), ""
    if not search.only_names and not (reason := (yield from _by_questions(search, models, found))):
        return ""
    rows = product(*search.names) if search.only_names else _growing(search)
    for row in rows if candidates is None else candidates:
        if why := search.expired():
            return why
        instance = search.instance(row)
        if row in found or any(
            _is_false(instance, one) for one in models if candidates is None or one is not model
        ):
            continue
        found[row] = None
        if (result := search.prove(instance)).proved:
            yield row, result
        elif not result.status.decided:
            reason = search.expired() or f"it is unknown whether {instance} follows"
        elif candidates is None and result.model is not None and len(models) < MOST_MODELS:
            models.append(result.model)
    return reason


def _growing(search: Search) -> Iterator[Row]:
    """Tuples of terms, the shallowest first. A question misses each that it cannot show to be a new one."""
    terms: dict[str, dict[Term, None]] = defaultdict(dict)
    for _ in range(DEEPEST):
        made = (
            objects.apply(symbol, arguments)
            for symbol in search.symbols
            for arguments in product(*[terms[sort] for sort in symbol.sorts[:-1]])
        )
        for term in list(islice(made, MOST_TERMS)):
            terms[term.sort._inner][term] = None
        yield from product(*[terms[one.sort._inner] for one in search.variables])


def _by_questions(search: Search, models: list[Any], found: dict[Row, None]) -> Finds:
    while not (why := search.expired()):
        unlike = [
            any_of([one != value for one, value in zip(search.variables, row, strict=True)]) for row in found
        ]
        result = search.ask(exists(search.variables, all_of(search.formula, *unlike)))
        if not result.proved:
            models += [result.model] * (result.model is not None)
            # In a countermodel, a term may equal an answer and yet be another one. Values cannot.
            if result.status.decided and all(_is_value(term) for row in found for term in row):
                return ""
            return search.expired() or "other terms may be answers too"
        rows = result._evidence.answers if result._evidence else ()
        cells = {cell for row in rows for term in row for cell in term}
        if len(rows) != 1 or not all(cell in search.known or getattr(cell, "theory", "") for cell in cells):
            return NAMELESS
        stated = tuple(map(lifted, rows[0]))
        simplest = tuple([_simplest(term, models) for term in stated])
        forms = [one for one in dict.fromkeys([simplest, stated]) if not _has_made_up(one)]
        if not forms:
            return NAMELESS
        for row in forms:
            if (proof := search.prove(search.instance(row))).proved:
                break
        if row in found or not proof.proved:
            return search.expired() or "other terms may be answers too"
        found[row] = None
        yield row, proof
    return why


def _simplest(term: Term, models: Sequence[Model]) -> Term:
    """The number that a term is likely to be."""
    if term.sort._inner not in NUMBERS:
        return term
    try:
        return objects.as_term((models[0] if models else Model.of_nothing())[term], term.sort)
    except RlcopError:
        return term


def _is_false(formula: Term, model: Any) -> bool:
    try:
        return not model[formula]
    except RlcopError:  # it ranges over numbers, or has a symbol that the model has not
        return False


def _has_made_up(row: Row) -> bool:
    return any(is_made_up(one._head) for one in objects.below(row))


def _is_value(term: Term) -> bool:
    """A numeral, or a datatype's constructor with values as its fields."""
    if getattr(term._head, "operation", "") == "constructor":
        return all(map(_is_value, term.arguments))
    return _is_number(term)


def _is_number(term: Term) -> bool:
    return not isinstance(_plain(term), Term)


def _plain(term: Term) -> Any:
    """A numeral as Python's number."""
    operation = getattr(term._head, "operation", "")
    if operation == "quotient" and all(map(_is_number, term.arguments)) and _plain(term.arguments[1]):
        return Fraction(_plain(term.arguments[0])) / _plain(term.arguments[1])
    return term._head.value if operation == "number" else term
