"""Any refutation as numbered steps from the named premises.

Making clauses is left out. So is a step that only simplifies the one before it, and each use of a law of
equality or of numbers is a word in the note of the step that needs it.
"""

from collections import Counter
from collections.abc import Sequence

from rlcop.kernel.lines import Line
from rlcop.output.explanations.notation import Notation
from rlcop.output.explanations.text import Part

LAWS = {"equality": "equality", "arithmetic": "arithmetic", "distinct_objects": "distinct objects"}
MOST_FOLDED = 6  # reasons of one step


def numbered_steps(lines: Sequence[Line], notation: Notation, with_instances: bool) -> Part:
    """`with_instances` shows each premise with the values that the proof gives its variables."""

    def shown(line: Line) -> Line:
        while line.rule == "instantiate" and (line.origin().rule == "resolution" or not with_instances):
            line = line.parents[0]
        return line

    steps = {line: [shown(parent) for parent in line.parents] for line in lines if line.rule == "resolution"}
    uses = Counter(parent for parents in steps.values() for parent in parents)
    for line, parents in list(steps.items()):
        main = parents[-1]
        small = len(parents) + len(steps.get(main, ())) <= MOST_FOLDED
        simplifies = all(len(one.literals()) == 1 or one.origin().rule in LAWS for one in parents[:-1])
        if main in steps and uses[main] == 1 and small and simplifies:
            steps[line] = steps.pop(main) + parents[:-1]
    numbers, rows = dict[Line, str](), list[tuple[str, str, str]]()

    def add(line: Line, note: str) -> None:
        numbers[line] = str(len(rows) + 1)
        rows.append((f"{numbers[line]}.", notation.clause(line.literals()), note))

    for line, parents in steps.items():
        for parent in parents:
            if parent not in numbers and parent.origin().rule not in LAWS:
                add(parent, notation.source(parent))
        cited = sorted({numbers[parent] for parent in parents if parent in numbers}, key=int)
        laws = dict.fromkeys(LAWS[parent.origin().rule] for parent in parents if parent not in numbers)
        notes = [f"from {', '.join(cited)}"] if cited else []
        if laws:
            notes.append(f"by {' and '.join(laws)}")
        add(line, ", ".join(notes))
    if not rows:
        add(lines[-1], notation.source(lines[-1]))
    chosen = f", say for {', '.join(notation.chosen.values())}" if notation.chosen else ""
    if any(line.rule == "input" and line.content in notation.goals for line in lines):
        return Part(f"Suppose that the goal is false{chosen}.", rows)
    return Part("The premises contradict each other.", rows)
