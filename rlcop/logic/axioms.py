"""What the theories mean, beyond linear arithmetic: clauses that are true of their symbols.

An axiom's source has a rule and a symbol. Those of the rule "definition" are wanted for every term with the
symbol on top, and their variables X1, X2... are its arguments. An engine takes the others as it needs them.
"""

from collections.abc import Iterable, Iterator
from functools import partial

from rlcop.logic.sorts import reachable, symbols_of
from rlcop_core import Clause, Literal, Role, Symbol, Term, equality_of
from rlcop_core.logic import ARITHMETIC, ARRAYS, INTEGER, NUMBERS, RATIONAL, REAL, Declared, Sort
from rlcop_core.theories import CONVERSIONS, QUOTIENTS, REMAINDERS, AxiomName, arithmetic, number

X, Y, Z, W = [(f"X{position}",) for position in (1, 2, 3, 4)]

Literals = list[Literal]


def axioms(symbols: Iterable[Symbol], sorts: Iterable[str]) -> list[Clause]:
    """Those of these symbols and sorts, and of all that they mention in turn."""
    found: list[Clause] = []
    todo: list[Symbol | str] = [*symbols, *sorts]
    seen = set(todo)
    for one in todo:
        if isinstance(one, str):
            rules, mentioned = _of_sort(one), list[Symbol | str](symbols_of(one))
        else:
            rules, mentioned = _of_symbol(one), list(one.sorts)
        for rule, symbol, literals in rules:
            source = AxiomName(f"{rule} of {symbol.name}")
            source.rule, source.symbol = rule, symbol
            found.append(Clause(tuple(literals), Role.THEORY, source))
            mentioned += [cell for _, atom in literals for cell in atom if isinstance(cell, Declared)]
        todo += [new for new in dict.fromkeys(mentioned) if new not in seen]
        seen.update(mentioned)
    return found


def _of_sort(sort: str) -> Iterator[tuple[str, Symbol, Literals]]:
    if sort in NUMBERS:
        less = arithmetic("less", sort)
        yield "trichotomy", less, [_equal(sort, X, Y), _holds(less, X, Y), _holds(less, Y, X)]
    elif isinstance(sort, Sort) and sort.theory:
        yield from _of_arrays(sort) if sort.theory == ARRAYS else _of_datatype(sort)


def _of_arrays(sort: Sort) -> Iterator[tuple[str, Symbol, Literals]]:
    select, store, const, diff = map(sort.operations.__getitem__, ("select", "store", "const", "diff"))
    index, element = sort.arguments
    stored, where = _term(store, X, Y, Z), _term(diff, X, Y)
    yield "definition", store, [_equal(element, _term(select, stored, Y), Z)]
    elsewhere = _equal(element, _term(select, stored, W), _term(select, X, W))
    yield "read", store, [_equal(index, Y, W), elsewhere]
    yield "read", const, [_equal(element, _term(select, _term(const, X), Y), X)]
    agree = _equal(element, _term(select, X, where), _term(select, Y, where))
    yield "extensionality", diff, [_equal(sort, X, Y), agree.complement()]


def _of_datatype(sort: Sort) -> Iterator[tuple[str, Symbol, Literals]]:
    """Constructors differ by their index, and make no cycle since each raises the size."""
    index, cases = sort.operations["index"], []
    for position, (symbol, selectors, tester) in enumerate(sort.constructors):
        fields = [(f"X{place}",) for place in range(1, symbol.arity + 1)]
        value, own = _term(symbol, *fields), number(position, INTEGER)
        yield "definition", symbol, [_equal(INTEGER, _term(index, value), own)]
        for selector, field in zip(selectors, fields, strict=True):
            inner = selector.sorts[1]
            yield "definition", symbol, [_equal(inner, _term(selector, value), field)]
            if isinstance(inner, Sort) and inner.constructors and sort in reachable(inner):
                sizes = _term(inner.operations["size"], field), _term(sort.operations["size"], value)
                yield "definition", symbol, [_holds(arithmetic("less", INTEGER), *sizes)]
        tests, has_index = _holds(tester, X), _equal(INTEGER, _term(index, X), own)
        yield "definition", tester, [tests, has_index.complement()]
        yield "definition", tester, [tests.complement(), has_index]
        cases.append(_equal(sort, X, _term(symbol, *[_term(selector, X) for selector in selectors])))
    yield "cases", index, cases


def _of_symbol(symbol: Symbol) -> Iterator[tuple[str, Symbol, Literals]]:
    if symbol.theory != ARITHMETIC:
        return
    if symbol.operation == "product":
        for order in (arithmetic("lesseq", sort := symbol.sorts[0]), arithmetic("less", sort)):
            x, y, both = [_holds(order, number(0, sort), one) for one in (X, Y, _term(symbol, X, Y))]
            yield "signs", symbol, [x.complement(), y.complement(), both]
    elif symbol.operation and symbol.arity:
        for literals in _definition(symbol.operation, symbol.sorts[0]):
            yield "definition", symbol, literals


def _definition(operation: str, sort: str) -> list[Literals]:
    """Nothing is said of a division by zero."""

    def apply(operation: str, *terms: Term) -> Term:
        top = terms[0][0]
        return _term(arithmetic(operation, sort if isinstance(top, str) else top.sorts[-1]), *terms)

    def holds(operation: str, *terms: Term) -> Literal:
        return Literal(True, apply(operation, *terms))

    less, at_most, equal = partial(holds, "less"), partial(holds, "lesseq"), partial(_equal, sort)
    zero, one, two = [number(value, sort) for value in range(3)]
    own, to_sort = apply(operation, *[X, Y][: arithmetic(operation, sort).arity]), CONVERSIONS[sort]
    if operation == "quotient" and sort == INTEGER:
        return [
            [equal(Y, zero), _equal(RATIONAL, apply("to_rat", X), apply("product", apply("to_rat", Y), own))]
        ]
    if operation == "quotient":
        return [[equal(Y, zero), equal(X, apply("product", Y, own))]]
    if (whole := QUOTIENTS.get(operation, operation)) in REMAINDERS:
        quotient, rest = apply(whole, X, Y), apply(REMAINDERS[whole], X, Y)
        sign = {"quotient_e": one, "quotient_t": X, "quotient_f": Y}[whole]  # that of the remainder
        return [
            [equal(Y, zero), equal(X, apply("sum", apply("product", Y, quotient), rest))],
            *[[equal(Y, zero), holds("is_int", quotient)]] * (sort != INTEGER),
            [equal(Y, zero), less(sign, zero), at_most(zero, rest)],
            [equal(Y, zero), less(zero, sign), at_most(rest, zero)],
            *[[at_most(Y, zero), less(side, Y)] for side in (rest, apply("uminus", rest))],
            *[[at_most(zero, Y), less(Y, side)] for side in (rest, apply("uminus", rest))],
        ]
    if operation == "abs":
        return [[less(X, zero), equal(own, X)], [at_most(zero, X), equal(own, apply("uminus", X))]]
    if operation in ("floor", "ceiling", "truncate", "round"):
        if sort == INTEGER:
            return [[equal(own, X)]]
        errors = apply("difference", own, X), apply("difference", X, own)
        doubled = [apply("product", two, error) for error in errors]
        direction = {
            "floor": [[at_most(own, X)]],
            "ceiling": [[at_most(X, own)]],
            "truncate": [[less(X, zero), at_most(own, X)], [less(zero, X), at_most(X, own)]],
            "round": [[at_most(error, one)] for error in doubled]  # a tie goes to the even number
            + [[less(error, one), holds("is_int", apply("quotient", own, two))] for error in doubled],
        }
        return [[holds("is_int", own)], *[[less(error, one)] for error in errors], *direction[operation]]
    if operation == "to_int" and sort != INTEGER:
        return [[at_most(apply(to_sort, own), X)], [less(X, apply("sum", apply(to_sort, own), one))]]
    if operation in ("is_int", "is_rat"):
        if sort == INTEGER or (operation, sort) == ("is_rat", RATIONAL):
            return [[Literal(True, own)]]
        narrowed = apply("to_int" if operation == "is_int" else "to_rat", X)
        unchanged = equal(X, apply(to_sort, narrowed))
        return [[Literal(True, own), unchanged.complement()], [Literal(False, own), unchanged]]
    if (operation, sort) == ("to_rat", REAL):
        return [[holds("is_rat", X).complement(), equal(X, apply("to_real", own))]]
    return []


def _term(symbol: Symbol, *arguments: Term) -> Term:
    return (symbol, *[cell for argument in arguments for cell in argument])


def _holds(predicate: Symbol, *arguments: Term) -> Literal:
    return Literal(True, _term(predicate, *arguments))


def _equal(sort: str, left: Term, right: Term) -> Literal:
    return _holds(equality_of(sort), left, right)
