"""Checks a saturated set against a problem: the set has a model, and that is one of the problem.

The lines are the steps that turn the problem's formulas into forms with only universal quantifiers. They are
checked as in a refutation, and here they are read backwards. A formula is true if its normal form is, or that
with terms for its existential variables. It is true if a form with names for some parts is, provided that
each name implies its part where it occurs positively, and is implied by it where negatively. A last form is
true if the set entails each of its clauses.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, count, product
from math import prod

from rlcop.kernel.checker import check_lines
from rlcop.kernel.formula_rules import as_definition, same, under_universal
from rlcop.kernel.lines import Inconclusive, Line, require
from rlcop.kernel.orders import Key, Order
from rlcop.kernel.redundancy import Redundancy
from rlcop.kernel.saturation import Member, check_saturated
from rlcop.kernel.trees import TRUE, Equation, Tree
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.depth import deep_recursion
from rlcop.logic.formulas import AND, IFF, IMPLIES, Atom, Connected, Formula, Not, joined
from rlcop.logic.problem import Problem, by_sort
from rlcop.logic.signature import Signature
from rlcop_core import Symbol, Term, equality_of, is_equality
from rlcop_core.logic import Kind

MEMBER, KBO, LPO = OWN_RULES = "saturated", "kbo", "lpo"
MOST_CLAUSES = 100_000
LARGEST = 1000  # symbols in an atom


def check_saturation(problem: Problem, given: Iterable[Line], clock: Clock) -> None:
    lines = list(given)
    problem.confirm()
    functions = problem.vocabulary[0]
    if problem.unused or any(one.kind is Kind.NUMERAL for one in functions):
        raise Inconclusive("a formula has the role unknown, or numerals were read as plain constants")
    steps = [line for line in lines if line.rule not in OWN_RULES]
    signature = check_lines(problem, steps, clock)
    members = [line for line in lines if line.rule == MEMBER]
    with deep_recursion():
        trees = Trees(order_in(lines), signature)
        clauses = [
            Member(line.name or f"clause {number}", *trees.member(line))
            for number, line in enumerate(members, 1)
        ]
        cover = _Cover(steps, trees, check_saturated(clauses, trees.order, clock), clock)
        inputs = {line.content.code: line for line in steps if line.rule == "input"}
        for premise in problem.premises:
            if constants := premise.distinct():
                holds = cover.differ(constants)
            else:
                holds = premise.code in inputs and cover.holds(inputs[premise.code])
            require(holds, f"the set does not entail the {premise.role} {premise.name}")
        require(
            all(map(cover.differ, by_sort(problem.distinct_objects()))), "two distinct objects may be equal"
        )
        negation = Not(joined(AND, [goal.closure() for goal in problem.conjectures]))
        denials = [
            line for line in steps if line.rule == "negate_conjecture" and same(negation, line.formula())
        ]
        require(
            not problem.conjectures or any(map(cover.holds, denials)), "the set does not deny the conjecture"
        )


def order_in(lines: Sequence[Line]) -> Order:
    """A line for each symbol, from the least: f(X) = f(X) or p(X) | ~p(X), with its weight and its level."""
    listed: list[tuple[Key, int, int]] = []
    own = [line for line in lines if line.rule in (KBO, LPO)]
    require(len({line.rule for line in own}) < 2, "there are two kinds of order")
    for line in own:
        require(
            line.literals() and len(line.coefficients) == 2, "a symbol of the order has a weight and a level"
        )
        atom = line.literals()[0].atom
        symbol = atom[is_equality(atom[0])]
        require(isinstance(symbol, Symbol), "a variable has no place in the order")
        listed.append(((symbol, not is_equality(atom[0])), *line.coefficients))  # type: ignore[arg-type]
    return Order(any(line.rule == LPO for line in own), listed)


class Trees:
    def __init__(self, order: Order, signature: Signature) -> None:
        self.order, self.signature = order, signature

    def member(self, line: Line) -> tuple[list[Equation], int | None]:
        self.signature.check_clause(line.literals())
        require(len(line.coefficients) < 2, "a clause selects one literal at most")
        cells = dict.fromkeys([cell for _, atom in line.literals() for cell in atom])
        variables = [cell for cell in cells if isinstance(cell, str)]
        scope = {variable: number for number, variable in enumerate(variables)}
        selected = line.coefficients[0] - 1 if line.coefficients else None
        return [self.literal(*one, scope) for one in line.literals()], selected

    def literal(self, positive: bool, atom: Term, scope: dict[str, int]) -> Equation:
        if len(atom) > LARGEST:
            raise Inconclusive(f"an atom has more than {LARGEST} symbols")
        stack: list[Tree] = []
        for at in range(len(atom) - 1, is_equality(atom[0]) - 1, -1):
            if isinstance(cell := atom[at], str):
                stack.append(scope[cell])
                continue
            rank = self.order.rank((cell, not at))
            stack.append((rank, *[stack.pop() for _ in range(cell.arity)]))
            if at:
                self.order.sorts[rank] = self.signature.sorts(cell)[-1]
        if is_equality(atom[0]):
            return positive, stack[1], stack[0], atom[0].sorts[0]  # type: ignore[union-attr]
        return positive, stack[0], TRUE, ""


class _Cover:
    def __init__(self, steps: Sequence[Line], trees: Trees, redundancy: Redundancy, clock: Clock) -> None:
        self.trees, self.redundancy, self.clock = trees, redundancy, clock
        self.forms: dict[Line, Line] = {}  # the next form of each
        self.directions: dict[tuple[Line, bool], Line] = {}  # true where the name implies its part
        self.known: dict[Line, bool] = {}
        self.numbers = count()
        for line in steps:
            if line.rule in ("nnf", "skolemize", "apply_definitions"):
                self.forms.setdefault(line.parents[0], line)
            elif line.rule == "split_equivalence" and line.parents[0].rule == "definition":
                first = under_universal(line.formula())[1].parts[0]  # type: ignore[union-attr]
                is_name = (
                    isinstance(first, Atom) and first.term == as_definition(line.parents[0].formula())[0]
                )
                self.directions.setdefault((line.parents[0], is_name), line)

    def holds(self, line: Line) -> bool:
        if line not in self.known:
            self.known[line] = False  # so that no circle proves itself
            if (form := self.forms.get(line)) is None:
                self.known[line] = all(map(self.redundancy.entails, self.clauses(line.formula(), True, {})))
            else:
                needed = [form, *map(self.directions.get, _uses(form, self.clock))]
                self.known[line] = False not in [one is not None and self.holds(one) for one in needed]
        return self.known[line]

    def differ(self, constants: Sequence[Symbol]) -> bool:
        atoms = [(equality_of(pair[0].sorts[0]), *pair) for pair in combinations(constants, 2)]
        return all(self.redundancy.entails([self.trees.literal(False, atom, {})]) for atom in atoms)

    def clauses(self, formula: Formula, positive: bool, scope: dict[str, int]) -> list[list[Equation]]:
        check_time(self.clock)
        if isinstance(formula, Atom):
            return [[self.trees.literal(positive, formula.term, scope)]]
        if isinstance(formula, Not):
            return self.clauses(formula.body, not positive, scope)
        if not isinstance(formula, Connected):
            require(formula.universal == positive, "a last form has an existential quantifier")
            return self.clauses(
                formula.body, positive, scope | {one: next(self.numbers) for one in formula.variables}
            )
        require(formula.connective not in (IFF, IMPLIES), "a last form is not a normal form")
        parts = [self.clauses(part, positive, scope) for part in formula.parts]
        if (formula.connective == AND) == positive:
            return [clause for clauses in parts for clause in clauses]
        if prod(map(len, parts)) > MOST_CLAUSES:
            raise Inconclusive(f"a formula has more than {MOST_CLAUSES:,} clauses")
        return [[literal for clause in some for literal in clause] for some in product(*parts)]


def _uses(form: Line, clock: Clock) -> set[tuple[Line, bool]]:
    """The definitions that a step applies, each with the signs under which its name stands."""
    bodies = {as_definition(one.formula())[0][0]: one for one in form.parents[1:] if one.rule == "definition"}
    found: set[tuple[Line, bool]] = set()
    todo = [(form.formula(), frozenset([True]))] if bodies else []
    while todo:
        check_time(clock)
        part, signs = todo.pop()
        turned = frozenset([not sign for sign in signs])
        if isinstance(part, Atom):
            line = bodies.get(part.term[0])
            if line is not None and (new := {(line, sign) for sign in signs} - found):
                found |= new
                todo.append((as_definition(line.formula())[1], signs))
        elif not isinstance(part, Connected):
            todo.append((part.body, turned if isinstance(part, Not) else signs))
        else:
            both = signs | turned if part.connective == IFF else signs
            todo += [
                (one, turned if part.connective == IMPLIES and not at else both)
                for at, one in enumerate(part.parts)
            ]
    return found
