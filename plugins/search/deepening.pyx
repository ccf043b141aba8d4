"""Depth-first search under a rising depth bound, as in leanCoP and mlCoP."""

from libcpp.vector cimport vector

from rlcop_core.budget cimport Budget
from rlcop_core.buffers cimport Actions
from rlcop_core.contracts cimport ProofState, Search

from rlcop_core import Attempt, Edge, Node, Outcome
from rlcop_plugins.search.rounds import Rounds


# The actions of one state are a slice of a shared stack.
cdef struct ChoicePoint:
    Py_ssize_t begin, next, end


cdef class IterativeDeepening(Search):
    """Depth-first search with a rising depth bound. Complete unless the calculus cuts."""

    cdef int first_bound

    def __init__(self, params):
        self.first_bound = params.depth

    def attempts(self, ProofState state, policy, evaluator, Budget budget, seed):
        cdef Actions actions = Actions()
        cdef vector[ChoicePoint] choices
        earlier = -budget.inferences  # the steps are those of earlier budgets and of this one
        rounds = Rounds(state, self.first_bound, lambda bound: bound + 1)
        for _ in rounds:
            choices.clear()
            actions.size = 0
            add_choice_point(state, actions, choices)
            while not descend(state, budget, actions, choices):
                earlier += budget.inferences
                budget = yield Attempt(Outcome.STOPPED, nodes=earlier)
                earlier -= budget.inferences
            if state.closed:
                proof = tuple([actions.data[choice.next - 1] for choice in choices])
                tree = along_proof(state, proof)
                nodes = earlier + budget.inferences
                yield Attempt(Outcome.PROVED, proof, nodes, rounds.stage, rounds.bound, tree)
                return
        yield Attempt(rounds.outcome, nodes=earlier + budget.inferences)


cdef int add_choice_point(ProofState state, Actions actions, vector[ChoicePoint]& choices) except -1:
    cdef Py_ssize_t begin = actions.size
    if not state.closed:
        state.list_actions(actions)
        choices.push_back(ChoicePoint(begin, begin, actions.size))
    return 0


cdef bint descend(ProofState state, Budget budget, Actions actions, vector[ChoicePoint]& choices) except -1:
    """Search until the state is closed or exhausted. False if the budget ends first."""
    cdef Py_ssize_t i
    cdef ChoicePoint* choice
    while not state.closed:
        while not choices.empty() and choices.back().next == choices.back().end:
            actions.size = choices.back().begin
            choices.pop_back()
        if choices.empty():
            return not budget.expired()
        if not budget.spend():
            return False
        if state.steps >= <int>choices.size():
            state.undo(choices.size() - 1)
        choice = &choices.back()
        choice.next += 1
        state.apply(actions.data[choice.next - 1])
        if state.redundant_from >= 0:
            for i in range(state.redundant_from, <Py_ssize_t>choices.size()):
                choices[i].end = choices[i].next
        add_choice_point(state, actions, choices)
    return True


cdef tuple along_proof(ProofState state, tuple proof):
    """The proof as a tree in which each step was visited once, so that a learner can use it."""
    nodes = []
    state.undo(0)
    for steps, chosen in enumerate(proof):
        legal = state.actions()
        edges = tuple([Edge(action, 1.0 / len(legal), int(action == chosen), 0.0) for action in legal])
        last = proof[steps - 1] if steps else None
        nodes.append(Node(steps, last, edges, True, len(proof) - steps, chosen))
        state.apply(chosen)
    return tuple(nodes)
