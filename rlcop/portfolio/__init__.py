"""Proves one problem under one config: read, clausify, search, check."""
