"""Configs that need the extra `neural` to train."""
