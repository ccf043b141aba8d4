"""A theory's statements and signature, and the problems that its queries make of them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from itertools import chain, count, islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from rlcop.data.problems import from_text
from rlcop.logic.clock import UNTIMED
from rlcop.logic.formulas import free_variables
from rlcop.logic.objects import Formula, Term, as_term
from rlcop.logic.problem import Problem, by_sort
from rlcop.logic.signature import Signature, SortError
from rlcop.logic.sorts import TRUTH
from rlcop.logic.statements import (
    ATOM,
    CONJUNCTION,
    DECLARATION,
    FOR_ALL,
    GOAL_ROLES,
    NEGATED,
    NOT,
    PART,
    UNKNOWN,
    Statement,
    distinct_statement,
)
from rlcop.logic.translation import HigherOrder, statements_of
from rlcop.logic.unfolding import definitions_in
from rlcop.logic.words import is_kept_for_rlcop, unworded, word
from rlcop.syntax.languages import TPTP, NeedsHigherOrder
from rlcop.syntax.text import unix_lines
from rlcop_core import RlcopError, Symbol, equality_of, is_equality
from rlcop_core.logic import Kind, theory_of

if TYPE_CHECKING:
    from rlcop.knowledge.higher_order import HigherAxioms

Given: TypeAlias = Term | str | bool  # a formula, or one as TPTP text

GOAL, DISTINCT_NAMES, MENTION = "query", "distinct_names", "names_in_query"
MOST_APART = 200
ANNOTATED = r"(?:\s|%.*|(?s:/\*.*?\*/))*+(?:fof|cnf|tff|tcf|thf|include)\s*\("


class Query(NamedTuple):
    """`own` has its goal first, if there is one. `new_symbols` are those that the theory lacks.

    One that is polymorphic or higher-order has all the axioms as its own.
    """

    own: list[Statement]
    signature: Signature
    new_symbols: list[Symbol]
    known: int  # the theory's statements at the time

    def first_order(self) -> "Query":
        if self.signature.declarations is not None:
            raise RlcopError("only prove takes a theory or a query that is polymorphic or higher-order.")
        return self

    def negated(self) -> "Query":
        goal = self.own[0]
        free = free_variables(goal.formula) if goal.clause else []
        closure = (*goal.code, *free, FOR_ALL) if free else goal.code
        negation = Statement("tff" if self.signature.typed else "fof", goal.name, goal.role, goal.offset)
        negation.read = (*closure, NOT)
        negation.depth, negation.patterns = goal.depth + 2, goal.patterns
        return self._replace(own=[negation, *self.own[1:]])

    def mentioning(self, constants: Sequence[Symbol]) -> "Query":
        """With a statement that only says that each equals itself, so that the problem has them."""
        if not constants:
            return self
        mention = Statement("tff" if self.signature.typed else "fof", MENTION, "definition", 0)
        equations = [cell for one in constants for cell in (equality_of(one.sorts[0]), one, one, ATOM)]
        conjunction = [CONJUNCTION + PART * len(constants)] if len(constants) > 1 else []
        mention.read = (*equations, *conjunction)
        mention.implicit = True
        return self._replace(own=[*self.own, mention])

    def as_question(self) -> "Query":
        return self._replace(own=[self.own[0].as_(role="question"), *self.own[1:]])


class Axioms:
    def __init__(self, distinct_names: bool) -> None:
        self.distinct_names = distinct_names
        self.signature = Signature()
        self.statements: list[Statement] = []
        self.names: dict[str, Statement] = {}  # the axioms, by their names as a user writes them
        self.constants: dict[Symbol, None] = {}
        self.functions: dict[Symbol, None] = {}  # those with arguments
        self.undeclared: dict[str, set[int]] = {}  # the arities of each name that has no sorts
        self.has_truths = False
        # Once an axiom needs it, this has them all. Only `names` grows with it, so older queries still hold.
        self.higher: HigherAxioms | None = None
        self._converted: tuple[int, HigherAxioms] | None = None  # for queries, with so many statements

    def copy(self) -> "Axioms":
        """What is added to it leaves these as they are. Both have the same statements so far."""
        made = copy(self)
        made.signature, made.statements = self.signature.copy(), self.statements.copy()
        made.names, made.constants = self.names.copy(), self.constants.copy()
        made.functions = self.functions.copy()
        made.undeclared = {name: arities.copy() for name, arities in self.undeclared.items()}
        return made

    def add(self, given: Given, name: str) -> None:
        """If it fails, nothing has changed."""
        if unworded(name) in self.names:
            raise RlcopError(f"the theory has an axiom {name} already. Give this one another name.")
        if self.higher is None:
            with suppress(HigherOrder, NeedsHigherOrder):
                with self.signature.restored_on_error():
                    statements = _without_goals(self._read(given, name, "axiom", self.signature))
                return self.adopt(statements)
        known = self._in_higher_order()
        signature = known.further_signature()
        statements = _without_goals(_statements(given, name, "axiom", signature))
        self._adopt_higher(known._replace(signature=signature), statements)

    def _in_higher_order(self) -> "HigherAxioms":
        from rlcop.knowledge.higher_order import converted

        if self.distinct_names:
            raise RlcopError("with distinct_names, no formula can be polymorphic or higher-order.")
        if self.higher is not None:
            return self.higher
        if self._converted is None or self._converted[0] != len(self.statements):
            higher = converted(self.assumed(), definitions_in(self.statements), self.signature)
            self._converted = len(self.statements), higher
        return self._converted[1]

    def _adopt_higher(self, known: "HigherAxioms", statements: Iterable[Statement]) -> None:
        axioms = [self._enter(one) for one in statements if one.role != UNKNOWN]
        self.higher = known._replace(statements=[*known.statements, *axioms])

    def take_over(self, problem: Problem, path: str) -> None:
        """The first axioms, from a file. What only its conjecture has is no part of the theory."""
        if problem.is_higher_order:
            from rlcop.knowledge.higher_order import first_order_theory

            if (plain := first_order_theory(problem)) is None:
                known = self._in_higher_order()._replace(signature=problem.signature)
                return self._adopt_higher(known, problem.premises)
            problem = plain
        self.signature = problem.signature
        if any(is_kept_for_rlcop(one.name) and not one.made_up for one in self.signature.symbols.values()):
            raise RlcopError(f"{path}: a theory keeps the names that begin with | for its own use")
        statements = problem.declarations + problem.premises + problem.unused
        definitions = definitions_in(statements)
        used = _symbols_below([one for one in statements if one.name not in definitions], definitions)
        dropped = _symbols_below(problem.conjectures, definitions) - used
        for symbol in dropped:
            if symbol.kind in (Kind.PLAIN, Kind.OBJECT) and symbol.name not in self.signature.arities:
                del self.signature.symbols[symbol]
        needless = {definitions.get(symbol.name) for symbol in dropped}
        self.adopt([one for one in statements if one not in needless])

    def named(self, names: Iterable[str]) -> list[Statement]:
        """The statements of these names, as a user writes them, and the definitions that any may need."""
        wanted = set(names)
        return [
            one
            for one in self.statements
            if one.implicit or one.role == DECLARATION or unworded(one.name) in wanted
        ]

    def adopt(self, statements: Iterable[Statement]) -> None:
        """Their symbols are in the signature."""
        for one in self._without_repeats(statements):
            self.has_truths |= one.implicit and one.name == TRUTH
            is_axiom = not one.implicit and one.role not in (DECLARATION, UNKNOWN)
            self.statements.append(self._enter(one) if is_axiom else one)
            for name, arity in one.symbols():
                if name not in self.signature.arities:
                    self.undeclared.setdefault(name, set()).add(arity)
            for symbol in functions_in(one):
                (self.functions if symbol[1] else self.constants)[symbol] = None

    def _read(self, given: Given, name: str, role: str, signature: Signature) -> list[Statement]:
        """A name that gets sorts has one arity, so it must not have had another."""
        known = len(signature.symbols)
        statements = _statements(given, name, role, signature)
        for symbol in _newest(signature, known):
            arity = signature.arities.get(symbol.name)
            others = {symbol.arity, *self.undeclared.get(symbol.name, ())} - {arity}
            if arity is not None and others:
                counts = f"{arity} arguments here, but {min(others)} elsewhere"
                raise SortError(-1, f"{unworded(symbol.name)} has {counts}. Rename one of them")
        return statements

    def _enter(self, axiom: Statement) -> Statement:
        first = unworded(axiom.name)
        name = self._unused(first)
        if name != first or axiom.role == NEGATED:
            axiom = axiom.as_(word(name) if name != first else "", "axiom")
        self.names[name] = axiom
        return axiom

    def _unused(self, name: str) -> str:
        """A file may use a name twice. The second gets a number, or `names` would lack an axiom."""
        numbered = (f"{name}_{number}" for number in count(len(self.names) + 1))
        return next(one for one in chain([name], numbered) if one not in self.names)

    def assumed(self) -> dict[str, Statement]:
        """The axioms, and each declaration of a distinct object that they lack: it is one more thing."""
        used = _symbols_below(self.names.values(), definitions_in(self.statements))
        declarations = [one for one in self.statements if one.role == DECLARATION]
        objects = {symbol: one for one in declarations for symbol in functions_in(one) if symbol not in used}
        return self.names | {self._unused(symbol.name): one for symbol, one in objects.items()}

    def _without_repeats(self, statements: Iterable[Statement]) -> list[Statement]:
        return [one for one in statements if not (self.has_truths and one.implicit and one.name == TRUTH)]

    def query(self, goal: Given | None, within: Query | None = None) -> Query:
        """A goal that was made of the parts of another query needs its definitions."""
        if within is not None:
            signature = within.signature.copy()
            own = self._without_repeats(self._read(goal, GOAL, "conjecture", signature))  # type: ignore[arg-type]
            return within._replace(own=own + within.own[1:], signature=signature)
        if self.higher is None:
            with suppress(HigherOrder, NeedsHigherOrder):
                signature = self.signature.copy()
                own = [] if goal is None else self._read(goal, GOAL, "conjecture", signature)
                return self._query(goal, self._without_repeats(own), signature, self.signature)
        known = self._in_higher_order()
        signature = known.further_signature()
        own = [] if goal is None else _statements(goal, GOAL, "conjecture", signature)
        query = self._query(goal, own, signature, known.signature)
        return query._replace(own=[*query.own, *known.statements], known=0)

    def _query(
        self, goal: Given | None, own: list[Statement], signature: Signature, before: Signature
    ) -> Query:
        own.sort(key=lambda one: one.role not in GOAL_ROLES)
        if goal is not None and sum(one.role in GOAL_ROLES for one in own) != 1:
            raise RlcopError("a query is one formula, or TPTP text with one conjecture.")
        own[:1] = [one.as_(role="conjecture") for one in own[:1]]
        new = _newest(signature, len(before.symbols))
        stated = {symbol for one in own[1:] if not one.implicit for symbol in one.symbols()}
        return Query(own, signature, [one for one in new if one not in stated], len(self.statements))

    def background(self, query: Query) -> Query | None:
        """The query without its goal. None if that assumes no more than the theory does now.

        It may bring hypotheses, and constants that differ from all others. Both can contradict the axioms.
        """
        constants = dict.fromkeys([symbol for one in query.own for symbol in functions_in(one)])
        names = filter(is_name, constants)
        apart = [one for one in names if self.distinct_names or one.kind is Kind.OBJECT]
        others = [one for one in query.own[1:] if not (one.implicit and one.name == MENTION)]
        known = query.known == len(self.statements) and all(one in self.constants for one in apart)
        if known and all(one.implicit for one in others):
            return None
        return query._replace(own=others).mentioning(apart)

    def problem(self, query: Query, name: str = GOAL, only: Iterable[Statement] | None = None) -> Problem:
        """With all the axioms, or `only` these."""
        statements = [*(self.statements[: query.known] if only is None else only), *query.own]
        if self.distinct_names:
            # A proof from some axioms should hold for all, so it has the same statement where that is cheap.
            whole = only is None or len(self.constants) <= MOST_APART
            stating = [*self.statements[: query.known], *query.own] if whole else statements
            statements += apartness([symbol for one in stating for symbol in functions_in(one)])
        return Problem(name, statements, query.signature)


def apartness(symbols: Iterable[Symbol]) -> list[Statement]:
    """That the names among these differ. Of numerals with one value, such as 1/2 and 2/4, only one counts."""
    names = sorted(filter(is_name, dict.fromkeys(symbols)), key=is_usual_spelling)
    meanings = {one.value if one.kind is Kind.NUMERAL else one: one for one in names}
    meanings.pop(None, None)  # a numeral that is too odd to compare
    groups = by_sort(meanings.values())
    return [distinct_statement(DISTINCT_NAMES, group) for group in groups if len(group) > 1]


def is_usual_spelling(name: Symbol) -> bool:
    return name.kind is not Kind.NUMERAL or name.name == str(name.value)


def is_name(symbol: Symbol) -> bool:
    """A constant of the user's, of a sort that no theory gives a meaning."""
    own = not symbol.made_up and symbol.kind is not Kind.INTERPRETED
    return own and not symbol.arity and not theory_of(symbol.sorts[0]) and symbol.sorts[0] != TRUTH


def is_users(symbol: Symbol) -> bool:
    """One that has the name that a user gave it."""
    return not symbol.made_up and symbol.operation in ("", "constructor", "selector")


def _newest(signature: Signature, known: int) -> list[Symbol]:
    """Its symbols after the first so many, in a time that does not grow with those."""
    return list(islice(reversed(signature.symbols), len(signature.symbols) - known))[::-1]


def _symbols_below(statements: Iterable[Statement], definitions: Mapping[str, Statement]) -> set[Symbol]:
    """Theirs, and those of the definitions that they need."""
    found, todo = set[Symbol](), list(statements)
    while todo:
        new = set(todo.pop().symbols()) - found
        found |= new
        todo += [definitions[symbol.name] for symbol in new if symbol.name in definitions]
    return found


def is_made_up(symbol: object) -> bool:
    """For a part of a formula, or for the axioms of a theory. No formula that a user gets may have one."""
    return getattr(symbol, "operation", "") in ("name", "diff", "index", "size")


def functions_in(statement: Statement) -> list[Symbol]:
    """An atom's first cell is its predicate."""
    found, first = [], True
    for cell in statement.code:
        if isinstance(cell, Symbol) and not first and not is_equality(cell):
            found.append(cell)
        first = type(cell) is int
    return found


def _without_goals(statements: list[Statement]) -> list[Statement]:
    if goals := [one.name for one in statements if one.role in GOAL_ROLES]:
        raise RlcopError(f"{goals[0]} is a conjecture, so it is no axiom. Give it to prove or ask.")
    return statements


def _statements(given: Given, name: str, role: str, signature: Signature) -> list[Statement]:
    if not isinstance(given, str):
        if not isinstance(formula := as_term(given), Formula):
            raise SortError(-1, f"a formula must stand here, but {formula} has the sort {formula.sort}")
        if signature.declarations is None:
            return statements_of(formula, name, role, signature)
        from rlcop.knowledge.higher_order import higher_statement

        return [higher_statement(formula, name, role, signature)]
    text = unix_lines(given)
    if re.match(ANNOTATED, text):
        return TPTP.read_more(from_text(text, "text").source(), signature, UNTIMED)
    return TPTP.read_formula(text, name, role, signature)
