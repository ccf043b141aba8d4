"""Checks a derivation against the clauses, and writes it in the rules of a refutation.

A step needs instances of its parents. If it brings none, they are found here by unification.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from rlcop.kernel.lines import InvalidProof, Line, require
from rlcop.logic.clock import Clock, check_time
from rlcop.reconstruction.ground_steps import Literals, ground_step
from rlcop.reconstruction.refutation import Refutation
from rlcop.reconstruction.replay import is_term
from rlcop_core import Clause, Derivation, Literal, Matrix, ProofTooLarge, Symbol, Term
from rlcop_core.logic import arguments, is_equality, subterm_end
from rlcop_core.unification import Substitution, substitute, unify

Checked = dict[Derivation, list[Literals]]  # each conclusion, and then the instances of its parents

MOST_WORK = 5_000_000  # symbols that are unified for one step
LONGEST = 1_000_000  # symbols of an atom


class Reading(NamedTuple):
    """One way to apply a rule. Each parent's pivot is its one literal that the conclusion lacks."""

    equal: tuple[Term, Term] | None = None  # what must unify
    pivots: tuple[Literal, ...] = ()
    new: Literals = ()  # what the conclusion has in their place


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
            yield Reading((left, right), (literal,))


def _paramodulation(first: Literals, second: Literals) -> Iterator[Reading]:
    for equation, target in product(first, second):
        if not (equation.positive and is_equality(equation.atom[0])):
            continue
        sides, atom = arguments(equation.atom), target.atom
        for (old, new), at in product((sides, sides[::-1]), range(1, len(atom))):
            if atom[at] == old[0] or isinstance(old[0], str) or isinstance(atom[at], str):
                end = subterm_end(atom, at)
                result = Literal(target.positive, atom[:at] + new + atom[end:])
                yield Reading((old, atom[at:end]), (equation, target), (result,))


RULES: dict[tuple[str, int], Callable[..., Iterator[Reading]]] = {
    ("factoring", 1): _factoring,
    ("resolution", 2): _resolution,
    ("equality_resolution", 1): _equality_resolution,
    ("paramodulation", 2): _paramodulation,
}


def check_derivation(matrix: Matrix, last: Derivation, clock: Clock) -> Refutation:
    checked: Checked = {}
    for number, step in enumerate(in_order(last), 1):
        try:
            _require_literals(step.literals)
            parents = [_literals(parent, matrix, checked) for parent in step.parents]
            if step.instances is None:
                checked[step] = _printable(_unified(step.rule, parents, _renamed(step.literals, "X"), clock))
            else:  # the kernel will see whether they are instances
                checked[step] = _printable([step.literals, *step.instances])
        except InvalidProof as error:
            raise InvalidProof(f"step {number} of the derivation, by {step.rule}: {error}") from None

    def conclude(clause_lines: Sequence[Line]) -> Line:
        lines: dict[Derivation, Line] = {}
        for step, (conclusion, *instances) in checked.items():
            parents = [
                clause_lines[parent] if isinstance(parent, int) else lines[parent] for parent in step.parents
            ]
            lines[step] = ground_step(step.rule, conclusion, parents, instances)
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


def _literals(parent: Derivation | int, matrix: Matrix, checked: Checked) -> Literals:
    if isinstance(parent, Derivation) and parent in checked:
        return checked[parent][0]
    if isinstance(parent, int) and 0 <= parent < len(matrix.clauses):
        return matrix.clauses[parent].literals
    raise InvalidProof("a parent is neither an earlier step nor the position of a clause")


def _printable(clauses: list[Literals]) -> list[Literals]:
    """With variables that a proof can print."""
    cells = set[object]().union(*[atom for literals in clauses for _, atom in literals])
    if not all(re.fullmatch(r"X\d+", cell) for cell in cells if isinstance(cell, str)):
        renamed = iter(_renamed(sum(clauses, ()), "X"))
        clauses = [tuple(islice(renamed, len(literals))) for literals in clauses]
    return clauses


def _require_literals(literals: Literals) -> None:
    for _, atom in literals:
        has_cells = all(isinstance(cell, Symbol | str) for cell in atom)
        require(has_cells and is_term(atom) and isinstance(atom[0], Symbol), "it has a malformed literal")


def _unified(rule: str, given: list[Literals], conclusion: Literals, clock: Clock) -> list[Literals]:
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

    for equal, pivots, new in RULES[rule, len(given)](*parents):
        first = {} if equal is None else next(unifiers(equal[0], equal[1:], {}), None)
        if first is None:
            continue
        # Each of these literals must become one of those listed with it. The search is depth first.
        demands = [(literal, conclusion) for literal in new]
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
                return [conclusion, *[_substituted(parent, found) for parent in parents]]
    premises = " and ".join(str(Clause(literals)) for literals in given)
    raise InvalidProof(f"{Clause(conclusion)} does not follow from {premises}")


def _renamed(literals: Literals, prefix: str) -> Literals:
    """An engine may name its variables as it likes."""
    names = {variable: (f"{prefix}{number}",) for number, variable in enumerate(_variables(literals), 1)}
    return _substituted(literals, names)


def _substituted(literals: Literals, substitution: Substitution) -> Literals:
    return tuple([Literal(bool(sign), substitute(atom, substitution, LONGEST)) for sign, atom in literals])


def _variables(literals: Literals) -> dict[str, None]:
    return dict.fromkeys([cell for _, atom in literals for cell in atom if isinstance(cell, str)])
