"""The tables that set rlcop beside the paper. Each function fills the block of its name."""

import rlcop
from benchmarks.learners import FIGURES_FILE
from benchmarks.results import published
from benchmarks.results.markdown import table
from benchmarks.results.runs import OPTIONS, Runs
from rlcop.data.problems import find_problems
from rlcop.learning.runs.folder import RunFolder

MIZ40 = "miz40-policy-value"


def unguided(runs: Runs) -> str:
    rows: list[list[object]] = [
        [f"`{name}`", runs.solved(f"m2k-{name}")[0], figure]
        for name, figure in published.M2K_UNGUIDED.items()
    ]
    longer = runs.proofs("m2k-mlcop-longer").values()
    rows += [
        [f"`mlcop` at {limit:,} inferences", sum(row.inferences <= limit for row in longer), figure]
        for limit, figure in published.M2K_LONGER.items()
    ]
    return table(["System", "Solved", "Paper"], rows)


def learning(runs: Runs) -> str:
    last = len(runs.entries("m2k-policy-value")) - 1
    rows: list[list[object]] = []
    for name in ("policy-value", "policy-only", "value-only", "liblinear"):
        solved = runs.solved(f"m2k-{name}")[1:]
        rows.append([f"`{name}`", *solved, *[""] * (last - len(solved)), f"**{max(solved):,}**"])
        if figures := published.M2K_LEARNING.get(name):
            rows.append(["the paper's", *figures[1 : last + 1], max(figures)])
    return table(["Iteration", *range(1, last + 1), "Best"], rows)


def swaps(runs: Runs) -> str:
    rows = [
        [f"The {part} of `{part}-only`", runs.solved(f"m2k-swap-{part}")[-1], figure]
        for part, figure in published.M2K_SWAPS.items()
    ]
    together = ["None", runs.solved("m2k-policy-value")[-1], published.M2K_LEARNING["policy-value"][-1]]
    return table(["Swapped in", "Solved", "Paper"], [together, *rows])


def learners(runs: Runs) -> str:
    rows = []
    for name, own in runs.figures("m2k-liblinear", FIGURES_FILE)["learners"].items():
        minutes, train, test = published.LEARNERS[name]
        measured = [f"{own['seconds']:.0f} s", f"{own['train_rmse']:.2f}", f"{own['test_rmse']:.2f}"]
        examples = f"{own['train_examples']:,}; {own['test_examples']:,}"
        rows.append([f"`{name}`", examples, *measured, f"{minutes} min; {train}; {test}"])
    return table(["Learner", "Train; test examples", "Training", "Train RMSE", "Test RMSE", "Paper"], rows)


def miz40(runs: Runs) -> str:
    def shares(solved: int, total: int, figure: int) -> list[str]:
        return [f"{solved:,} ({solved / total:.1%})", f"{figure / published.MIZ40_TEST_SIZE:.1%}"]

    rows = []
    for name, figure in published.MIZ40_UNGUIDED.items():
        counts = runs.entries(f"miz40-{name}")[0]["train"]
        rows.append([f"`{name}`", "", *shares(counts["solved"], counts["total"], figure)])
    for entry, figure in zip(runs.entries(MIZ40), published.MIZ40_LEARNING, strict=False):
        label = f"`policy-value`, iteration {entry['iteration']}" if entry["iteration"] else "`uct`"
        train, test = entry["train"], entry["test"]
        rows.append(
            [
                label,
                f"{train['solved']:,} of {train['total']:,}",
                *shares(test["solved"], test["total"], figure),
            ]
        )
    return table(["System", "Training problems", "Unseen problems", "Paper, unseen"], rows)


def gains(runs: Runs) -> str:
    learned, baseline = runs.proofs(MIZ40, "test").keys(), runs.proofs("miz40-mlcop").keys()
    gained, lost = published.MIZ40_GAINED, published.MIZ40_LOST
    own = [f"{len(learned) / len(baseline) - 1:.1%}", len(learned - baseline), len(baseline - learned)]
    return table(
        ["Against `mlcop`", "Gain", "Problems gained", "Problems lost"],
        [
            [f"Iteration {len(runs.entries(MIZ40)) - 1}", *own],
            ["The paper's best", f"{(gained - lost) / published.MIZ40_UNGUIDED['mlcop']:.1%}", gained, lost],
        ],
    )


def examples(runs: Runs) -> str:
    """Proves them here, since a sample of the training set need not have them."""
    run = RunFolder(runs.folder / MIZ40)
    last = len(runs.entries(MIZ40)) - 1
    sample = {row.problem for row in run.rows(0)}
    systems = {"`mlcop`": {"config": "mlcop"}}
    systems |= {f"Iteration {number}": {"model": str(run.model(number))} for number in range(1, last + 1)}
    rows = []
    for problem in find_problems(["miz40-train"]):
        if problem.name in published.MIZ40_EXAMPLES:
            text = problem.source().text(problem.path)
            results = [rlcop.prove(text=text, **options) for options in systems.values()]
            cells = [result.inferences if result.proved else "not proved" for result in results]
            rows.append([f"`{problem.name}`", "yes" if problem.name in sample else "no", *cells])
    return table(["Problem", "In the sample", *systems], rows)


def commands(runs: Runs) -> str:
    rows = []
    for name, options in OPTIONS.items():
        proving, training = runs.minutes(name)
        command = f"rlcop run paper/{name} {options}".strip()
        rows.append([f"`{command}`", f"{proving + training:.1f}", f"{training:.1f}" if training else ""])
    return table(["Command", "Minutes", "Of which training"], rows)


BLOCKS = (unguided, learning, swaps, learners, miz40, gains, examples, commands)
