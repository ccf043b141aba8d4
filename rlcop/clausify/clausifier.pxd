from rlcop.clausify.distribute cimport distribute, resolve_equality, tidy  # no-cython-lint (for clausifier.py)
from rlcop.kernel.lines cimport Line  # no-cython-lint (for clausifier.py)
from rlcop.logic.formulas cimport Atom, Not  # no-cython-lint (for clausifier.py)
