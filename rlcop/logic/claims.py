"""From a Python user's formulas to those of higher-order logic."""

from collections.abc import Iterable
from typing import Any

from rlcop.logic import higher_terms as terms
from rlcop.logic import objects, statements
from rlcop.logic.clock import UNTIMED
from rlcop.logic.higher_operators import operation
from rlcop.logic.higher_problems import Claim, Declarations, Scheme
from rlcop.logic.higher_terms import ALL, SOME, Type
from rlcop.logic.objects import Sort, Term, as_sort, sort_for, type_for, type_variables
from rlcop.logic.signature import SortError
from rlcop.logic.translation import require_closed
from rlcop.logic.words import as_variable, unworded
from rlcop_core.logic import Declared, Kind

QUANTIFIERS = {statements.FOR_ALL: ALL, statements.EXISTS: SOME}


def claim_for(top: Term, declarations: Declarations) -> Claim:
    """It holds for all types as its type variables. The declarations gain its constants and types."""
    require_closed(top)
    kinds = [type_for(sort) for sort in dict.fromkeys([one.sort for one in objects.below([top])])]
    names = _spelled([name for kind in kinds for name in type_variables(kind)])
    with terms.limited(UNTIMED):
        for kind in kinds:
            _declare_types(kind, declarations)
        return Claim(_Conversion(declarations, names).term(top, [], 0), tuple(names.values()))


class _Conversion:
    def __init__(self, declarations: Declarations, names: dict[str, str]) -> None:
        self.declarations, self.names = declarations, names
        self.made: dict[tuple[int, ...], terms.Term] = {}  # by a term, and the places of its variables

    def type(self, one: Term) -> Type:
        return terms.type_with(type_for(one.sort), self.names)

    def term(self, one: Term, scope: list[int], depth: int) -> terms.Term:
        """`scope` has the id of each bound variable, the innermost first."""
        key = id(one), *[scope.index(id(variable)) for variable in objects.free_in(one)]
        if key not in self.made:
            self.made[key] = self.new_term(one, scope, depth)
        return self.made[key]

    def new_term(self, one: Term, scope: list[int], depth: int) -> terms.Term:
        head = one._head
        if depth > terms.DEEPEST:
            raise SortError(-1, f"a higher-order term passes the limit of {terms.DEEPEST:,} levels")
        if isinstance(head, str):
            return terms.variable(scope.index(id(one)), self.type(one))
        if head in objects.BINDERS:
            bound = one.arguments[-2::-1]
            body = self.term(one.arguments[-1], [*map(id, bound), *scope], depth + 1)
            for variable in bound:
                own = self.type(variable), body, as_variable(variable.name)
                body = (
                    terms.quantified(QUANTIFIERS[head], *own)
                    if head in QUANTIFIERS
                    else terms.abstraction(*own)
                )
            return body
        parts = [self.term(part, scope, depth + 1) for part in one.arguments]
        if isinstance(head, int):
            return parts[0] if head == objects.ANNOTATION else operation(head, parts)
        kind = terms.arrow(*[part.type for part in parts], self.type(one))
        return terms.apply(self.constant(head, kind), parts)

    def constant(self, symbol: Any, kind: Type) -> terms.Term:
        if isinstance(symbol, Declared) and symbol.kind is not Kind.PLAIN:
            return self.declarations.interpreted(symbol)
        scheme, values = declare(symbol, self.declarations), dict[str, Type]()
        terms.match_type(scheme.type, kind, values)
        if len(values) < len(scheme.variables):
            raise SortError(-1, f"the sort of {unworded(symbol.name)} does not tell its type arguments")
        return terms.Term(symbol.name, tuple([values[name] for name in scheme.variables]), kind)


def declare(symbol: Any, declarations: Declarations) -> Scheme:
    """A name has one type, but for the names of its type variables."""
    name = symbol.name
    is_generic = isinstance(symbol, objects.Generic)
    kind = symbol.type if is_generic else terms.arrow(*[type_for(as_sort(one)) for one in symbol.sorts])
    if (scheme := declarations.constants.get(name)) is None:
        _declare_types(kind, declarations)
        if name in declarations.types or any(name == own for own, _ in declarations.symbols):
            raise SortError(
                -1, f"{unworded(name)} is a symbol here, but something else elsewhere. Rename one"
            )
        names = _spelled(type_variables(kind))
        scheme = declarations.constants[name] = Scheme(tuple(names.values()), terms.type_with(kind, names))
    if not (terms.match_type(scheme.type, kind, {}) and terms.match_type(kind, scheme.type, {})):
        now, was = sort_for(kind), sort_for(scheme.type)
        raise SortError(-1, f"{unworded(name)} is {now} here, but {was} elsewhere. Rename one of them")
    return scheme


def _declare_types(kind: Type, declarations: Declarations) -> None:
    if type(kind) is tuple:
        name, arity = kind[0], len(kind) - 1
        if name in declarations.constants:
            raise SortError(-1, f"{unworded(name)} is a sort here, but a symbol elsewhere. Rename one")
        if not terms.is_function(kind) and (known := declarations.types.setdefault(name, arity)) != arity:
            raise SortError(
                -1, f"the sort {unworded(name)} has {arity} arguments here, but {known} elsewhere"
            )
        for part in kind[1:]:
            _declare_types(part, declarations)


def _spelled(type_variables: Iterable[str]) -> dict[str, str]:
    """A different name in proofs for each."""
    names: dict[str, str] = {}
    for one in dict.fromkeys(type_variables):
        name = as_variable(one)
        while name in names.values():
            name += f"_{len(names)}"
        names[one] = name
    return names


def sorts_in(scheme: Scheme) -> list[Sort]:
    """Those of all its arguments, and then that of its value."""
    result = scheme.type
    while terms.is_function(result):
        result = result[2]
    return [sort_for(one) for one in (*terms.argument_types(scheme.type), result)]
