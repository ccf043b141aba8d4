import random
from itertools import product

import pytest

import rlcop
from rlcop import Status
from rlcop_plugins.engines.finite_models.splitting import parts

VARIABLES = "XYZ"
ROWS = list(product((0, 1), repeat=2))
# Each has the tables of m and f, and the value of c.
MODELS = list(product(product((0, 1), repeat=4), ROWS, (0, 1)))


def find(text, **settings):
    return rlcop.prove(text=text, config="finite-models", inferences=100_000, settings=settings)


def terms(rng, count):
    """Later ones are made of earlier ones, so subterms repeat."""
    made = [*VARIABLES, "c"]
    for _ in range(count):
        made.append(("m", *rng.choices(made, k=2)) if rng.random() < 0.7 else ("f", rng.choice(made)))
    return made


def written(term):
    return term if isinstance(term, str) else f"{term[0]}({','.join(map(written, term[1:]))})"


def value(term, model, values):
    if isinstance(term, str):
        return values.get(term, model[2])
    arguments = [value(one, model, values) for one in term[1:]]
    return model[1][arguments[0]] if term[0] == "f" else model[0][2 * arguments[0] + arguments[1]]


def holds(clause, model):
    return all(
        any((value(a, model, values) == value(b, model, values)) == sign for sign, a, b in clause)
        for values in (dict(zip(VARIABLES, row, strict=True)) for row in product((0, 1), repeat=3))
    )


@pytest.mark.parametrize("seed", range(60))
def test_split_clauses_have_a_model_of_two_elements_just_if_the_given_ones_do(seed):
    rng = random.Random(seed)
    made = terms(rng, 10)
    clauses = [[(rng.random() < 0.7, *rng.sample(made, 2)) for _ in range(2)] for _ in range(5)]
    text = "cnf(two, axiom, a != b).\n"
    for clause in clauses:
        literals = [f"{written(a)} {'=' if sign else '!='} {written(b)}" for sign, a, b in clause]
        text += f"cnf(one, axiom, {' | '.join(literals)}).\n"
    has_model = any(all(holds(clause, model) for clause in clauses) for model in MODELS)
    assert find(text, **{"engine.largest": 2}).status is (Status.SATISFIABLE if has_model else Status.GAVE_UP)


def test_terms_that_repeat_all_over_a_clause_do_not_make_it_wide():
    rng = random.Random(0)
    types = [f"t{number}(A)" for number in range(24)]
    term = "X"
    for _ in range(100):
        term = f"tag({rng.choice(types)},{term})"
    text = f"cnf(a, axiom, p({term})). cnf(b, axiom, ~p(c))."
    assert find(text, **{"engine.most_literals": 20_000}).status is Status.SATISFIABLE


def test_a_chain_is_split_into_its_links():
    plan = parts([(number, number + 1) for number in range(9)])
    assert [len(own | shared) for own, shared in plan] == [2] * 9
    assert sorted(variable for own, _ in plan for variable in own) == list(range(10))
