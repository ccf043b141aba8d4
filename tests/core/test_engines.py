"""An engine from outside that learns: the loop trains it, and knows nothing of it."""

import rlcop
from rlcop.learning.model_folder import find_model, load_model
from support import summary, write

PLUGIN = """
from rlcop_core import *
from rlcop_plugins.engines.tableau import Connection, ConnectionParams

class Greedy(Engine):
    def score(self, state, action):
        return 0

    def solve(self, matrix, budget, seed):
        state, taken = Connection(ConnectionParams()).start(matrix), []
        while not state.closed and (actions := state.actions()) and budget.spend():
            taken.append(max(actions, key=lambda action: self.score(state, action)))
            state.apply(taken[-1])
        if state.closed:
            return Finding(Outcome.PROVED, state.tableau(), trajectory=tuple(taken))
        return Finding(Outcome.GAVE_UP, reason="scored" if self.predictor else "blind")

    def replay(self, matrix, trajectory):
        state = Connection(ConnectionParams()).start(matrix)
        for action in trajectory:
            yield Decision(state, {one: one == action for one in state.actions()})
            state.apply(action)

class Learned(Greedy):
    unguided = "greedy"

    def score(self, state, action):
        self.features.candidate_features(state, action, vector := SparseVector())
        return self.predictor.predict(vector)

    def examples_from(self, decision):
        return [Example(reward, action) for action, reward in decision.rewards.items()]

@hookimpl
def register_engines(register):
    register("greedy", Greedy)
    register("learned-greedy", Learned)
"""


def test_whatever_declares_that_it_learns_is_trained():
    for number, extra in enumerate(["", "cnf(x, axiom, r)."]):
        write(
            f"set/easy{number}.p", f"cnf(a, axiom, p | ~q). cnf(b, axiom, q). {extra} fof(g, conjecture, p)."
        )
    write("set/hard.p", "cnf(a, axiom, p(X) | ~p(f(X))). cnf(b, axiom, p(b)). fof(g, conjecture, p(a)).")
    config = {"plugins": write("greedy.py", PLUGIN), "engine": "learned-greedy", "learner": "liblinear"}
    rlcop.run(config, out="run", problems="set", settings={"iterations": 1, "limits.inferences": 50})
    assert summary("run")[1]["training"]["engine"]["examples"] > 0
    assert list(load_model(find_model("run"))) == ["engine"]
    assert rlcop.prove("set/hard.p", config=config, inferences=50).reason == "blind"
    assert rlcop.prove("set/hard.p", config=config, inferences=50, model="run").reason == "scored"
