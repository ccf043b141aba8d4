"""Reads and writes the TPTP language, and names results by the SZS ontology."""
