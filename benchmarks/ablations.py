"""What each idea adds to `strong`: python -m benchmarks.ablations [FOLDER]

Each variant learns on the training problems. Its last model then tries the test problems within a
number of inferences, and half of them within a time. It resumes if it is run again.
"""

import argparse
from pathlib import Path
from typing import Any, NamedTuple

import rlcop
from rlcop.config.overrides import proving_config
from rlcop.data.problems import find_problems
from rlcop.learning.runs.folder import FORMAT
from rlcop.portfolio.batch import prove_all
from rlcop.storage import write_json

INFERENCES_FILE = "equal-inferences.json"
TIME_FILE = "equal-time.json"
LEARNING = {"every": 2, "iterations": 2, "limits.inferences": 10_000}
SECONDS = 0.1
TURNS = 8


class Variant(NamedTuple):
    title: str
    settings: dict[str, Any]
    config: str = "strong"


def for_both_guides(key: str, policy: Any, evaluator: Any) -> dict[str, Any]:
    return {f"policy.{key}": policy, f"evaluator.{key}": evaluator}


WALKS = {"name": "term-walks", "merge_skolems": True}
POLICY_WALKS = WALKS | {"parts": ["goal", "literal", "clause"]}
VALUE_WALKS = WALKS | {"parts": ["goals"], "length": 2}
ALL_WALKS = ["lookahead", "abstract", "term-walks"]
FIRST_PASS = {"search": "iterative-deepening", "calculus": {"cut": "exclusive"}}

# By the name of its folder.
VARIANTS = {
    "strong": Variant("Nothing", {}),
    "no-lookahead": Variant(
        "The `lookahead` features",
        for_both_guides("features", ["abstract", POLICY_WALKS], ["abstract", VALUE_WALKS]),
    ),
    "axioms": Variant("Rewrite steps", {"calculus.equality": "axioms"}),
    "regression": Variant("Ranking", {"policy.learner.ranking": False}),
    "no-skipping": Variant("Passing over forced steps", {"search.skip_forced": False}),
    "safe-cut": Variant(
        "The exclusive cut in the tree", {"calculus.cut": "safe", "first_pass": [FIRST_PASS]}
    ),
    "no-first-pass": Variant("The first pass by iterative deepening", {"first_pass": []}),
    "all-attempts": Variant("Keeping only the shortest proofs", {"training.keep": "all"}),
    "no-proof-credit": Variant("The weight on a proof's steps", {"policy.proof_credit": 0}),
    "bigsteps-only": Variant("Value examples off the proof", {"search.report_visits": 0}),
    "untuned": Variant("The tuned depth and temperature", {"search.depth": 8, "policy.temperature": 2.5}),
    "all-walks": Variant(
        "Fewer walks, and merged Skolems", for_both_guides("features", ALL_WALKS, ALL_WALKS)
    ),
    "large-forests": Variant(
        "Smaller forests",
        for_both_guides("learner.rounds", 400, 400)
        | {"learner.max_depth": 9, "learner.columns": 8000, "learner.early_stopping": 200}
        | {"learner.keep_best": False},
    ),
    "policy-value": Variant("All that `policy-value` lacks", {}, "policy-value"),
}


def record(path: Path, results: list[rlcop.Result]) -> None:
    solved = sum(result.proved for result in results)
    write_json(path, {"format": FORMAT, "solved": solved, "total": len(results)})
    print(f"{path}: {solved} of {len(results)}", flush=True)


def at_equal_inferences(folder: Path, problems: str, test: str) -> None:
    for name, variant in VARIANTS.items():
        if not (folder / name / INFERENCES_FILE).exists():
            rlcop.run(
                variant.config, out=folder / name, problems=problems, settings=LEARNING | variant.settings
            )
            record(folder / name / INFERENCES_FILE, rlcop.prove_many(test, model=folder / name))


def in_equal_time(folder: Path, test: str) -> None:
    """The variants take turns, since a machine's speed can drift by more than they differ."""
    if all((folder / name / TIME_FILE).exists() for name in VARIANTS):
        return
    problems = find_problems([test])[::2]
    results: dict[str, list[rlcop.Result]] = {name: [] for name in VARIANTS}
    for turn in range(TURNS):
        for name, own in results.items():
            config = proving_config(None, folder / name, None, SECONDS, None, [])
            prove_all(config, problems[turn::TURNS], None, own.append)
    for name, own in results.items():
        record(folder / name / TIME_FILE, own)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ablations")
    parser.add_argument("folder", type=Path, nargs="?", default="runs/ablations")
    parser.add_argument("--problems", default="m2k")
    parser.add_argument("--test", default="miz40-valid")
    options = parser.parse_args()
    at_equal_inferences(options.folder, options.problems, options.test)
    in_equal_time(options.folder, options.test)
