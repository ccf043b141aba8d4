"""Reads the input of Prover9 and Mace4 (William McCune)."""
