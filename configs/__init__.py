"""The configs that ship with rlcop."""
