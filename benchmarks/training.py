"""Training at the size of Miz40."""

import io
import json
import shutil
from pathlib import Path

import numpy as np

from benchmarks.measure import RLCOP, report, with_peak
from benchmarks.setting import Setting
from rlcop.learning.runs.journal import parts

EXAMPLES = 4_000_000  # for the policy: ten iterations of Miz40
ROUNDS = 20


def training(setting: Setting) -> None:
    """Training on the sample's examples, copied up to the size of ten iterations of Miz40"""
    run = setting.scratch / "large-run"
    command = [*RLCOP, "run", "policy-only", "--problems", setting.problems[0].parent, "--out", run]
    command += [f"--set=learner.rounds={ROUNDS}", "--set=limits.inferences=20000"]
    with_peak([*command, "--set=iterations=0"])
    _multiply(run / "iterations/000")
    _, peak = with_peak([*command, "--set=iterations=1"])
    facts = json.loads((run / "summary.json").read_text())["iterations"][1]["training"]["policy"]
    report(
        f"{ROUNDS} trees on the {facts['examples']:,} examples that fit",
        f"{facts['seconds']:.0f} s, {peak:,.0f} MB",
    )
    shutil.rmtree(run)


def _multiply(iteration: Path, copies_per_part: int = 50) -> None:
    """Each copy of an example gets its own problem and digest, so that none is dropped as a duplicate."""
    first, *_ = parts(iteration)
    arrays = dict(np.load(first))
    count = len(arrays["policy.target"])
    for name in ("target", "weight", "steps", "state", "problem", "actions.data", "actions.indices"):
        arrays[f"policy.{name}"] = np.tile(arrays[f"policy.{name}"], copies_per_part)
    arrays["policy.actions.indptr"] = np.r_[
        0, np.cumsum(np.tile(np.diff(arrays["policy.actions.indptr"]), copies_per_part))
    ]
    arrays["policy.problem"] += np.repeat(np.arange(copies_per_part) * 1000, count)
    random = np.random.default_rng(0)
    for number in range(1, EXAMPLES // (count * copies_per_part) + 2):
        arrays["policy.digest"] = random.integers(2**63, size=count * copies_per_part, dtype=np.uint64)
        np.savez(packed := io.BytesIO(), **arrays)
        first.with_name(f"part-{1000 + number:06}.npz").write_bytes(packed.getvalue())
