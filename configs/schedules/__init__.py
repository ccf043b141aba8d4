"""Schedules for `rlcop prove`."""
