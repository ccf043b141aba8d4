from rlcop.clausify.distribute cimport distribute, inline_equality, tidy  # no-cython-lint (for clausifier.py)
