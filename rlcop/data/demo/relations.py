"""Inclusions between binary relations, to be proved from the definitions."""

from random import Random

from rlcop.data.demo.monotone import Algebra, statement

ALGEBRA = Algebra("both", "either", "efgh", unary=["converse"], binary=["compose"])
AXIOMS = {
    "included": "![R,S]: (included(R,S) <=> ![X,Y]: (holds(R,X,Y) => holds(S,X,Y)))",
    "either": "![R,S,X,Y]: (holds(either(R,S),X,Y) <=> (holds(R,X,Y) | holds(S,X,Y)))",
    "both": "![R,S,X,Y]: (holds(both(R,S),X,Y) <=> (holds(R,X,Y) & holds(S,X,Y)))",
    "converse": "![R,X,Y]: (holds(converse(R),X,Y) <=> holds(R,Y,X))",
    "compose": "![R,S,X,Z]: (holds(compose(R,S),X,Z) <=> ?[Y]: (holds(R,X,Y) & holds(S,Y,Z)))",
    "symmetric": "![R]: (symmetric(R) <=> ![X,Y]: (holds(R,X,Y) => holds(R,Y,X)))",
    "dense": "![R]: (dense(R) <=> included(R,compose(R,R)))",
}


def theorem(random: Random, hardness: float) -> str:
    return statement(random, ALGEBRA, "included", 1 + int(3 * hardness))
