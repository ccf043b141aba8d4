"""One pass over a corpus. Runs that would search alike share it, and each gets its own examples."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from tqdm import tqdm

from rlcop.config.schema import Config
from rlcop.experiments.corpus import Corpus
from rlcop.experiments.folder import Row, RunFolder
from rlcop.experiments.journal import Journal
from rlcop.proofs.output import szs_block
from rlcop.proving.job import Answer, Job, Student, Task, execute
from rlcop.storage import write_atomically

log = logging.getLogger("rlcop")


class Recipient(NamedTuple):
    """A run that takes part. `shortest` has the steps of each proof that it already keeps."""

    folder: RunFolder
    students: list[Student]
    shortest: dict[tuple[str, str], int]


def prove_pass(
    config: Config, corpus: Corpus, iteration: int, recipients: Sequence[Recipient], workers: int | None
) -> list[Journal]:
    """Prove what the recipients' journals still lack."""
    journals = [Journal(recipient.folder.iteration(iteration)) for recipient in recipients]
    students: list[Student] = []
    for recipient in recipients:
        students += [student for student in recipient.students if student not in students]
    todo = [
        number for number in range(len(corpus.members)) if any(number not in one.rows for one in journals)
    ]

    def tasks() -> Iterator[Task]:
        for number in todo:
            split, problem = corpus.members[number]
            matrices = corpus.matrices.get(str(number))
            to_beat = recipients[0].shortest.get((split, problem.name))
            yield Task(number, problem.source(), split == "train", to_beat, matrices)

    def record(number: int, answer: Answer) -> None:
        result, split = answer.result, corpus.members[number].split
        if answer.matrices:
            corpus.matrices[str(number)] = answer.matrices
        if result.reason and (result.status.exit_code == 2 or not result.inferences) and iteration == 0:
            log.warning("%s", result.reason)
        counts = (result.inferences, result.nodes, round(result.cpu_seconds, 6), result.steps)
        row = Row(iteration, split, result.problem, result.status, *counts, result.reason.partition("\n")[0])
        for recipient, journal in zip(recipients, journals, strict=True):
            if number in journal.rows:
                continue
            if result.proof:
                text = szs_block("CNFRefutation", result.problem, result.proof)
                write_atomically(recipient.folder.proof(split, result.problem), text, durable=False)
            taught = {
                student[0]: answer.lessons[students.index(student)]
                for student in recipient.students
                if answer.lessons
            }
            journal.add(number, row, taught)

    total = len(corpus.members)
    label = f"{config.name}: iteration {iteration}"
    bar = tqdm(desc=label, total=total, initial=total - len(todo), unit="problem", leave=False, disable=None)
    try:
        with bar, closing(execute(Job(config, students), tasks(), workers)) as answers:
            for task, answer in answers:
                record(task.number, answer)
                bar.update()
    finally:
        for journal in journals:
            journal.flush()
    return journals
