"""Random sequences of calls to a Theory, each checked by Z3.

For a larger sample than the tests take, give the first seed and the last: python tests/theory_calls.py 0 2000
"""

import operator
import sys
import warnings
from collections import Counter
from functools import reduce
from itertools import product
from random import Random

import z3

import rlcop
from rlcop import Theory
from rlcop.logic import (
    Bool,
    Constant,
    Function,
    Int,
    Sort,
    Variable,
    exists,
    forall,
    if_then_else,
    implies,
    objects,
)
from rlcop.logic.expressions import CHOICE, EQUATION
from rlcop.logic.statements import CONJUNCTION, DISJUNCTION, EQUIVALENCE, EXISTS, FOR_ALL, IMPLICATION, NOT

DATATYPES = """(declare-datatype color ((red) (green) (blue)))
    (declare-datatype pile ((nil) (put (top color) (rest pile))))"""
_source = Theory.read(text=f"{DATATYPES} (assert (= (top (put red nil)) red))")
Person, Color, Pile = Sort("Person"), _source.sort("color"), _source.sort("pile")
NAMES = [Constant(name, Person) for name in ("ann", "bo", "cy", "di")]
VALUES = {
    Person: NAMES,
    Bool: [objects.as_term(False), objects.as_term(True)],
    Int: [objects.as_term(value) for value in range(-3, 8)],
    Color: [_source.symbol(name) for name in ("red", "green", "blue")],
}
# What a sequence may use, beside the first group.
GROUPS = {
    "relations": [
        Function("rain", Bool),
        Function("tall", Person, Bool),
        Function("likes", Person, Person, Bool),
    ],
    "functions": [Function("boss", Person, Person)],
    "truths": [Function("says", Person, Bool, Bool)],
    "arithmetic": [Function("m", Int), Function("n", Int), Function("age", Person, Int)],
    "datatypes": [
        Function("c", Color),
        Function("s", Pile),
        Function("wears", Person, Color),
        *map(_source.symbol, ("put", "top", "rest")),
    ],
}
OPERATORS = {
    **{NOT: z3.Not, IMPLICATION: z3.Implies, CHOICE: z3.If, EQUATION: operator.eq, EQUIVALENCE: operator.eq},
    **{"sum": operator.add, "difference": operator.sub, "product": operator.mul, "uminus": operator.neg},
    **{"less": operator.lt, "lesseq": operator.le, "greater": operator.gt, "greatereq": operator.ge},
}
INFERENCES, Z3_STEPS = 400, 300_000


class Oracle:
    def __init__(self):
        self.context = z3.Context()
        self.sorts = {Bool: z3.BoolSort(self.context), Int: z3.IntSort(self.context)}
        self.sorts[Person] = z3.DeclareSort("Person", self.context)
        (sample,) = z3.parse_smt2_string(f"{DATATYPES} (assert (= (top nil) red))", ctx=self.context)
        self.sorts |= {Color: sample.arg(0).sort(), Pile: sample.arg(0).arg(0).sort()}
        self.known = {}
        for sort in self.sorts[Color], self.sorts[Pile]:
            for place in range(sort.num_constructors()):
                made = sort.constructor(place)
                own = [made, *[sort.accessor(place, field) for field in range(made.arity())]]
                self.known |= {one.name(): one for one in own}

    def said(self, term):
        """In Z3's terms. A symbol that the generator never used is a fault."""
        head, parts = term._head, [self.said(part) for part in term.arguments]
        operation = head if isinstance(head, int) else getattr(head, "operation", "")
        if isinstance(head, str):
            return z3.Const(f"?{head}", self.sorts[term.sort])
        if operation in (FOR_ALL, EXISTS):
            return (z3.ForAll if operation == FOR_ALL else z3.Exists)(parts[:-1], parts[-1])
        if operation in (CONJUNCTION, DISJUNCTION):
            join, unit = (z3.And, True) if operation == CONJUNCTION else (z3.Or, False)
            return join(z3.BoolVal(unit, self.context), *parts)
        if operation in OPERATORS:
            return OPERATORS[operation](*parts)
        if operation == "number":
            return z3.IntVal(term.name, self.context)
        if term.name not in self.known:
            assert term.name in {one.name for one in sum(GROUPS.values(), NAMES)}, f"{term} is made up"
            sorts = [self.sorts[one.sort] for one in (*term.arguments, term)]
            self.known[term.name] = z3.Function(term.name, *sorts)
        return self.known[term.name](*parts)

    def solver(self, formulas):
        solver = z3.Solver(ctx=self.context)
        solver.set("rlimit", Z3_STEPS)
        solver.add([self.said(one) for one in formulas])
        return solver

    def satisfiable(self, formulas):
        """None if Z3 cannot tell."""
        return {"sat": True, "unsat": False}.get(str(self.solver(formulas).check()))


class Calls:
    """`stated` has the formulas as they were made, whatever copies the theory has gone through since."""

    def __init__(self, seed):
        self.random, self.oracle, self.counts = Random(seed), Oracle(), Counter()
        self.groups = ["relations", *[group for group in list(GROUPS)[1:] if self.random.random() < 0.3]]
        self.symbols = [symbol for group in self.groups for symbol in GROUPS[group]]
        self.sorts = list(dict.fromkeys([Person, *[sort for one in self.symbols for sort in one.sorts[:-1]]]))
        self.sorts += [Int] * ("arithmetic" in self.groups)
        self.choices = self.random.choice([0, 0.1, 0.25])
        self.apart = self.random.random() < 0.4
        self.options = {"distinct_names": self.apart, "inferences": INFERENCES, "time": 60}
        self.theory, self.stated, self.log = Theory(**self.options), {}, []

    def run(self):
        calls = [self.add] * 3 + [self.ask] * 3 + [self.prove, self.answers, self.answers, self.consistent]
        calls += [self.copy, self.remove, self.reread, self.as_problem]
        try:
            with warnings.catch_warnings(action="ignore"):
                for call in [self.add, self.add, *self.random.choices(calls, k=10)]:
                    self.log.append(call.__name__)
                    self.counts["calls"] += 1
                    call()
        except Exception as error:
            error.add_note(f"with {self.options}, after\n" + "\n".join(map(str, self.log)))
            raise
        return self.counts

    def term(self, sort, depth, scope):
        pick = self.random.choice
        if depth > 0 and self.random.random() < self.choices:
            return if_then_else(*[self.term(one, depth - 1, scope) for one in (Bool, sort, sort)])
        if sort == Bool and depth > 1 and self.random.random() < 0.7:
            return self.compound(depth - 1, scope)
        if sort == Bool and self.random.random() < 0.4:
            own = pick(self.sorts)
            compare = pick([operator.eq, operator.ne, *[operator.lt, operator.ge] * (own == Int)])
            return compare(self.term(own, depth - 1, scope), self.term(own, depth - 1, scope))
        if sort == Int and depth > 0 and self.random.random() < 0.4:
            left = self.term(Int, depth - 1, scope)
            return pick([left + self.term(Int, depth - 1, scope), left * 2, left - 1])
        own = [one for one in self.symbols if one.sorts[-1] == sort and (depth > 0 or len(one.sorts) == 1)]
        bound = [one for one in scope if one.sort == sort]
        if bound and self.random.random() < (0.2 if sort == Bool else 0.6):
            return pick(bound)
        if own and (sort in (Bool, Pile) or self.random.random() < 0.5):
            symbol = pick(own)
            return symbol(*[self.term(one, depth - 1, scope) for one in symbol.sorts[:-1]])
        return pick(VALUES[sort][: pick([2, 3, 11])])

    def compound(self, depth, scope):
        kind = self.random.randrange(8)
        if kind < 3:
            bound = Variable(self.random.choice("xy"), self.random.choice([Person, *self.sorts]))
            return (forall if kind else exists)(bound, self.term(Bool, depth, [*scope, bound]))
        left, right = self.term(Bool, depth, scope), self.term(Bool, depth, scope)
        return [left & right, left | right, implies(left, right), ~left, (left == right) | left][kind - 3]

    def formula(self, *scope):
        if self.random.random() < 0.1:  # few people, so that a further name contradicts
            x = Variable("x", Person)
            made = forall(x, (x == NAMES[0]) | (x == NAMES[1]))
        else:
            made = self.term(Bool, self.random.choice([1, 2, 2, 3]), scope)
        self.log.append(made)
        return made

    def background(self, *queries, names=None):
        """The axioms of these names, and that the constants differ if the theory says so."""
        used = set(objects.below([*self.stated.values(), *queries]))
        constants = [one for one in NAMES if one in used] if self.apart else []
        apart = [one != other for place, one in enumerate(constants) for other in constants[:place]]
        return [one for name, one in self.stated.items() if names is None or name in names] + apart

    def expect(self, satisfiable, formulas):
        found = self.oracle.satisfiable(formulas)
        assert found in (satisfiable, None), f"Z3 says {found} of {formulas}"
        self.counts["too hard for Z3" if found is None else "confirmed"] += 1

    def check(self, result, *denied):
        """For a search for a model of the axioms and of what is `denied`."""
        assert result.status.exit_code < 2, result
        if result.proved:
            assert set(result.axioms) <= {*self.stated, "distinct_names"}
            self.expect(False, [*self.background(*denied, names=result.axioms), *denied])
        elif result.status.decided:
            self.expect(True, formulas := [*self.background(*denied), *denied])
            if result.model is not None:
                assert "|" not in repr(result.model)
                assert all(result.model[one] for one in formulas if self.is_finite(one))
        else:
            self.counts["undecided"] += 1

    def is_finite(self, formula):
        return not any(
            isinstance(one._head, str) and one.sort in (Int, Pile) for one in objects.below([formula])
        )

    def add(self):
        axiom = self.formula()
        self.stated[self.theory.add(axiom)] = axiom

    def copy(self):
        axioms = self.theory.axioms
        assert list(axioms) == list(self.stated)
        for name, axiom in axioms.items():
            self.expect(False, [axiom ^ self.stated[name]])
        self.theory = Theory(axioms, **self.options)

    def remove(self):
        """A theory only grows, so this is a copy with one axiom fewer."""
        if self.stated:
            del self.stated[self.random.choice(list(self.stated))]
        axioms = self.theory.axioms
        self.theory = Theory({name: axioms[name] for name in self.stated}, **self.options)

    def reread(self):
        """From the text that Z3 writes."""
        declared = self.oracle.solver(self.stated.values()).sexpr().partition("(assert")[0]
        lines = [
            f"(assert (! {self.oracle.said(one).sexpr()} :named {name}))" for name, one in self.stated.items()
        ]
        if lines:
            self.theory = Theory.read(text=declared + "\n".join(lines), **self.options)

    def prove(self):
        goal = self.formula()
        result = self.theory.prove(goal)
        self.check(result, ~goal)
        for miss in result.near_misses:
            assert miss.axiom in self.stated
            for formula in (miss.goal, *miss.has, *miss.lacks):
                self.oracle.said(formula)

    def as_problem(self):
        goal = self.formula()
        result = rlcop.prove(rlcop.Problem(goal, self.theory.axioms), inferences=INFERENCES, time=60)
        assert result.status.exit_code < 2, result
        if result.status.decided:
            self.expect(not result.proved, [*self.stated.values(), ~goal])

    def ask(self):
        formula = self.formula()
        reply = self.theory.ask(formula)
        self.check(reply.formula, ~formula)
        if reply.negation is not None:
            self.check(reply.negation, formula)
        if reply.holds is not None:
            assert (reply.formula if reply.holds else reply.negation).proved
            self.expect(True, self.background(formula))
        if reply.clash:
            self.expect(False, self.background(formula, names=reply.clash))

    def consistent(self):
        found = self.theory.consistent(minimal=self.random.random() < 0.5)
        self.check(found.result)
        for name in set(found.clash) & set(self.stated) if found.minimal else ():
            self.expect(True, self.background(names=set(found.clash) - {name}))

    def answers(self):
        sorts = [self.random.choice([Person, *self.sorts]) for _ in range(self.random.choice([1, 1, 2]))]
        asked = [Variable(name, sort) for name, sort in zip("uv", sorts, strict=False)]
        formula = self.formula(*asked)
        found = self.theory.answers(asked, formula, limit=4)

        def denial(row):
            equations = [variable == value for variable, value in zip(asked, row, strict=True)]
            return exists(asked, reduce(operator.and_, equations) & ~formula)

        try:
            rows = [tuple(map(objects.as_term, row)) for row in found]
        except rlcop.RlcopError as error:
            assert "contradict" in str(error)
            return self.expect(False, self.background(formula))
        self.log.append((rows, found))
        background = self.background(formula)
        for row in rows:
            self.expect(False, [*background, denial(row)])
        if found.complete:
            used = set(objects.below([*self.stated.values(), formula]))
            values = VALUES | {Person: [one for one in NAMES if one in used], Pile: [_source.symbol("nil")]}
            for row in set(product(*[values[sort] for sort in sorts])) - set(rows):
                self.expect(True, [*background, denial(row)])
            self.counts["complete lists"] += 1


if __name__ == "__main__":
    total = Counter()
    for seed in range(int(sys.argv[1]), int(sys.argv[2])):
        try:
            total += Calls(seed).run()
        except Exception as error:
            total["faults"] += 1
            print(f"seed {seed}: {error!r}", *error.__notes__, sep="\n", flush=True)
    print(dict(total))
