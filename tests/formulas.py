"""Random formulas as nested tuples, with their TPTP text and their truth in a finite model."""

import re
from itertools import product

from hypothesis import strategies as st

BINARY = {
    "&": lambda a, b: a and b,
    "|": lambda a, b: a or b,
    "=>": lambda a, b: not a or b,
    "<=": lambda a, b: a or not b,
    "<=>": lambda a, b: a == b,
    "<~>": lambda a, b: a != b,
    "~|": lambda a, b: not (a or b),
    "~&": lambda a, b: not (a and b),
}
CONSTANTS = st.sampled_from([("$true",), ("$false",)])


def grow(inner):
    return st.tuples(st.just("~"), inner) | st.tuples(st.sampled_from(list(BINARY)), inner, inner)


propositional = st.recursive(
    st.sampled_from([(name,) for name in "pqrs" * 3]) | CONSTANTS, grow, max_leaves=10
)

_terms = st.recursive(
    st.sampled_from(["X", "Y", "X", "Y", ("c",)]), lambda t: st.tuples(st.just("f"), t), max_leaves=2
)
_atoms = st.tuples(st.just("p"), _terms) | st.tuples(st.sampled_from(["r", "="]), _terms, _terms)
_open = st.recursive(
    _atoms,
    lambda inner: grow(inner) | st.tuples(st.sampled_from("!?"), st.sampled_from("XY"), inner),
    max_leaves=5,
)
first_order = st.builds(lambda a, b, body: (a, "X", (b, "Y", body)), *[st.sampled_from("!?")] * 2, _open)


def text(formula):
    if isinstance(formula, str):
        return formula
    head, *parts = formula
    if head in "!?":
        return f"({head} [{parts[0]}] : {text(parts[1])})"
    if head == "~":
        return f"~ {text(parts[0])}"
    if head in BINARY or head == "=":
        return f"({text(parts[0])} {head} {text(parts[1])})"
    return f"{head}({','.join(map(text, parts))})" if parts else head


def problem(axiom, conjecture):
    return f"fof(a, axiom, {text(axiom)}).\nfof(g, conjecture, {text(conjecture)}).\n"


def value(formula, model, variables=None):
    if isinstance(formula, str):
        return variables[formula]
    head, *parts = formula
    if head in "!?":
        domain = model.get("domain", (0, 1))
        values = (value(parts[1], model, {**(variables or {}), parts[0]: element}) for element in domain)
        return all(values) if head == "!" else any(values)
    values = [value(part, model, variables) for part in parts]
    if head in BINARY:
        return BINARY[head](*map(bool, values))
    if head in ("~", "=", "$true", "$false"):
        return not values[0] if head == "~" else values[0] == values[1] if head == "=" else head == "$true"
    return model[head][sum(bit << i for i, bit in enumerate(values))]


def models(**arities):
    """Every model with two elements."""
    tables = [list(product((0, 1), repeat=2**arity)) for arity in arities.values()]
    return [dict(zip(arities, choice, strict=True)) for choice in product(*tables)]


# Problems without function symbols, whose constants may be quoted or distinct objects.
NAMES = ["c", "'c d'", "'c\xa0d'", "'c  d'", '"a"', '"b"', '"a b"', '"a\xa0b"']


@st.composite
def named(draw):
    """Universal formulas over three names. If they have a model, they have one of at most three elements."""
    names = draw(st.lists(st.sampled_from(NAMES), min_size=3, max_size=3, unique=True))
    term = st.sampled_from(["X", "Y", *[(name,) for name in names]])
    atom = st.tuples(st.just("="), term, term) | st.tuples(st.just("p"), term) | st.just(("q",))
    body = st.recursive(atom | atom | CONSTANTS, grow, max_leaves=4)
    # Shapes that bound the domain, and shapes from which a simplification removes a name.
    bound = st.builds(lambda a, b: ("|", ("=", "X", a), ("=", "X", b)), term, term)
    inlined = st.builds(lambda a, rest: ("=>", ("=", "Y", a), rest), term, body)
    valid = atom.map(lambda one: ("|", one, ("~", one))) | term.map(lambda one: ("=", one, one))
    parts = draw(st.lists(bound, max_size=1)) + draw(st.lists(body | inlined | valid, min_size=1, max_size=3))
    return [("!", "X", ("!", "Y", one)) for one in parts]


def has_small_model(axioms):
    written = " ".join(map(text, axioms))
    names = [name for name in NAMES if re.search(rf"(?<!['\w]){name}(?![\w\s]*d')", written)]
    for size in (1, 2, 3):
        for values in product(range(size), repeat=len(names)):
            objects = [value for name, value in zip(names, values, strict=True) if name[0] == '"']
            if len(set(objects)) < len(objects):
                continue
            for q, *p in product((0, 1), repeat=size + 1):
                model = {name: (value,) for name, value in zip(names, values, strict=True)}
                model |= {"p": p, "q": (q,), "domain": range(size)}
                if all(value(axiom, model) for axiom in axioms):
                    return True
    return False
