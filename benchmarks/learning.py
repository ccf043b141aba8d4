"""What learning costs."""

import json
import time

import numpy as np
import xgboost
from scipy import sparse

import rlcop
from benchmarks.measure import report
from benchmarks.setting import Setting
from rlcop.config.overrides import proving_config
from rlcop.learning.model_folder import load_model
from rlcop.learning.runs.training import predict_rows
from rlcop.portfolio.assembly import create_features, load_predictor
from rlcop.testing.samples import wander
from rlcop_core import FeatureExtractor, ProofState, SparseVector


def stages(setting: Setting) -> None:
    """Wall seconds for each stage of an iteration, on the sample"""
    whole = setting.run.seconds
    unguided, guided = json.loads((setting.scratch / "run/summary.json").read_text())["iterations"]
    report("reading, the unguided pass and its examples", f"{unguided['proving_seconds']:.1f}")
    for role, facts in guided["training"].items():
        report(f"training the {role} on {facts['examples']:,} examples", f"{facts['seconds']:.1f}")
    report("the guided pass and its examples", f"{guided['proving_seconds']:.1f}")
    report("the whole command", f"{whole:.1f}")


def scoring(setting: Setting) -> None:
    """Microseconds to score all the actions of one node"""
    config = proving_config(None, setting.model, None, None, None, [])
    assert config.slots["policy"].learning is not None
    features = create_features(config, config.slots["policy"].learning.features)
    (part,) = load_model(setting.model)["policy"].parts
    forest = load_predictor(config, [part], str(setting.model))
    booster = xgboost.Booster({"nthread": 1}, model_file=bytearray(part.files["trees.ubj"]))
    columns = json.loads(part.files["columns.json"])
    ours = theirs = count = 0.0
    for problem in setting.problems[::5]:
        nodes = [
            _rows(features, state)
            for state in wander(rlcop.start(problem), 0, 200)
            if len(state.actions()) > 1
        ]
        nodes = list({rows.indices.tobytes() + rows.data.tobytes(): rows for rows in nodes}.values())
        narrow = [rows[:, columns] for rows in nodes]
        forest.reset()
        began = time.process_time()
        scores = [predict_rows(forest, rows) for rows in nodes]
        middle = time.process_time()
        expected = [booster.inplace_predict(rows) for rows in narrow]
        ours, theirs, count = ours + middle - began, theirs + time.process_time() - middle, count + len(nodes)
        assert all(np.allclose(a, b, atol=1e-3) for a, b in zip(scores, expected, strict=True))
    report(
        f"compiled, {booster.num_boosted_rounds()} trees, {count:,.0f} distinct nodes",
        f"{ours / count * 1e6:.0f}",
    )
    report("XGBoost's inplace_predict", f"{theirs / count * 1e6:.0f}  {theirs / ours:.1f} x")


def _rows(features: FeatureExtractor, state: ProofState) -> sparse.csr_matrix:
    rows = []
    for action in state.actions():
        features.context_features(state, vector := SparseVector())
        features.candidate_features(state, action, vector)
        rows.append(vector.items())
    indices, values = zip(*(pair for row in rows for pair in row), strict=True)
    indptr = np.cumsum([0, *map(len, rows)])
    return sparse.csr_matrix((values, indices, indptr), shape=(len(rows), features.size), dtype=np.float32)
