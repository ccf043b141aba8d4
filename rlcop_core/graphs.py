"""A problem as a graph, which a model reads once and the features of each step point at."""

import struct
from array import array
from typing import NamedTuple

MOST_NODES = 4096
HEADER = struct.Struct("<5I")


class Graph(NamedTuple):
    """`labels` has `width` bytes for each node. `edges` has a relation, a target and a source for each edge,
    as 16-bit numbers. The feature `first + slot * MOST_NODES + node` says that a node fills a slot, such as
    "the goal" or "the clause of this action", and its value is the node's weight there.
    """

    width: int
    relations: int
    slots: int
    labels: bytes
    edges: bytes
    first: int = 0

    @property
    def nodes(self) -> int:
        return len(self.labels) // self.width

    def check(self) -> None:
        """Raises ValueError unless it is a graph."""
        if not all(0 < count < 256 for count in (self.width, self.relations, self.slots)):
            raise ValueError("a graph's width, relations and slots are from 1 to 255")
        if len(self.labels) % self.width or len(self.edges) % 6 or self.nodes > MOST_NODES:
            raise ValueError(f"a graph has whole edges, and up to {MOST_NODES:,} whole nodes")
        numbers = array("H", self.edges)
        if numbers and (
            max(numbers[::3]) >= self.relations or max(numbers[1::3] + numbers[2::3]) >= self.nodes
        ):
            raise ValueError("an edge of the graph has no such relation or node")

    def to_bytes(self) -> bytes:
        head = HEADER.pack(self.width, self.relations, self.slots, self.first, len(self.labels))
        return head + self.labels + self.edges

    @classmethod
    def from_bytes(cls, data: bytes) -> "Graph":
        if len(data) < HEADER.size:
            raise ValueError("a graph is cut short")
        width, relations, slots, first, size = HEADER.unpack_from(data)
        body = data[HEADER.size :]
        graph = cls(width, relations, slots, body[:size], body[size:], first)
        graph.check()
        return graph
