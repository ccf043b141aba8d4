"""Makes the Result that a user sees from the judge's verdict."""

import attrs

from rlcop.proofs.judge import Verdict
from rlcop.proofs.outline import instances, outline
from rlcop.proving.matrices import Case
from rlcop.proving.result import Result
from rlcop.tptp.words import GOAL_ROLES

NOT_AXIOMS = GOAL_ROLES | {"negated_conjecture"}


def present(name: str, verdict: Verdict, case: Case | None) -> Result:
    result = Result(name, verdict.status, reason=verdict.reason, warnings=case.warnings if case else ())
    if verdict.model is not None:
        return attrs.evolve(result, proof=verdict.text, model=verdict.model)
    if case is None or verdict.refutation is None:
        return result
    root = verdict.refutation.tableau
    return attrs.evolve(
        result,
        steps=verdict.refutation.steps,
        axioms=tuple(
            dict.fromkeys(line.name for line in verdict.lines if line.name and line.role not in NOT_AXIOMS)
        ),
        answers=verdict.answers,
        proof=verdict.text,
        tableau=verdict.text and (outline(root, case.matrix) if root else instances(verdict.lines)),
    )
