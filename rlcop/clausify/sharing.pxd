from rlcop.tptp.syntax cimport Atom, Connected, Not, Quantified  # no-cython-lint (for sharing.py)
