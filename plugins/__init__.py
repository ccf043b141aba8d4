"""The built-in components. Each package is an ordinary plugin in the entry-point group `rlcop`."""
