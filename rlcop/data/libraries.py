"""Puts a new goal over the library that a model has learned."""

import logging
import os

from rlcop.data.problems import ProblemFile
from rlcop.syntax.languages import TPTP, is_only_a_goal, language_of
from rlcop.syntax.source import Files

log = logging.getLogger("rlcop")


def over_library(problem: ProblemFile, model: object) -> ProblemFile:
    """A problem with axioms of its own gets no others: they could make a theorem of what is none."""
    if model is None:
        return problem
    from rlcop.config.autotuned import library_axioms  # a check does without the configs

    if (axioms := library_axioms(model)) is None:
        return problem
    source = problem.source()
    text = TPTP.write(problem.problem) if problem.problem else source.texts[source.path]
    if not (isinstance(text, str) and language_of(source) is TPTP and is_only_a_goal(text)):
        return problem
    log.info("%s has no axioms, so it gets those of the library in %s", problem.name, model)
    return problem._replace(files=Files(), content=text, problem=None, before=(os.path.abspath(axioms),))
