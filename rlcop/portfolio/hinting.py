"""Lemmas for a higher-order problem. A proposal is not proved: it only says which instances to make."""

from rlcop.logic.problem import Problem
from rlcop.logic.status import ProblemError
from rlcop.portfolio.proposing import SETTLED, LemmaSearch
from rlcop.syntax.languages import TPTP
from rlcop_core import Failure, Proposal


class HintSearch(LemmaSearch):
    """A function is put for each variable of its type. The premises are matched against a formula."""

    def _try(self, proposal: Proposal, place: str, lines: int = 0, is_users: bool = False) -> None:
        if proposal.formula in self._tried:
            return
        self._tried[proposal.formula], problem = SETTLED, self._problem
        try:
            text = "\n" * lines + str(proposal.formula)
            terms = TPTP.read_terms(text, place, problem.signature, self._total.for_reading())
        except ProblemError as error:
            self.failed.append(Failure(proposal, str(error.status), str(error)))
            self._warnings[proposal.formula] = f"a lemma is left out: {error}".partition("\n")[0]
            return
        self._problem = Problem(problem.name, problem.statements, problem.signature)
        self._problem.hints, self._problem.clause_cache = [*problem.hints, *terms], problem.clause_cache
        self._source = self._source._replace(problem=self._problem)
        self.proved.append(proposal)
