"""Monte-Carlo tree search with bigsteps.

A playout walks down from the current root until it makes a new node, and that node's value is
added to every edge on the way. After a fixed number of playouts the root moves down one edge: a
bigstep. The walk reads only the tree. The proof state follows when a node must be made, and then
only from where this playout left the last one.
"""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector

cimport cython

from rlcop_core.budget cimport Budget
from rlcop_core.buffers cimport Actions
from rlcop_core.contracts cimport Evaluator, Policy, ProofState, Search

import rlcop_core
from rlcop_core import Attempt, Outcome
from rlcop_plugins.search.rounds import Rounds


cdef extern from "tree.hpp" namespace "mcts":
    const int32_t NONE

    cdef struct Edge:
        int64_t action
        float prior, reward
        int32_t visits, child
        uint32_t hint

    cdef struct Node:
        int32_t begin, live, size, visits
        bool has_priors, bigstep

    cdef cppclass Random:
        uint64_t state
        uint32_t below(uint32_t count)

    cdef cppclass Tree:
        vector[Node] nodes
        vector[Edge] edges
        bool polynomial
        void clear()
        int32_t add_node(const int64_t* actions, int32_t count) except +
        void set_priors(int32_t node, const float* priors)
        int32_t best_edge(int32_t node, float exploration)
        int32_t most_visited_edge(int32_t node)
        int32_t visits_of_top(size_t count) except +
        void visit(int32_t node, int32_t edge, float reward)
        void drop(int32_t node, int32_t edge)
        int32_t keep_only(int32_t node, int32_t edge)
        void prune(int32_t* line, int32_t* taken, int32_t last) except +


cdef enum Result:
    GO_ON
    PROVED
    EXHAUSTED
    STOPPED


cdef size_t PRUNE_ABOVE = 1 << 20  # edges; a smaller tree is not worth the copy


cdef class TreeSearch(Search):
    cdef object params
    cdef float exploration
    cdef bint polynomial
    cdef bint random
    cdef int playout_length

    def attempts(self, state, policy, evaluator, budget, seed):
        cdef Walk walk = Walk(self, state, policy, evaluator, budget, seed)
        cdef Result result
        tree, bound = (), 0
        rounds = Rounds(state, self.params.depth, lambda bound: bound + (bound + 1) // 2)
        for _ in rounds:
            walk.plant()
            while True:
                result = walk.run()
                if result == PROVED:
                    proof, tree = walk.proof(), walk.report(True)
                    yield Attempt(Outcome.PROVED, proof, walk.made, rounds.stage, rounds.bound, tree)
                    return
                if rounds.stage == 0:
                    tree, bound = walk.report(False), rounds.bound
                if result == EXHAUSTED:
                    break
                walk.budget = yield Attempt(Outcome.STOPPED, (), walk.made, 0, bound, tree)
        yield Attempt(rounds.outcome, (), walk.made, 0, bound, tree)


cdef class Bare(TreeSearch):
    """Random playouts and random bigsteps."""

    def __init__(self, params):
        self.params = params
        self.random = True
        self.playout_length = params.playout_length


cdef class Uct(TreeSearch):
    """Takes the child with the highest w/n + c p sqrt(ln N / n)."""

    def __init__(self, params):
        self.params = params
        self.exploration = params.exploration


cdef class Puct(TreeSearch):
    """Takes the child with the highest w/n + c p sqrt(N) / n."""

    def __init__(self, params):
        self.params = params
        self.exploration = params.exploration
        self.polynomial = True


@cython.final
@cython.internal
cdef class Walk:
    """One attempt. `line[d]` is the node at depth d of the latest playout, left by `taken[d]`."""

    cdef TreeSearch search
    cdef ProofState state
    cdef Policy policy
    cdef Evaluator evaluator
    cdef Budget budget
    cdef Tree tree
    cdef Random random
    cdef Actions actions
    cdef vector[float] priors
    cdef vector[int32_t] line, taken
    cdef vector[int64_t] applied  # the actions behind the proof state
    cdef int root, depth, playouts
    cdef int played  # since the last bigstep
    cdef int stopped_at  # the depth of a playout that the budget stopped, or 0
    cdef size_t prune_above
    cdef bint skip_forced, forced_bigsteps
    cdef int64_t made

    def __cinit__(self, TreeSearch search, state, policy, evaluator, budget, seed):
        self.search = search
        self.state = state
        self.policy = policy
        self.evaluator = evaluator
        self.budget = budget
        self.random.state = seed
        self.tree.polynomial = search.polynomial
        self.playouts = search.params.playouts
        self.skip_forced = search.params.skip_forced
        self.forced_bigsteps = search.params.forced_bigsteps
        self.actions = Actions()

    cdef plant(self):
        """A new tree, for a state that has been restarted."""
        self.tree.clear()
        self.applied.clear()
        self.root = self.depth = self.played = 0
        self.prune_above = PRUNE_ABOVE
        self.line.assign(2, self.add_node())
        self.taken.assign(2, NONE)
        self.tree.nodes[0].bigstep = True

    cdef Result run(self) except *:
        cdef Result result
        if self.state.closed:
            return PROVED
        if self.tree.nodes[0].live == 0:
            return STOPPED if self.budget.expired() else EXHAUSTED
        while True:
            while self.played < self.playouts:
                result = self.playout()
                if result != GO_ON:
                    return result
                self.played += 1
                while self.forced_bigsteps and self.is_forced(self.line[self.root]):
                    self.bigstep()
            self.bigstep()
            if self.tree.edges.size() > self.prune_above:
                self.tree.prune(self.line.data(), self.taken.data(), self.root)
                self.prune_above = max(PRUNE_ABOVE, 2 * self.tree.edges.size())

    cdef inline bint is_forced(self, int32_t node) noexcept:
        return self.tree.nodes[node].live == 1 and self.tree.edges[self.tree.nodes[node].begin].child != NONE

    cdef inline int32_t random_edge(self, int32_t node) noexcept:
        return self.tree.nodes[node].begin + self.random.below(self.tree.nodes[node].live)

    cdef inline int step_down(self, int depth, int32_t edge, int32_t child) except -1:
        if <size_t>depth + 2 > self.line.size():
            self.line.resize(2 * depth + 2)
            self.taken.resize(2 * depth + 2)
        self.taken[depth] = edge
        self.line[depth + 1] = child
        return 0

    cdef int bigstep(self) except -1:
        cdef int32_t node = self.line[self.root]
        cdef bint random = self.search.random
        cdef int32_t edge = self.random_edge(node) if random else self.tree.most_visited_edge(node)
        cdef int32_t child = self.tree.edges[edge].child
        self.played = 0
        if child != NONE:
            self.step_down(self.root, edge, child)
            self.root += 1
            self.tree.nodes[child].bigstep = True
        return 0

    cdef Result playout(self) except *:
        cdef int depth = self.stopped_at or self.root
        cdef int32_t edge, child, node = self.line[depth]
        cdef bint random = self.search.random
        cdef float exploration = self.search.exploration
        cdef float reward = 0
        self.stopped_at = 0
        while True:
            if not (random or self.tree.nodes[node].has_priors):
                self.ask_policy(node, depth)
            if not self.budget.spend():
                self.stopped_at = depth
                return STOPPED
            edge = self.random_edge(node) if random else self.tree.best_edge(node, exploration)
            child = self.tree.edges[edge].child
            self.step_down(depth, edge, child)
            depth += 1
            if child != NONE:
                node = child
                continue
            node = self.expand(depth)
            if self.state.closed:
                self.depth = depth
                return PROVED
            if self.tree.nodes[node].live == 0:
                break
            if depth - self.root < self.search.playout_length:
                continue
            if self.skip_forced and self.tree.nodes[node].live == 1:
                continue
            if not random:
                reward = self.evaluator.checked_value(self.state)
            break
        return self.back_up(depth, reward)

    cdef Result back_up(self, int depth, float reward) noexcept:
        cdef int above
        self.tree.nodes[self.line[depth]].visits += 1
        for above in range(self.root, depth):
            self.tree.visit(self.line[above], self.taken[above], reward)
        while self.tree.nodes[self.line[depth]].live == 0:
            if depth == 0:
                return EXHAUSTED
            depth -= 1
            self.tree.drop(self.line[depth], self.taken[depth])
            self.root = min(self.root, depth)
        return GO_ON

    cdef int follow(self, int depth) except -1:
        """Bring the proof state to the node at this depth of the line."""
        cdef int shared = 0, most = min(depth, <int>self.applied.size())
        while shared < most and self.applied[shared] == self.tree.edges[self.taken[shared]].action:
            shared += 1
        if shared < <int>self.applied.size():
            self.state.undo(shared)
            self.applied.resize(shared)
        for shared in range(shared, depth):
            self.applied.push_back(self.tree.edges[self.taken[shared]].action)
            self.state.apply_with_hint(self.applied.back(), &self.tree.edges[self.taken[shared]].hint)
        return 0

    cdef int32_t add_node(self) except -1:
        self.actions.size = 0
        if not self.state.closed:
            self.state.list_actions(self.actions)
        self.made += 1
        return self.tree.add_node(self.actions.data, self.actions.size)

    cdef int32_t expand(self, int depth) except -1:
        cdef int above
        cdef int32_t node
        self.follow(depth)
        if self.state.redundant_from >= 0:
            for above in range(self.state.redundant_from, depth):
                self.taken[above] = self.tree.keep_only(self.line[above], self.taken[above])
        node = self.add_node()
        self.line[depth] = node
        self.tree.edges[self.taken[depth - 1]].child = node
        return node

    cdef int ask_policy(self, int32_t node, int depth) except -1:
        """Most nodes are never left, so priors wait for the second visit."""
        cdef Node at = self.tree.nodes[node]
        cdef int32_t i
        self.follow(depth)
        self.actions.size = 0
        self.actions.reserve(at.size)
        for i in range(at.size):
            self.actions.data[i] = self.tree.edges[at.begin + i].action
        self.actions.size = at.size
        self.priors.resize(at.size)
        self.policy.checked_priors(self.state, self.actions, self.priors.data())
        self.tree.set_priors(node, self.priors.data())
        return 0

    cdef tuple proof(self):
        return tuple([self.applied[i] for i in range(self.depth)])

    cdef tuple report(self, bint proved):
        """The bigstep nodes, those on the proof, and any that were visited often enough."""
        cdef int32_t node, i, least = self.search.params.report_visits
        cdef int steps
        cdef Node at
        cdef Edge edge
        cdef bint on_proof
        if least and self.search.params.report_most:
            least = max(least, self.tree.visits_of_top(self.search.params.report_most))
        nodes = []
        todo = [(0, 0, None)]
        while todo:
            node, steps, action = todo.pop()
            at = self.tree.nodes[node]
            on_proof = proved and steps <= self.depth and self.line[steps] == node
            if on_proof and steps == self.depth:
                continue
            edges = []
            for i in range(at.begin, at.begin + at.size):
                edge = self.tree.edges[i]
                reward = edge.reward / max(edge.visits, 1)
                edges.append(rlcop_core.Edge(edge.action, edge.prior, edge.visits, reward))
                if edge.child != NONE and (
                    self.tree.nodes[edge.child].bigstep
                    or (on_proof and i == self.taken[steps])
                    or 0 < least <= edge.visits
                ):
                    todo.append((edge.child, steps + 1, edge.action))
            distance, chosen = (self.depth - steps, self.applied[steps]) if on_proof else (None, None)
            bigstep = at.bigstep or on_proof
            nodes.append(rlcop_core.Node(steps, action, tuple(edges), bigstep, distance, chosen))
        return tuple(nodes)
