import rlcop
from rlcop import Status
from rlcop.testing.samples import make
from rlcop_core import Symbol

CHAIN = "fof(a, axiom, p). fof(b, axiom, p => q). fof(c, axiom, q => r). fof(g, conjecture, r)."


def test_sine_follows_rare_symbols_from_the_goal():
    a, b, c, d, common = (Symbol(name, 0) for name in ("a", "b", "c", "d", "common"))
    premises = [{a, b, common}, {b, c, common}, {d, common}, {common, c}, {common}]
    assert sorted(make("premises", "sine", depth=1).select({a}, premises)) == [0]
    assert sorted(make("premises", "sine", depth=2).select({a}, premises)) == [0, 1, 4]
    assert sorted(make("premises", "sine", depth=1, above=5).select({a}, premises)) == [0, 1, 2, 3, 4]


def test_leaving_out_premises_never_gives_a_non_theorem():
    result = rlcop.prove(text=CHAIN, config="mlcop", settings={"premises": {"name": "sine", "depth": 1}})
    assert result.status is Status.GAVE_UP
    assert "premises were left out" in result.reason
    assert rlcop.prove(text=CHAIN, config="mlcop", settings={"premises": "sine"}).proved
