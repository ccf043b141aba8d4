"""The conformance suite: checks that a component keeps its contract.

@pytest.mark.parametrize("kind, name", components("my_plugin"))
def test_conforms(kind, name):
    check_component(kind, name)
"""

from rlcop.testing.maze import Maze
from rlcop.testing.suite import check_component, components

__all__ = ["Maze", "check_component", "components"]
