"""Reads a whole problem: its own statements and those that it includes."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from rlcop import limits
from rlcop.text import one_line
from rlcop.tptp.parser import ASSERTED_ROLES, GOAL_ROLES, UNKNOWN, Parser, is_distinct_object
from rlcop.tptp.source import Source
from rlcop.tptp.status import Clock, ProblemError, Status, check_time
from rlcop.tptp.syntax import Include, Statement, atoms
from rlcop_core import Symbol


class Problem(NamedTuple):
    name: str
    statements: tuple[Statement, ...]
    symbols: frozenset[Symbol]  # also those of formulas that an include left out

    @property
    def conjectures(self) -> list[Statement]:
        return [statement for statement in self.statements if statement.role in GOAL_ROLES]

    @property
    def premises(self) -> list[Statement]:
        return [statement for statement in self.statements if statement.role in ASSERTED_ROLES]

    @property
    def unused(self) -> list[Statement]:
        return [statement for statement in self.statements if statement.role == UNKNOWN]

    def warnings(self) -> list[str]:
        arities = defaultdict(list)
        for name, arity in sorted(self.symbols):
            arities[name].append(str(arity))
        unused = [
            f"{one_line(statement.name)} has the role unknown, and is not used" for statement in self.unused
        ]
        return unused + [
            f"{one_line(name)} is used with {' and '.join(used)} arguments; these are different symbols"
            for name, used in arities.items()
            if len(used) > 1
        ]


def distinct_objects(statements: Iterable[Statement]) -> list[Symbol]:
    """In order of first occurrence."""
    cells = dict.fromkeys(
        cell for statement in statements for atom in atoms(statement.formula) for cell in atom
    )
    return [cell for cell in cells if isinstance(cell, Symbol) and is_distinct_object(cell.name)]


def read_problem(source: Source, clock: Clock) -> Problem:
    reader = _Reader(source, clock)
    with limits.deep_recursion():
        statements = reader.read((source.path,))
    if not statements:
        raise ProblemError(Status.INPUT_ERROR, f"{one_line(source.path)}: there is no formula in this file")
    return Problem(source.name, tuple(statements), frozenset(reader.symbols))


class _Reader:
    def __init__(self, source: Source, clock: Clock) -> None:
        self.source = source
        self.clock = clock
        self.symbols: set[Symbol] = set()
        self.done: dict[str, list[Statement]] = {}

    def read(self, chain: tuple[str, ...]) -> list[Statement]:
        """The statements of the last file in a chain of includes, each once."""
        path = chain[-1]
        if path not in self.done:
            parser = Parser(path, self.source.text(path), self.clock)
            found: dict[int, Statement] = {}
            for item in parser.statements():
                for statement in self.follow(item, parser, chain) if isinstance(item, Include) else [item]:
                    found[id(statement)] = statement
                    check_time(self.clock)
            self.symbols.update(parser.symbols.values())
            self.done[path] = list(found.values())
        return self.done[path]

    def follow(self, include: Include, parser: Parser, chain: tuple[str, ...]) -> list[Statement]:
        def refusal(message: str) -> ProblemError:
            return parser.error(include.token, one_line(message), Status.INPUT_ERROR)

        if len(self.source.includes) > limits.INCLUDES:
            raise refusal(f"there are more includes than the limit of {limits.INCLUDES:,}")
        if len(chain) > limits.INCLUDE_DEPTH:
            raise refusal(f"includes are nested deeper than the limit of {limits.INCLUDE_DEPTH}")
        tried = self.source.includes.get((chain[-1], include.file), (include.file,))
        path = tried[0]
        if path not in self.source.texts:
            raise refusal(
                f"cannot find {include.file} beside this file or under $TPTP; tried {', '.join(tried)}"
            )
        if path in chain:
            raise refusal(f"the includes form a cycle: {' -> '.join([*chain, path])}")
        statements = self.read((*chain, path))
        if include.selection is None:
            return statements
        selection = set(include.selection)
        if absent := selection - {statement.name for statement in statements}:
            raise refusal(f"{path} has no formula named {', '.join(sorted(absent))}")
        return [statement for statement in statements if statement.name in selection]
