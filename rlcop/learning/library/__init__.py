"""rlcop library: proves the theorems of a library in order, and learns as it goes."""
