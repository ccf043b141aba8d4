"""Learns a schedule from trials of candidate strategies."""
