"""Axioms that are read once and asked many things. `theory.py` has what a user calls."""
