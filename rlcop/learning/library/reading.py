"""Reads a library: one file in order, a folder of problems that share their axioms, or a CASC batch."""

import glob
import logging
import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import groupby

from rlcop.data.problems import ARCHIVES, ProblemFile, find_problems
from rlcop.learning.library.formulas import Background, Library, Theorem, content
from rlcop.logic.clock import UNTIMED
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.statements import (
    CONJUNCTION,
    DECLARATION,
    GOAL_ROLES,
    NEGATED,
    NOT,
    PART,
    UNKNOWN,
    Statement,
)
from rlcop.logic.status import ProblemError, Status
from rlcop.portfolio.garbage import collector_paused
from rlcop.portfolio.result import Result
from rlcop.syntax.languages import TPTP, read_problem
from rlcop.syntax.text import one_line

log = logging.getLogger("rlcop")

THEOREM_ROLES = ("theorem", "lemma", "corollary")
BATCH_SECTION = r"(?ms)^% *SZS start Batch{0}\b[^\n]*\n(.*?)^% *SZS end Batch{0}"


@collector_paused()
def read_library(place: str | os.PathLike[str]) -> Library:
    place = os.fspath(place)
    files = find_problems([place])
    if len(files) > 1 or (os.path.isdir(place) or place.lower().endswith(ARCHIVES)):
        return _pooled(files)
    source = files[0].source()
    if batch := _batch(source.text(source.path), place):
        return _pooled(batch)
    return _in_order(read_problem(source, UNTIMED), source.path)


def _in_order(problem: Problem, path: str) -> Library:
    """A conjecture is proved like a theorem, but is not assumed afterwards."""
    problem.confirm()
    background = Background(problem.signature, list(filter(_is_background, problem.statements)))
    formulas = _without_repeats([one for one in problem.statements if not _is_background(one)], problem)
    theorems, spans = list[Theorem](), tuple[range, ...]()
    for position, formula in enumerate(formulas):
        if formula.role == NEGATED:
            raise _refusal(path, f"{formula.name} is a negated conjecture. State it as a theorem")
        if formula.role in (*THEOREM_ROLES, *GOAL_ROLES):
            theorems.append(
                Theorem(formula.name, position, [formula.as_(role="conjecture")], spans, background, path)
            )
        if formula.role in GOAL_ROLES:
            formulas[position] = formula.as_(role="theorem")
        elif spans and spans[-1].stop == position:
            spans = (*spans[:-1], range(spans[-1].start, position + 1))
        else:
            spans = (*spans, range(position, position + 1))
    if not theorems:
        raise _refusal(path, f"no formula has the role {', '.join(THEOREM_ROLES)} or conjecture")
    for name, count in Counter(one.name for one in theorems).most_common(1):
        if count > 1:
            raise _refusal(path, f"{count} different theorems are named {name}. Give each its own name")
    return Library(formulas, theorems, [one for span in spans for one in span])


def _without_repeats(formulas: Sequence[Statement], problem: Problem) -> list[Statement]:
    """A formula that is stated again, with the same name and role, counts only in its first place."""
    names, first = Counter(one.name for one in formulas), dict[object, Statement]()
    for one in formulas:
        first.setdefault(content(one, problem.signature) if names[one.name] > 1 else one, one)
    return list(first.values())


def _is_background(statement: Statement) -> bool:
    return statement.implicit or statement.role in (DECLARATION, UNKNOWN)


def _pooled(files: Sequence[ProblemFile]) -> Library:
    """Each problem may use only its own formulas. One that several have is kept once."""
    formulas, theorems, faults = list[Statement](), list[Theorem](), list[Result]()
    by_content: dict[object, int] = {}
    indexed: dict[Statement, int] = {}  # the problems that include a large file get the same statements
    untyped = Signature()

    def position_of(one: Statement, background: Background) -> int:
        if (position := indexed.get(one)) is None:
            key = content(one, background.signature), background.meanings
            position = by_content.setdefault(key, len(formulas))
            formulas.extend([one] * (position == len(formulas)))
            if one.document:
                indexed[one] = position
        return position

    for file in files:
        try:
            problem = read_problem(file.source(), UNTIMED)
            problem.confirm()
            goal = problem.conjectures + [one for one in problem.premises if one.role == NEGATED]
            if not goal:
                raise _refusal(file.path, "it has no conjecture")
        except ProblemError as error:
            faults.append(Result(file.name, error.status, reason=str(error)))
            continue
        signature = problem.signature
        if not (signature.typed or problem.is_higher_order):
            untyped.symbols |= signature.symbols
            signature = untyped
        background = Background(signature, list(filter(_is_background, problem.statements)))
        premises = [one for one in problem.premises if not (one.implicit or one.role == NEGATED)]
        spans = _spans([position_of(one, background) for one in premises])
        theorems.append(Theorem(file.name, len(formulas), goal, spans, background, file.path))
        formulas.append(_claim(goal))
    if not theorems:
        raise ProblemError(faults[0].status, faults[0].reason)
    for fault in faults:
        log.warning("%s", fault.reason)
    shared = reduce(
        set.intersection, ({one for span in theorem.spans for one in span} for theorem in theorems)
    )
    return Library(formulas, theorems, sorted(shared), faults)


def _spans(positions: Iterable[int]) -> list[range]:
    runs = groupby(enumerate(sorted(set(positions))), lambda pair: pair[1] - pair[0])
    return [range(run[0][1], run[-1][1] + 1) for run in (list(own) for _, own in runs)]


def _claim(goal: Sequence[Statement]) -> Statement:
    """A problem's goal as one formula. It is only compared with others, and no problem may use it."""
    claim = Statement(goal[0].dialect, goal[0].name, "theorem", 0)
    parts = [cell for one in goal for cell in (*one.code, *[NOT] * (one.role == NEGATED))]
    claim.read = (*parts, *[CONJUNCTION + PART * len(goal)] * (len(goal) > 1))
    claim.depth = 2 + max([one.depth for one in goal])
    return claim


def _batch(text: str, place: str) -> list[ProblemFile]:
    """Each line has a problem and a file for its output. A * in the first stands for its versions."""
    if "SZS start BatchProblems" not in text:
        return []
    folder = os.path.dirname(os.path.abspath(place))
    files: list[ProblemFile] = []
    for batch in re.split(r"(?m)(?=^% *SZS start BatchConfiguration)", text):
        section = "".join(re.findall(BATCH_SECTION.format("Includes"), batch))
        includes = TPTP.read_includes(section, f"{place} (BatchIncludes)")
        for line in "".join(re.findall(BATCH_SECTION.format("Problems"), batch)).splitlines():
            if line.strip() and not line.lstrip().startswith("%"):
                versions = sorted(glob.glob(line.split()[0], root_dir=folder)) or line.split()[:1]
                (file,) = find_problems([os.path.join(folder, versions[0])])[:1]
                files.append(file._replace(root=folder, before=includes))
    if not files:
        raise _refusal(place, "no problem stands between the lines SZS start and SZS end BatchProblems")
    return find_problems(files)


def _refusal(path: str, cause: str) -> ProblemError:
    return ProblemError(Status.INPUT_ERROR, one_line(f"{path}: {cause}."))
