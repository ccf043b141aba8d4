"""Random formulas as nested tuples, with their TPTP text and their truth in a finite model."""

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


def _grow(inner):
    return st.tuples(st.just("~"), inner) | st.tuples(st.sampled_from(list(BINARY)), inner, inner)


propositional = st.recursive(
    st.sampled_from([(name,) for name in "pqrs" * 3]) | CONSTANTS, _grow, max_leaves=10
)

_terms = st.recursive(
    st.sampled_from(["X", "Y", "X", "Y", ("c",)]), lambda t: st.tuples(st.just("f"), t), max_leaves=2
)
_atoms = st.tuples(st.just("p"), _terms) | st.tuples(st.sampled_from(["r", "="]), _terms, _terms)
_open = st.recursive(
    _atoms,
    lambda inner: _grow(inner) | st.tuples(st.sampled_from("!?"), st.sampled_from("XY"), inner),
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
        values = (value(parts[1], model, {**(variables or {}), parts[0]: element}) for element in (0, 1))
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
