"""Polymorphic and higher-order theorems, for the fuzzers to start from."""

HIGHER_THEOREMS = [
    "tff(l, type, l: $tType > $tType). tff(n, type, n: !>[A: $tType]: l(A)).\n"
    "tff(m, type, m: !>[A: $tType]: ((A * l(A)) > $o)). tff(a, axiom, ![A: $tType, X: A]: ~m(A, X, n(A))).\n"
    "tff(g, conjecture, ![B: $tType, P: $o]: ~m(l(B), $ite(P, n(B), n(B)), n(l(B)))).",
    "thf(t, type, t: !>[A: $tType]: ((A > A) > A > A)).\n"
    "thf(t, definition, ![A: $tType]: ((t @ A) = (^[F: A > A, X: A]: (F @ (F @ X))))).\n"
    'thf(g, conjecture, ![F: $i > $i, P: $o]: ((t @ $o @ (~) @ P) <=> (P & (?? @ ((=) @ (F @ "a")))))).',
    "thf(p, type, p: $i > $o). thf(h, type, h: ($i > $o) > $o). thf(a, axiom, h @ (^[X: $i]: ~ (p @ X))).\n"
    "thf(b, axiom, ![P: $i > $o]: ((h @ P) => ?[X: $i]: (P @ X))).\n"
    "thf(g, conjecture, $let(c: $i, c := @+[X: $i]: ~ (p @ X), (p @ c) ~& $true)).",
    "thf(f, type, f: $int > $o). thf(a, axiom, !! @ $int @ f).\n"
    "fof(b, axiom, q(c)). cnf(c, axiom, ~q(X) | r).\n"
    "thf(g, conjecture, (f @ ($sum @ 1 @ -2)) & r).",
]
HIGHER_WORDS = [
    "@",
    "^[X:$i]:",
    ">",
    "*",
    ":=",
    "!>",
    "!!",
    "??",
    "@+",
    "@@-",
    "@=",
    "(=)",
    "$o",
    "$tType",
    "A",
    "$ite",
    "$let",
    "$less",
    "$distinct",
    "thf",
    "tff",
]
