"""Writes HOL4's problems with sorts and guards, in place of type tags. The typed set has few to train on.

GRUNGE has several encodings of a theorem. That of hol4-train wraps each term in its type: s(num, N). Here a
type is a set, a variable has the guard mem(X, A), and a type with no parameter gets a sort of its own.
The symbols are named as in GRUNGE's many-sorted encoding. Its bound functions stay as hol4-train has them.
"""

import re
from collections.abc import Iterable, Iterator
from functools import reduce
from pathlib import Path
from typing import NamedTuple

from rlcop.data.problems import find_problems
from rlcop.logic.clock import UNTIMED
from rlcop.logic.formulas import Atom, Connected, Formula, Not, Quantified
from rlcop.logic.statements import Statement
from rlcop.syntax.languages import read_problem
from rlcop_core import Symbol, Term, arguments

# With one symbol for each constant, and extensionality given below, these say nothing.
NEEDLESS = ("arityeq", "thm_2Eextra_2Dho_2Eeq__ext", "thm_2Eextra_2Dho_2Eboolext")
SETS = """\
tff(del, type, del: $tType).
tff(mem, type, mem: ($i * del) > $o).
tff(ap, type, ap: ($i * $i) > $i).
tff(p, type, p: $i > $o).
"""
FUNCTIONS = """\
tff(range, axiom, ![A: del, B: del, F: $i]: (mem(F, arr(A, B)) =>
  ![X: $i]: (mem(X, A) => mem(ap(F, X), B)))).
tff(equal_truths, axiom, ![P: $i]: (mem(P, bool) => ![Q: $i]: (mem(Q, bool) => ((p(P) <=> p(Q)) => P = Q)))).
tff(equal_functions, axiom, ![A: del, B: del, F: $i]: (mem(F, arr(A, B)) => ![G: $i]: (mem(G, arr(A, B)) =>
  ((![X: $i]: (mem(X, A) => ap(F, X) = ap(G, X))) => F = G)))).
"""


class Type(NamedTuple):
    name: str
    parts: tuple["Type", ...] = ()

    def __str__(self) -> str:
        return _applied(self.name, map(str, self.parts))

    def walk(self) -> Iterator["Type"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def is_variable(self) -> bool:
        return self.name[0].isupper()

    @property
    def sort(self) -> str:
        """Empty if it has none of its own."""
        return "" if self.parts or self.is_variable else "o" if self == BOOL else self.name


BOOL = Type("bool")


def _applied(name: str, parts: Iterable[str]) -> str:
    return f"{name}({listed})" if (listed := ", ".join(parts)) else name


def _name(term: Term) -> str:
    return term[0].name if isinstance(term[0], Symbol) else str(term[0])


def _type(term: Term) -> Type:
    name = {"tyop_2Emin_2Efun": "arr", "tyop_2Emin_2Ebool": "bool"}.get(_name(term), _name(term))
    return Type(name.replace("tyop_", "ty_"), tuple(map(_type, _below(term))))


def _below(term: Term) -> list[Term]:
    return list(arguments(term)) if len(term) > 1 else []


class Tagged(NamedTuple):
    """A term, with the arity taken off its head's name."""

    head: str
    parts: tuple["Tagged", ...]
    type: Type

    @property
    def head_type(self) -> Type:
        return reduce(lambda rest, part: Type("arr", (part.type, rest)), self.parts[::-1], self.type)

    def walk(self) -> Iterator["Tagged"]:
        yield self
        for part in self.parts:
            yield from part.walk()


def _tagged(term: Term) -> Tagged:
    tag, inner = _below(term)
    return Tagged(re.sub(r"_2E\d+$", "", _name(inner)), tuple(map(_tagged, _below(inner))), _type(tag))


def _terms(formula: Formula) -> Iterator[Tagged]:
    if isinstance(formula, Atom):
        for side in _below(formula.term):
            yield from _tagged(side).walk()
    else:
        for part in formula.parts if isinstance(formula, Connected) else [formula.body]:
            yield from _terms(part)


def generalised(one: Type, other: Type, variables: dict[tuple[Type, Type], Type]) -> Type:
    """The most special type of which both are instances."""
    if one.name == other.name and not one.is_variable:
        pairs = zip(one.parts, other.parts, strict=True)
        return Type(one.name, tuple(generalised(left, right, variables) for left, right in pairs))
    return variables.setdefault((one, other), Type(f"A{len(variables)}"))


def _matches(general: Type, special: Type) -> dict[Type, Type]:
    if general.is_variable:
        return {general: special}
    pairs = zip(general.parts, special.parts, strict=True)
    return {variable: value for pair in pairs for variable, value in _matches(*pair).items()}


def _statements(path: Path) -> list[Statement]:
    problem = read_problem(find_problems([str(path)])[0].source(), UNTIMED)
    return [one for one in (*problem.premises, *problem.conjectures) if not one.name.startswith(NEEDLESS)]


def _constants(statements: Iterable[Statement]) -> Iterator[Tagged]:
    terms = (term for statement in statements for term in _terms(statement.formula))
    return (term for term in terms if term.head[0].islower() and term.head != "app")


class Guards:
    """A problem gives no constant's type, so that is generalised from its uses in all the problems."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self.problems = {path: _statements(path) for path in paths}
        self.types: dict[str, Type] = {}
        for statements in self.problems.values():
            for name, use in dict.fromkeys((term.head, term.head_type) for term in _constants(statements)):
                self.types[name] = generalised(self.types.get(name, use), use, {})

    def text(self, path: Path) -> str:
        statements = self.problems[path]
        constants = {term.head: self.types[term.head] for term in _constants(statements)}
        types = [Type("arr", (BOOL, BOOL)), *constants.values()]
        types += dict.fromkeys(term.type for one in statements for term in _terms(one.formula))
        formers = {part.name: part for one in types for part in one.walk() if not part.is_variable}
        lines = [_declaration(name, ["del"] * len(one.parts), "del") for name, one in formers.items()]
        lines += [FUNCTIONS, *(_own_sort(one) for one in formers.values() if one.sort)]
        lines += [_constant(name, one) for name, one in constants.items()]
        lines += [f"tff({one.name}, {one.role}, {self.formula(one.formula)}).\n" for one in statements]
        return SETS + "".join(lines)

    def term(self, term: Tagged) -> str:
        parts = [self.term(part) for part in term.parts]
        if term.head[0].isupper():
            parts.insert(0, f"inj__{term.type.sort}({term.head})" if term.type.sort else term.head)
        elif term.head != "app":
            chosen = _matches(self.types[term.head], term.head_type).values()
            parts.insert(0, _applied(term.head, map(str, chosen)))
        return reduce(lambda function, argument: f"ap({function}, {argument})", parts)

    def side(self, term: Tagged) -> str:
        if not term.type.sort:
            return self.term(term)
        return term.head if term.head[0].isupper() else f"surj__{term.type.sort}({self.term(term)})"

    def formula(self, formula: Formula) -> str:
        if isinstance(formula, Atom):
            first, *second = map(_tagged, _below(formula.term))
            return f"({self.side(first)} = {self.side(*second)})" if second else f"p({self.term(first)})"
        if isinstance(formula, Not):
            return f"~ {self.formula(formula.body)}"
        if isinstance(formula, Connected):
            return "(" + f" {formula.connective} ".join(map(self.formula, formula.parts)) + ")"
        return self.quantified(formula)

    def quantified(self, formula: Quantified) -> str:
        types = {term.head: term.type for term in _terms(formula.body)}
        text, (sign, link) = self.formula(formula.body), ("!", "=>") if formula.universal else ("?", "&")
        for variable in formula.variables[::-1]:
            if (name := variable.removesuffix("_2E0")) == variable:
                text = f"({sign}[{name}: del]: {text})"
            elif name in types and types[name].sort:
                text = f"({sign}[{name}: tp__{types[name].sort}]: {text})"
            elif name in types:
                text = f"({sign}[{name}: $i]: (mem({name}, {types[name]}) {link} {text}))"
        return text


def _declaration(name: str, takes: list[str], gives: str) -> str:
    domain = f"({' * '.join(takes)}) > " if takes else ""
    return f"tff(type_of_{name}, type, {name}: {domain}{gives}).\n"


def _own_sort(one: Type) -> str:
    """The sort has the same members as the set."""
    sort, into, back = f"tp__{one.sort}", f"inj__{one.sort}", f"surj__{one.sort}"
    declared = _declaration(sort, [], "$tType") + _declaration(into, [sort], "$i")
    return (
        f"{declared}{_declaration(back, ['$i'], sort)}"
        f"tff(back_{sort}, axiom, ![X: {sort}]: {back}({into}(X)) = X).\n"
        f"tff(in_{sort}, axiom, ![X: {sort}]: mem({into}(X), {one})).\n"
        f"tff(onto_{sort}, axiom, ![X: $i]: (mem(X, {one}) => X = {into}({back}(X)))).\n"
    )


def _constant(name: str, one: Type) -> str:
    variables = [str(variable) for variable in _matches(one, one)]
    bound = "".join(f"![{variable}: del]: " for variable in variables)
    member = f"tff(mem_{name}, axiom, {bound}mem({_applied(name, variables)}, {one})).\n"
    return _declaration(name, ["del"] * len(variables), "$i") + member + _first_order(name, one)


def _first_order(name: str, one: Type) -> str:
    """A function between types that have sorts is also a function between those."""
    takes = []
    while one.name == "arr":
        takes.append(one.parts[0].sort)
        one = one.parts[1]
    if not one.sort or not all(takes):
        return ""
    bound = "".join(f"![X{i}: tp__{sort}]: " for i, sort in enumerate(takes))
    direct = _applied(f"fo__{name}", (f"X{i}" for i in range(len(takes))))
    curried = reduce(lambda term, i: f"ap({term}, inj__{takes[i]}(X{i}))", range(len(takes)), name)
    declared = _declaration(f"fo__{name}", [f"tp__{sort}" for sort in takes], f"tp__{one.sort}")
    return f"{declared}tff(direct_{name}, axiom, {bound}inj__{one.sort}({direct}) = {curried}).\n"
