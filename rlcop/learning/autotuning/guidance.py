"""Trains guidance. A course is a config in configs/courses, run for as many iterations as there is time."""

import logging
import shutil
import time
from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np

from rlcop.config.load import load_config
from rlcop.config.places import shipped_names
from rlcop.config.schema import Config, Limits
from rlcop.data.problems import ProblemFile
from rlcop.learning.autotuning.folder import Folder
from rlcop.learning.autotuning.mutation import search_space, with_params
from rlcop.learning.autotuning.strategy_search import Contest
from rlcop.learning.model_folder import RUN_FILE, load_model
from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.folder import RunFolder
from rlcop.learning.runs.loop import Run
from rlcop.learning.runs.resuming import started_with
from rlcop.learning.runs.training import train
from rlcop.portfolio.traits import share_suiting

log = logging.getLogger("rlcop")

COURSES = "courses/"
TEAM = 3  # strategies that find the first proofs, and that get the model
KEENNESS = 6  # an engine that does a tenth worse than the best gets half its time
LEAST_SHARE = 0.12
FOR_PREMISES = 0.5  # their claim on the time, where the best engine has 1
PASSES, MOST_PASSES = 3, 6  # to plan for, and to make if time is left
TRAINING = 0.08  # of a course's time, for one model
ENTRIES_A_SECOND = 1_000_000  # that a learner gets through
LONGEST = 4  # times the limit, for one attempt
MARGIN = 0.05  # on the share of attempts that are expected to fail
TAUGHT = 3  # a proof takes about so many times as long if it is also checked and learned from


def shares(contest: Contest) -> dict[str, float]:
    """Of the time, by course. Most goes to the engine that does best on these problems already."""
    best, traits = contest.merit(contest.leaders(1)), contest.traits()
    claims = {}
    for name in [name.removeprefix(COURSES) for name in shipped_names() if name.startswith(COURSES)]:
        course = load_config(COURSES + name)
        suited = share_suiting(traits, course.when)
        standing = contest.merit(contest.leaders(1, course.engine.name)) / best
        claims[name] = suited * (FOR_PREMISES if course.premises.learning else standing**KEENNESS)
    least = max(LEAST_SHARE * sum(claims.values()), 1e-9)
    kept = {
        name: claims[name] for name in sorted(claims, key=lambda one: -claims[one]) if claims[name] >= least
    }
    return {name: claim / sum(kept.values()) for name, claim in kept.items()}


class Course:
    def __init__(self, name: str, folder: Folder, contest: Contest) -> None:
        self.name, self.folder, self.contest = name, folder, contest
        self.config = load_config(COURSES + name)
        self.begun = (folder.work / name / RUN_FILE).exists()
        if self.begun:  # perhaps by a release that shipped another course
            self.config = started_with(RunFolder(folder.work / name), self.config)

    def plan(self, seconds: float, problems: int, limit: float, reading: float) -> dict[str, Any]:
        """Fewer problems if time is short, and longer attempts if it is not."""
        leaders = self.contest.leaders(
            TEAM, None if self.config.premises.learning else self.config.engine.name
        )
        times = self.contest.times(leaders[:1], self.contest.problems)
        solved = times[np.isfinite(times)]
        failing = min(1, MARGIN + 1 - len(solved) / len(times))
        success = (1 - failing) * (reading + TAUGHT * float(solved.sum()) / max(1, len(solved)))
        one_pass = seconds * self.contest.workers * (1 / PASSES - TRAINING)
        each = min(LONGEST * limit, max(limit, (one_pass / problems - success) / failing))
        return {
            "problems": max(1, min(problems, round(one_pass / (failing * each + success)))),
            "seconds": round(each, 3),
            "entries": max(ENTRIES_A_SECOND, int(TRAINING * seconds * ENTRIES_A_SECOND)),
            "team": [self.contest.kept[self.contest.strategies().index(one)].key for one in leaders],
        }

    def take(self, plan: dict[str, Any], problems: Sequence[ProblemFile], until: float) -> list[Config]:
        """The strategies that use what it has learned."""
        team = [one.config for key in plan["team"] for one in self.contest.kept if one.key == key]
        model = self.folder.model(self.name)
        if not model.exists() and not self._train(plan, team, problems[: plan["problems"]], until):
            return []
        if self.config.premises.learning:
            learning = self.config.premises.learning._replace(model=str(model))
            return [
                attrs.evolve(one, premises=self.config.premises._replace(learning=learning)) for one in team
            ]
        guided = self.config.with_model(str(model))
        as_shipped = [attrs.evolve(guided, when=one.when) for one in team[:1]]
        return [*(_like(guided, one) for one in team), *as_shipped]

    def _planned(self, plan: dict[str, Any], team: Sequence[Config]) -> Config:
        base = self.contest.base
        return attrs.evolve(
            self.config if self.config.premises.learning or not team else _like(self.config, team[0]),
            when=self.config.when,
            first_pass=tuple(team),
            limits=Limits(None, plan["seconds"], base.limits.memory_mb),
            training=attrs.evolve(self.config.training, most_entries=plan["entries"]),
            seed=base.seed,
        )

    def _train(
        self, plan: dict[str, Any], team: Sequence[Config], problems: Sequence[ProblemFile], until: float
    ) -> bool:
        """Whether there was anything to learn from."""
        config = self.config if self.begun else self._planned(plan, team)
        config = attrs.evolve(config, name=self.name, executor=self.contest.base.executor)
        corpus = Corpus(("<lessons>",), (), 1, {"<lessons>": problems})
        run = Run(config, self.folder.work / self.name, corpus)
        run.last = 0
        while True:
            passes = run.execute(self.contest.workers)["iterations"]
            counts, run.last = passes[-1]["train"], len(passes)
            log.info("  pass %d proves %d of %d", len(passes), counts["solved"], counts["total"])
            self.folder.save()
            training = max(TRAINING * passes[0]["proving_seconds"], _training_seconds(passes[-1]))
            no_time = time.monotonic() + passes[-1]["proving_seconds"] + 3 * training > until
            stalled = len(passes) > 1 and counts["ever_solved"] == passes[-2]["train"]["ever_solved"]
            if (
                no_time
                or stalled
                or len(passes) == MOST_PASSES
                or counts["ever_solved"] in (0, counts["total"])
            ):
                break
        if not counts["ever_solved"]:
            return False
        if not run.folder.has_model(len(passes)):
            train(run.config, run.folder, len(passes))
        if not load_model(last := run.folder.model(len(passes))):
            return False
        shutil.copytree(last, partial := self.folder.work / f"{self.name}-model", dirs_exist_ok=True)
        self.folder.model(self.name).parent.mkdir(exist_ok=True)
        partial.rename(self.folder.model(self.name))
        return True


def _training_seconds(entry: dict[str, Any]) -> float:
    return float(sum(guide["seconds"] for guide in entry["training"].values()))


def _like(course: Config, leader: Config) -> Config:
    """The course's guidance, in the leader's way of searching."""
    params = {key: leader.engine.params[key] for key in search_space(leader, "engine")}
    return attrs.evolve(
        with_params(course, "engine", params),
        premises=leader.premises,
        clauses=leader.clauses,
        when=leader.when,
    )
