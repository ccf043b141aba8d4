from libc.stdint cimport uint32_t, uint64_t

from rlcop_core.budget cimport Budget
from rlcop_core.buffers cimport Action, Actions, Cells, Outlook, Place, Places, Preview, SparseVector


# Every module that cimports this file looks this class up when it loads. Its number rises with any
# change to the core's .pxd files, so a plugin compiled earlier is refused before it can crash.
cdef class CompiledContracts7:
    pass


cdef class Component:
    cdef public str label
    cdef readonly tuple _made_with

    cdef object fault(self, object cause)


cdef class Choice:
    cpdef object list_actions(self, Actions out)
    cdef Place context_place(self) except *


cdef class ProofState(Choice):
    cdef public int steps
    cdef public bint closed
    cdef public int goal_count
    cdef public int path_length
    cdef public int redundant_from
    cdef public bint bounded
    cdef public bint incomplete
    cdef public int stages

    cpdef object restart(self, int stage=*, int bound=*)
    cpdef object apply(self, Action action)
    cdef int apply_with_hint(self, Action action, uint32_t* hint) except -1
    cpdef object undo(self, int steps)
    cpdef int binding_count(self) except -1
    cpdef int rule(self, Action action) except -1
    cdef Cells goal_cells(self) except *
    cdef Cells path_cells(self) except *
    cdef Cells path_outline(self) except *
    cdef Cells action_cells(self, Action action) except *
    cdef Outlook outlook(self) except *
    cdef Preview preview(self, Action action) except *
    cdef Places goal_places(self) except *
    cdef Places path_places(self) except *
    cdef Place action_place(self, Action action) except *
    cdef uint64_t action_digest(self, Action action) except? 0


cdef class Calculus(Component):
    cpdef ProofState start(self, object matrix)


cdef class FeatureExtractor(Component):
    cdef public uint32_t size
    cdef public bint memoizable

    cpdef object context_features(self, Choice choice, SparseVector out)
    cpdef object candidate_features(self, Choice choice, Action action, SparseVector out)
    cdef ProofState state_of(self, Choice choice)


cdef class Predictor(Component):
    cdef SparseVector shared
    cdef SparseVector joined

    cpdef double predict(self, SparseVector vector) except? -1
    cpdef object reset(self)
    cdef int share(self, SparseVector shared) except -1
    cdef double predict_with_shared(self, SparseVector extra) except? -1
    cdef int remember(self, uint64_t key) except -1
    cdef bint recall(self, uint64_t key, double* score) except -1


cdef class Guide(Component):
    cdef public FeatureExtractor features
    cdef public Predictor predictor


cdef class TreeGuide(Guide):
    pass


cdef class Policy(TreeGuide):
    cpdef object priors(self, ProofState state, Actions actions)
    cdef int checked_priors(self, ProofState state, Actions actions, float* out) except -1


cdef class Evaluator(TreeGuide):
    cpdef double value(self, ProofState state) except? -1
    cdef double checked_value(self, ProofState state) except -1


cdef class Search(Component):
    cpdef object search(self, ProofState state, Policy policy, Evaluator evaluator, Budget budget,
                        uint64_t seed)
