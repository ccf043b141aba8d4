"""Writes proofs as TSTP, and checks them without the prover."""
