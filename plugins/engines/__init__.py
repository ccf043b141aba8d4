"""Engines."""

from rlcop_core import Register, hookimpl
from rlcop_plugins.engines.tableau import TableauEngine


@hookimpl
def register_engines(register: Register) -> None:
    register("tableau", TableauEngine)
