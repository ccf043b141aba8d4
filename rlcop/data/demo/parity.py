"""Whether an arithmetic term is even or odd."""

from random import Random

AXIOMS = {
    "zero_even": "even(zero)",
    "successor": "![X]: ((even(X) <=> odd(succ(X))) & (odd(X) <=> even(succ(X))))",
    "even_plus": "![X,Y]: (even(X) => (even(Y) <=> even(plus(X,Y))))",
    "odd_plus": "![X,Y]: (odd(X) => ((odd(Y) => even(plus(X,Y))) & (even(Y) => odd(plus(X,Y)))))",
    "even_plus_odd": "![X,Y]: ((even(X) & odd(Y)) => odd(plus(X,Y)))",
    "even_times": "![X,Y]: ((even(X) | even(Y)) => even(times(X,Y)))",
    "odd_times": "![X,Y]: (odd(times(X,Y)) <=> (odd(X) & odd(Y)))",
    "square": "![X]: ((even(X) <=> even(square(X))) & (odd(X) <=> odd(square(X))))",
}
VALUES = {"zero": 0, "m": 0, "n": 1}


def theorem(random: Random, hardness: float) -> str:
    term, value = _term(random, 2 + int(12 * hardness))
    return f"(even(m) & odd(n)) => {'odd' if value else 'even'}({term})"


def _term(random: Random, size: int) -> tuple[str, int]:
    """A term with `size` operations, and its value modulo 2."""
    if size == 0:
        return random.choice(list(VALUES.items()))
    operation = random.choice(["succ", "square", "plus", "plus", "times"])
    if operation in ("succ", "square"):
        inner, value = _term(random, size - 1)
        return f"{operation}({inner})", value ^ (operation == "succ")
    share = random.randrange(size)
    (left, a), (right, b) = _term(random, share), _term(random, size - 1 - share)
    return f"{operation}({left},{right})", a ^ b if operation == "plus" else a & b
