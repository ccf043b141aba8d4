# The statistics of a Monte-Carlo search tree, in two arenas.

from libc.math cimport sqrt
from libc.stdint cimport int32_t, int64_t, uint32_t
from libcpp cimport bool
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

cimport cython


cdef extern from "<cassert>":
    void debug_assert "assert"(bint condition)

cdef extern from "<utility>" namespace "std":
    void swap(...)

cdef enum:
    NONE = -1

cdef struct Edge:
    int64_t action
    float prior, reward  # the reward is a sum over visits
    int32_t visits, child
    uint32_t hint  # the calculus's own

# What selection reads, apart from the rest. The score is mean + scale * weight.
cdef struct Score:
    float mean, weight

# A node's live edges come first. One that is exhausted or cut moves behind them.
cdef struct Node:
    int32_t begin, live, size, visits
    bool has_priors, bigstep

cdef struct Tree:
    vector[Node] nodes
    vector[Edge] edges
    vector[Score] scores


cdef inline int32_t add_node(Tree& tree, const int64_t* actions, int32_t count) except -1:
    tree.nodes.push_back(Node(tree.edges.size(), count, count, 0, count <= 1, False))
    cdef int32_t i
    for i in range(count):
        tree.edges.push_back(Edge(actions[i], 1, 0, 0, NONE, 0))
        tree.scores.push_back(Score(0, 1))
    return tree.nodes.size() - 1


cdef inline void set_priors(Tree& tree, int32_t node, const float* priors) noexcept:
    cdef Node at = tree.nodes[node]
    cdef int32_t i
    tree.nodes[node].has_priors = True
    for i in range(at.size):
        tree.scores[at.begin + i].weight = tree.edges[at.begin + i].prior = priors[i]


cdef inline int32_t best_edge(const Tree& tree, Node at, float scale) noexcept:
    cdef int32_t i, best = at.begin
    cdef float score, top = -1
    debug_assert(0 < at.live <= at.size)
    for i in range(at.begin, at.begin + at.live):
        score = tree.scores[i].mean + scale * tree.scores[i].weight
        best = i if score > top else best
        top = score if score > top else top
    return best


cdef inline int32_t most_visited_edge(const Tree& tree, int32_t node) noexcept:
    cdef Node at = tree.nodes[node]
    cdef int32_t i, best = at.begin
    for i in range(at.begin + 1, at.begin + at.live):
        if tree.edges[i].visits > tree.edges[best].visits:
            best = i
    return best


# The fewest visits that at most `count` edges have.
cdef inline int32_t visits_of_top(Tree& tree, size_t count) except -1:
    cdef vector[int32_t] visits
    if tree.edges.size() <= count:
        return 0
    for edge in tree.edges:
        visits.push_back(edge.visits)
    nth_element(visits.begin(), visits.end() - count - 1, visits.end())
    return visits[visits.size() - count - 1] + 1


# An edge counts as visited once, with no reward, before its first playout. `polynomial` is for PUCT.
@cython.cdivision(True)
cdef inline void visit(Tree& tree, int32_t node, int32_t edge, float reward, bint polynomial) noexcept:
    cdef Edge* at = &tree.edges[edge]
    debug_assert(0 <= edge - tree.nodes[node].begin < tree.nodes[node].size)
    tree.nodes[node].visits += 1
    at.visits += 1
    at.reward += reward
    cdef float root = 1 / sqrt(at.visits + 1), inverse = root * root
    tree.scores[edge] = Score(at.reward * inverse, at.prior * (inverse if polynomial else root))


cdef inline void drop(Tree& tree, int32_t node, int32_t edge) noexcept:
    tree.nodes[node].live -= 1
    move_edge(tree, edge, tree.nodes[node].begin + tree.nodes[node].live)


# Returns where the edge is now.
cdef inline int32_t keep_only(Tree& tree, int32_t node, int32_t edge) noexcept:
    tree.nodes[node].live = 1
    move_edge(tree, edge, tree.nodes[node].begin)
    return tree.nodes[node].begin


# The others keep their order, which breaks ties.
cdef inline void move_edge(Tree& tree, int32_t edge, int32_t to) noexcept:
    cdef int32_t step = 1 if edge < to else -1
    while edge != to:
        swap(tree.edges[edge], tree.edges[edge + step])
        swap(tree.scores[edge], tree.scores[edge + step])
        edge += step


# Forgets all but the nodes of `line` and the live ones below its last. `taken` has the edges between
# those nodes. Both are renumbered.
cdef inline int prune(Tree& tree, int32_t* line, int32_t* taken, int32_t last) except -1:
    cdef Tree kept
    cdef int32_t i, edge, child, node = last
    for i in range(last):
        taken[i] += kept.edges.size() - tree.nodes[line[i]].begin
        line[i] = copy_node(tree, line[i], kept)
        for edge in range(kept.nodes[i].begin, <int32_t>kept.edges.size()):
            kept.edges[edge].child = i + 1 if edge == taken[i] else NONE
    line[last] = copy_node(tree, line[last], kept)
    while node < <int32_t>kept.nodes.size():
        at = kept.nodes[node]
        for i in range(at.size):
            child = kept.edges[at.begin + i].child
            child = copy_node(tree, child, kept) if child != NONE and i < at.live else NONE
            kept.edges[at.begin + i].child = child
        node += 1
    tree.nodes.swap(kept.nodes)
    tree.edges.swap(kept.edges)
    tree.scores.swap(kept.scores)
    return 0


cdef inline int32_t copy_node(const Tree& tree, int32_t node, Tree& to) except -1:
    cdef Node at = tree.nodes[node]
    cdef int32_t edge
    for edge in range(at.begin, at.begin + at.size):
        to.edges.push_back(tree.edges[edge])
        to.scores.push_back(tree.scores[edge])
    at.begin = to.edges.size() - at.size
    to.nodes.push_back(at)
    return to.nodes.size() - 1
