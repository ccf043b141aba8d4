"""A large file of untyped axioms, which many problems may include. It is indexed once, by its content.

An index is never trusted: before a verdict rests on one of its statements, `confirm` reads the file itself.
"""

import json
from _blake2 import blake2b
from collections.abc import Sequence
from itertools import accumulate, chain, pairwise, starmap

from rlcop.logic.clock import UNTIMED
from rlcop.logic.profiles import packed_profile
from rlcop.logic.statements import Statement
from rlcop.logic.status import ProblemError, Status
from rlcop.syntax import cache
from rlcop.syntax.tptp.parser import Parser
from rlcop.syntax.tptp.words import ASSERTED_ROLES, undeclared
from rlcop_core import EQUALS, Symbol
from rlcop_core.logic import Kind

KEPT = 100_000_000  # characters, in this process
ONE_BY_ONE = 40  # statements; after so many, reading the whole file is quicker

_documents: dict[str, "Document"] = {}


class Document:
    def __init__(self, path: str, text: str, key: str) -> None:
        self.path, self.text, self.key = path, text, key
        self.statements: Sequence[Statement] = ()
        self.symbols: dict[Symbol, Symbol] = {}
        self.table: list[Symbol] = []  # the same, in order, and then EQUALS
        self.filled = 0
        self.confirmed = False
        self._parser: Parser | None = None

    def fill(self, statement: Statement) -> None:
        self.filled += 1
        if self.filled > ONE_BY_ONE:
            return self.confirm()
        self._parser = self._parser or Parser(self.path, self.text, UNTIMED)
        return self._take(statement, self._parser.statement_at(statement.offset))

    def confirm(self) -> None:
        if not self.confirmed:
            parser = Parser(self.path, self.text, UNTIMED)
            real = list(parser.statements())
            if len(real) != len(self.statements) or parser.signature.symbols != self.symbols:
                raise self._forged()
            for statement, read in zip(self.statements, real, strict=True):
                self._take(statement, read)
            self.confirmed = True

    def _take(self, statement: Statement, read: object) -> None:
        if not isinstance(read, Statement) or _header(read) != _header(statement):
            raise self._forged()
        statement.read, statement.depth = read.read, read.depth

    def _forged(self) -> ProblemError:
        cache.forget(self.key)
        _documents.pop(self.key, None)
        return ProblemError(
            Status.ERROR, f"{self.path}: its index in the cache was false, and is removed. Try again."
        )


def find(path: str, text: str) -> Document:
    """It has no statements if the file is not indexed yet."""
    key = blake2b(text.encode(errors="surrogatepass"), digest_size=20).hexdigest()
    document = _documents.get(key) or Document(path, text, key)
    if not document.statements and (data := cache.read(key)):
        try:
            _unpack(document, data)
            _keep(document)
        except (ValueError, TypeError, IndexError):
            document.statements = ()
    return document


def index(document: Document, statements: Sequence[Statement], symbols: dict[Symbol, Symbol]) -> None:
    """For a file that has just been read, if it is only axioms."""
    if not statements or not {one.role for one in statements} <= ASSERTED_ROLES - {"negated_conjecture"}:
        return
    if any(symbol.kind is Kind.OBJECT for symbol in symbols):
        return
    document.statements, document.symbols, document.confirmed = statements, symbols, True
    _keep(document)
    if cache.room():
        table = sorted(symbols)
        numbers = {symbol: number for number, symbol in enumerate([*table, EQUALS])}
        profiles = [packed_profile(one) for one in statements]
        used = [list(dict.fromkeys(map(numbers.__getitem__, one.symbols()))) for one in statements]
        columns = [*zip(*map(_header, statements), strict=True), list(map(len, profiles)), used, table]
        cache.write(
            document.key, json.dumps(columns, separators=(",", ":")).encode() + b"\n" + b"".join(profiles)
        )


def _header(statement: Statement) -> tuple[str, str, str, int]:
    return statement.dialect, statement.name, statement.role, statement.offset


def _unpack(document: Document, data: bytes) -> None:
    head, _, profiles = data.partition(b"\n")
    *headers, lengths, used, symbols = json.loads(head)
    if sum(lengths) != len(profiles) or any(length % 4 or length < 8 for length in set(lengths)):
        raise ValueError
    if not set(chain.from_iterable(used)) <= set(range(len(symbols) + 1)):
        raise ValueError
    statements = list(map(Statement, *headers, [dialect == "cnf" for dialect in headers[0]]))
    for one, numbered, (start, end) in zip(
        statements, used, pairwise(accumulate(lengths, initial=0)), strict=True
    ):
        one.document, one.numbered, one.packed = document, numbered, profiles[start:end]
    document.table = [*starmap(undeclared, symbols), EQUALS]
    document.statements, document.symbols = statements, {one: one for one in document.table[:-1]}


def _keep(document: Document) -> None:
    _documents[document.key] = document
    while sum(len(one.text) for one in list(_documents.values())) > KEPT:
        _documents.pop(next(iter(_documents)), None)
