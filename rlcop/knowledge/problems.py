"""Problems that have no file: made of formulas, or given as text."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from rlcop.data.problems import ProblemFile, from_text
from rlcop.knowledge.axioms import Axioms, Given
from rlcop.logic import problem
from rlcop.logic.clock import UNTIMED
from rlcop.logic.objects import Formula, Term, below, named
from rlcop.logic.signature import Signature
from rlcop.logic.translation import HigherOrder, require_first_order, statements_of
from rlcop.logic.words import word
from rlcop.syntax.languages import TPTP, read_problem, writer_for
from rlcop.syntax.text import one_line, unix_lines
from rlcop_core import RlcopError

TEXT = (
    r"(?:\s|[%;].*\n|(?s:/\*.*?\*/))*+(?:(?:fof|cnf|t[fch]f|include|formulas|assign|"
    r"set|op)\s*\(|\(\s*(?:set|declare|define|assert))"
)


class Problem:
    """A goal with its axioms, as `Theory` takes them; or a whole problem's `text`, in any language."""

    def __init__(
        self,
        goal: Given | None = None,
        axioms: Mapping[str, Given] | Iterable[Given] = (),
        *,
        text: str | None = None,
        name: str = "problem",
    ) -> None:
        name = one_line(named(name, "problem"))
        if text is not None:
            if goal is not None or axioms:
                raise RlcopError("give either a goal and axioms, or a problem's text.")
            self._file = from_text(unix_lines(text), name)
            return
        own = Axioms(False)
        if not isinstance(axioms, Mapping):
            axioms = {f"axiom_{number}": one for number, one in enumerate(axioms, 1)}
        for title, axiom in axioms.items():
            own.add(axiom, word(named(title, "formula")))
        self._file = Problem._of(own.problem(own.query(goal), name))._file

    @classmethod
    def _of(cls, made: problem.Problem) -> "Problem":
        self = cls.__new__(cls)
        name = one_line(made.name)
        self._file = ProblemFile(name, f"<{name}>", problem=made)
        return self

    @property
    def name(self) -> str:
        return self._file.name

    def write(self, language: str = "tptp") -> str:
        """As "tptp" or "smtlib", for any prover."""
        return writer_for(language)(read_problem(self._file.source(), UNTIMED))

    def __repr__(self) -> str:
        return f"<Problem {self.name}>"


One: TypeAlias = str | os.PathLike[str] | Problem | Term  # a path, a problem's text, a problem, or a goal
Several: TypeAlias = One | Iterable[One] | Mapping[str, One]


def places_of(problems: Any) -> list[Any]:
    """Paths stay as they are, and all else becomes a ProblemFile with a name of its own."""
    if isinstance(problems, str | os.PathLike | Problem | Term):
        problems = [problems]
    pairs = problems.items() if isinstance(problems, Mapping) else ((None, one) for one in problems)
    places, taken = list[Any](), set[str]()
    for title, one in pairs:
        is_text = isinstance(one, str) and re.match(TEXT, one.removeprefix("\ufeff"))
        if is_text and not os.path.lexists(one[:4000].replace("\0", "")):
            one = Problem(text=one)
        elif isinstance(one, Term):
            one = Problem(one)
        if not isinstance(one, Problem):
            if not isinstance(one, str | os.PathLike):
                raise RlcopError(f"{one!r} is no path, no problem and no formula.")
            places.append(one)
            continue
        name = stem = one.name if title is None else one_line(str(title))
        while name in taken:
            name = f"{stem}-{len(taken) + 1}" if name == stem else f"{name}_"
        taken.add(name)
        places.append(one._file._replace(name=name, path=f"<{name}>"))
    return places


def text_of(formula: Given) -> str:
    if isinstance(formula, str):
        return formula
    try:
        require_first_order(below([formula]) if isinstance(formula, Term) else [])
    except HigherOrder:
        from rlcop.knowledge.higher_order import lemma_problem

        return TPTP.write(lemma_problem(formula))  # type: ignore[arg-type]
    if not isinstance(formula, Formula):
        raise RlcopError(f"{formula!r} is no formula.")
    return TPTP.write_formula(statements_of(formula, "lemma", "lemma", Signature())[0])
