"""The contract of a learner, and the examples that it fits."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from rlcop_core.contracts import Component, Predictor

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from scipy.sparse import csr_matrix

    from rlcop_core.graphs import Graph


class Example(NamedTuple):
    """A target for the state at a node, or for one action in that state."""

    target: float
    action: int | None = None
    weight: float = 1.0


class Dataset(NamedTuple):
    """Examples as rows of features. `problems` numbers the problem that each row came from.

    Rows with the same number in `nodes` are the actions of one state. Where learning starts from a
    model, `baseline` has that model's scores, and they are already taken off the targets.
    """

    rows: csr_matrix
    targets: NDArray[np.float32]
    weights: NDArray[np.float32]
    problems: NDArray[np.int64]
    nodes: NDArray[np.uint64] | None = None
    baseline: NDArray[np.float32] | None = None

    def take(self, chosen: NDArray[Any]) -> Dataset:
        columns: list[Any] = [None if column is None else column[chosen] for column in self]
        return Dataset(*columns)


class GraphDataset(Dataset):
    """Examples whose features point at nodes: those of row i at the nodes of `graphs[graph_of[i]]`.

    The two stand beside the tuple's fields, since learners unpack those.
    """

    graphs: Sequence[Graph]
    graph_of: NDArray[np.int64]

    @classmethod
    def of(cls, data: Dataset, graphs: Sequence[Graph], graph_of: NDArray[np.int64]) -> GraphDataset:
        made = cls(*data)
        made.graphs, made.graph_of = graphs, graph_of
        return made

    def take(self, chosen: NDArray[Any]) -> GraphDataset:
        return self.of(super().take(chosen), self.graphs, self.graph_of[chosen])

    def _replace(self, **changes: Any) -> GraphDataset:
        return self.of(Dataset(**self._asdict() | changes), self.graphs, self.graph_of)


class Learner(Component):
    """Fits a model. A model is a few named files, held as bytes: data only, never a pickle.

    `search_space` lists, for each parameter worth tuning, the values that `rlcop tune` may try.
    """

    search_space: ClassVar[Mapping[str, Sequence[Any]]] = {}

    def missing_to_train(self) -> str:
        """What `fit` lacks on this machine, as a sentence. A run asks before it does any work."""
        return ""

    def fit(self, data: Dataset, seed: int) -> Mapping[str, bytes]:
        raise NotImplementedError

    def loss(self, data: Dataset, scores: NDArray[np.float32]) -> tuple[str, float]:
        """The name of what `fit` minimises, and its value for these scores. `rlcop tune` compares by it."""
        return "RMSE", float(((scores - data.targets) ** 2).mean() ** 0.5)

    def load(self, files: Mapping[str, bytes]) -> Predictor:
        """The predictor in the files that `fit` made. Raises ValueError if they are damaged."""
        raise NotImplementedError
