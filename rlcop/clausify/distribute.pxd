from rlcop.logic.formulas cimport Atom, Not, Quantified, literal  # no-cython-lint (for distribute.py)


cpdef list distribute(formula)
cpdef tuple tidy(tuple literals)
cpdef tuple resolve_equality(tuple literals)
