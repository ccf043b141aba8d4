"""Reads a question, and gives the search for its answers what it needs of the theory."""

import time
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rlcop.config.schema import Config
from rlcop.kernel.lines import InvalidProof
from rlcop.knowledge import answers
from rlcop.knowledge.axioms import Axioms, Given, Query, functions_in, is_made_up, is_name
from rlcop.knowledge.deciding import Deadline, Decider
from rlcop.knowledge.replies import QueryResult
from rlcop.logic import objects
from rlcop.logic.building import bound_variables, exists
from rlcop.logic.clock import UNTIMED
from rlcop.logic.depth import SHALLOW
from rlcop.logic.formulas import Quantified
from rlcop.logic.objects import Term
from rlcop.logic.status import ProblemError
from rlcop.logic.translation import cells_of, declared, lifted
from rlcop.logic.unfolding import definitions_in, unfolded
from rlcop.syntax.languages import read_problem
from rlcop.syntax.source import Source
from rlcop_core import Kind, RlcopError, Symbol
from rlcop_core.logic import BOOLEAN, Declared, format_term, kind_of, sorts_of, theory_of

EACH_SHARE, CONSISTENCY_SECONDS = 0.25, 1.0  # of the time that is left, for one candidate


class Contradiction(RlcopError):
    pass


class Question(NamedTuple):
    """`query` says that there are such values. `symbols` are the functions and constants so far."""

    variables: Sequence[Term]
    formula: Term
    query: Query
    symbols: Sequence[Symbol]


def read(axioms: Axioms, variables: Any, formula: Given) -> Question:
    listed = [variables] if isinstance(variables, Term | str) else list(variables)
    if not listed:
        raise RlcopError("give at least one variable. For a question with none, use ask.")
    if not isinstance(formula, str):
        if len(bound := bound_variables(listed, "answers")) < len(listed):
            raise RlcopError("a variable is asked for twice.")
        return _question(axioms, bound, objects.as_term(formula), axioms.query(exists(bound, formula)))
    if not all(isinstance(one, str) for one in listed):
        raise RlcopError('for a formula as text, give its variables as text too, such as "X" or "X: person".')
    text = f"?[{', '.join(map(str, listed))}]: ({formula.rstrip().removesuffix('.')}\n)"
    return from_query(axioms, axioms.query(text), False)


def from_query(axioms: Axioms, query: Query, nested: bool) -> Question:
    """For a goal that begins with the variables that are asked for, perhaps in `nested` quantifiers."""
    formula, variables = query.own[0].closure(), list[str]()
    while isinstance(formula, Quantified) and not formula.universal and (nested or not variables):
        variables += formula.variables
        formula = formula.body
    has_names = any(map(is_made_up, query.own[0].code))
    (body,) = unfolded([formula], definitions_in([*axioms.statements, *query.own]) if has_names else {})
    return _question(axioms, [lifted((one,)) for one in variables], body, query)


def _question(axioms: Axioms, variables: Sequence[Term], formula: Term, query: Query) -> Question:
    """A symbol that is declared and not used can be in an answer too."""
    own = [symbol for one in query.own for symbol in functions_in(one)]
    written = dict.fromkeys([*axioms.constants, *axioms.functions, *own])
    unused = [
        one
        for one in query.signature.symbols.values()
        if isinstance(one, Declared) and one.sorts[-1] != BOOLEAN and one not in written
    ]
    asked = {one.sort._inner for one in variables}
    names = [one for one in unused if is_name(one) and one.sorts[0] in asked]
    symbols = [one for one in [*written, *unused] if not is_made_up(one)]
    return Question(variables, formula, query.mentioning(names), symbols)


def finds(question: Question, decider: Decider, deadline: Deadline) -> answers.Finds:
    """The clock stops while the caller has an answer."""
    paused = time.monotonic()

    def resume() -> None:
        deadline.ends += time.monotonic() - paused

    def timed(inner: answers.Finds) -> answers.Finds:
        nonlocal paused
        while True:
            resume()
            try:
                found = next(inner)
            except StopIteration as end:
                return str(end.value)
            paused = time.monotonic()
            yield found

    return timed(_finds(question, decider, deadline))


def _finds(question: Question, decider: Decider, deadline: Deadline) -> answers.Finds:
    axioms, query = decider.axioms, question.query
    decider.prepare(query, deadline)
    consistency = decider.consistency(
        deadline.part(EACH_SHARE, CONSISTENCY_SECONDS), axioms.background(query)
    )
    if consistency.holds is False:
        raise Contradiction(
            f"the axioms contradict each other, so anything is an answer: {', '.join(consistency.clash)}"
        )

    def query_for(goal: Term) -> Query:
        with decider.lock:
            return axioms.query(goal, query)

    def prove(goal: Term) -> QueryResult:
        return decider.decide(query_for(goal), goal, deadline.part(EACH_SHARE))

    def ask(goal: Term) -> QueryResult:
        return decider.search(query_for(goal).as_question(), goal, deadline.part(2 * EACH_SHARE))

    asked, symbols = {one.sort._inner for one in question.variables}, question.symbols
    sorts = [sort for sort in query.signature.sort_names if sort in asked]  # these know their theories
    names = {one.name: lifted((one,)) for one in symbols if is_name(one) and sorts_of(one)[0] in sorts}
    by_sort = [[term for term in names.values() if term.sort == one.sort] for one in question.variables]
    truths = [objects.as_term(False), objects.as_term(True)]
    by_sort = [
        truths if one.sort == objects.Bool else own
        for one, own in zip(question.variables, by_sort, strict=True)
    ]
    only_names = not any(map(theory_of, sorts)) and not any(
        one.arity and sorts_of(one)[-1] in sorts for one in symbols
    )
    search = answers.Search(
        question.variables,
        question.formula,
        by_sort,
        only_names,
        [declared(one, False) for one in symbols if _makes_terms(one)],
        set(query.signature.symbols),
        prove,
        ask,
        deadline.expired,
    )
    rows = _true_in_model(question, decider, deadline)
    candidates: Iterator[answers.Row] | None = None
    if rows is not None:
        order = {name: place for place, name in enumerate(names)}
        named = sorted(
            {row for row in rows if all(map(names.__contains__, row))},
            key=lambda row: [order[one] for one in row],
        )
        candidates = (tuple([names[one] for one in row]) for row in named)
    return (yield from answers.find(search, candidates, consistency.model))


def _makes_terms(symbol: Symbol) -> bool:
    own = kind_of(symbol) is Kind.PLAIN and not symbol.made_up
    return (
        is_name(symbol)
        or getattr(symbol, "operation", "") == "constructor"
        or (own and not theory_of(sorts_of(symbol)[-1]))
    )


def _true_in_model(question: Question, decider: Decider, deadline: Deadline) -> list[tuple[str, ...]] | None:
    """By the kernel's own evaluation, in the model that it has checked. None if there is no such model."""
    query = question.query
    with decider.lock:
        index = decider.ready_index(query, deadline) if decider.indexed else None
        if index is None or not index.whole or index.stuck is not None or len(query.own) > 1:
            return None
        if query.own[0].depth > SHALLOW or any(one.sort == objects.Bool for one in question.variables):
            return None
        if not all(map(index.model.tables.get, query.signature.sort_names)):  # a new sort has no element yet
            return None
        formula, variables = query.own[0].closure(), list[str]()
        while len(variables) < len(question.variables) and isinstance(formula, Quantified):
            variables += formula.variables
            formula = formula.body
        try:
            index.model.signature = query.signature
            return (
                None
                if query.signature.theories()
                else list(index.model.satisfying(formula, variables, deadline.clock()))
            )
        except (InvalidProof, ProblemError):  # it has a function or a new constant, or takes too long
            return None


def answers_in(source: Source, config: Config, limit: int, indexed: bool) -> tuple[list[list[str]], str]:
    """For a file's question: the answers as TPTP terms, and why there may be more."""
    problem, axioms = read_problem(source, UNTIMED), Axioms(False)
    problem.confirm()
    axioms.signature = problem.signature
    axioms.adopt(problem.declarations + problem.premises + problem.unused)
    goals = [one.as_(role="conjecture") for one in problem.conjectures]
    query = Query(goals, problem.signature.copy(), [], len(axioms.statements))
    if len(query.own) != 1 or not (question := from_query(axioms, query, True)).variables:
        return [], "the problem has no single conjecture that begins with ?"
    found = finds(question, Decider(axioms, config, indexed), Deadline(config.limits.time, None))
    rows: list[list[str]] = []
    try:
        while len(rows) < limit:
            rows.append([format_term(cells_of(term)) for term in next(found)[0]])
    except StopIteration as end:
        return rows, end.value
    except Contradiction as error:
        return rows, str(error)
    return rows, f"the limit of {limit} was reached"
