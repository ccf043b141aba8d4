"""The axioms of a theory as those of higher-order logic, for when one of them or a query needs that."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rlcop.logic.claims import claim_for, declare, sorts_in
from rlcop.logic.clock import UNTIMED
from rlcop.logic.encoding import as_first_order
from rlcop.logic.higher_problems import BUILT_IN_TYPES, Declarations, statement_of
from rlcop.logic.higher_terms import limited
from rlcop.logic.objects import Bool, Composed, Term, symbol_for, unapplied
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.sorts import is_truth
from rlcop.logic.statements import DECLARATION, Statement
from rlcop.logic.unfolding import unfolded
from rlcop.logic.words import unworded, word
from rlcop_core.errors import RlcopError, did_you_mean
from rlcop_core.logic import Declared, Kind, theory_of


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
        """It takes any number of its arguments."""
        constants = self.signature.declarations.constants
        names = {unworded(one): one for one in constants}
        if name not in names:
            raise RlcopError(f"the theory has no symbol {name}. {did_you_mean(name, names)[:500]}")
        return unapplied(symbol_for(names[name], sorts_in(constants[names[name]])))


def converted(
    axioms: Mapping[str, Statement], definitions: Mapping[str, Statement], signature: Signature
) -> HigherAxioms:
    """First-order axioms by name, with their signature."""
    higher = Signature()
    higher.declarations = Declarations()
    if theories := Problem("", [], signature).unsupported():
        higher.declarations.unsupported = [theories]
    for symbol in signature.symbols.values():
        if isinstance(symbol, Declared) and symbol.kind is Kind.PLAIN and not symbol.made_up:
            declare(symbol, higher.declarations)
    for sort in signature.sort_names:  # one that is only declared, too
        if not (theory_of(sort) or is_truth(sort) or sort in higher.declarations.constants):
            higher.declarations.types.setdefault(str(sort), 0)
    formulas = unfolded([one.closure() for one in axioms.values()], definitions)
    statements = [
        higher_statement(formula, word(name), "axiom" if one.role == DECLARATION else one.role, higher)
        for (name, one), formula in zip(axioms.items(), formulas, strict=True)
    ]
    return HigherAxioms(statements, higher)


def first_order_theory(problem: Problem) -> Problem | None:
    """Its axioms, if they are first-order, and so is all that it declares: a query may have any of that."""
    known = problem.signature.declarations
    with limited(UNTIMED):
        plain = as_first_order(Problem(problem.name, problem.premises, problem.signature))
    if plain is None or any(known.types.values()):
        return None
    for name in [name for name in known.types if name not in BUILT_IN_TYPES]:
        plain.signature.add_sort(name)
    for name, scheme in known.constants.items():
        sorts = sorts_in(scheme)
        if scheme.variables or Bool in sorts[:-1] or any(type(one._inner) is Composed for one in sorts):
            return None
        plain.signature.add(symbol := symbol_for(name, sorts))
        plain.signature.arities[name] = symbol.arity
    return plain


def higher_statement(formula: Term, name: str, role: str, signature: Signature) -> Statement:
    claim = claim_for(formula, signature.declarations)
    with limited(UNTIMED):
        return statement_of("thf", name, role, claim, signature)


def lemma_problem(term: Term) -> Problem:
    """A function is put for variables, and a formula is matched. So a lemma may be either."""
    signature = converted({}, {}, Signature()).signature
    return Problem("lemma", [higher_statement(term, "lemma", "lemma", signature)], signature)
