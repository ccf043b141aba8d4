"""The contracts between rlcop's components, and the data that they exchange."""

from rlcop_core.attempt import Attempt, Edge, Node, Outcome
from rlcop_core.budget import Budget
from rlcop_core.buffers import Actions, SparseVector
from rlcop_core.contracts import Calculus, Evaluator, FeatureExtractor, Policy, Predictor, ProofState, Search
from rlcop_core.errors import PluginError, ProofTooLarge, RlcopError
from rlcop_core.executor import Executor, Lost, Resources
from rlcop_core.hooks import Register, hookimpl
from rlcop_core.learning import Dataset, Example, Learner
from rlcop_core.logic import EQUALS, Clause, Literal, Matrix, Role, Symbol, Term
from rlcop_core.tableau import Move, Rule, Step, Tableau

__all__ = [
    "EQUALS",
    "Actions",
    "Attempt",
    "Budget",
    "Calculus",
    "Clause",
    "Dataset",
    "Edge",
    "Evaluator",
    "Example",
    "Executor",
    "FeatureExtractor",
    "Learner",
    "Literal",
    "Lost",
    "Matrix",
    "Move",
    "Node",
    "Outcome",
    "PluginError",
    "Policy",
    "Predictor",
    "ProofState",
    "ProofTooLarge",
    "Register",
    "Resources",
    "RlcopError",
    "Role",
    "Rule",
    "Search",
    "SparseVector",
    "Step",
    "Symbol",
    "Tableau",
    "Term",
    "hookimpl",
]
