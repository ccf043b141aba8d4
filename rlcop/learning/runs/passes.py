"""One pass over a corpus. Runs that would search alike share it, and each gets its own examples."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from rlcop.config.schema import Config
from rlcop.learning.runs.attempts import KeptAttempts
from rlcop.learning.runs.corpus import Corpus
from rlcop.learning.runs.folder import Row, RunFolder
from rlcop.learning.runs.journal import Journal
from rlcop.portfolio.job import Answer, Job, Task, Trainable, execute
from rlcop.portfolio.result import explanation
from rlcop.progress import progress
from rlcop.reconstruction.verdicts import KeptProof
from rlcop.storage import read_bytes, write_atomically
from rlcop.syntax.szs import szs_evidence
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")


class Recipient(NamedTuple):
    """A run that takes part. `shortest` has each proof that it already keeps."""

    folder: RunFolder
    trainables: list[Trainable]
    shortest: dict[tuple[str, str], KeptProof]


def prove_pass(
    config: Config, corpus: Corpus, iteration: int, recipients: Sequence[Recipient], workers: int | None
) -> list[Journal]:
    """Prove what the recipients' journals still lack. A problem known to be false is not tried again."""
    journals = [Journal(recipient.folder.iteration(iteration)) for recipient in recipients]
    trainables: list[Trainable] = []
    for recipient in recipients:
        trainables += [trainable for trainable in recipient.trainables if trainable not in trainables]
    for recipient, journal in zip(recipients, journals, strict=True) if iteration else ():
        for number, row in enumerate(recipient.folder.rows(iteration - 1)):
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
            kept = recipients[0].shortest.get((split, problem.name))
            yield Task(number, problem.source(), split == "train", kept, matrices)

    def record(number: int, answer: Answer) -> None:
        result, split = answer.result, corpus.members[number].split
        if answer.matrices:
            corpus.matrices[str(number)] = answer.matrices
        if result.reason and (result.status.exit_code == 2 or not result.inferences) and iteration == 0:
            cause = result.reason.replace(result.problem, "")
            causes[cause] += 1
            if causes[cause] == 1:
                log.warning("%s: %s", config.name, explanation(result), extra={"cause": cause})
        counts = (result.inferences, result.nodes, round(result.cpu_seconds, 6), result.steps)
        row = Row(iteration, split, result.problem, result.status, *counts, result.reason.partition("\n")[0])
        for recipient, journal in zip(recipients, journals, strict=True):
            if number in journal.rows:
                continue
            kept = recipient.shortest.get((split, result.problem))
            if result.proof and (kept is None or (result.steps or 0) < kept.steps):
                text = szs_evidence(result.proved, result.problem, result.proof)
                write_atomically(recipient.folder.proof(split, result.problem), text, durable=False)
            taught = {
                trainable[0]: answer.training_data[trainables.index(trainable)]
                for trainable in recipient.trainables
                if answer.training_data
            }
            journal.add(number, row, taught, answer.attempts if config.keep_attempts else None)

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
    recipient: Recipient,
    kept: KeptAttempts,
    workers: int | None,
) -> Journal:
    """Take another run's results for this iteration, and make the examples from its attempts."""
    journal = Journal(recipient.folder.iteration(iteration))
    rows = kept.folder.rows(iteration)
    roles = [role for role, _, _ in recipient.trainables]

    def tasks() -> Iterator[Task]:
        for number, attempts in kept.of(iteration):
            if number not in journal.rows:
                source = corpus.members[number].problem.source()
                yield Task(number, source, True, None, corpus.matrices.get(str(number)), attempts)

    bar = progress(len(rows), f"{config.name}: replaying iteration {iteration}", len(journal.rows))
    try:
        with bar, closing(execute(Job(config, recipient.trainables), tasks(), workers)) as answers:
            for task, answer in answers:
                if answer.result.reason:
                    raise RlcopError(f"the kept attempts cannot be replayed: {answer.result.reason}")
                if answer.matrices:
                    corpus.matrices[str(task.number)] = answer.matrices
                row = rows[task.number]
                if row.status.decided and (proof := kept.folder.proof(row.split, row.problem)).exists():
                    write_atomically(recipient.folder.proof(row.split, row.problem), read_bytes(proof), False)
                taught = dict(zip(roles, answer.training_data, strict=True))
                journal.add(task.number, row, taught, answer.attempts if config.keep_attempts else None)
                bar.update()
    finally:
        journal.flush()
    return journal
