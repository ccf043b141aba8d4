"""SMT-LIB 2.6: its scripts as problems, and its protocol."""
