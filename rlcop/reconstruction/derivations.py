"""Checks a derivation against the clauses, and writes it in the rules of a refutation.

Each step becomes instances of its parents, perhaps a clause that holds by equality alone, and one
resolution among them that binds no variable.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from rlcop.kernel.lines import InvalidProof, Line
from rlcop.logic.clock import Clock
from rlcop.reconstruction.ground_steps import ground_step
from rlcop.reconstruction.refutation import Refutation
from rlcop.reconstruction.unifiers import Bindings, Unifier, flexible, is_flexible, require_literals
from rlcop_core import Clause, Derivation, Literal, Matrix, Term
from rlcop_core.logic import arguments, is_equality, subterm_end

Literals = tuple[Literal, ...]


class Reading(NamedTuple):
    """One way to apply a rule. Each parent's pivot is its one literal that the conclusion lacks."""

    equal: tuple[Term, Term] | None = None  # what must unify
    pivots: tuple[Literal, ...] = ()
    equality: Literals = ()  # a valid clause: the pivots' complements, and any new literal last


def _factoring(parent: list[Literal]) -> Iterator[Reading]:
    yield Reading()


def _resolution(first: list[Literal], second: list[Literal]) -> Iterator[Reading]:
    for a, b in product(first, second):
        if a.positive != b.positive and a.atom[0] == b.atom[0]:
            yield Reading((a.atom, b.atom), (a, b))


def _equality_resolution(parent: list[Literal]) -> Iterator[Reading]:
    for literal in parent:
        if not literal.positive and is_equality(literal.atom[0]):
            left, right = arguments(literal.atom)
            yield Reading((left, right), (literal,), (literal.complement(),))


def _paramodulation(first: list[Literal], second: list[Literal]) -> Iterator[Reading]:
    for equation, target in product(first, second):
        if not (equation.positive and is_equality(equation.atom[0])):
            continue
        sides, atom = arguments(equation.atom), target.atom
        for (old, new), at in product((sides, sides[::-1]), range(1, len(atom))):
            if atom[at] == old[0] or is_flexible(old[0]) or is_flexible(atom[at]):
                end = subterm_end(atom, at)
                result = Literal(target.positive, atom[:at] + new + atom[end:])
                valid = (equation.complement(), target.complement(), result)
                yield Reading((old, atom[at:end]), (equation, target), valid)


RULES: dict[tuple[str, int], Callable[..., Iterator[Reading]]] = {
    ("factoring", 1): _factoring,
    ("resolution", 2): _resolution,
    ("equality_resolution", 1): _equality_resolution,
    ("paramodulation", 2): _paramodulation,
}


class _Checked(NamedTuple):
    conclusion: Literals
    instances: list[Literals]  # of the parents
    equality: Literals


def check_derivation(matrix: Matrix, last: Derivation, clock: Clock) -> Refutation:
    if last.literals:
        raise InvalidProof("the derivation does not end in the empty clause")
    checked: dict[Derivation, _Checked] = {}
    for number, step in enumerate(in_order(last), 1):
        try:
            require_literals(step.literals)
            parents = [_literals(parent, matrix, checked) for parent in step.parents]
            if step.instances is not None:
                checked[step] = _with_instances(step)
                continue
            checked[step] = _check(step.rule, parents, _renamed(step.literals, "X"), Unifier(clock))
        except InvalidProof as error:
            raise InvalidProof(f"step {number} of the derivation, by {step.rule}: {error}") from None

    def conclude(clause_lines: Sequence[Line]) -> Line:
        lines: dict[Derivation, Line] = {}
        for step, (conclusion, instances, equality) in checked.items():
            parents = [
                clause_lines[parent] if isinstance(parent, int) else lines[parent] for parent in step.parents
            ]
            if step.instances is not None:
                lines[step] = ground_step(step.rule, conclusion, parents, instances)
                continue
            used = [line.instance(literals) for line, literals in zip(parents, instances, strict=True)]
            used += [Line("equality", equality)] if equality else []
            lines[step] = Line("resolution", conclusion, tuple(dict.fromkeys(used)))
        return lines[last]

    used = {parent for step in checked for parent in step.parents if isinstance(parent, int)}
    return Refutation(len(checked), used, conclude, derivation=last)


def in_order(last: Derivation) -> list[Derivation]:
    """Parents first. A step that is its own ancestor comes before one of its parents."""
    order, seen = [], set()
    todo = [(last, False)]
    while todo:
        step, ready = todo.pop()
        if ready:
            order.append(step)
        elif step not in seen:
            seen.add(step)
            todo.append((step, True))
            todo += [(parent, False) for parent in step.parents if isinstance(parent, Derivation)]
    return order


def _literals(parent: Derivation | int, matrix: Matrix, checked: dict[Derivation, _Checked]) -> Literals:
    if isinstance(parent, Derivation) and parent in checked:
        return checked[parent].conclusion
    if isinstance(parent, int) and 0 <= parent < len(matrix.clauses):
        return matrix.clauses[parent].literals
    raise InvalidProof("a parent is neither an earlier step nor the position of a clause")


def _with_instances(step: Derivation) -> _Checked:
    """The kernel will see whether they are instances. Their variables must be ones that a proof can print."""
    clauses = [step.literals, *(step.instances or ())]
    cells = set[object]().union(*[atom for literals in clauses for _, atom in literals])
    if not all(re.fullmatch(r"X\d+", cell) for cell in cells if isinstance(cell, str)):
        renamed = iter(_renamed(sum(clauses, ()), "X"))
        clauses = [tuple(islice(renamed, len(literals))) for literals in clauses]
    return _Checked(clauses[0], clauses[1:], ())


def _check(rule: str, given: list[Literals], conclusion: Literals, unifier: Unifier) -> _Checked:
    if (rule, len(given)) not in RULES:
        raise InvalidProof(f"there is no such rule with {len(given)} parents")
    parents = [flexible(literals, number) for number, literals in enumerate(given)]
    for equal, pivots, equality in RULES[rule, len(given)](*parents):
        bindings = {} if equal is None else unifier.unify(*equal, {})
        if bindings is None:
            continue
        demands = [(literal, conclusion) for literal in equality[2:]]
        for number, parent in enumerate(parents):
            pivot = pivots[number : number + 1]
            demands += [(literal, conclusion + pivot) for literal in parent if literal not in pivot]
        if (bindings := unifier.place(demands, bindings)) is not None:
            *instances, valid = _instances([*parents, equality], bindings, unifier)
            return _Checked(conclusion, instances, valid)
    raise InvalidProof(
        f"{Clause(conclusion)} does not follow from {' and '.join(str(Clause(c)) for c in given)}"
    )


def _instances(clauses: list[Sequence[Literal]], bindings: Bindings, unifier: Unifier) -> list[Literals]:
    """Variables that are still free get names that the conclusion does not have."""
    names: dict[str, str] = {}

    def instance(atom: Term) -> Term:
        return tuple(
            names.setdefault(cell, f"Y{len(names) + 1}")
            if isinstance(cell, str) and is_flexible(cell)
            else cell
            for cell in unifier.apply(atom, bindings)
        )

    return [tuple(Literal(positive, instance(atom)) for positive, atom in clause) for clause in clauses]


def _renamed(literals: Literals, prefix: str) -> Literals:
    """An engine may name its variables as it likes."""
    variables = dict.fromkeys(cell for _, atom in literals for cell in atom if isinstance(cell, str))
    names: dict[object, str] = {old: f"{prefix}{number}" for number, old in enumerate(variables, 1)}
    return tuple(
        Literal(bool(sign), tuple(names.get(cell, cell) for cell in atom)) for sign, atom in literals
    )
