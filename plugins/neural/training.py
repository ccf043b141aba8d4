"""Fits a module to a dataset."""

import os
from array import array
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

os.environ.setdefault("OMP_WAIT_POLICY", "passive")  # threads that spin make a busy machine much slower
os.environ.setdefault("CUBLAS_WORKSPACE_CONFIG", ":4096:8")  # cuBLAS repeats its results only with this

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from rlcop_core import Dataset, RlcopError
from rlcop_plugins.neural.encoding import Array, Encoder, shape_of
from rlcop_plugins.neural.learner import TrainingParams
from rlcop_plugins.neural.weights import Shape, Tensor, Weights

FEWEST_BATCHES = 20  # in an epoch; a small dataset gets smaller ones


def train(make: Callable[[Shape], Any], data: Dataset, params: TrainingParams, seed: int) -> Weights:
    if params.ranking and data.nodes is None:
        raise ValueError("ranking needs examples that are grouped by node")
    shape, device = shape_of(data, params.columns, params.bins), _device(params.device)
    encoder, random = Encoder(shape, device), np.random.default_rng(seed)
    with _repeatable(seed, device):
        module = make(shape).to(device).train()
        optimizer = torch.optim.AdamW(
            module.parameters(), params.rate, weight_decay=params.decay, foreach=True
        )
        for epoch in range(params.epochs):
            batches = _batches(data, params.batch, random)
            for number, chosen in enumerate(batches):
                progress = (epoch + (number + 0.5) / len(batches)) / params.epochs
                optimizer.param_groups[0]["lr"] = params.rate * min(progress / 0.05, (1 - progress) / 0.95)
                batch = data.take(chosen)
                loss = _loss(_scores(module, batch, encoder), batch, params, encoder)
                optimizer.zero_grad()
                torch.autograd.backward(loss * (len(batches) / len(data.targets)))
                nn.utils.clip_grad_norm_(module.parameters(), 1.0, foreach=True)
                optimizer.step()
    state = {name: value.detach().float().cpu() for name, value in module.state_dict().items()}
    if not all(value.isfinite().all() for value in state.values()):
        raise RlcopError("the network's training diverged. Try a lower learner.rate.")
    return Weights(
        shape,
        {name: Tensor(tuple(one.shape), array("f", one.numpy().tobytes())) for name, one in state.items()},
    )


@contextmanager
def _repeatable(seed: int, device: torch.device) -> Iterator[None]:
    """Seeds only the generators that training uses, and gives the caller's back afterwards."""
    with torch.random.fork_rng([]), ExitStack() as restore:
        torch.default_generator.manual_seed(seed)
        if device.type != "cpu":
            backend = torch.get_device_module(device)
            restore.callback(backend.set_rng_state, backend.get_rng_state(device), device)
            backend.set_rng_state(torch.Generator(device).manual_seed(seed).get_state(), device)
            if not torch.are_deterministic_algorithms_enabled():  # else a GPU adds up in any order
                restore.callback(torch.use_deterministic_algorithms, False)
                torch.use_deterministic_algorithms(True, warn_only=True)
        yield


def _device(name: str) -> torch.device:
    if name == "auto":
        found = torch.accelerator.current_accelerator() if torch.accelerator.is_available() else None
        return found or torch.device("cpu")
    try:
        return torch.zeros(1, device=name).device
    except (RuntimeError, AssertionError, ImportError) as error:
        raise RlcopError(
            f'PyTorch cannot train on the device "{name}": {str(error).splitlines()[0]}'
        ) from None


def _batches(data: Dataset, size: int, random: np.random.Generator) -> list[Array]:
    """The examples of a graph stay together, so that it is embedded once, and so do those of a state."""
    count = len(data.targets)
    keys: Array = next(one for one in (data.graph_of, data.nodes, np.arange(count)) if one is not None)
    group = np.unique(keys, return_inverse=True)[1]
    place = random.permutation(group.max() + 1)[group]
    order = np.argsort(place, kind="stable")
    begins = np.flatnonzero(np.diff(place[order], prepend=-1))
    batch = begins // max(1, min(size, count // FEWEST_BATCHES))
    return np.split(order, begins[np.flatnonzero(np.diff(batch)) + 1])


def _scores(module: Any, batch: Dataset, encoder: Encoder) -> torch.Tensor:
    if batch.graph_of is not None:
        numbers, which = np.unique(batch.graph_of, return_inverse=True)
        graphs = [batch.graphs[number] for number in numbers]
        counts = np.array([graph.nodes for graph in graphs])
        rows = encoder.rows(batch.rows, (np.cumsum(counts) - counts)[which], counts[which])
        nodes = module.embed(encoder.graphs(graphs))
    else:
        none = np.zeros(len(batch.targets), np.int64)
        rows, nodes = encoder.rows(batch.rows, none, none), torch.zeros(0, 0, device=encoder.device)
    scores: torch.Tensor = module(rows, nodes)
    if scores.shape != (len(batch.targets),):
        raise ValueError(
            f"the module gave scores of shape {tuple(scores.shape)} for {len(batch.targets)} examples"
        )
    return scores


def _loss(scores: torch.Tensor, batch: Dataset, params: TrainingParams, encoder: Encoder) -> torch.Tensor:
    """Summed over the examples. The objectives are those of the boosted trees."""
    targets, weights = (encoder.tensor(np.asarray(one, np.float32)) for one in (batch.targets, batch.weights))
    if batch.baseline is not None:
        baseline = encoder.tensor(batch.baseline)
        scores, targets = scores + baseline, targets + baseline
    if params.logistic:
        return functional.binary_cross_entropy_with_logits(
            scores, targets.clamp(0, 1), weights, reduction="sum"
        )
    if params.ranking:
        state = encoder.tensor(np.unique(np.asarray(batch.nodes), return_inverse=True)[1])
        return -(weights * _log_softmax(targets, state).exp() * _log_softmax(scores, state)).sum()
    return (weights * (scores - targets) ** 2).sum()


def _log_softmax(scores: torch.Tensor, state: torch.Tensor) -> torch.Tensor:
    tops = torch.zeros_like(scores).scatter_reduce(0, state, scores.detach(), "amax", include_self=False)
    scores = scores - tops[state]
    return scores - torch.zeros_like(scores).index_add(0, state, scores.exp()).index_select(0, state).log()
