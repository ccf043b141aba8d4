"""A library's formulas, and the problem that each theorem makes with some of them."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from hashlib import blake2b
from typing import Any, NamedTuple

from rlcop.logic.depth import deep_recursion
from rlcop.logic.formulas import sort_of
from rlcop.logic.objects import definition_of
from rlcop.logic.problem import Problem
from rlcop.logic.signature import Signature
from rlcop.logic.statements import Statement
from rlcop.portfolio.result import Result
from rlcop_core import Kind, Symbol

TYPING = re.compile(r"(?m)^t[fh]f\(\w+, type, ('(?:[^'\\]|\\.)*'|\w+):")


class Background:
    """What some theorems have beside their premises: a signature, and statements that are never ranked."""

    def __init__(self, signature: Signature, statements: Sequence[Statement] = ()) -> None:
        self.signature = signature
        self.statements = statements  # declarations, definitions of made-up symbols, and the unused

    @cached_property
    def definitions(self) -> dict[str, Statement]:
        """By the name of their symbol or sort."""
        return {one.name: one for one in self.statements if one.implicit}

    @cached_property
    def interpreted(self) -> dict[Symbol, Symbol]:
        symbols = self.signature.symbols.values()
        return {
            one: one for one in symbols if one.kind is Kind.INTERPRETED or (one.made_up and not one.operation)
        }

    @cached_property
    def has_objects(self) -> bool:
        symbols = (self.signature.declarations or self.signature).symbols.values()
        return any(one.kind is Kind.OBJECT and not one.made_up for one in symbols)

    def digest_of_types(self, proof: str | None = None) -> str:
        """Higher-order declarations are no statements. This is of all, or of the names that a proof declares.

        So a proof is not kept once the library has taken a name that it made up.
        """
        if (known := self.signature.declarations) is None:
            return ""
        names = [*known.types, *known.constants] if proof is None else TYPING.findall(proof)
        text = repr([(name, known.types.get(name), known.constants.get(name)) for name in names])
        return blake2b(text.encode(), digest_size=8).hexdigest()

    @cached_property
    def meanings(self) -> str:
        """What no formula's text shows: the datatypes, and the types that a type variable stands for."""
        sorts = self.signature.sort_names.values()
        built = [one for sort in sorts for one in getattr(sort, "constructors", ())]
        parts: list[object] = [(one.symbol, one.symbol.sorts, one.selectors) for one in built]
        if (known := self.signature.declarations) is not None:
            parts += [(kind, definition_of(sort)) for kind, sort in known.sorts.items()]
            parts += sorted(known.barred) if known.has_tf1 else []
        return repr(parts)


class Theorem(NamedTuple):
    """`position` is that of its formula. It may use those of the `spans`, which all come before that."""

    name: str
    position: int
    goal: Sequence[Statement]
    spans: Sequence[range]
    background: Background
    path: str

    def premise_count(self) -> int:
        return sum(map(len, self.spans))

    def may_use(self, position: int) -> bool:
        return any(position in span for span in self.spans)

    def allowed(self) -> bytes:
        """A byte for each formula before it."""
        flags = bytearray(self.position)
        for span in self.spans:
            flags[span.start : span.stop] = b"\1" * len(span)
        return bytes(flags)


class Library:
    """`shared` has the formulas that a new goal may use. `faults` are the problems that cannot be read."""

    def __init__(
        self,
        formulas: Sequence[Statement],
        theorems: Sequence[Theorem],
        shared: Sequence[int],
        faults: Sequence[Result] = (),
    ) -> None:
        self.formulas, self.theorems, self.shared, self.faults = formulas, theorems, shared, faults
        self._symbols: dict[Statement, dict[Symbol, Symbol]] = {}
        self._digests: dict[Statement, bytes] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Library, (self.formulas, self.theorems, self.shared)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Of the theorems, by name."""
        return {theorem.name: number for number, theorem in enumerate(self.theorems)}

    @cached_property
    def _namesakes(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for position, formula in enumerate(self.formulas):
            found.setdefault(formula.name, []).append(position)
        return found

    def premises_named(self, theorem: Theorem, names: Iterable[str]) -> list[int]:
        """Those that it may use. Several may have one name."""
        return [one for name in names for one in self._namesakes.get(name, ()) if theorem.may_use(one)]

    def whole(self, theorem: Theorem, first: Sequence[int] = ()) -> Problem:
        """With all that it may use."""
        positions = dict.fromkeys([*first, *(one for span in theorem.spans for one in span)])
        premises = [self.formulas[one] for one in positions]
        background = theorem.background
        return Problem(theorem.name, [*theorem.goal, *premises, *background.statements], background.signature)

    def excerpt(self, theorem: Theorem, premises: Iterable[int]) -> Problem:
        """With only these premises and their symbols, so that its cost does not grow with the library."""
        background = theorem.background
        statements = [*theorem.goal, *[self.formulas[one] for one in premises]]
        definitions = background.definitions
        defined = (
            [name for name in background.signature.sort_names if name in definitions] if definitions else []
        )
        statements += [definitions[name] for name in defined]
        symbols = dict(background.interpreted)
        for statement in statements:  # it grows by the definitions that these need
            own = self._symbols_of(statement, background.signature)
            if definitions:
                statements += [definitions[name] for name, _ in own.keys() - symbols if name in definitions]
            symbols |= own
        problem = Problem(theorem.name, statements, background.signature.with_only(symbols))
        problem.complete = False
        return problem

    def support(self, theorem: Theorem, premises: Iterable[int] | None) -> Problem:
        """All that a proof from these premises rests on; for a model, give None.

        A proof may take a distinct object from a formula that it does not use.
        """
        if premises is None or theorem.background.has_objects:
            return self.whole(theorem)
        return self.excerpt(theorem, premises)

    def _symbols_of(self, statement: Statement, signature: Signature) -> dict[Symbol, Symbol]:
        if statement not in self._symbols:
            known = signature.symbols
            self._symbols[statement] = {one: known[one] for one in statement.symbols() if one in known}
        return self._symbols[statement]

    def digest(self, theorem: Theorem, problem: Problem) -> str:
        for statement in problem.statements:
            if statement not in self._digests:
                text = content(statement, problem.signature)
                self._digests[statement] = blake2b(
                    text.encode(errors="surrogatepass"), digest_size=16
                ).digest()
        digests = sorted(map(self._digests.__getitem__, problem.statements))
        meanings = theorem.background.meanings.encode(errors="surrogatepass")
        return blake2b(b"".join([*digests, meanings]), digest_size=16).hexdigest()


def content(statement: Statement, signature: Signature) -> str:
    """Equal texts are the same statement, with its name, role and sorts."""
    head = f"{statement.dialect} {statement.name} {statement.role} "
    if statement.claim is not None:
        with deep_recursion():
            return f"{head}{statement.claim.variables} {statement.claim.term!r}"
    if not signature.typed:
        cells = [f"{cell[0]}/{cell[1]}" if isinstance(cell, tuple) else str(cell) for cell in statement.code]
        return head + "\0".join(cells)

    def spelled(cell: Any) -> object:
        if isinstance(cell, Symbol):
            return cell.name, signature.sorts(cell), signature.symbols.get(cell, cell).kind.value
        return (cell, sort_of(cell)) if isinstance(cell, str) else cell

    return head + repr(list(map(spelled, statement.code)))
