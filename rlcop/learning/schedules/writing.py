"""The text of a schedule's config."""

from collections.abc import Iterable, Sequence
from typing import Any

import yaml

from rlcop.config.schema import SlicePlan
from rlcop.learning.schedules.branches import Branch, both
from rlcop.learning.schedules.candidates import Candidate
from rlcop.learning.schedules.minimal import when_settings


def learned_lines(branch: Branch, candidates: Sequence[Candidate]) -> list[str]:
    """All but the last stage have their `seconds`, so that a shorter limit runs the same slices."""
    traits = when_settings(branch.when)
    lines = [f"  # Learned from {len(branch.members):,} problems" + (f": {flow(traits)}" if traits else ".")]
    for stage in branch.stages:
        for number, seconds in stage.items():
            candidate = candidates[number]
            share = float(f"{seconds:.2g}")
            when = both(branch.when, candidate.config.when)
            assert when is not None
            lines.append(_line(candidate, SlicePlan(share, 0 if stage is branch.stages[-1] else share, when)))
    return lines


def pinned_lines(candidates: Sequence[Candidate]) -> list[str]:
    lines = [_line(one, one.config.plan()[0]) for one in candidates]
    return ["  # Given, not learned.", *lines] if lines else []


def schedule_text(
    seconds: float, plugins: Iterable[str], lines: Sequence[str], command: str = "schedule"
) -> str:
    top = [f"# Written by rlcop {command}.", f"limits: {flow({'time': seconds, 'inferences': None})}"]
    if paths := list(dict.fromkeys(plugins)):
        top.append(f"plugins: {flow(paths)}")
    return "\n".join([*top, "schedule:", *lines, ""])


def _line(candidate: Candidate, slice_plan: SlicePlan) -> str:
    place = {"share": slice_plan.share, "seconds": slice_plan.seconds, "when": when_settings(slice_plan.when)}
    return f"  - {flow({key: value for key, value in place.items() if value} | candidate.settings)}"


def flow(value: Any) -> str:
    return yaml.safe_dump(value, default_flow_style=True, sort_keys=False, width=10**6).strip()
