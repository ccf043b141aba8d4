"""The budget, as a search in C++ asks it."""

cdef int GRACE_INFERENCES = 100
cdef double GRACE_SECONDS = 0.01


cdef class Meter:
    """A search gets a little grace to reach a point from which it can go on. Then it is `broken_off`."""

    def __init__(self, Budget budget not None):
        self.budget = budget

    cdef bint allows(self, bint inference, bint can_stop) except -1:
        if has_room(self.budget, inference):
            return True
        if can_stop:
            return False
        if self.grace is None:
            self.grace = Budget(GRACE_INFERENCES, self.budget.seconds_left() + GRACE_SECONDS)
        self.broken_off = not has_room(self.grace, inference)
        return not self.broken_off


cdef inline bint has_room(Budget budget, bint inference) except -1:
    return budget.spend() if inference else not budget.expired()
