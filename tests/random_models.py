"""Random models, complete or not, against Z3: python tests/random_models.py COUNT [FIRST]"""

import random
import sys
from collections import Counter
from itertools import product

import z3

import rlcop
from rlcop_core import RlcopError

# Each symbol's sorts, with that of its value last. A formula may stand for a term of the sort $o.
SYMBOLS = {"c": ["u"], "f": ["u", "u"], "p": ["u", "$o"], "r": ["u", "u", "$o"], "q": ["$o"]}
SYMBOLS |= {"g": ["$o", "u"], "n": ["$int"], "h": ["u", "$int"], "t": ["$int", "$o"]}
OBJECTS, OTHERS, TRUTHS = ['"ann"', '"bo"'], ['"e1"', '"e2"'], ['"|true"', '"|false"']
HEADING = "% Where no value is given, a predicate is false and a function has the first value of its sort.\n"
CONNECTIVES = {"&": z3.And, "|": z3.Or, "=>": z3.Implies, "<=>": lambda left, right: left == right}


class Case:
    """A problem and a model, each as text and as Z3's formulas."""

    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.sorts = ["u"] + [sort for sort in ("$o", "$int") if draw.random() < 0.4]
        self.symbols = {
            name: sorts
            for name, sorts in SYMBOLS.items()
            if set(sorts[:-1]) <= set(self.sorts) and sorts[-1] in [*self.sorts, "$o"]
        }
        self.objects = OBJECTS[: draw.randint(0, 2)]
        self.z3_sorts = {"u": z3.DeclareSort("u"), "$o": z3.BoolSort(), "$int": z3.IntSort()}
        self.elements = {name: z3.Const(name, self.z3_sorts["u"]) for name in OBJECTS + OTHERS}
        self.elements |= dict(zip(TRUTHS, map(z3.BoolVal, (True, False)), strict=True))
        self.elements |= {str(number): z3.IntVal(number) for number in range(3)}
        self.functions = {
            name: z3.Function(name, *[self.z3_sorts[sort] for sort in sorts])
            for name, sorts in self.symbols.items()
        }
        self.claims = []
        self.problem = self.make_problem()
        self.model = self.make_model()

    def applied(self, name, bound, depth):
        parts = [self.term(sort, bound, depth - 1) for sort in self.symbols[name][:-1]]
        text = f"{name}({','.join(text for text, _ in parts)})" if parts else name
        return text, self.functions[name](*[term for _, term in parts])

    def term(self, sort, bound, depth):
        plain = [(name, variable) for name, own, variable in bound if own == sort] * 3
        plain += [(name, self.elements[name]) for name in {"u": self.objects, "$int": "012", "$o": ""}[sort]]
        names = [name for name, sorts in self.symbols.items() if sorts[-1] == sort]
        names = [name for name in names if depth > 0 or len(self.symbols[name]) == 1]
        choice = self.draw.choice(plain + names)
        return self.applied(choice, bound, depth) if isinstance(choice, str) else choice

    def formula(self, bound, depth):
        kind, sort = self.draw.random(), self.draw.choice(self.sorts)
        if depth == 0 or kind < 0.1:
            if self.draw.random() < 0.5:
                return self.term("$o", bound, 2)
            (left, one), (right, other) = self.term(sort, bound, 1), self.term(sort, bound, 1)
            return f"({left} {'<=>' if sort == '$o' else '='} {right})", one == other
        if kind < 0.25:
            text, inner = self.formula(bound, depth - 1)
            return f"~ ({text})", z3.Not(inner)
        if kind < 0.6:
            name = f"X{len(bound)}"
            variable = z3.Const(name, self.z3_sorts[sort])
            text, inner = self.formula([*bound, (name, sort, variable)], depth - 1)
            mark, quantifier = self.draw.choice([("!", z3.ForAll), ("?", z3.Exists)])
            return f"{mark} [{name}: {sort}] : ({text})", quantifier([variable], inner)
        mark = self.draw.choice(list(CONNECTIVES))
        (left, one), (right, other) = self.formula(bound, depth - 1), self.formula(bound, depth - 1)
        return f"(({left}) {mark} ({right}))", CONNECTIVES[mark](one, other)

    def make_problem(self):
        types = ["u: $tType", *[f"{name}: u" for name in self.objects]]
        for name, (*arguments, result) in self.symbols.items():
            types.append(
                f"{name}: ({' * '.join(arguments)}) > {result}" if arguments else f"{name}: {result}"
            )
        lines = [f"tff(d, type, {one})." for one in types]
        role = self.draw.choice(["axiom", "conjecture"])
        text, formula = self.formula([], 4)
        self.claims.append(formula if role == "axiom" else z3.Not(formula))
        return "\n".join([*lines, f"tff(a, {role}, {text})."])

    def some(self, elements):
        """Most often all of them."""
        return [one for one in elements if self.draw.random() < 0.85] or elements[:1]

    def make_model(self):
        draw, defaults = self.draw, self.draw.random() < 0.7
        domains = {"u": self.some(self.objects + OTHERS[: draw.randint(1, 2)]), "$int": list("012")}
        domains["$o"] = self.some(TRUTHS)
        lines = [f"tff(d, type, {name}: u)." for name in OBJECTS + OTHERS]
        lines.append('tff(m, interpretation-domains, ! [X: $i] : (X = "i")).')
        for sort, written in {"u": "u", "$o": "'|bool'"}.items():
            if sort in self.sorts:
                cases = " | ".join(f"X = {one}" for one in domains[sort])
                lines.append(f"tff(m, interpretation-domains, ! [X: {written}] : ({cases})).")
        element = z3.Const("element", self.z3_sorts["u"])
        self.claims.append(
            z3.ForAll([element], z3.Or([element == self.elements[one] for one in domains["u"]]))
        )
        self.claims.append(z3.Distinct([self.elements[one] for one in {*domains["u"], *self.objects}]))
        for name, sorts in self.symbols.items():
            values = TRUTHS if sorts[-1] == "$o" else domains[sorts[-1]]
            points = list(product(*[domains[sort] for sort in sorts[:-1]]))
            table = {point: draw.choice(values) for point in points if draw.random() > 0.25 * defaults + 0.02}
            for point, value in table.items():
                term = f"{name}({','.join(point)})" if point else name
                entry = {TRUTHS[0]: term, TRUTHS[1]: f"~{term}"}.get(value, f"{term} = {value}")
                lines.append(f"tff(m, interpretation-mappings, {entry}).")
            self.claims.append(self.defined(name, table, TRUTHS[1] if sorts[-1] == "$o" else values[0]))
        return HEADING * defaults + "\n".join(lines)

    def defined(self, name, table, first):
        variables = [z3.Const(f"v{i}", self.z3_sorts[sort]) for i, sort in enumerate(self.symbols[name][:-1])]
        body = self.elements[first]
        for point, value in table.items():
            here = z3.And([one == self.elements[at] for one, at in zip(variables, point, strict=True)])
            body = z3.If(here, self.elements[value], body)
        equation = self.functions[name](*variables) == body
        return z3.ForAll(variables, equation) if variables else equation


def compare(seed):
    """Whether the kernel accepts the model, and if so what Z3 says of the problem together with it."""
    case = Case(seed)
    try:
        assert not rlcop.check(text=case.problem, proof=case.model).proved
    except RlcopError:
        return "refused"
    solver = z3.Solver()
    solver.set(rlimit=5_000_000, macro_finder=True)
    solver.add(case.claims)
    answer = str(solver.check())
    assert answer != "unsat", f"seed {seed}\n{case.problem}\n{case.model}"
    return answer


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int((sys.argv[2:] or [0])[0])
    print(dict(Counter(map(compare, range(first, first + count)))))
