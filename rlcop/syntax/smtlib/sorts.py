"""Reads sorts, and the declarations of datatypes. One with parameters is made anew for each use."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from rlcop.logic import sorts
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.depth import deep_recursion
from rlcop.logic.status import Status
from rlcop.syntax.smtlib.names import Names
from rlcop.syntax.smtlib.scanner import Fault, Group, expect, is_symbol, written
from rlcop_core.errors import did_you_mean
from rlcop_core.logic import BOOLEAN, INTEGER, REAL, Sort

BUILT_IN = {"Bool": BOOLEAN, "Int": INTEGER, "Real": REAL}
UNSUPPORTED = {
    "BitVec": "bit vectors",
    **dict.fromkeys(["String", "RegLan"], "strings"),
    **dict.fromkeys(["FloatingPoint", "RoundingMode"], "floating point"),
}
LEAST_INDICES = {"BitVec": (1,), "FloatingPoint": (2, 2)}
FLOATS = {"Float16": (5, 11), "Float32": (8, 24), "Float64": (11, 53), "Float128": (15, 113)}
WIDEST = 100_000  # bits
LONGEST, DEEPEST = 2000, 50  # of a sort


class Family:
    """A sort with parameters, or with none. It is free, or stands for a `body`, or has `constructors`.

    One that `is_parameter` stands for every sort.
    """

    def __init__(
        self, name: str, parameters: list[str], body: Any = None, is_parameter: bool = False
    ) -> None:
        self.name, self.parameters, self.body, self.is_parameter = name, parameters, body, is_parameter
        self.constructors: list[Any] | None = None  # each a group
        self.unsupported = ""  # the theory that it belongs to, if rlcop lacks that
        self.indices: tuple[int, ...] = ()

    def has(self, sort: str | None) -> bool:
        """For a datatype. No two that are declared at one time have the same name."""
        return isinstance(sort, Sort) and bool(sort.constructors) and sort.head == self.name


class Member(NamedTuple):
    """A constructor, or with a `field` its selector."""

    family: Family
    constructor: int
    field: int | None = None


ARRAY, ARROW = Family("Array", ["index", "element"]), Family("->", ["argument", "result"])
SEQUENCE = Family("Seq", ["element"])
SEQUENCE.unsupported = "sequences"
FAMILIES = {"Array": ARRAY, "->": ARROW, "Seq": SEQUENCE}


@cache
def _unsupported_family(name: str, indices: tuple[int, ...]) -> Family:
    family = Family(f"(_ {name} {' '.join(map(str, indices))})" if indices else name, [])
    family.unsupported, family.indices = UNSUPPORTED[name], indices
    return family


def indices_of(group: Group) -> list[int]:
    """Those of (_ NAME INDEX...)."""
    indices = [written(item) for item in group.items[2:]]
    expect(group, all(one.isdigit() and len(one) < 10 for one in indices), "numerals of up to nine digits")
    return list(map(int, indices))


def within(given: Iterable[str]) -> dict[str, None]:
    """These sorts, and all that their arguments and their fields lead to."""
    found, todo = dict[str, None](), list(given)
    for sort in todo:
        if sort not in found:
            found[sort] = None
            todo += [*getattr(sort, "arguments", ()), *sorts.parts_of(sort)]
    return found


class Sorts:
    def __init__(self, names: Names, truth: str, clock: Clock) -> None:
        self.names, self.truth, self.clock = names, truth, clock
        self.instances: dict[tuple[Family, tuple[str, ...]], str] = {}
        self.families: dict[str, Family] = {}  # of each instance
        self.higher: dict[str, Family] = {}  # of each that is a parameter, or the sort of a function
        self.unfinished: list[Sort] = []

    def declared(self) -> list[str]:
        """Each that has been used, but for the built-in ones."""
        return [sort for (family, _), sort in self.instances.items() if family.body is None]

    def text(self, sort: str) -> str:
        built_in = {BOOLEAN: "Bool", self.truth: "Bool", INTEGER: "Int", REAL: "Real"}
        return built_in.get(sort) or self.names.written.get((True, sort), sort)

    def read(self, group: Group, position: int, given: Mapping[str, str] = {}, depth: int = 0) -> str:
        """That of a term: Bool is the sort of the two truth values."""
        item = group.items[position]
        items = item.items if isinstance(item, Group) else [item]
        if items[:1] == ["_"] and len(items) > 1 and items[1] in LEAST_INDICES:
            return self.unsupported(items[1], tuple(indices_of(item)), item)
        if not items or not is_symbol(name := items[0]) or (isinstance(item, Group) and len(items) == 1):
            raise Fault(group, "expected a sort", position, Status.SYNTAX_ERROR)
        if depth > DEEPEST:
            raise Fault(
                group, f"a sort is nested deeper than the limit of {DEEPEST}", position, Status.INPUT_ERROR
            )
        family = self.names.sorts.get(name) or FAMILIES.get(name)
        if isinstance(item, str) and (name in given or (family is None and name in BUILT_IN)):
            return given.get(name) or (self.truth if name == "Bool" else BUILT_IN[name])
        if family is None:
            if item in FLOATS:
                return self.unsupported("FloatingPoint", FLOATS[item], group)
            if item in UNSUPPORTED or items == ["RegEx", "String"]:
                return self.unsupported(item if item in UNSUPPORTED else "RegLan", (), group)
            hint = did_you_mean(name, [*self.names.sorts, *BUILT_IN, "Array"])
            raise Fault(group, f"the sort {name} is not declared. {hint}", position)
        arguments = tuple([self.read(item, inner, given, depth + 1) for inner in range(1, len(items))])
        if not arguments and family.constructors is not None and set(family.parameters) <= given.keys():
            arguments = tuple(map(given.__getitem__, family.parameters))  # as before version 2.6
        if family in (ARRAY, ARROW) and len(arguments) > 2:
            return self.nested(family, arguments, group)
        if len(arguments) != len(family.parameters):
            raise Fault(group, f"the sort {name} takes {len(family.parameters)} sorts", position)
        return self.instance(family, arguments, group, depth)

    def instance(self, family: Family, arguments: tuple[str, ...], where: Group, depth: int = 0) -> str:
        if (family, arguments) in self.instances:
            return self.instances[family, arguments]
        check_time(self.clock)  # one datatype with parameters can call for exponentially many
        given = dict(zip(family.parameters, arguments, strict=True))
        if family.body is not None:
            sort = self.instances[family, arguments] = self.read(family.body, 3, given, depth + 1)
            return sort
        text = f"({family.name} {' '.join(map(self.text, arguments))})" if arguments else family.name
        if len(text) > LONGEST:
            raise Fault(where, f"a sort is longer than the limit of {LONGEST:,}", status=Status.INPUT_ERROR)
        sort = self.names.inner(text, True)
        self.families[sort] = family
        if family is ARROW or family.is_parameter:
            self.higher[sort] = family
        if family is ARRAY:
            sort = sorts.array_sort(sort, *arguments)
        elif family.constructors is not None:
            sort = self.instances[family, arguments] = sorts.datatype(sort, family.name, arguments)
            self.construct(sort, family.constructors, given, where, depth)
        elif arguments or family.unsupported:
            sort = sorts.applied(sort, family.name.split()[1] if family.indices else family.name, arguments)
            sort.unsupported = family.unsupported
        self.instances[family, arguments] = sort
        return sort

    def unsupported(self, name: str, indices: tuple[int, ...], where: Group) -> str:
        least = LEAST_INDICES.get(name, ())
        if len(indices) != len(least) or not all(least[0] <= index <= WIDEST for index in indices):
            raise Fault(where, f"{name} takes {len(least)} widths, each from {least[0]} to {WIDEST:,}")
        return self.instance(_unsupported_family(name, indices), (), where)

    def function(self, parts: Sequence[str], where: Group) -> str:
        """The sorts of its arguments, and then that of its value."""
        return self.nested(ARROW, parts, where)

    def nested(self, family: Family, parts: Sequence[str], where: Group) -> str:
        result = parts[-1]
        for argument in reversed(parts[:-1]):
            result = self.instance(family, (argument, result), where)
        return result

    def is_function(self, sort: str) -> bool:
        return self.higher.get(sort) is ARROW

    def is_parameter(self, sort: str) -> bool:
        return sort in self.higher and self.higher[sort].is_parameter

    def parameters(self, given: Iterable[str]) -> tuple[str, ...]:
        return tuple(filter(self.is_parameter, within(given))) if self.higher else ()

    def match(self, pattern: str, sort: str, values: dict[str, str]) -> bool:
        """Gives values to parameters that have none yet. False if a sort with one has another form."""
        todo: list[Any] = [(pattern, sort)]
        for pattern, sort in todo:
            if self.is_parameter(pattern):
                values.setdefault(pattern, sort)
            elif isinstance(pattern, Sort) and pattern.arguments:
                if not isinstance(sort, Sort) or self.families.get(sort) is not self.families[pattern]:
                    return False
                todo += zip(pattern.arguments, sort.arguments, strict=True)
        return True

    def substituted(self, sort: str, values: Mapping[str, str], where: Group) -> str:
        if not (isinstance(sort, Sort) and sort.arguments):
            return values.get(sort, sort)
        with deep_recursion():
            arguments = tuple([self.substituted(one, values, where) for one in sort.arguments])
        return self.instance(self.families[sort], arguments, where)

    def construct(
        self, sort: Sort, constructors: list[Any], given: Mapping[str, str], where: Group, depth: int
    ) -> None:
        outermost = not self.unfinished
        self.unfinished.append(sort)
        try:
            made = []
            for name, *fields in [one.items if isinstance(one, Group) else [one] for one in constructors]:
                read = [
                    (self.names.inner(one.items[0]), self.read(one, 1, given, depth + 1)) for one in fields
                ]
                made.append((self.names.inner(name), read))
            sorts.define(sort, made)
            if outermost and (empty := sorts.complete(self.unfinished)):
                raise Fault(where, f"the datatype {self.text(empty[0])} has no finite value")
        finally:
            if outermost:
                self.unfinished = []

    def declare_datatypes(self, group: Group, heads: list[tuple[str, list[str], list[Any]]]) -> None:
        """Each has its name, its parameters and its constructors."""
        families = [self.declare(group, Family(name, parameters)) for name, parameters, _ in heads]
        for family, (_, _, constructors) in zip(families, heads, strict=True):
            family.constructors = constructors
            expect(group, constructors, "a constructor for each datatype")
            for number, one in enumerate(constructors):
                name, *fields = one.items or [None] if isinstance(one, Group) else [one]
                pairs = all(isinstance(field, Group) and len(field.items) == 2 for field in fields)
                expect(group, pairs, "constructors such as (cons (head Int) (tail List))")
                self.declare_function(group, name, Member(family, number))
                for place, field in enumerate(fields):
                    self.declare_function(group, field.items[0], Member(family, number, place))
        for family in families:  # so that a fault shows here
            sort = self.instance(family, (INTEGER,) * len(family.parameters), group)
            if self.parameters([sort]):
                raise Fault(group, f"the datatype {family.name} must bind each of its parameters with par")
            if self.higher and any(map(family.has, within(filter(self.is_function, within([sort]))))):
                message = f"the datatype {family.name} recurses through ->, which rlcop does not support"
                raise Fault(group, message, status=Status.INAPPROPRIATE)

    def declare(self, group: Group, family: Family) -> Family:
        expect(
            group, all(map(is_symbol, [family.name, *family.parameters])), "a symbol as the name of a sort"
        )
        if family.name in self.names.sorts or family.name == "Bool":
            raise Fault(group, f"the sort {family.name} is declared already")
        self.names.sorts[family.name] = family
        return family

    def declare_function(self, group: Group, name: Any, meaning: Any) -> None:
        expect(group, is_symbol(name), f"a symbol in place of {written(name or '()')[:40]}")
        earlier = self.names.meanings(name)
        if name in CORE or not all(self.can_tell_apart(meaning, one) for one in earlier):
            raise Fault(group, f"{name} is declared already")
        if earlier:
            self.names.overloads[name, len(earlier)] = meaning
        else:
            self.names.functions[name] = meaning

    def can_tell_apart(self, one: Any, other: Any) -> bool:
        """Two meanings of a name. One with no `sorts` is polymorphic, or was given by :named."""
        if not all(isinstance(each, Member) or getattr(each, "sorts", None) for each in (one, other)):
            return False
        if isinstance(one, Member) or isinstance(other, Member):
            return type(one) is not type(other) or one.family is not other.family
        first, second = ([self.truth if sort == BOOLEAN else sort for sort in x.sorts] for x in (one, other))
        return first != second

    def inferred(self, member: Member, actual: list[str], where: Group) -> str:
        """The sort that a constructor makes of arguments with these sorts."""
        family, found = member.family, dict[str, str]()
        one = (family.constructors or [])[member.constructor]
        fields = [field.items[1] for field in one.items[1:]] if isinstance(one, Group) else []
        todo = list(zip(fields, actual, strict=False))[::-1]
        while todo:
            pattern, sort = todo.pop()
            arguments = sort.arguments if isinstance(sort, Sort) else ()
            if pattern in family.parameters:
                found.setdefault(pattern, sort)
            elif isinstance(pattern, Group):
                while self.is_function(sort) and len(arguments) < len(pattern.items) - 1:
                    arguments, sort = (
                        (*arguments[:-1], *getattr(arguments[-1], "arguments", ())),
                        arguments[-1],
                    )
                todo += zip(pattern.items[1:], arguments, strict=False)
            elif family.has(sort):
                found |= zip(family.parameters, arguments, strict=True)
        if len(found) < len(family.parameters):
            raise Fault(where, f"this could be of several sorts. Say which: (as NAME ({family.name} ...))")
        return self.instance(family, tuple(map(found.__getitem__, family.parameters)), where)


CORE = ("true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite")
