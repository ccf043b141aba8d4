"""Inclusions between sets, to be proved from the definitions."""

from random import Random

from rlcop.data.demo.monotone import Algebra, statement

ALGEBRA = Algebra("intersection", "union", "abcd")
AXIOMS = {
    "subset": "![A,B]: (subset(A,B) <=> ![X]: (in(X,A) => in(X,B)))",
    "union": "![X,A,B]: (in(X,union(A,B)) <=> (in(X,A) | in(X,B)))",
    "intersection": "![X,A,B]: (in(X,intersection(A,B)) <=> (in(X,A) & in(X,B)))",
    "difference": "![X,A,B]: (in(X,minus(A,B)) <=> (in(X,A) & ~in(X,B)))",
    "power_set": "![A,B]: (in(A,power(B)) <=> subset(A,B))",
    "big_union": "![X,F]: (in(X,big_union(F)) <=> ?[A]: (in(A,F) & in(X,A)))",
    "disjoint": "![A,B]: (disjoint(A,B) <=> ~?[X]: (in(X,A) & in(X,B)))",
    "subset_transitive": "![A,B,C]: ((subset(A,B) & subset(B,C)) => subset(A,C))",
    "empty_set": "![X]: ~in(X,empty)",
}


def theorem(random: Random, hardness: float) -> str:
    return statement(random, ALGEBRA, "subset", 1 + int(4 * hardness))
