"""Turns formulas into clauses, and remembers each step on the way."""
