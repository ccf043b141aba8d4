"""Random higher-order problems, against their small models: python tests/test_higher_models.py COUNT [FIRST]

A term is its kind, its type, and its parts. A value is a number, and that of a function has a digit for each
argument. None of this is shared with rlcop.
"""

import random
import sys
from collections import Counter
from itertools import count

import rlcop

IND, OWN, BOOL, VAR, GOAL_VAR = "$i", "u", "$o", "A", "G"


def fn(*types):
    return types[0] if len(types) == 1 else (">", types[0], fn(*types[1:]))


# Some have a name that rlcop would like for its own symbols.
PLAIN = {"q": BOOL, "ap": fn(IND, IND), "f": fn(IND, OWN), "p": fn(IND, BOOL), "def1": fn(OWN, BOOL)}
PLAIN |= {"r": fn(IND, IND, BOOL)}
HIGHER = {"g": fn(BOOL, IND), "n": fn(BOOL, BOOL), "h": fn(fn(IND, BOOL), BOOL), "k": fn(fn(IND, IND), IND)}
GENERAL = {"type1": VAR, "m": fn(VAR, BOOL), "w": fn(VAR, VAR)}
CONNECTIVES = {
    "&": lambda left, right: left and right,
    "|": lambda left, right: left or right,
    "=>": lambda left, right: left <= right,
    "<=": lambda left, right: left >= right,
    "<=>": lambda left, right: left == right,
    "<~>": lambda left, right: left != right,
    "~|": lambda left, right: not (left or right),
    "~&": lambda left, right: not (left and right),
}
RELATIONS = {**CONNECTIVES, "=": CONNECTIVES["<=>"], "!=": CONNECTIVES["<~>"]}
MOST_STEPS = 150_000


def is_function(kind):
    return kind[0] == ">"


def is_term(part):
    return isinstance(part, Term)


class Term(tuple):
    def __new__(cls, *parts):
        return super().__new__(cls, parts)


def at_type(tree, kind):
    if not isinstance(tree, tuple):
        return kind if tree == VAR else tree
    parts = [at_type(part, kind) for part in tree]
    return Term(*parts) if is_term(tree) else tuple(parts)


def put(term, name, closed):
    if term[0] == "variable" and term[2] == name:
        return closed
    if term[0] == "binder" and term[3] == name:
        return term
    return Term(*[put(part, name, closed) if is_term(part) else part for part in term])


def applied(function, argument):
    return Term("apply", function[1][2], function, argument)


def binary(sign, left, right):
    return Term("binary", BOOL, "<=>" if sign == "=" and left[1] == BOOL else sign, left, right)


def binder(sign, name, kind, body):
    own = {"^": fn(kind, body[1]), "!": BOOL, "?": BOOL}.get(sign, kind)
    return Term("binder", own, sign, name, kind, body)


class Case:
    """A goal that follows from a premise by one idea. Then, most often, a part of it is changed."""

    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.logic = draw.choice(["first-order", "TF1", "TH0", "TH0", "TH1", "TH1"])
        self.is_higher, is_general = self.logic[:2] == "TH", self.logic[-1] == "1"
        self.dialect = "tff" if self.logic == "TF1" else "thf"
        self.constants = {"sk1": IND, "b": OWN} | dict(draw.sample(sorted(PLAIN.items()), 2))
        self.constants |= draw.sample(sorted(HIGHER.items()), 1) if self.is_higher else {}
        self.general, self.definitions, self.lets = dict(GENERAL) if is_general else {}, {}, count()
        instances = [IND, OWN, GOAL_VAR] + [BOOL, fn(IND, BOOL), ("box", IND)] * self.is_higher
        self.instance = draw.choice(instances) if is_general else None
        if draw.random() < 0.5:
            self.define()
        self.bases = [VAR, VAR, IND] if is_general else [IND, IND, OWN]
        premise, goal = self.idea()
        self.premises = {"main": premise, "other": self.term(BOOL, {}, 2)}
        if is_general and draw.random() < 0.3:
            one, other = (Term("variable", VAR, name) for name in "XY")
            self.premises["one"] = binder("!", "X", VAR, binder("!", "Y", VAR, binary("=", one, other)))
        for _ in range(draw.choice([0, 1, 1, 2]) + (self.logic == "first-order")):
            goal = self.changed(goal)
        self.goal = at_type(goal, self.instance)

    def define(self):
        base = VAR if self.general else IND
        self.bases = [base]
        kind = self.some_type() if self.is_higher else base
        value = binder("^", "X", kind, self.term(self.draw.choice([BOOL, base]), {"X": kind}, 2))
        self.definitions["d"] = value
        (self.general or self.constants)["d"] = value[1]

    def idea(self):
        kind = self.some_type()
        claim = next(one for _ in count() if "'H'" in repr(one := self.term(BOOL, {"H": kind}, 3)))
        first, second = self.two_terms(kind, {}, 2)
        idea = self.draw.choice(["instance", "instance", "witness", "equals"] + ["choice"] * self.is_higher)
        if idea == "instance":
            return binder("!", "H", kind, claim), put(claim, "H", first)
        if idea == "witness":
            return put(claim, "H", first), binder("?", "H", kind, claim)
        if idea == "choice":
            chosen = binder(self.draw.choice(["@+", "@+", "@-"]), "H", kind, claim)
            return binder("?", "H", kind, claim), put(claim, "H", chosen)
        equal = binary("=", first, second)
        if is_function(kind) and self.draw.random() < 0.6:
            sides = [applied(side, Term("variable", kind[1], "H")) for side in (first, second)]
            equal = binder("!", "H", kind[1], binary("=", *sides))
        return equal, binary("=>", put(claim, "H", first), put(claim, "H", second))

    def changed(self, term):
        places = [
            at
            for at, part in enumerate(term)
            if is_term(part) and (self.is_higher or not is_function(part[1]))
        ]
        if not places or self.draw.random() < 0.15:
            return self.term(term[1], {}, 1)
        at = self.draw.choice(places)
        return Term(*term[:at], self.changed(term[at]), *term[at + 1 :])

    def some_type(self):
        base = self.draw.choice(self.bases)
        higher = [BOOL, fn(base, BOOL), fn(base, BOOL), fn(base, base), fn(BOOL, BOOL)]
        return self.draw.choice([base, base] + higher * self.is_higher)

    def heads(self, kind, scope, depth):
        """Each gives this type, once it has so many arguments."""
        names = [Term("variable", own, name) for name, own in scope.items()] * 4
        names += [Term("constant", own, name) for name, own in self.constants.items()]
        for base in self.bases:
            names += [Term("constant", at_type(own, base), name, base) for name, own in self.general.items()]
        for head in names:
            own, arguments = head[1], 0
            while own != kind and is_function(own) and depth > -1:
                own, arguments = own[2], arguments + 1
            if own == kind:
                yield head, arguments

    def term(self, kind, scope, depth):
        draw, name = self.draw, self.draw.choice("XYZ")
        shapes = ["head"] * 5
        if depth > 0:
            shapes += ["not", "binary", "binary", "equal", "equal", "!", "?"] * (kind == BOOL)
            shapes += ["ite"] * (kind == BOOL or self.logic != "first-order") * (draw.random() < 0.4)
            shapes += ["redex", "let"] * (self.dialect == "thf") * (draw.random() < 0.3)
            shapes += ["@+", "@-"] * self.is_higher * (draw.random() < 0.15)
        shape = draw.choice(shapes + ["^"] * 5 * is_function(kind))
        heads = list(self.heads(kind, scope, depth)) if shape == "head" else []
        if heads:
            term, arguments = draw.choice(heads)
            for _ in range(arguments):
                term = applied(term, self.term(term[1][1], scope, depth - 1))
            return term
        if shape in ("head", "^") and is_function(kind):
            if kind == fn(BOOL, BOOL) and draw.random() < 0.4:
                sign = Term("connective", fn(BOOL, kind), draw.choice(list(CONNECTIVES)))
                return applied(sign, self.term(BOOL, scope, 0))
            return binder("^", name, kind[1], self.term(kind[2], scope | {name: kind[1]}, depth - 1))
        if shape == "head":
            return Term("truth", BOOL, draw.choice(["$true", "$false"]))
        if shape == "not":
            return Term("not", BOOL, self.term(BOOL, scope, depth - 1))
        if shape == "ite":
            return Term("ite", kind, *[self.term(one, scope, depth - 1) for one in (BOOL, kind, kind)])
        own = {"binary": BOOL, "@+": kind, "@-": kind}.get(shape) or self.some_type()
        if shape in ("binary", "equal"):
            sign = draw.choice(list(CONNECTIVES) if shape == "binary" else ["=", "=", "!="])
            return binary(sign, *self.two_terms(own, scope, depth - 1))
        if shape in ("redex", "let"):
            name = name if shape == "redex" else f"local{next(self.lets)}"
            value, body = self.term(own, scope, depth - 1), self.term(kind, scope | {name: own}, depth - 1)
            return (
                Term("let", kind, name, value, body)
                if shape == "let"
                else applied(binder("^", name, own, body), value)
            )
        return binder(shape, name, own, self.term(BOOL, scope | {name: own}, depth - 1))

    def two_terms(self, kind, scope, depth):
        """They differ if that is easy, or too many goals would be trivial."""
        first = self.term(kind, scope, depth)
        others = (self.term(kind, scope, depth) for _ in range(8))
        return first, next((one for one in others if one != first), first)

    def type_text(self, kind):
        if isinstance(kind, str):
            return kind
        if not is_function(kind):
            return f"(box @ {self.type_text(kind[1])})"
        if self.dialect == "tff" and is_function(kind[2]):
            return f"(({kind[1]} * {kind[2][1]}) > {kind[2][2]})"
        return f"({self.type_text(kind[1])} > {self.type_text(kind[2])})"

    def written(self, term):
        shape, _, *parts = term
        texts = [self.written(part) for part in parts if is_term(part)]
        if shape in ("constant", "apply"):
            head, arguments = spine(term)
            texts = [self.written(one) for one in arguments]
            name = head[2] if head[0] == "constant" else self.written(head)
            texts = [self.type_text(one) for one in head[3:] if head[0] == "constant"] + texts
            if self.dialect == "thf":
                return f"({' @ '.join([name, *texts])})"
            return f"{name}({', '.join(texts)})" if texts else name
        if shape == "binder":
            return f"({parts[0]} [{parts[1]}: {self.type_text(parts[2])}]: {texts[0]})"
        if shape == "let":
            return f"$let({parts[0]}: {self.type_text(parts[1][1])}, {parts[0]} := {texts[0]}, {texts[1]})"
        if shape == "binary":
            return f"({texts[0]} {parts[0]} {texts[1]})"
        if shape in ("ite", "not"):
            return f"$ite({', '.join(texts)})" if shape == "ite" else f"(~ {texts[0]})"
        return f"({parts[0]})" if shape == "connective" else parts[0]

    def text(self):
        """In TH1 there are too many types to try. So its premises are only about those that are `small`."""
        general, guard = "![A: $tType]: " * bool(self.general), "(small @ {}) => " * (self.logic == "TH1")
        types = ["u: $tType", *[f"{name}: {self.type_text(own)}" for name, own in self.constants.items()]]
        types += [f"{name}: !>[A: $tType]: {self.type_text(own)}" for name, own in self.general.items()]
        types += ["small: !>[A: $tType]: $o", "box: $tType > $tType"] * bool(guard)
        lines = [(f"t{number}", "type", one) for number, one in enumerate(types)]
        for name, value in self.definitions.items():
            defined = Term("constant", value[1], name, *[VAR] * bool(self.general))
            pointwise = binary("=", applied(defined, Term("variable", value[4], "X")), value[5])
            is_whole = self.is_higher and self.draw.random() < 0.5
            claim = binary("=", defined, value) if is_whole else binder("!", "X", value[4], pointwise)
            lines.append((name, self.draw.choice(["definition", "axiom"]), general + self.written(claim)))
        for name, premise in self.premises.items():
            lines.append((name, "axiom", f"{general}({guard.format(VAR)}{self.written(premise)})"))
        goal = self.written(self.goal)
        if self.instance == GOAL_VAR:
            goal = f"![G: $tType]: ({guard.format(GOAL_VAR)}{goal})"
        elif guard:
            lines.append(("small", "axiom", f"small @ {self.type_text(self.instance)}"))
        lines.append(("goal", "conjecture", goal))
        return "".join(f"{self.dialect}({name}, {role}, {formula}).\n" for name, role, formula in lines)

    def formulas(self, names, with_goal):
        """What a model must make true."""
        types = [IND, OWN, self.instance] if self.logic == "TF1" else [self.instance]
        if self.instance == GOAL_VAR and not with_goal:
            types.pop()
        premises = [premise for name, premise in self.premises.items() if name in names]
        instances = [at_type(premise, kind) for premise in premises for kind in dict.fromkeys(types)]
        return [Term("not", BOOL, self.goal)] * with_goal + instances

    def options(self):
        draw = self.draw
        settings = {
            "clauses.abstractions": draw.choice([0, 8]),
            "clauses.term_instances": draw.choice([0, 30, 30]),
            "clauses.unfold": draw.choice(["none", "definitions", "all"]),
            "clauses.congruence": draw.random() < 0.5,
            "clauses.extensionality": draw.random() < 0.7,
            "clauses.most_copies": draw.choice([1, 8]),
        }
        config = draw.choice(["superposition", "instantiate"] * 4 + ["mlcop", "mlcop", "finite-models", None])
        return {"config": config, "settings": settings, "inferences": 600 if config else 3000}


def spine(term):
    arguments = []
    while term[0] == "apply":
        term, arguments = term[2], [term[3], *arguments]
    return term, arguments


class TooManySteps(Exception):
    pass


class Models:
    """Goes through the standard models. It chooses a size or a value only when an evaluation needs it."""

    def __init__(self, definitions, largest):
        self.definitions, self.sizes = definitions, range(1, largest + 1)
        self.options, self.steps = {}, 0  # for each choice, the values that are left. The first is taken.

    def has_one(self, formulas):
        while not all(self.value(one, {}) for one in formulas):
            while self.options and len(next(reversed(self.options.values()))) == 1:
                self.options.popitem()
            if not self.options:
                return False
            key, left = self.options.popitem()
            self.options[key] = left[1:]
        return True

    def choose(self, key, values):
        return self.options.setdefault(key, values)[0]

    def size(self, kind):
        if is_function(kind):
            return self.size(kind[2]) ** self.size(kind[1])
        return 2 if kind == BOOL else self.choose(kind, self.sizes)

    def table(self, kind, value_at):
        base = self.size(kind[2])
        return sum(value_at(one) * base**one for one in range(self.size(kind[1])))

    def constant(self, key, kind):
        if is_function(kind):
            return self.table(kind, lambda one: self.constant((*key, one), kind[2]))
        return self.choose(key, range(self.size(kind)))

    def value(self, term, scope):
        self.steps += 1
        if self.steps > MOST_STEPS:
            raise TooManySteps
        shape, kind, *parts = term
        if shape in ("constant", "apply"):
            return self.application(term, scope)
        if shape == "binder":
            return self.bound(kind, *parts, scope)
        if shape == "binary":
            return int(RELATIONS[parts[0]](self.value(parts[1], scope), self.value(parts[2], scope)))
        if shape == "connective":
            meaning = CONNECTIVES[parts[0]]
            return self.table(kind, lambda left: self.table(kind[2], lambda right: meaning(left, right)))
        if shape == "ite":
            return self.value(parts[1 if self.value(parts[0], scope) else 2], scope)
        if shape == "let":
            return self.value(parts[2], scope | {parts[0]: self.value(parts[1], scope)})
        if shape == "not":
            return 1 - self.value(parts[0], scope)
        return int(parts[0] == "$true") if shape == "truth" else scope[parts[0]]

    def application(self, term, scope):
        head, arguments = spine(term)
        values = [self.value(one, scope) for one in arguments]
        if head[0] == "constant":
            if head[2] not in self.definitions:
                return self.constant((head[2:], *values), term[1])
            head = at_type(self.definitions[head[2]], head[-1])
        function, kind = self.value(head, scope), head[1]
        for one in values:
            kind = kind[2]
            function = function // self.size(kind) ** one % self.size(kind)
        return function

    def bound(self, kind, sign, name, own, body, scope):
        def value_at(one):
            return self.value(body, scope | {name: one})

        if sign == "^":
            return self.table(kind, value_at)
        every = range(self.size(own))
        if sign in "!?":
            return int((all if sign == "!" else any)(map(value_at, every)))
        fitting = tuple(filter(value_at, every))
        is_bound = len(fitting) == 1 or (fitting and sign == "@+")
        return self.choose((sign, own, fitting), fitting if is_bound else every)


def compare(seed):
    """Gives the logic and the status, and whether the models were few enough to go through."""
    case = Case(seed)
    text, options = case.text(), case.options()
    try:
        result = rlcop.prove(text=text, **options)
        assert result.status.exit_code != 2, result.reason
        if not result.status.decided:
            return case.logic, str(result.status), True
        assert rlcop.check(text=text, proof=result.proof) is result.status
        assert str(result.explanation).strip()
        names = result.axioms if result.proved else case.premises
        formulas = case.formulas(names, result.status != "ContradictoryAxioms")
        assert Models(case.definitions, 2 if result.proved else 3).has_one(formulas) != result.proved
    except TooManySteps:
        return case.logic, str(result.status), False
    except Exception as error:
        error.add_note(f"seed {seed}, with {options}:\n{text}")
        raise
    return case.logic, str(result.status), True


def test_no_answer_contradicts_the_small_models():
    seen = set(map(compare, range(90)))
    assert {(logic, "Theorem", True) for logic in ("first-order", "TF1", "TH0", "TH1")} <= seen
    assert ("first-order", "CounterSatisfiable", True) in seen


def test_many_of_the_goals_have_a_small_countermodel():
    """Otherwise a wrong proof could not show."""
    found = Counter()
    for case in map(Case, range(60)):
        try:
            found[Models(case.definitions, 2).has_one(case.formulas(case.premises, True))] += 1
        except TooManySteps:
            found[None] += 1
    assert min(found[True], found[False]) >= 10


if __name__ == "__main__":
    first = int(sys.argv[2]) if sys.argv[2:] else 0
    results = [compare(seed) for seed in range(first, first + int(sys.argv[1]))]
    print(dict(Counter(status for _, status, _ in results)), "and no contradiction")
    print(
        sum(not is_settled for *_, is_settled in results), "of the answers had too many models to go through"
    )
