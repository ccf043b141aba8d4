"""Small random problems, in each language, whose names another language could mistake."""

import random

NAMES = {
    "tptp": [
        "a",
        "s",
        "'A b'",
        "'1'",
        "'$x'",
        "'it\\'s'",
        "'é'",
        "'|1'",
        "'#1'",
        "'a\"b'",
        "and",
        "'='",
        "'a:b'",
    ],
    "prover9": ["a", "A", "$x", '"a b"', '"it\'s"', "é", "and", "0", "1", '"|"', '"a:b"', "_"],
    "smtlib": ["a", "s", "A", "$x", "|a b|", "|it's|", "|é|", "|1|", "|#1|", '|"a"|', "|a:b|", "=a", "||"],
}
OBJECTS = ["1", "2", "-1", "1/2", "2/4", "0.5", '"1"', '"a"', '"é"', '"|1"']


def problem(seed):
    chance = random.Random(seed)
    language = chance.choice(["tptp", "tptp", "prover9", "smtlib"])
    return {"tptp": _tptp, "prover9": _prover9, "smtlib": _smtlib}[language](
        chance, chance.sample(NAMES[language], 4)
    )


def _clause(chance, names, constants, variable, negation):
    """A name may be a function and a predicate, with any arity."""

    def term():
        leaf = chance.choice([variable, *constants])
        return chance.choice([leaf, leaf, leaf, f"{chance.choice(names)}({leaf})"])

    def literal():
        name = chance.choice(names)
        atoms = [name, f"{name}({term()})", f"({term()} = {term()})", f"({term()} = {term()})"]
        return chance.choice(["", negation]) + chance.choice(atoms)

    return " | ".join(literal() for _ in range(chance.randint(1, 2)))


def _tptp(chance, names):
    constants = [names[0], *chance.sample(OBJECTS, 2)]
    statements = []
    for number in range(chance.randint(1, 4)):
        clause = _clause(chance, names[:2], constants, "X", "~")
        role = chance.choice(["axiom", "axiom", "negated_conjecture", "conjecture", "question"])
        name = chance.choice([number, *names])
        statements.append(
            f"cnf({name}, {role}, {clause})." if number % 2 else f"fof({name}, {role}, ![X]: ({clause}))."
        )
    sort, name = names[2:]
    typed = [
        f"tff(n, type, {name}: $int). tff(n, axiom, $less({name}, 7)).",
        f"tff(s, type, {sort}: $tType). tff(c, type, {sort}: {sort}). tcf(c, axiom, ![X: {sort}]: X = X).",
        f"tff(p, type, {name}: $o > $o). tff(p, axiom, {name}($true) & ~{name}(rain)).",
        'tff(b, type, "b": $i).',
        f"fof(d, axiom, $distinct({','.join(constants)})).",
    ]
    statements.insert(chance.randint(0, len(statements)), chance.choice(["", *typed]))
    return "\n".join(statements)


def _prover9(chance, names):
    clauses = [_clause(chance, names[:2], names, "x", "-") for _ in range(3)]
    size = chance.choice(["", "assign(domain_size, 2).", "assign(end_size, 3)."])
    return size + "formulas(sos). {}. {}. end_of_list. formulas(goals). {}. end_of_list.".format(*clauses)


def _smtlib(chance, names):
    sort, first, second, third = chance.choice(names), *names[:3]
    declarations = [
        f"(declare-sort {sort} 0) (declare-const {first} {sort}) (declare-fun {second} (Bool) {sort})",
        f"(declare-datatype {sort} (({first}) ({second} ({names[3]} Bool))))",
    ]
    truth = [third, "true", f"(= {first} ({second} {third}))", f"(forall ((x {sort})) (= x {first}))"]

    def formula():
        one, other = chance.sample(truth, 2)
        return chance.choice([one, f"(not {one})", f"(distinct ({second} {one}) ({second} {other}))"])

    assertions = "".join(f"(assert {formula()})" for _ in range(chance.randint(1, 3)))
    return f"{chance.choice(declarations)} (declare-const {third} Bool) {assertions}"
