"""How fast each search runs, and what it solves in a second."""

from benchmarks import peers
from benchmarks.measure import prove, proved, report
from benchmarks.setting import Setting
from rlcop.proving.job import all_cores

PYTHON_GOAL_COUNT = """
from rlcop_core import Evaluator, hookimpl

class GoalCount(Evaluator):
    def value(self, state):
        return 0.95 ** state.goal_count

@hookimpl
def register_evaluators(register):
    register("python-goal-count", GoalCount)
"""
ROUNDS = 5  # the provers take turns, so that a change in the machine's speed falls on all


def speed(setting: Setting) -> None:
    """Inferences and new nodes per CPU second of search, at 200,000 inferences"""
    plugin = setting.scratch / "goal_count.py"
    plugin.write_text(PYTHON_GOAL_COUNT)
    systems = {name: ["--config", name] for name in ("mlcop", "bare", "uct", "puct")}
    systems["uct, Python evaluator"] = [
        "--config=uct",
        f"--set=plugins={plugin}",
        "--set=evaluator=python-goal-count",
    ]
    systems["policy-value"] = ["--model", str(setting.model)]
    rows: dict[str, list[dict[str, float]]] = {name: [] for name in systems}
    efforts = []
    for turn in range(ROUNDS):
        problems = setting.problems[turn::ROUNDS]
        for name, options in systems.items():
            rows[name] += prove(problems, *options, "--inferences=200000", "--workers=1")[0]
        if setting.options.meancop:
            efforts += [peers.meancop_effort(setting.options.meancop, problem) for problem in problems]

    peer = sum(count for count, _ in efforts) / sum(seconds for _, seconds in efforts) if efforts else None
    if peer:
        report(
            f"meancop --conj, on the {sum(count > 0 for count, _ in efforts)} that take long enough",
            f"{peer:12,.0f}",
        )
    rates = {}
    for name, own in rows.items():
        inferences, nodes, seconds = (
            sum(row[key] for row in own) for key in ("inferences", "nodes", "cpu_seconds")
        )
        rates[name] = inferences / seconds
        ratio = f"  {rates[name] / peer:.2f} x meanCoP" if peer else ""
        report(name, f"{rates[name]:12,.0f} {nodes / seconds:12,.0f} nodes{ratio}")
    report(
        "Python evaluator against the compiled one", f"{rates['uct, Python evaluator'] / rates['uct']:.2f} x"
    )


def solved(setting: Setting) -> None:
    """Problems solved in 1 second each"""
    problems, options = setting.problems, setting.options
    report("the default schedule", f"{proved(prove([problems[0].parent], '--time=1')[0])} of {len(problems)}")
    for name, path, arguments in (
        ("meancop --conj --cuts rex", options.meancop, ["--conj", "--cuts", "rex"]),
        ("eprover --auto", options.eprover, ["--auto", "--silent", "--free-numbers"]),
    ):
        if path:
            report(
                name,
                f"{peers.solved_within([path, *arguments], problems, 1, all_cores())} of {len(problems)}",
            )
