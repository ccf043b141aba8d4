"""Scores with a module in PyTorch itself, a vector at a time."""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch
from scipy import sparse

from rlcop_core import Graph, Predictor, SparseVector
from rlcop_plugins.neural.encoding import Encoder
from rlcop_plugins.neural.weights import Shape, Weights


class EagerNetwork(Predictor):
    def __init__(self, make: Callable[[Shape], Any], weights: Weights) -> None:
        self.encoder = Encoder(weights.shape, torch.device("cpu"))
        with torch.random.fork_rng([]):
            self.module = make(weights.shape).eval()
        state = {
            name: torch.tensor(np.array(values)).view(sizes)
            for name, (sizes, values) in weights.tensors.items()
        }
        try:
            self.module.load_state_dict(state)
        except RuntimeError as error:
            raise ValueError(
                f"its weights are those of another module: {' '.join(str(error).split())}"
            ) from None
        self.nodes = torch.zeros(0, 0)

    def read_graph(self, graph: Graph) -> None:
        with torch.inference_mode():
            self.nodes = self.module.embed(self.encoder.graphs([graph]))

    def predict(self, vector: SparseVector) -> float:
        entries = np.frombuffer(vector.to_bytes(), [("index", "u4"), ("value", "f4")])
        row = sparse.csr_matrix((entries["value"], entries["index"], [0, len(entries)]), (1, 1 << 32))
        with torch.inference_mode():
            rows = self.encoder.rows(row, np.zeros(1, np.int64), np.array([len(self.nodes)]))
            return float(self.module(rows, self.nodes))
