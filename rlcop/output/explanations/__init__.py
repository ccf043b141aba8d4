"""Proofs and models as a person reads them. Nothing here is trusted, and nothing here decides."""
