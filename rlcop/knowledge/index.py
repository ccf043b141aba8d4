"""A theory's clauses, made once, with the facts that follow and a model that the kernel has checked.

A query adds its own few clauses, and takes them away again. So its cost does not grow with the theory.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from rlcop.clausify.clausifier import Clausified, stated_clauses
from rlcop.kernel import judge
from rlcop.kernel.lines import Inconclusive, Line, ancestry
from rlcop.kernel.relations import Extension, Relations
from rlcop.knowledge.axioms import DISTINCT_NAMES, GOAL, Axioms, Query, functions_in, is_name
from rlcop.knowledge.chase import Chase, Conflict, Fact, Rule, Step
from rlcop.logic.clock import Clock
from rlcop.logic.depth import deep_recursion
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.statements import UNKNOWN, Statement, distinct_statement
from rlcop.logic.status import Status
from rlcop_core import Clause, Kind, Literal, Symbol, Term, arguments, is_equality
from rlcop_core.logic import format_term, kind_of, sorts_of, variable_sorts

MOST_LITERALS = 200  # a join recurses on them


class Outcome(NamedTuple):
    """A checked refutation or model. With neither, the `hints` are axioms that may be enough for a proof."""

    status: Status | None = None
    problem: Problem | None = None
    lines: Sequence[Line] = ()
    facts: tuple[list[Fact], int, list[Fact]] | None = None  # so many of the theory's, and the query's own
    hints: Sequence[Statement] = ()


class Index:
    def __init__(self, axioms: Axioms) -> None:
        self.axioms = axioms
        self.chase, self.model = Chase(), Relations()
        self.chase.apart = self.apart
        self.signature = axioms.signature  # or that of the latest query
        self.known = 0  # of the theory's statements
        self.fresh: dict[Symbol, Symbol] = {}  # the Skolem and definition symbols
        self.fresh_names: set[str] = set()
        self.symbols = 0  # of the theory, when the latest of those was made
        self.terms: dict[str, Term] = {}  # by element
        self.groups: dict[
            Any, tuple[Line, set[str]]
        ] = {}  # of constants that differ, by one of them and a number
        self.concluding: dict[tuple[Any, bool], list[Clause]] = defaultdict(list)  # by predicate and sign
        self.whole = True  # each clause is a rule, so the facts are a model
        self.stuck: Sequence[Statement] | None = None  # why the chase could not end

    def clashes_with(self, signature: Signature) -> bool:
        """Whether a user's symbol, which came later, has the name of one that was made up."""
        if not self.fresh:
            return False
        new = islice(reversed(signature.symbols), len(signature.symbols) - self.symbols)
        return not self.fresh_names.isdisjoint([*[name for name, _ in new], *signature.sort_names])

    def catch_up(self, clock: Clock) -> None:
        """Takes in the axioms that are new. If the time runs out, the index is of no more use."""
        statements, signature = self.axioms.statements[self.known :], self.axioms.signature
        self.known, begun = len(self.axioms.statements), len(self.chase.facts)
        problem = Problem(GOAL, statements, signature)
        clausified = self.clausified(problem, clock)
        self.fresh |= {symbol: symbol for symbol in clausified.matrix.fresh}
        self.fresh_names |= {symbol.name for symbol in clausified.matrix.fresh}
        self.symbols = len(signature.symbols)
        for clause in clausified.matrix.clauses:
            if len(clause.literals) > 1:
                for key in dict.fromkeys([(atom[0], positive) for positive, atom in clause.literals]):
                    self.concluding[key].append(clause)
        if self.stuck is not None:
            return
        try:
            self.whole &= self.run(problem, clausified, clock)
            if self.whole:
                self.model.extend(problem, self.stated(begun, signature), clock, keep=True)
        except Inconclusive:
            self.whole = False
        except Conflict as conflict:
            self.stuck = self.inputs(conflict.steps, ())
        except MemoryError:
            self.stuck, self.chase = (), Chase()

    def decide(self, query: Query, clock: Clock) -> Outcome:
        if self.stuck is not None:
            return Outcome(hints=self.stuck)
        problem = Problem(GOAL, query.own, query.signature)
        with self.temporarily() as begun:
            try:
                if not (self.run(problem, self.clausified(problem, clock), clock) and self.whole):
                    return Outcome()
                own = list(self.stated(begun, query.signature))
                status = judge.model(problem, Extension(self.model, own), clock)[0]
                return Outcome(status, problem, facts=(self.chase.facts, begun, own))
            except Conflict as conflict:
                if all(step.certain for step in conflict.steps):
                    return self.refutation(conflict.steps, query, clock)
                return Outcome(hints=self.inputs(conflict.steps, query.own))
            except (Inconclusive, MemoryError):
                return Outcome()

    @contextmanager
    def temporarily(self) -> Iterator[int]:
        mark, sizes = self.chase.mark(), [(table, len(table)) for table in (self.terms, self.groups)]
        try:
            yield mark.facts
        finally:
            self.chase.undo(mark)
            for table, size in sizes:
                while len(table) > size:
                    table.popitem()

    def clausified(self, problem: Problem, clock: Clock) -> Clausified:
        signature = problem.signature.copy() if self.fresh else problem.signature
        signature.symbols.update(self.fresh)  # so that their names are not given again
        return stated_clauses(Problem(GOAL, problem.premises + problem.conjectures, signature), clock)

    def stated(self, first: int, signature: Signature) -> Iterator[Fact]:
        """The facts from this one on, without those of definitions."""
        return (
            fact
            for fact in self.chase.facts[first:]
            if isinstance(fact[0], str) or fact[0] in signature.symbols
        )

    def run(self, problem: Problem, clausified: Clausified, clock: Clock) -> bool:
        """Whether every clause became a rule. Raises Conflict."""
        self.chase.clock, self.signature, whole = clock, problem.signature, not problem.theories()
        for statement in problem.premises + problem.conjectures + problem.declarations + problem.unused:
            whole &= statement.role != UNKNOWN
            for symbol in functions_in(statement):
                whole &= not symbol[1]
                if not symbol[1]:
                    self.element((symbol,))
            if statement.role not in ("conjecture", UNKNOWN) and statement.distinct():
                self.note_apart(Line("input", statement), [one.name for one in statement.distinct()])
        pairs = zip(clausified.matrix.clauses, clausified.lines, strict=True)
        rules = [self.rule(clause.literals, line, clausified) for clause, line in pairs]
        for sort in sorted(problem.signature.sort_names):
            if not self.chase.tables.get(sort):
                name = f"W{len(self.terms)}"
                self.terms[name] = (name,)  # in a proof, a variable serves
                self.chase.add_fact((str(sort), name), None)
        with deep_recursion():
            for rule in filter(None, rules):
                self.chase.add_rule(rule)
            self.chase.run()
        return whole and None not in rules

    def element(self, term: Term, name: str = "") -> str:
        name = name or (term[0][0] if len(term) == 1 else format_term(term) + "".join(sorts_of(term[0])))  # type: ignore[arg-type]
        if name not in self.terms:
            self.terms[name] = term
            self.chase.add_fact((str(sorts_of(term[0])[-1]), name), None)  # type: ignore[arg-type]
        return name

    def rule(self, literals: tuple[Literal, ...], line: Line, clausified: Clausified) -> Rule | None:
        """None if a function of the user's has a variable below it, or the clause is very long."""
        if len(literals) > MOST_LITERALS:
            return None
        numbers: dict[str, int] = {}
        body, head, equations, exact = list[Fact](), list[Fact](), list[Any](), True
        for positive, atom in literals:
            cells: list[Any] = [atom[0]]
            for term in arguments(atom):
                if isinstance(first := term[0], str):
                    cells.append(numbers.setdefault(first, len(numbers)))
                elif len(term) > 1 and first in clausified.matrix.fresh:
                    exact = False
                    cells.append(self.element(term, first.name))
                elif len(term) > 1 and any(isinstance(cell, str) for cell in term):
                    return None
                else:
                    cells.append(self.element(term))
            if is_equality(atom[0]):
                equations.append((positive, cells[1], cells[2]))
            else:
                (head if positive else body).append(tuple(cells))
        if unbound := set(numbers.values()).difference(*body):
            sorts = variable_sorts([atom for _, atom in literals], sorts_of)
            body += [(str(sorts[name]), number) for name, number in numbers.items() if number in unbound]
        if len(literals) == len(equations) == 1 and exact and not (numbers or equations[0][0]):
            self.note_apart(line, equations[0][1:])
        return Rule(tuple(body), tuple(head), tuple(equations), exact, (line, literals, numbers))

    def note_apart(self, line: Line, names: Sequence[str]) -> None:
        group = line, set(names)
        for name in names:
            number = 0
            while (name, number) in self.groups:
                number += 1
            self.groups[name, number] = group

    def apart(self, left: str, right: str) -> Line | str | None:
        """What says that two elements differ: a line, or the name of a rule."""
        number = 0
        while (group := self.groups.get((left, number))) is not None:
            if right in group[1]:
                return group[0]
            number += 1
        both = [*self.terms[left], *self.terms[right]]
        constants = [one for one in both if isinstance(one, Symbol) and len(both) == 2]
        if sum(kind_of(one) is Kind.OBJECT for one in constants) == 2:
            return "distinct_objects"
        named = sum(is_name(one) and one in self.signature.symbols for one in constants)
        return DISTINCT_NAMES if self.axioms.distinct_names and named == 2 else None

    def inputs(self, steps: Sequence[Step], others: Sequence[Statement]) -> list[Statement]:
        """The statements that the steps come from, but for the `others`."""
        lines = [step.rule.origin[0] for step in steps]
        for rule, values, _ in steps:
            pairs = [(values.get(left, left), values.get(right, right)) for _, left, right in rule.equations]
            lines += [line for pair in pairs if isinstance(line := self.apart(*pair), Line)]
        used = [line.content for line in ancestry(Line("", (), tuple(lines))) if line.rule == "input"]
        return [one for one in dict.fromkeys(used) if one not in others]

    def refutation(self, steps: Sequence[Step], query: Query, clock: Clock) -> Outcome:
        hints, apartness = list[Line](), dict[str, Line]()
        for rule, values, _ in steps:
            line, literals, numbers = rule.origin
            terms = {name: self.terms[values[number]] for name, number in numbers.items()}
            instance = tuple(
                Literal(positive, tuple([part for cell in atom for part in terms.get(cell, (cell,))]))
                for positive, atom in literals
            )
            equations = [literal for literal in instance if is_equality(literal.atom[0])]
            for literal, (_, left, right) in zip(equations, rule.equations, strict=True):
                pair = values.get(left, left), values.get(right, right)
                hints += self.denial(literal, pair, query, apartness)
            hints.append(line.instance(instance))
        lines = ancestry(Line("resolution", (), tuple(dict.fromkeys(hints))))
        used = [line.content for line in lines if line.rule == "input" and line.content not in query.own]
        problem = Problem(GOAL, [*dict.fromkeys(used), *query.own, *self.objects_in(lines)], query.signature)
        return Outcome(judge.refutation(problem, lines, clock)[0], problem, lines)

    def objects_in(self, lines: Sequence[Line]) -> list[Statement]:
        """A distinct object can reach a proof as a variable's value. The kernel must see it stated."""
        wanted = {
            cell for line in lines if line.rule == "distinct_objects" for cell in line.content[0].atom[1:]
        }
        return [one for one in self.axioms.statements if not wanted.isdisjoint(one.code)] if wanted else []

    def denial(
        self, literal: Literal, pair: tuple[str, str], query: Query, apartness: dict[str, Line]
    ) -> list[Line]:
        """Lines that leave the equation's complement to be true."""
        own = (literal.complement(),)
        if not literal.positive:
            return [Line("equality", own)]
        reason = self.apart(*pair)
        if reason == DISTINCT_NAMES:
            sort = sorts_of(self.terms[pair[0]][0])[0]  # type: ignore[arg-type]
            if sort not in apartness:
                every = self.axioms.constants | dict.fromkeys(
                    one for some in query.own for one in functions_in(some)
                )
                names = [one for one in every if is_name(one) and sorts_of(one) == (sort,)]
                apartness[sort] = Line("input", distinct_statement(DISTINCT_NAMES, names))
            reason = apartness[sort]
        if not isinstance(reason, Line):
            return [Line("distinct_objects", own)]
        if reason.rule == "input":
            return [Line("clausify", own, (reason,))]
        turned = () if reason.content == own else (Line("equality", (reason.content[0].complement(), *own)),)
        return [reason, *turned]
