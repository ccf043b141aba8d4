"""Makes Skolem and definition symbols."""

from _blake2 import blake2b  # hashlib's own, without loading OpenSSL
from collections.abc import Sequence
from typing import Any

from rlcop.logic.formulas import Formula, atoms, sort_of
from rlcop.logic.signature import Signature
from rlcop_core import Symbol
from rlcop_core.logic import declare


class FreshSymbols:
    """Each symbol's key comes from its input formula, so it is the same in every problem."""

    def __init__(self, signature: Signature) -> None:
        self.keys: dict[Symbol, str] = {}
        self._signature = signature
        self._taken: set[str] = set()
        self.number = 0
        self._formula: Formula | None = None
        self._digest = ""
        self._first = 0

    def avoiding(self, names: set[str], number: int) -> None:
        """For a problem that shares its clauses. The others have numbered their symbols up to this."""
        self._taken, self.number = names, number

    def begin(self, formula: Formula) -> None:
        """The next symbols belong to this input formula."""
        self._formula = formula
        self._first = len(self.keys)

    def make(self, prefix: str, arguments: Sequence[str], sort: str) -> Symbol:
        if self._formula is not None:
            self._digest = _digest(self._formula, self._signature.typed)
            self._formula = None
        if not self._taken:
            self._taken = {name for name, _ in self._signature.symbols} | self._signature.sort_names.keys()
        self.number += 1
        while f"{prefix}{self.number}" in self._taken:
            self.number += 1
        symbol = Symbol(f"{prefix}{self.number}", len(arguments))
        if self._signature.typed:
            symbol = declare(symbol.name, (*map(sort_of, arguments), sort))
        self.keys[symbol] = f"{prefix} {self._digest} {len(self.keys) - self._first}"
        return symbol


def _digest(formula: Formula, is_typed: bool) -> str:
    numbers: dict[str, str] = {}
    cells: list[Any] = [cell for atom in atoms(formula) for cell in atom]
    words = [
        numbers.setdefault(cell, str(len(numbers))) if isinstance(cell, str) else cell.name for cell in cells
    ]
    if is_typed and any(getattr(cell, "constant", None) and cell.constant.types for cell in cells):
        # Each type instance of a formula has the same digest. An equality has no family.
        words = [
            word if isinstance(cell, str) else cell.family for word, cell in zip(words, cells, strict=True)
        ]
    return blake2b(" ".join(words).encode(errors="replace"), digest_size=8).hexdigest()
