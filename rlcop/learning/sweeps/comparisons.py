"""Compares each config of a sweep with its baseline, over all their seeds."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rlcop.learning.runs.corpus import SPLITS
from rlcop.learning.runs.folder import Row
from rlcop.learning.sweeps.records import Record, with_results
from rlcop.learning.sweeps.significance import Solved, Test, paired_test
from rlcop_core import RlcopError

Seeds = list[list[Row]]  # the rows of one iteration, for each seed


class Comparison(NamedTuple):
    """Of the `common` problems, more seeds solve those that are `gained`, and fewer those that are `lost`."""

    config: str
    baseline: str
    split: str
    common: int
    gained: list[str]
    lost: list[str]
    test: Test

    def cells(self) -> dict[str, Any]:
        """For the columns records.COMPARED."""
        figures = {name: round(getattr(self.test, name), 2) for name in ("difference", "low", "high")}
        counts = {"gained": len(self.gained), "lost": len(self.lost)}
        judged = {"p": float(f"{self.test.p_value:.3g}"), "verdict": self.test.verdict}
        return {"baseline": self.baseline, "compared_on": self.split, **counts, **figures, **judged}


def named_config(records: Sequence[Record], name: str) -> str:
    """The config that a user means by its own name, its file's, or that of one of its runs."""
    for wanted in (name, Path(name).stem):
        for record in records:
            if wanted in (record["group"], record["name"]):
                return str(record["group"])
    choices = ", ".join(dict.fromkeys(record["group"] for record in records))
    raise RlcopError(f'there is no config "{name}" to compare with. Choose from: {choices}.')


def compare(folder: Path, records: Sequence[Record], baseline: str | None) -> list[Comparison]:
    """On the training problems, and then on the test problems. One config alone meets its unguided pass."""
    last: dict[str, Seeds] = defaultdict(list)
    first: dict[str, Seeds] = defaultdict(list)
    for record, run in with_results(folder, records):
        last[record["group"]].append(run.rows(run.finished() - 1))
        first[record["group"]] += [run.rows(0)] if run.finished() > 1 else []
    chosen = named_config(records, baseline) if baseline else None
    pairs = _baselines([record for record in records if record["group"] in last], first, chosen)
    only = next(iter(last), "")
    if len(last) == 1 and first[only]:
        pairs = {only: f"{only}, unguided"}
        last[pairs[only]] = first[only]
    return [one for split in SPLITS for one in _on(split, pairs, last)]


def headlines(comparisons: Sequence[Comparison]) -> dict[str, dict[str, Any]]:
    """For each config, the cells of one comparison: that on the test problems, if it has any."""
    return {one.config: one.cells() for one in comparisons}


def _baselines(
    records: Sequence[Record], learning: Mapping[str, Seeds], chosen: str | None
) -> dict[str, str]:
    """Among those that do the same job: the nearest that each extends, or the first that does not learn."""
    ancestors = {record["group"]: record.get("extends", []) for record in records}
    if chosen is not None:
        return {config: chosen for config in ancestors if config != chosen and chosen in ancestors}
    proves = {record["group"]: record.get("proves", True) for record in records}

    def peers(config: str, among: Iterable[str]) -> list[str]:
        return [one for one in among if proves.get(one) == proves[config]]

    parents = {
        config: next((one for one in peers(config, above) if one != config), None)
        for config, above in ancestors.items()
    }
    roots = sorted((one for one in parents if parents[one] is None), key=lambda one: bool(learning[one]))
    pairs = {config: parent or peers(config, roots)[0] for config, parent in parents.items()}
    return {config: baseline for config, baseline in pairs.items() if baseline != config}


def _on(split: str, pairs: Mapping[str, str], seeds: Mapping[str, Seeds]) -> list[Comparison]:
    def common(*configs: str) -> list[str]:
        given = [
            {row.problem for row in rows if row.split == split} for one in configs for rows in seeds[one]
        ]
        return sorted(set.intersection(*given))

    def solved(config: str, problems: list[str]) -> Solved:
        proved = [
            {row.problem for row in rows if row.split == split and row.status.proved}
            for rows in seeds[config]
        ]
        return np.array([[problem in own for problem in problems] for own in proved])

    shared = {pair: problems for pair in pairs.items() if (problems := common(*pair))}
    found = []
    for (config, baseline), problems in shared.items():
        own, other = solved(config, problems), solved(baseline, problems)
        change = own.mean(0) - other.mean(0)
        gained = [problems[i] for i in np.flatnonzero(change > 0)]
        lost = [problems[i] for i in np.flatnonzero(change < 0)]
        test = paired_test(own, other, len(shared))
        found.append(Comparison(config, baseline, split, len(problems), gained, lost, test))
    return found
