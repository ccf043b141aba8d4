"""Finds the plugin behind an exception that rose through several."""

import traceback

from rlcop_core import ProofState
from rlcop_core.contracts import Component, blame


def culprit(error: Exception, search: Component, calculus: Component, state: ProofState | None) -> Exception:
    """Guides name themselves as they fail. What is left is the calculus, or else the search."""
    owner = type(state)
    compiled = f"{owner.__module__}.{owner.__qualname__}."
    in_state = state is None or any(
        frame.f_locals.get("self") is state or frame.f_code.co_name.startswith(compiled)
        for frame, _ in traceback.walk_tb(error.__traceback__)
    )
    return blame(f"{calculus.label}, called by {search.label}," if in_state else search.label, error)
