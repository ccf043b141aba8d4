"""Neural learners. Only training imports PyTorch, unless the module is a researcher's own."""

from rlcop_plugins.neural.learner import TorchLearner, TrainingParams

__all__ = ["TorchLearner", "TrainingParams"]
