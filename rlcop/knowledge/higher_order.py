"""The axioms of a theory as those of higher-order logic, for when one of them or a query needs that."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rlcop.logic.claims import claim_for, constant_for, declare
from rlcop.logic.clock import UNTIMED
from rlcop.logic.higher_problems import Declarations, statement_of
from rlcop.logic.higher_terms import limited
from rlcop.logic.objects import Term
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.statements import DECLARATION, Statement
from rlcop.logic.unfolding import unfolded
from rlcop.logic.words import unworded, word
from rlcop_core.errors import RlcopError, did_you_mean
from rlcop_core.logic import Declared, Kind


class HigherAxioms(NamedTuple):
    statements: Sequence[Statement]
    signature: Signature

    def further_signature(self) -> Signature:
        """For more formulas. It is a copy, so that one with an error changes nothing."""
        signature = self.signature.copy()
        declarations = signature.declarations = signature.declarations.extended()
        declarations.dialect, declarations.symbols = "thf", declarations.symbols.copy()
        return signature

    def constant(self, name: str) -> Term:
        constants = self.signature.declarations.constants
        names = {unworded(one): one for one in constants}
        if name not in names:
            raise RlcopError(f"the theory has no symbol {name}. {did_you_mean(name, names)[:500]}")
        return constant_for(names[name], constants[names[name]])


def converted(
    axioms: Mapping[str, Statement], definitions: Mapping[str, Statement], signature: Signature
) -> HigherAxioms:
    """First-order axioms by name, with their signature."""
    higher = Signature()
    higher.declarations = Declarations()
    for symbol in signature.symbols.values():
        if isinstance(symbol, Declared) and symbol.kind is Kind.PLAIN and not symbol.made_up:
            declare(symbol, higher.declarations)
    formulas = unfolded([one.closure() for one in axioms.values()], definitions)
    statements = [
        higher_statement(formula, word(name), "axiom" if one.role == DECLARATION else one.role, higher)
        for (name, one), formula in zip(axioms.items(), formulas, strict=True)
    ]
    return HigherAxioms(statements, higher)


def higher_statement(formula: Term, name: str, role: str, signature: Signature) -> Statement:
    claim = claim_for(formula, signature.declarations)
    with limited(UNTIMED):
        return statement_of("thf", name, role, claim, signature)


def lemma_problem(term: Term) -> Problem:
    """A function is put for variables, and a formula is matched. So a lemma may be either."""
    signature = converted({}, {}, Signature()).signature
    return Problem("lemma", [higher_statement(term, "lemma", "lemma", signature)], signature)
