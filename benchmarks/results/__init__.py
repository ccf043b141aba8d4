"""Writes the tables and the picture of docs/results.md from run folders."""
