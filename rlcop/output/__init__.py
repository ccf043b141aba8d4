"""What a person reads: proofs, models and reports. Nothing here is trusted, and nothing here decides."""
