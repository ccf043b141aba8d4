"""One pass over a corpus. Runs that would search alike share it, and each gets its own examples."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from rlcop.config.choices import Trainable
from rlcop.config.schema import Config
from rlcop.learning.runs.attempts import KeptAttempts
from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.folder import Row, RunFolder
from rlcop.learning.runs.journal import Journal
from rlcop.portfolio.job import Answer, Job, Task, execute
from rlcop.portfolio.result import explanation
from rlcop.progress import progress
from rlcop.reconstruction.verdicts import KeptProof
from rlcop.storage import read_bytes, write_atomically
from rlcop.syntax.szs import szs_evidence
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")


class RunState(NamedTuple):
    """What a pass needs of a run. `shortest` has each proof that it already keeps."""

    folder: RunFolder
    trainables: list[Trainable]
    shortest: dict[tuple[str, str], KeptProof]


def prove_pass(
    config: Config, corpus: Corpus, iteration: int, runs: Sequence[RunState], workers: int | None
) -> list[Journal]:
    """Prove what the runs' journals still lack. A problem known to be false is not tried again."""
    journals = [Journal(run.folder.iteration(iteration)) for run in runs]
    trainables: list[Trainable] = []
    for run in runs:
        trainables += [one for one in run.trainables if one not in trainables]
    for run, journal in zip(runs, journals, strict=True) if iteration else ():
        for number, row in enumerate(run.folder.rows(iteration - 1)):
            if row.status.decided and not row.status.proved and number not in journal.rows:
                unspent = row._replace(iteration=iteration, inferences=0, nodes=0, cpu_seconds=0.0)
                journal.add(number, unspent, {}, b"" if config.keep_attempts else None)
    todo = [
        number for number in range(len(corpus.members)) if any(number not in one.rows for one in journals)
    ]

    causes: Counter[str] = Counter()  # of the problems that could not be searched

    def tasks() -> Iterator[Task]:
        for number in todo:
            split, problem = corpus.members[number]
            matrices = corpus.matrices.get(str(number))
            kept = runs[0].shortest.get((split, problem.name))
            yield Task(number, problem.source(), split == "train", kept, matrices)

    def record(number: int, answer: Answer) -> None:
        result = answer.result
        split = corpus.members[number].split
        if answer.matrices:
            corpus.matrices[str(number)] = answer.matrices
        if result.reason and (result.status.exit_code == 2 or not result.inferences) and iteration == 0:
            cause = result.reason.replace(result.problem, "")
            causes[cause] += 1
            if causes[cause] == 1:
                log.warning("%s: %s", config.name, explanation(result), extra={"cause": cause})
        counts = (result.inferences, result.nodes, round(result.cpu_seconds, 6), result.steps)
        row = Row(iteration, split, result.problem, result.status, *counts, result.reason.partition("\n")[0])
        collected = list(zip(trainables, answer.training_data, strict=False))  # a test problem has none
        for run, journal in zip(runs, journals, strict=True):
            if number in journal.rows:
                continue
            kept = run.shortest.get((split, result.problem))
            if result.proof and (kept is None or (result.steps or 0) < kept.steps):
                text = szs_evidence(result.proved, result.problem, result.proof)
                write_atomically(run.folder.proof(split, result.problem), text, durable=False)
            by_role = {one.role: data for one, data in collected if one in run.trainables}
            journal.add(number, row, by_role, answer.attempts if config.keep_attempts else None)

    total = len(corpus.members)
    label = f"{config.name}: iteration {iteration}"
    bar = progress(total, label, total - len(todo))
    try:
        with bar, closing(execute(Job(config, trainables), tasks(), workers)) as answers:
            for task, answer in answers:
                record(task.number, answer)
                bar.update()
    finally:
        for journal in journals:
            journal.flush()
    if causes.total() > len(causes):
        log.info("%s: %d problems had no search; results.csv says why", config.name, causes.total())
    return journals


def replay_pass(
    config: Config,
    corpus: Corpus,
    iteration: int,
    run: RunState,
    kept: KeptAttempts,
    workers: int | None,
) -> Journal:
    """Take another run's results for this iteration, and make the examples from its attempts."""
    journal = Journal(run.folder.iteration(iteration))
    rows = kept.folder.rows(iteration)
    roles = [role for role, _, _ in run.trainables]

    def tasks() -> Iterator[Task]:
        for number, attempts in kept.of(iteration):
            if number not in journal.rows:
                source = corpus.members[number].problem.source()
                yield Task(number, source, True, None, corpus.matrices.get(str(number)), attempts)

    bar = progress(len(rows), f"{config.name}: replaying iteration {iteration}", len(journal.rows))
    try:
        with bar, closing(execute(Job(config, run.trainables), tasks(), workers)) as answers:
            for task, answer in answers:
                if answer.result.reason:
                    raise RlcopError(f"the kept attempts cannot be replayed: {answer.result.reason}")
                if answer.matrices:
                    corpus.matrices[str(task.number)] = answer.matrices
                row = rows[task.number]
                if row.status.decided and (proof := kept.folder.proof(row.split, row.problem)).exists():
                    write_atomically(run.folder.proof(row.split, row.problem), read_bytes(proof), False)
                by_role = dict(zip(roles, answer.training_data, strict=True))
                journal.add(task.number, row, by_role, answer.attempts if config.keep_attempts else None)
                bar.update()
    finally:
        journal.flush()
    return journal
