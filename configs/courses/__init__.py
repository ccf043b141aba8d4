"""What `rlcop learn` can train."""
