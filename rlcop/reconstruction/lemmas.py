"""Writes lemmas in the rules of a refutation, so that a proof can use them like any clause."""

from collections.abc import Sequence
from typing import Any

from rlcop.kernel.lines import Line
from rlcop.logic.clock import Clock
from rlcop.reconstruction.derivations import check_derivation
from rlcop.reconstruction.instances import read_instances
from rlcop_core import Derivation, Lemma, Matrix


def with_lemmas(matrix: Matrix, lines: Sequence[Line], lemmas: Sequence[Lemma], clock: Clock) -> list[Line]:
    """The matrix ends in the lemmas, and `lines` are those of its other clauses."""
    known = list(lines)
    for clause, proof in lemmas:
        earlier = Matrix(matrix.clauses[: len(known)], matrix.fresh)
        read: Any = check_derivation if isinstance(proof, Derivation) else read_instances
        line = read(earlier, proof, clock).conclude(known)
        known.append(line.instance(clause.literals))
    return known
