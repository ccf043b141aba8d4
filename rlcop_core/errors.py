"""The errors that reach a user as a message, with no traceback."""

from collections.abc import Iterable


class RlcopError(Exception):
    """Bad input or usage. The message names the file, the place and the cause."""


class PluginError(RlcopError):
    """A plugin raised an exception or broke its contract. The message names the plugin."""


class ProofTooLarge(RlcopError):
    """A tableau is closed, but its terms are too large to write out and check."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else all of them."""
    import difflib

    choices = sorted(known)
    if near := difflib.get_close_matches(word.lower(), choices, n=1):
        return f'Did you mean "{near[0]}"?'
    return f"Choose from: {', '.join(choices)}." if choices else "There are none."
