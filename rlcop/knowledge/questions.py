"""Reads a question: a formula, and the variables whose values are wanted."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rlcop.knowledge.axioms import Axioms, Given, Query, functions_in, is_made_up, is_name
from rlcop.logic import objects
from rlcop.logic.building import bound_variables, exists
from rlcop.logic.formulas import Quantified
from rlcop.logic.objects import Term
from rlcop.logic.translation import lifted
from rlcop.logic.unfolding import definitions_in, unfolded
from rlcop_core import RlcopError, Symbol
from rlcop_core.logic import BOOLEAN, Declared


class Question(NamedTuple):
    """`query` says that there are such values. `symbols` are the functions and constants so far."""

    variables: Sequence[Term]
    formula: Term
    query: Query
    symbols: Sequence[Symbol]


def read(axioms: Axioms, variables: Any, formula: Given) -> Question:
    listed = [variables] if isinstance(variables, Term | str) else list(variables)
    if not listed:
        raise RlcopError("give at least one variable. For a question with none, use ask.")
    if not isinstance(formula, str):
        if len(bound := bound_variables(listed, "answers")) < len(listed):
            raise RlcopError("a variable is asked for twice.")
        query = axioms.query(exists(bound, formula)).first_order()
        return _question(axioms, bound, objects.as_term(formula), query)
    if not all(isinstance(one, str) for one in listed):
        raise RlcopError('for a formula as text, give its variables as text too, such as "X" or "X: person".')
    text = f"?[{', '.join(map(str, listed))}]: ({formula.rstrip().removesuffix('.')}\n)"
    return from_query(axioms, axioms.query(text).first_order(), False)


def from_query(axioms: Axioms, query: Query, nested: bool) -> Question:
    """For a goal that begins with the variables that are asked for, perhaps in `nested` quantifiers."""
    formula, variables = query.own[0].closure(), list[str]()
    while isinstance(formula, Quantified) and not formula.universal and (nested or not variables):
        variables += formula.variables
        formula = formula.body
    has_names = any(map(is_made_up, query.own[0].code))
    (body,) = unfolded([formula], definitions_in([*axioms.statements, *query.own]) if has_names else {})
    return _question(axioms, [lifted((one,)) for one in variables], body, query)


def _question(axioms: Axioms, variables: Sequence[Term], formula: Term, query: Query) -> Question:
    """A symbol that is declared and not used can be in an answer too."""
    own = [symbol for one in query.own for symbol in functions_in(one)]
    written = dict.fromkeys([*axioms.constants, *axioms.functions, *own])
    unused = [
        one
        for one in query.signature.symbols.values()
        if isinstance(one, Declared) and one.sorts[-1] != BOOLEAN and one not in written
    ]
    asked = {one.sort._inner for one in variables}
    names = [one for one in unused if is_name(one) and one.sorts[0] in asked]
    symbols = [one for one in [*written, *unused] if not is_made_up(one)]
    return Question(variables, formula, query.mentioning(names), symbols)
