"""Turns what engines hand in into evidence for the kernel, and shows it. Nothing here is trusted."""
