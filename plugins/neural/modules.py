"""The built-in network, as PyTorch trains it. network.hpp computes the same.

The graph network knows a symbol only by where it occurs (Olsak, Kaliszyk and Urban, Property Invariant
Embedding for Automated Reasoning). It runs once for a problem, and a small head scores each step (Suda,
Efficient Neural Clause-Selection Reinforcement).
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from rlcop_plugins.neural.encoding import Graphs, Rows
from rlcop_plugins.neural.learner import NeuralParams
from rlcop_plugins.neural.weights import Shape

__all__ = ["GraphNetwork"]


def _random(*sizes: int, scale: float) -> nn.Parameter:
    return nn.Parameter(torch.randn(sizes) * scale)


class GraphNetwork(nn.Module):
    """In each layer, a node adds what it makes of itself and of the mean of each of its inboxes."""

    def __init__(self, shape: Shape, embedding: int = 32, layers: int = 4) -> None:
        super().__init__()
        self.labels = _random(shape.width, embedding, scale=0.3)
        self.messages = _random(layers, shape.relations, embedding, embedding, scale=0.25 / embedding**0.5)
        self.selves = _random(layers, embedding, embedding, scale=0.25 / embedding**0.5)
        self.biases = nn.Parameter(torch.zeros(layers, embedding))

    def forward(self, graphs: Graphs) -> Tensor:
        nodes = graphs.labels @ self.labels
        for messages, own, bias in zip(self.messages, self.selves, self.biases, strict=True):
            sums = nodes.new_zeros(len(graphs.targets), nodes.shape[1])
            sums.index_add_(0, graphs.inboxes, nodes.index_select(0, graphs.sources))
            means = sums * graphs.shares[:, None]
            parts = zip(torch.split(means, graphs.counts), messages, strict=True)
            received = torch.cat([some @ weights for some, weights in parts])
            nodes = nodes + torch.addmm(bias, nodes, own).index_add_(0, graphs.targets, received).relu()
        return nodes


class Network(nn.Module):
    """A bin's vector is its own step plus those of its column's lower bins, so near values stay alike."""

    lowest_bins: Tensor

    def __init__(self, shape: Shape, params: NeuralParams) -> None:
        super().__init__()
        self.graph = GraphNetwork(shape, params.embedding, params.layers if shape.slots else 0)
        self.steps = _random(shape.bins, params.hidden, scale=0.02)
        self.slots = _random(shape.slots * params.embedding, params.hidden, scale=0.02)
        self.first_bias = nn.Parameter(torch.zeros(params.hidden))
        self.second = _random(params.hidden, params.narrow, scale=params.hidden**-0.5)
        self.second_bias = nn.Parameter(torch.zeros(params.narrow))
        self.last = _random(params.narrow, scale=params.narrow**-0.5)
        self.last_bias = nn.Parameter(torch.zeros(1))
        self.dropout = nn.Dropout(params.dropout)
        sizes = torch.tensor([len(own) + 1 for own in shape.thresholds], dtype=torch.long)
        self.register_buffer(
            "lowest_bins", (sizes.cumsum(0) - sizes).repeat_interleave(sizes), persistent=False
        )

    def embed(self, graphs: Graphs) -> Tensor:
        nodes: Tensor = self.dropout(self.graph(graphs))
        return nodes

    def forward(self, rows: Rows, nodes: Tensor) -> Tensor:
        sums = self.steps.cumsum(0)
        table = sums - (sums - self.steps).index_select(0, self.lowest_bins)
        first = self.first_bias + functional.embedding_bag(rows.bins, table, rows.starts, mode="sum")
        if rows.shape.slots:
            first = first + rows.pooled(nodes) @ self.slots
        second = torch.addmm(self.second_bias, self.dropout(first.relu()), self.second).relu()
        return second @ self.last + self.last_bias
