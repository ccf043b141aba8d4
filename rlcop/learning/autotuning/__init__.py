"""Fits the whole prover to one set of problems, within a time: `rlcop learn`."""
