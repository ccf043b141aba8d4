"""A problem's sorts and symbols, and the check that a formula respects them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rlcop.logic.formulas import AND, IFF, IMPLIES, OR, Atom, Connected, Formula, Not, sort_of
from rlcop.logic.sorts import symbols_of
from rlcop.logic.statements import ATOM, DISTINCT
from rlcop.logic.status import Status
from rlcop.logic.words import is_kept_for_arithmetic
from rlcop_core import Literal, RlcopError, Symbol, equality_of, variable_sorts
from rlcop_core.errors import did_you_mean
from rlcop_core.logic import BOOLEAN, INDIVIDUAL, NUMBERS, Declared, Equality, theory_of

BOOLEAN_TERM = "a formula stands for a term here"


class SortError(RlcopError, ValueError):
    """`position` is that of the cell or token at fault, among those that were given."""

    def __init__(self, position: int, message: str, status: Status = Status.SEMANTIC_ERROR) -> None:
        super().__init__(message)
        self.position, self.status = position, status

    def __reduce__(self) -> tuple[Any, ...]:
        return SortError, (self.position, str(self), self.status)


class Signature:
    """An undeclared symbol has the sort $i throughout, and may be both a function and a predicate."""

    def __init__(self) -> None:
        self.typed = False  # whether anything may be declared
        self.sort_names = {INDIVIDUAL: INDIVIDUAL}  # each with the sort itself
        self.symbols: dict[Symbol, Symbol] = {}  # each that is declared or used, with all that is known of it
        self.arities: dict[str, int] = {}  # of those that are declared
        self.made_up = 0  # the names that were given to parts of formulas
        self.declarations: Any = None  # of a higher-order problem. The rest is then only of its skeletons.

    def copy(self) -> "Signature":
        made = Signature()
        made.typed, made.made_up, made.declarations = self.typed, self.made_up, self.declarations
        made.sort_names = self.sort_names.copy()
        made.symbols = self.symbols.copy()
        made.arities = self.arities.copy()
        return made

    def with_only(self, symbols: dict[Symbol, Symbol]) -> "Signature":
        """These of its symbols, and all its sorts."""
        made = Signature()
        made.typed, made.made_up, made.sort_names = self.typed, self.made_up, self.sort_names
        made.symbols, made.declarations = symbols, self.declarations
        if self.arities:
            made.arities = {name: self.arities[name] for name, _ in symbols if name in self.arities}
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        tables = self.sort_names, self.symbols, self.arities
        return Signature, (), (self.typed, *tables, self.made_up, self.declarations)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.typed, self.sort_names, self.symbols, self.arities, self.made_up, self.declarations = state

    @contextmanager
    def restored_on_error(self) -> Iterator[None]:
        """A copy would take time in proportion to its size."""
        typed = self.typed
        tables: list[dict[Any, Any]] = [self.sort_names, self.symbols, self.arities]
        sizes = list(map(len, tables))
        try:
            yield
        except BaseException:
            self.typed = typed
            for table, size in zip(tables, sizes, strict=True):
                while len(table) > size:
                    table.popitem()
            raise

    def sorts(self, symbol: Symbol) -> tuple[str, ...]:
        return self.symbols.get(symbol, symbol).sorts

    def add(self, symbol: Symbol) -> None:
        """With its sorts, and with all that belongs to those."""
        if symbol not in self.symbols:
            self.symbols[symbol] = symbol
            for sort in symbol.sorts:
                self.add_sort(sort)

    def add_sort(self, first: str) -> None:
        todo = [first]
        while todo:
            if (sort := todo.pop()) != BOOLEAN and sort not in self.sort_names:
                self.sort_names[sort] = sort
                for symbol in symbols_of(sort):
                    self.symbols[symbol] = symbol
                    todo += symbol.sorts

    def theories(self) -> set[str]:
        return set(map(theory_of, self.sort_names)) - {""}

    def require_sort(self, name: str, position: int) -> str:
        if name in NUMBERS:
            self.add_sort(name)
        if name not in self.sort_names:
            hint = did_you_mean(name, self.sort_names)
            raise SortError(position, f"the sort {name} is not declared. {hint}")
        return self.sort_names[name]

    def declare(self, symbol: Declared, position: int) -> Symbol:
        known = self.symbols.setdefault(symbol, symbol)
        claim = f"{symbol.name} is declared as {_written(symbol.sorts)}"
        if known is symbol:
            self.arities[symbol.name] = symbol.arity
        elif symbol.name in self.arities and isinstance(known, Declared) and known.sorts != symbol.sorts:
            raise SortError(position, f"{claim}, and earlier as {_written(known.sorts)}")
        elif symbol.sorts not in (known.sorts, (*known.sorts[:-1], BOOLEAN)):
            raise SortError(position, f"{claim}, but was used before with $i")
        return known

    def resolve(self, code: list[Any]) -> None:
        """Checks a formula as it was read, and gives each equation the equality of its sort."""
        start = 0
        for at in range(len(code)):
            if type(code[at]) is int:
                if code[at] == ATOM or code[at] == DISTINCT:
                    code[start] = self._head(code, start, at, None)
                start = at + 1

    def check_clause(self, literals: tuple[Literal, ...]) -> bool:
        """For what a proof brings. A new symbol keeps its sorts from here on. True if it has variables."""
        sorts = variable_sorts([atom for _, atom in literals], self.sorts) if self.typed else None
        for _, atom in literals:
            self._check_atom(atom, sorts)
        return bool(sorts)

    def check_formula(self, formula: Formula) -> None:
        """The same, for a formula, which must be closed."""
        scope: dict[str, str] = {}
        todo: list[Any] = [formula]
        while todo:
            part = todo.pop()
            if isinstance(part, Atom):
                self._check_atom(part.term, scope)
            elif isinstance(part, Not):
                todo.append(part.body)
            elif isinstance(part, Connected):
                if part.connective not in ((AND, OR, IMPLIES, IFF) if len(part.parts) == 2 else (AND, OR)):
                    raise SortError(0, f"{part.connective} cannot join {len(part.parts)} formulas")
                todo.extend(part.parts)
            elif isinstance(part, dict):  # the end of a quantifier's scope
                for variable, outer in part.items():
                    scope[variable] = outer
            else:
                shadowed = {variable: scope.get(variable, "") for variable in part.variables}
                if len(shadowed) != len(part.variables):
                    raise SortError(0, "a quantifier has a variable twice")
                for variable in part.variables:
                    scope[variable] = sort_of(variable)
                todo += [shadowed, part.body]

    def _check_atom(self, atom: tuple[Any, ...], scope: dict[str, str] | None) -> None:
        is_proposition = len(atom) == 1 and type(atom[0]) is Symbol and not atom[0][1]
        if is_proposition and not self.typed and atom[0] in self.symbols:
            return
        if not atom or self._head(atom, 0, len(atom), scope, True) != atom[0]:
            raise SortError(0, "an atom is empty, or has the equality of another sort")

    def _head(
        self, cells: Any, start: int, end: int, scope: dict[str, str] | None, exact: bool = False
    ) -> Any:
        """Checks an atom, and gives its predicate or the equality that its terms call for."""
        places: list[int] = []  # of the terms that are not yet an argument, the leftmost last
        found: list[str] = []  # their sorts
        for at in range(end - 1, start, -1):
            cell = cells[at]
            if isinstance(cell, str):
                sort = sort_of(cell) if scope is None else scope.get(cell, "")
                if not sort:
                    raise SortError(at, f"the variable {cell} is not bound")
            else:
                sort = self._apply(cells, at, places, found)
            places.append(at)
            found.append(sort)
        head = cells[start]
        equates = type(head) is Equality
        if not equates:
            sort = self._apply(cells, start, places, found)
            head = cells[start]
            if sort != BOOLEAN and isinstance(self.symbols[head], Declared):
                raise SortError(
                    start, f"a formula must stand here, of the sort $o, but this has the sort {sort}"
                )
        if exact and len(found) != (2 if equates else 0):
            raise SortError(start, f"{head.name} has the wrong number of arguments")
        if not found:
            return head
        for at in range(len(found) - 2, -1, -1):
            if found[at] != found[-1]:
                message = (
                    f"this has the sort {found[at]}, but is compared with a term of the sort {found[-1]}"
                )
                raise SortError(places[at], message)
        if found[-1] == BOOLEAN:
            raise SortError(places[-1], BOOLEAN_TERM, Status.INAPPROPRIATE)
        return head if head.sorts[0] == found[-1] else equality_of(found[-1])

    def _apply(self, cells: Any, at: int, places: list[int], found: list[str]) -> str:
        """Takes the symbol's arguments off the lists, and gives its sort."""
        cell = cells[at]
        if not isinstance(cell, Symbol) or not 0 <= cell[1] <= len(found):
            raise SortError(at, "a term is malformed")
        symbol: Any = self.symbols.get(cell)
        if symbol is None:
            symbol = self._admitted(cell, found, at)
            if symbol != cell:
                if not isinstance(cells, list):  # only a reader leaves the sort open
                    raise SortError(at, f"{cell.name} is no symbol of arithmetic for these arguments")
                cells[at] = symbol
        declared = isinstance(symbol, Declared)
        if not declared and symbol[0] in self.arities:
            count = self.arities[symbol[0]]
            raise SortError(
                at, f"{symbol.name} is declared with {count} arguments, but has {symbol.arity} here"
            )
        sorts = symbol.sorts if declared else None
        for number in range(symbol[1]):
            place, sort, wanted = places.pop(), found.pop(), sorts[number] if sorts else INDIVIDUAL
            if sort != wanted:
                must = f"argument {number + 1} of {symbol.spelling} must have the sort {wanted}"
                raise SortError(place, f"{must}, but this has the sort {sort}")
        return sorts[symbol[1]] if sorts else INDIVIDUAL

    def _admitted(self, symbol: Symbol, found: list[str], at: int) -> Symbol:
        """A new symbol that has a meaning, or a name that is kept for one, must be arithmetic's own."""
        if symbol.theory or symbol.operation or is_kept_for_arithmetic(symbol.name):
            symbol = arithmetical(symbol, found, at)
        self.symbols[symbol] = symbol
        for sort in symbol.sorts:
            if sort in NUMBERS:
                self.sort_names[sort] = sort
        return symbol


def arithmetical(symbol: Symbol, found: list[str], at: int) -> Symbol:
    """Made anew, from a numeral's value and sort, or from an operation and the sort of its first argument."""
    from rlcop_core import theories  # most problems have no arithmetic

    name = symbol.spelling
    if symbol.operation not in theories.OPERATIONS:
        is_number = isinstance(symbol.value, theories.Number) and symbol.sorts[0] in NUMBERS
        numeral: Any = theories.number(symbol.value, symbol.sorts[0]) if is_number else ()
        if numeral != (symbol,):
            raise SortError(at, f"{name} is not a numeral of its sort, nor a symbol of the problem")
        return numeral[0]  # type: ignore[no-any-return]
    arity = theories.OPERATIONS[symbol.operation][0]
    if arity != symbol.arity:
        raise SortError(at, f"{name} takes {arity} argument{'s' * (arity > 1)}, but has {symbol.arity} here")
    if found[-1] not in NUMBERS:
        raise SortError(at, f"{name} takes numbers, but its first argument has the sort {found[-1]}")
    return theories.arithmetic(symbol.operation, found[-1])


def _written(sorts: tuple[str, ...]) -> str:
    return " > ".join(filter(None, [" * ".join(sorts[:-1]), sorts[-1]]))
