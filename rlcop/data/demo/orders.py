"""Inequalities in a lattice with a closure operator."""

from random import Random

from rlcop.data.demo.monotone import Algebra, statement

ALGEBRA = Algebra("meet", "join", "pqrs", unary=["closure"])
AXIOMS = {
    "reflexive": "![X]: leq(X,X)",
    "transitive": "![X,Y,Z]: ((leq(X,Y) & leq(Y,Z)) => leq(X,Z))",
    "below_meet": "![X,Y,Z]: (leq(Z,meet(X,Y)) <=> (leq(Z,X) & leq(Z,Y)))",
    "above_join": "![X,Y,Z]: (leq(join(X,Y),Z) <=> (leq(X,Z) & leq(Y,Z)))",
    "meet_below": "![X,Y,Z]: ((leq(X,Z) | leq(Y,Z)) => leq(meet(X,Y),Z))",
    "join_above": "![X,Y,Z]: ((leq(Z,X) | leq(Z,Y)) => leq(Z,join(X,Y)))",
    "closure_monotone": "![X,Y]: (leq(X,Y) => leq(closure(X),closure(Y)))",
    "strictly_less": "![X,Y]: (less(X,Y) <=> (leq(X,Y) & ~leq(Y,X)))",
    "bottom": "![X]: leq(bottom,X)",
}


def theorem(random: Random, hardness: float) -> str:
    return statement(random, ALGEBRA, "leq", 1 + int(6 * hardness))
