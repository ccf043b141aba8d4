"""Reads a config: YAML files, what they extend, and overrides."""
