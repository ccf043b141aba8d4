"""Checks a derivation against the clauses, and writes it in the rules of a refutation.

Each step becomes instances of its parents, perhaps a clause that holds by equality alone, and one
resolution among them that binds no variable.
"""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from rlcop.kernel.lines import InvalidProof, Line
from rlcop.logic.clock import Clock, check_time
from rlcop.reconstruction.ground_steps import ground_step
from rlcop.reconstruction.refutation import Refutation
from rlcop_core import Clause, Derivation, Literal, Matrix, ProofTooLarge, Symbol, Term
from rlcop_core.logic import arguments, is_equality, subterm_end
from rlcop_core.unification import Substitution, substitute, unify

Literals = tuple[Literal, ...]

MOST_WORK = 5_000_000  # symbols that are unified for one step
LONGEST = 1_000_000  # symbols of an atom


class Reading(NamedTuple):
    """One way to apply a rule. Each parent's pivot is its one literal that the conclusion lacks."""

    equal: tuple[Term, Term] | None = None  # what must unify
    pivots: tuple[Literal, ...] = ()
    equality: Literals = ()  # a valid clause: the pivots' complements, and any new literal last


def _factoring(parent: Literals) -> Iterator[Reading]:
    yield Reading()


def _resolution(first: Literals, second: Literals) -> Iterator[Reading]:
    for a, b in product(first, second):
        if a.positive != b.positive and a.atom[0] == b.atom[0]:
            yield Reading((a.atom, b.atom), (a, b))


def _equality_resolution(parent: Literals) -> Iterator[Reading]:
    for literal in parent:
        if not literal.positive and is_equality(literal.atom[0]):
            left, right = arguments(literal.atom)
            yield Reading((left, right), (literal,), (literal.complement(),))


def _paramodulation(first: Literals, second: Literals) -> Iterator[Reading]:
    for equation, target in product(first, second):
        if not (equation.positive and is_equality(equation.atom[0])):
            continue
        sides, atom = arguments(equation.atom), target.atom
        for (old, new), at in product((sides, sides[::-1]), range(1, len(atom))):
            if atom[at] == old[0] or isinstance(old[0], str) or isinstance(atom[at], str):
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
            _require_literals(step.literals)
            parents = [_literals(parent, matrix, checked) for parent in step.parents]
            if step.instances is not None:
                checked[step] = _with_instances(step)
                continue
            checked[step] = _check(step.rule, parents, _renamed(step.literals, "X"), clock)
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


def _require_literals(literals: Literals) -> None:
    for _, atom in literals:
        missing = 1
        for cell in atom:
            if missing == 0 or not isinstance(cell, Symbol | str):
                raise InvalidProof("it has a malformed literal")
            missing += cell.arity - 1 if isinstance(cell, Symbol) else -1
        if missing or not isinstance(atom[0], Symbol):
            raise InvalidProof("it has a malformed literal")


def _check(rule: str, given: list[Literals], conclusion: Literals, clock: Clock) -> _Checked:
    """The conclusion's variables are rigid, and only those of the parents are bound."""
    if (rule, len(given)) not in RULES:
        raise InvalidProof(f"there is no such rule with {len(given)} parents")
    parents = [_renamed(literals, f"?{number} ") for number, literals in enumerate(given)]
    rigid, work = _variables(conclusion), 0

    def unifiers(term: Term, others: Sequence[Term], known: Substitution) -> Iterator[Substitution]:
        nonlocal work
        for other in others:
            check_time(clock)
            work += len(term) + len(other) + sum(map(len, known.values()))
            if work > MOST_WORK:
                raise ProofTooLarge(f"one step needs the judge to visit more than {MOST_WORK:,} symbols")
            if (found := unify(term, other, known, rigid, LONGEST)) is not None:
                yield found

    for equal, pivots, equality in RULES[rule, len(given)](*parents):
        first = {} if equal is None else next(unifiers(equal[0], equal[1:], {}), None)
        if first is None:
            continue
        # Each of these literals must become one of those listed with it. The search is depth first.
        demands = [(literal, conclusion) for literal in equality[2:]]
        for number, parent in enumerate(parents):
            pivot = pivots[number : number + 1]
            demands += [(literal, conclusion + pivot) for literal in parent if literal not in pivot]
        choices: list[Iterator[Substitution]] = [iter([first])]
        while choices:
            if (found := next(choices[-1], None)) is None:
                choices.pop()
            elif len(choices) <= len(demands):
                (positive, atom), targets = demands[len(choices) - 1]
                alike = [other for sign, other in targets if sign == positive and other[0] == atom[0]]
                choices.append(unifiers(atom, alike, found))
            else:
                *instances, valid = _instances([*parents, equality], found, rigid)
                return _Checked(conclusion, instances, valid)
    premises = " and ".join(str(Clause(literals)) for literals in given)
    raise InvalidProof(f"{Clause(conclusion)} does not follow from {premises}")


def _instances(clauses: list[Literals], unifier: Substitution, rigid: Container[str]) -> list[Literals]:
    """Variables that are still free get names that the conclusion does not have."""
    clauses = [_substituted(literals, unifier) for literals in clauses]
    free = [variable for variable in _variables(sum(clauses, ())) if variable not in rigid]
    names = {variable: (f"Y{number}",) for number, variable in enumerate(free, 1)}
    return [_substituted(literals, names) for literals in clauses] if free else clauses


def _renamed(literals: Literals, prefix: str) -> Literals:
    """An engine may name its variables as it likes."""
    names = {variable: (f"{prefix}{number}",) for number, variable in enumerate(_variables(literals), 1)}
    return _substituted(literals, names)


def _substituted(literals: Literals, substitution: Substitution) -> Literals:
    return tuple([Literal(bool(sign), substitute(atom, substitution, LONGEST)) for sign, atom in literals])


def _variables(literals: Literals) -> dict[str, None]:
    return dict.fromkeys([cell for _, atom in literals for cell in atom if isinstance(cell, str)])
