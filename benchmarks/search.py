"""How fast each search runs."""

from benchmarks import peers
from benchmarks.measure import RLCOP, prove, proved, report
from benchmarks.setting import Setting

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


def against(setting: Setting) -> None:
    """New nodes per CPU second of search at 20,000 inferences, against another build"""
    if not setting.options.against:
        return report("give another build with --against", "")
    for options in ("--model=mizar", "--config=uct", "--config=mlcop"):
        ours, theirs = [], []
        for turn in range(ROUNDS):
            for rows, program in ((ours, RLCOP), (theirs, [setting.options.against])):
                limits = ["--inferences=20000", "--workers=1"]
                rows += prove(setting.problems[turn::ROUNDS], options, *limits, program=program)[0]
        new, old = (
            sum(r["nodes"] for r in rows) / sum(r["cpu_seconds"] for r in rows) for rows in (ours, theirs)
        )
        differ = sum(proved([one]) != proved([other]) for one, other in zip(ours, theirs, strict=True))
        report(options, f"{new:,.0f} against {old:,.0f}  {new / old:.2f} x")
        report("  proved; proved by only one build", f"{proved(ours)} of {len(ours)}; {differ}")
