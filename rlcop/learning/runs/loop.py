"""The learning loop: prove, train on every attempt so far, and prove again."""

import logging
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import Any

import attrs

from rlcop.config.schema import Config
from rlcop.learning.model_folder import ModelStore
from rlcop.learning.out_folders import first_free, locked
from rlcop.learning.runs.attempts import KeptAttempts
from rlcop.learning.runs.callbacks import Callbacks, has_callbacks
from rlcop.learning.runs.changes import first_change
from rlcop.learning.runs.corpus import SPLITS, Corpus
from rlcop.learning.runs.dependencies import known_proofs, read_dependencies
from rlcop.learning.runs.folder import FORMAT, Row, RunFolder, identity
from rlcop.learning.runs.journal import Journal
from rlcop.learning.runs.passes import RunState, prove_pass, replay_pass
from rlcop.learning.runs.plans import Plan, read_plan
from rlcop.learning.runs.resuming import resumed
from rlcop.learning.runs.teachers import Teacher, teaching_counts
from rlcop.learning.runs.training import TRAINING_FILE, train
from rlcop.portfolio.assembly import create, find_guide_model
from rlcop.storage import read_versioned
from rlcop_core import Context, Dependency, RlcopError
from rlcop_core.loop import within

log = logging.getLogger("rlcop")

SEED_STRIDE = 0x9E3779B97F4A7C15  # each iteration has other random numbers

Entry = dict[str, Any]


class Run:
    def __init__(self, asked: Config, path: Path, corpus: Corpus) -> None:
        """Refuses a folder with another run. A stored one keeps its settings where rlcop now ships others."""
        self.asked = asked
        self.folder = RunFolder(path)
        self.corpus = corpus.own_copy() if has_callbacks(asked) else corpus
        self.config = config = resumed(self.folder, asked, corpus.digest)
        self.trainables = [one for one in config.learned() if one.learning.model is None]
        frozen = any(learning.model for _, _, learning in config.learned())
        learns = self.trainables or config.kept_lemmas
        self.last = config.iterations if learns else min(config.iterations, int(frozen))
        if has_callbacks(config) and "iterations" in asked.written:  # they may give each pass other work
            self.last = config.iterations

    @cached_property
    def known(self) -> list[Dependency]:
        return known_proofs(self.config.dependencies, self.corpus) if self.config.dependencies else []

    def check(self) -> None:
        """Refuse, before any work, what would fail later."""
        if self.config.attempts and not self.trainables:
            raise RlcopError(f"{self.config.name} learns nothing, so it has no use for kept attempts.")
        self.kept_for(self.folder.finished())
        ranks = any(learning.fits_itself for _, _, learning in self.trainables)
        if self.config.attempts and ranks:
            raise RlcopError("kept attempts cannot be replayed while the choice of premises is learned.")
        callbacks = Callbacks(self.config, self.folder, self.corpus, self.last)
        if self.config.attempts and callbacks.have("add_problems", "choose_problems"):
            raise RlcopError("kept attempts cannot be replayed while a plugin adds or chooses the problems.")
        if self.config.dependencies and not (ranks and read_dependencies(self.config.dependencies)):
            raise RlcopError(
                "dependencies must list some, and needs premises that learn, as in the config library."
            )
        for _, _, learning in self.trainables:
            if missing := create(self.config, "learner", learning.learner).missing_to_train():
                raise RlcopError(
                    f'{self.config.name} cannot train with the learner "{learning.learner.name}": {missing}'
                )
        Teacher(self.config)
        model_store = ModelStore()
        for part in (self.config, *self.config.slices()):
            for role, _, learning in part.learned():
                find_guide_model(part, role, learning, model_store)

    def kept_for(self, iteration: int) -> KeptAttempts | None:
        """Kept attempts stand in for each pass but the last, until the run has a model of its own."""
        if self.config.attempts is None or any(map(self.folder.has_model, range(iteration + 1))):
            return None
        kept = KeptAttempts(self.config.attempts, self.config, self.corpus)
        return kept if iteration < min(kept.passes, max(self.last, 1)) else None

    def prover_config(self, iteration: int) -> Config:
        return prover_config(self.config, self.folder, iteration)

    def execute(
        self, workers: int | None, show: Callable[[Entry], None] = lambda entry: None
    ) -> dict[str, Any]:
        """Go on from wherever the folder stands, and return the summary."""
        self.check()
        if change := first_change(identity(self.config), identity(self.asked)):
            log.warning("%s keeps the settings that it was started with: %s", self.folder.path, change)
        with locked(self.folder.path):
            try:
                self._begin()
                self._loop(workers, show)
            finally:
                self._end()
            return self.folder.summary()

    def _loop(self, workers: int | None, show: Callable[[Entry], None]) -> None:
        state = RunState(self.folder, self.trainables)
        callbacks = Callbacks(self.config, self.folder, self.corpus, self.last)
        callbacks.start()
        finished = self.folder.summary()["iterations"]
        for iteration, entry in enumerate(finished):
            state.note(self.folder.rows(iteration))
            show(entry)
        for iteration in self._iterations(len(finished)):
            with within(Context(iteration=iteration)):
                show(self._iterate(iteration, state, callbacks, workers))
        callbacks.call("run_finished")

    def _iterate(self, iteration: int, state: RunState, callbacks: Callbacks, workers: int | None) -> Entry:
        """Train, choose the problems, try them, and store what came of it."""
        callbacks.run.iteration, callbacks.run.last_iteration = iteration, self.last
        kept = self.kept_for(iteration)
        plan = read_plan(self.folder.iteration(iteration))
        # What hooks note during training is stored with the plan, so without that they must see it again.
        is_trained = self.folder.has_model(iteration) and (plan or not callbacks)
        if not (kept or is_trained):
            self._train(iteration, callbacks)
        if callbacks and plan is None:
            plan = callbacks.plan()
        if kept:
            config = self.config.unguided() if iteration else self.prover_config(0)
            journal = replay_pass(config, self.corpus, iteration, state, kept, workers)
        else:
            journal = self._try(iteration, state, plan, workers)
        rows = [journal.rows[number] for number in sorted(journal.rows)]
        state.note(rows)
        entry = self._entry(iteration, rows, journal, state) | ({"replayed": True} if kept else {})
        if plan:
            callbacks.finish(plan, rows, entry)
        self.folder.finish_iteration(rows, entry)
        return entry

    # rlcop library has its own way for each of these five steps.

    def _begin(self) -> None:
        self.folder.begin(self.config, self.corpus.digest)

    def _iterations(self, first: int) -> Iterable[int]:
        return range(first, self.last + 1)

    def _train(self, iteration: int, callbacks: Callbacks) -> None:
        if iteration or self.config.dependencies:
            symbols, change = self.corpus.symbols, callbacks.change_examples
            train(self.config, self.folder, iteration, self.known, symbols, change, self.corpus)

    def _try(self, iteration: int, state: RunState, plan: Plan | None, workers: int | None) -> Journal:
        return prove_pass(self.prover_config(iteration), self.corpus, iteration, [state], workers, plan)[0]

    def _end(self) -> None:
        """Also after an error, or Ctrl-C."""

    def _entry(self, iteration: int, rows: list[Row], journal: Journal, state: RunState) -> Entry:
        entry: Entry = {"iteration": iteration}
        for split in SPLITS:
            own = [row for row in rows if row.split == split]
            if own or split == "train":
                entry[split] = {
                    "solved": sum(row.status.proved for row in own),
                    "total": len(own),
                    "ever_solved": sum(key[0] == split for key in state.shortest),
                    "errors": sum(row.status.exit_code == 2 for row in own),
                    "inferences": sum(row.inferences for row in own),
                    "nodes": sum(row.nodes for row in own),
                    "cpu_seconds": round(sum(row.cpu_seconds for row in own), 3),
                }
        if self.config.teacher:
            entry["teaching"] = teaching_counts(self.config, self.folder.iteration(iteration), journal.rows)
        trained = self.folder.iteration(iteration) / TRAINING_FILE
        entry["training"] = read_versioned(trained, FORMAT)["guides"] if trained.exists() else {}
        for facts in entry["training"].values():
            facts.pop("history", None)
        entry["proving_seconds"] = round(journal.seconds, 2)
        return entry


def prover_config(config: Config, folder: RunFolder, iteration: int) -> Config:
    seed = (config.seed + iteration * SEED_STRIDE) % 2**64
    seeded = attrs.evolve(config, seed=seed, first_pass=())
    if iteration or config.dependencies:
        return seeded.with_model(str(folder.model(iteration)))
    if config.model is None and config.first_pass:
        seeded = attrs.evolve(seeded, schedule=config.first_pass)
    return seeded.unguided()


def default_folder(config: Config, corpus: Corpus) -> Path:
    """The first of runs/NAME, runs/NAME-2, ... that is new or holds this same run."""
    return first_free(config.name, lambda path: resumed(RunFolder(path), config, corpus.digest))


def share_first_pass(runs: Sequence[Run], workers: int | None) -> None:
    """Do the unguided pass once for runs whose `prover_config(0)` differ only in name."""
    with ExitStack() as locks:
        for run in runs:
            locks.enter_context(locked(run.folder.path))
            run.folder.begin(run.config, run.corpus.digest)
        states = [RunState(run.folder, run.trainables) for run in runs if not run.folder.finished()]
        if states:
            prove_pass(runs[0].prover_config(0), runs[0].corpus, 0, states, workers)
