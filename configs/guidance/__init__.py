"""The guidance that `rlcop learn` can train."""
