"""Depth-first search under a rising depth bound, as in leanCoP and mlCoP."""

from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from rlcop_core.budget cimport Budget
from rlcop_core.buffers cimport Actions
from rlcop_core.contracts cimport Evaluator, Policy, ProofState, Search

from rlcop_core import Attempt, Edge, Node, Outcome
from rlcop_plugins.search.rounds import Rounds


# The actions of one state are a slice of a shared stack.
cdef struct Choice:
    Py_ssize_t begin, next, end


cdef class IterativeDeepening(Search):
    """Depth-first search with a rising depth bound. Complete unless the calculus cuts."""

    cdef int first_bound

    def __init__(self, params):
        self.first_bound = params.depth

    cpdef object search(self, ProofState state, Policy policy, Evaluator evaluator, Budget budget,
                        uint64_t seed):
        cdef Actions actions = Actions()
        cdef vector[Choice] choices
        spent = budget.inferences
        rounds = Rounds(state, self.first_bound, one_deeper)
        for _ in rounds:
            if not descend(state, budget, actions, choices):
                return Attempt(Outcome.STOPPED, nodes=budget.inferences - spent)
            if state.closed:
                proof = tuple([actions.data[choice.next - 1] for choice in choices])
                tree = along_proof(state, proof)
                nodes = budget.inferences - spent
                return Attempt(Outcome.PROVED, proof, nodes, rounds.stage, rounds.bound, tree)
        return Attempt(rounds.outcome, nodes=budget.inferences - spent)


def one_deeper(bound):
    return bound + 1


cdef bint descend(ProofState state, Budget budget, Actions actions, vector[Choice]& choices) except -1:
    """Search until the state is closed or exhausted. False if the budget ends first."""
    cdef Py_ssize_t begin, i
    cdef Choice* choice
    choices.clear()
    actions.size = 0
    while not state.closed:
        begin = actions.size
        state.list_actions(actions)
        choices.push_back(Choice(begin, begin, actions.size))
        while choices.back().next == choices.back().end:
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
