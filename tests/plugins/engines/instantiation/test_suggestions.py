from rlcop_core import Literal, Symbol
from rlcop_plugins.engines.instantiation.suggestions import suggested

P, F, G, H = Symbol("p", 2), Symbol("f", 1), Symbol("g", 1), Symbol("h", 1)
CLAUSE = [Literal(True, (P, F, "X1", G, "X2"))]


def test_a_pattern_gets_the_variables_of_the_clause():
    assert list(suggested(CLAUSE, [[(G, "U"), (F, "V")]])) == [((G, "X2"), (F, "X1"))]


def test_a_term_that_the_clause_lacks_needs_a_subterm_that_it_has():
    assert list(suggested(CLAUSE, [[(H, F, "U")], [(H, "U")]])) == [((H, F, "X1"),)]
