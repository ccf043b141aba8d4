"""Finds the problems in what a user names: files, folders, archives, data sets, standard input."""

import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rlcop.logic.problem import Problem
from rlcop.logic.status import ProblemError, Status
from rlcop.syntax.languages import SUFFIXES, included_names, is_prover9
from rlcop.syntax.source import Files, Source, gather, read_text, unreadable
from rlcop.syntax.text import decode, one_line

ARCHIVES = (".tar", ".tar.gz", ".tar.xz", ".tar.bz2", ".tgz", ".txz", ".tbz", ".tbz2", ".zip")
PROBLEM = re.compile(rf"\.({'|'.join(SUFFIXES)})(\.gz)?$", re.IGNORECASE)
STDIN = "<stdin>"
HEAD_BYTES = 1 << 16


class ProblemFile(NamedTuple):
    """A problem that has been found but not read, unless it comes with its `content` or was made."""

    name: str
    path: str
    files: Files = Files()
    root: str | None = None
    content: str | ProblemError | None = None
    problem: Problem | None = None
    before: tuple[str, ...] = ()  # files that it includes without saying so

    def source(self, seconds: float | None = None) -> Source:
        """`seconds` is how long to wait for input that stalls."""
        if self.problem is not None:
            return Source(self.name, self.path, {self.path: ""}, problem=self.problem)
        if isinstance(self.content, ProblemError):
            return Source(self.name, self.path, {self.path: self.content})
        text, before = self.content, self.before
        return gather(self.name, self.path, self.files, text, self.root, seconds, included_names, before)


class _WithStandardInput(Files):
    """It is read when it is first needed, so that a time limit and signals cover the wait."""

    text: str | ProblemError | None = None

    def read(self, path: str, room: int, deadline: float | None) -> str | ProblemError:
        if path != STDIN:
            return super().read(path, room, deadline)
        if self.text is None:
            try:
                self.text = read_text(sys.stdin.buffer, path, room, deadline)
            except ProblemError as error:
                self.text = error
        return self.text


def from_text(text: str, name: str = "problem") -> ProblemFile:
    return ProblemFile(name, f"<{name}>", content=text)


def find_problems(places: Iterable[str | os.PathLike[str] | ProblemFile]) -> list[ProblemFile]:
    """The problems in each place, under distinct names. A faulty place gives one faulty problem."""
    found: dict[str, ProblemFile] = {}
    for given in places:
        if isinstance(given, ProblemFile):
            found[given.path] = given
            continue
        place = os.fspath(given)
        try:
            found.update({problem.path: problem for problem in _find(place)})
        except ProblemError as error:
            found[place] = ProblemFile(_stem(place), place, content=error)
    return _named_apart(list(found.values()))


def find_problem(place: str | os.PathLike[str] | ProblemFile) -> ProblemFile:
    problems = find_problems([place])
    if len(problems) != 1:
        raise ProblemError(
            Status.INPUT_ERROR, one_line(f"{place} holds {len(problems)} problems; name one of them")
        )
    return problems[0]


def _find(place: str) -> list[ProblemFile]:
    if place == "-":
        return [ProblemFile("stdin", STDIN, _WithStandardInput())]
    if not os.path.exists(place):
        return _named(place)
    if os.path.isdir(place):
        return _choose(place, _walk(place), Files(), place)
    if place.lower().endswith(ARCHIVES):
        from rlcop.data.archives import Archive

        archive = Archive(place)
        paths = archive.paths()
        return _choose(place, paths, archive, os.path.commonpath(paths) if len(paths) > 1 else place)
    return [ProblemFile(_stem(place), place)]


def _named(name: str) -> list[ProblemFile]:
    from rlcop.data.sets import DEMO, archive_of

    if name in DEMO:
        from rlcop.data.demo import generate

        return [from_text(text, title) for split, title, text in generate() if split in DEMO[name]]
    archive = archive_of(name)
    return _find(archive) if archive else [ProblemFile(_stem(name), name)]


def _walk(folder: str) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        raise unreadable(error.filename, error)

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (os.path.join(parent, name) for name in names)


def _choose(place: str, paths: Iterable[str], files: Files, root: str) -> list[ProblemFile]:
    visible = (path for path in paths if os.path.basename(path)[0] != ".")
    chosen = sorted(path for path in visible if PROBLEM.search(path) or _is_prover9(path, files))
    if not chosen:
        raise ProblemError(
            Status.INPUT_ERROR, f"{one_line(place)}: no file here ends in .p, .tptp, .smt2, .in or .p.gz"
        )
    return [ProblemFile(_stem(path), path, files, root) for path in chosen]


def _is_prover9(path: str, files: Files) -> bool:
    """Many other files end in .in."""
    if not path.endswith(".in"):
        return False
    try:
        with files.open(path) as stream:
            return is_prover9(decode(stream.read(HEAD_BYTES) or b""))
    except (OSError, ProblemError):
        return False


def _stem(path: str) -> str:
    name = os.path.basename(os.path.normpath(path))
    return one_line(PROBLEM.sub("", name).removesuffix(".in") or name)


def _named_apart(problems: list[ProblemFile]) -> list[ProblemFile]:
    """Problems that share a name take their paths, without the part that they have in common."""
    uses = Counter(problem.name for problem in problems)
    clashing = [os.path.abspath(problem.path) for problem in problems if uses[problem.name] > 1]
    common = os.path.commonpath([os.path.dirname(path) for path in clashing]) if clashing else ""
    return [
        problem._replace(name=one_line(os.path.relpath(problem.path, common)))
        if uses[problem.name] > 1
        else problem
        for problem in problems
    ]
