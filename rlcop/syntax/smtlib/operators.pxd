from rlcop.logic.expressions cimport Expression, Expressions


cpdef Expression converted(Expressions make, Expression one, sort)
