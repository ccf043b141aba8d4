"""What a worker is sent: a job once, and then one task for each problem."""

import json
import pickle
import zlib
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import cached_property
from typing import Any, NamedTuple

from rlcop.config.schema import Chosen, Config, Learning
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import Status
from rlcop.portfolio.allowance import all_cores
from rlcop.portfolio.assembly import create
from rlcop.portfolio.matrices import Matrices
from rlcop.portfolio.prover import Prover
from rlcop.portfolio.result import Result, Written
from rlcop.portfolio.training_data import Collector, TrainingData, collect
from rlcop.portfolio.trials import Trial
from rlcop.reconstruction.verdicts import KeptProof
from rlcop.syntax.source import Source
from rlcop_core import Lost, Matrix, Resources, RlcopError
from rlcop_core.contracts import blame

Student = tuple[str, Chosen, Learning]  # a learned component that wants examples


class Task(NamedTuple):
    number: int
    source: Source
    teach: bool = False
    kept: KeptProof | None = None
    matrices: bytes | None = None  # from an earlier Answer; empty to ask for them
    attempts: bytes | None = None  # from an earlier Answer, to learn from in place of a search


class Answer(NamedTuple):
    result: Result
    training_data: tuple[TrainingData, ...] = ()  # one for each student
    matrices: bytes | None = None
    attempts: bytes = b""  # a line of JSON, if the config keeps them


class Job:
    def __init__(
        self, config: Config, students: Iterable[Student] = (), written: Written = Written.ALL
    ) -> None:
        self.written = written
        self.config = config
        self.students = tuple(students)
        self.model_store = ModelStore()

    def __getstate__(self) -> dict[str, object]:
        """A worker may have no access to the models' folders, so they go with the job."""
        for part in self.config.slices():
            for _, _, learning in part.learned():
                if folder := learning.model or part.model:
                    self.model_store[folder]
            for folder in filter(None, (part.when.known_by, part.when.unknown_to)):
                self.model_store.symbols(folder)
        return {key: value for key, value in vars(self).items() if key not in ("prover", "collectors")}

    @cached_property
    def prover(self) -> Prover:
        return Prover(self.config, self.model_store, self.written)

    @cached_property
    def collectors(self) -> dict[int, Collector]:
        """By student. A ranker has none: it learns from the premises of proofs."""
        return {
            number: Collector(self.config, *student)
            for number, student in enumerate(self.students)
            if not student[2].fits_itself
        }

    def pupils_of(self, part: Config) -> list[int]:
        """The students that can learn from a slice: it has their role, in the same engine."""
        if part.engine.stand_in().name != self.config.engine.stand_in().name:
            return []
        return [number for number in self.collectors if self.students[number][0] in part.roles()]

    def __call__(self, task: Task) -> Answer:
        known = pickle.loads(task.matrices) if task.matrices else {}
        before = len(known)
        training_data = [TrainingData() for _ in self.students if task.teach]

        attempts = []

        def teach(number: int, matrix: Matrix, trajectory: Any) -> None:
            strategy = self.prover.strategy(number)
            pupils = [(self.collectors[i], training_data[i]) for i in self.pupils_of(strategy.config)]
            collect(strategy.engine, matrix, trajectory, pupils)
            if self.config.keep_attempts and trajectory is not None:
                attempts.append({"slice": number, "matrix": _digest(matrix), "trajectory": trajectory})

        def observe(number: int, trial: Trial) -> None:
            if self.config.keep_attempts or self.pupils_of(trial.strategy.config):
                teach(number, trial.case.matrix, trial.finding.trajectory)
            if (refutation := trial.verdict.refutation) is not None:
                names = {trial.case.matrix.clauses[position].source for position in refutation.clauses}
                for i in set(range(len(training_data))) - self.collectors.keys():
                    training_data[i].proofs.append(trial.case.dependency(names))

        if task.attempts is None:
            result = self.prover.prove(task.source, known, observe if task.teach else None, task.kept)
        else:
            result, matrices = Result(task.source.name, Status.GAVE_UP), Matrices(task.source, UNTIMED, known)
            for attempt in json.loads(task.attempts):
                matrix = matrices.prepared(self.prover.strategy(attempt["slice"]).recipe).matrix
                if _digest(matrix) != attempt["matrix"]:
                    raise RlcopError(f"{task.source.name}: the kept attempts are on other clauses.")
                teach(attempt["slice"], matrix, attempt["trajectory"])
        grown = task.matrices is not None and len(known) > before
        kept = json.dumps(attempts, separators=(",", ":")).encode() if self.config.keep_attempts else b""
        return Answer(result, tuple(training_data), pickle.dumps(known) if grown else None, kept)


def _digest(matrix: Matrix) -> int:
    return zlib.crc32("\n".join(map(str, matrix.clauses)).encode(errors="replace"))


def execute(
    job: Job, tasks: Iterable[Task], workers: int | None
) -> Generator[tuple[Task, Answer], None, None]:
    """Run the tasks on the config's executor. A task that loses its worker gets a status too."""
    with closing(distribute(job.config, job, tasks, workers)) as answers:
        for task, answer in answers:
            if isinstance(answer, Lost):
                status = Status.RESOURCE_OUT if answer.out_of_resources else Status.ERROR
                answer = Answer(
                    Result(task.source.name, status, reason=f"{task.source.name}: {answer.reason}")
                )
            yield task, answer


def distribute(
    config: Config, work: Callable[[Any], Any], tasks: Iterable[Any], workers: int | None
) -> Generator[tuple[Any, Any], None, None]:
    executor = create(config, "executor", config.executor)
    answers = None
    try:
        answers = executor.map(work, tasks, Resources(workers or all_cores(), config.limits.memory_mb))
        yield from answers
    except Exception as error:
        raise blame(executor.label, error) from error
    finally:
        if hasattr(answers, "close"):
            answers.close()  # type: ignore[union-attr]
