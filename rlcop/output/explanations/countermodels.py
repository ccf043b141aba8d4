"""Why a problem is no theorem: a model's tables and what is false in it, or rules that give normal forms."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from rlcop.kernel.lines import Line
from rlcop.logic.problem import Problem
from rlcop.logic.words import unworded
from rlcop.output.explanations.notation import Notation
from rlcop.output.explanations.text import Part
from rlcop.output.interpretation import MOST_ROWS, WIDEST, Interpretation
from rlcop.reconstruction.saturations import rewrite_system
from rlcop.syntax.text import one_line


def tables(problem: Problem, shown: Interpretation, false_goal: str) -> Iterator[Part]:
    signature = problem.signature
    if not signature.typed and not problem.distinct_objects():
        shown = _named_by_numerals(shown)
    has_individuals = not signature.typed or any("$i" in signature.sorts(one) for one in signature.symbols)
    for sort, elements in shown.domains.items():
        if sort != "$i" or has_individuals:
            whose = "The model" if sort == "$i" else f"The sort {_text(sort)}"
            yield Part(
                f"{whose} has {len(elements)} element{'s' * (len(elements) > 1)}: "
                f"{_text(', '.join(elements[:MOST_ROWS]))}."
            )
    every: list[tuple[str, Mapping[Any, Any]]] = [*shown.functions.items(), *shown.predicates.items()]
    if constants := [f"{_text(name)} = {_text(table[()])}" for name, table in every if () in table]:
        yield Part(", ".join(constants))
    for name, table in every:
        for arity in sorted({len(point) for point in table} - {0}):
            yield _grid(_text(name), {point: value for point, value in table.items() if len(point) == arity})
    values = ", ".join(
        f"{problem.spellings.get(name, name)} = {_text(value)}"
        for name, value in shown.counterexample.items()
    )
    falsity = f", and the goal {_text(false_goal)} is false" if false_goal else ""
    yield Part(f"Every premise is true here{falsity}{f' for {values}' if values else ''}.")


def _named_by_numerals(shown: Interpretation) -> Interpretation:
    """Numerals that differ name their own elements, as in Mace4. Otherwise a table would say that 0 = 1."""
    constants = {name: table[()] for name, table in shown.functions.items() if list(table) == [()]}
    numerals = [name for name in constants if re.fullmatch(r"0|[1-9][0-9]{0,8}", unworded(name))]
    numbers = {constants[name]: int(unworded(name)) for name in numerals}
    if not numerals or len(set(numbers.values())) < len(numerals):
        return shown
    unused = (number for number in count() if number not in numbers.values())
    for element in shown.domains["$i"]:
        numbers[element] = numbers[element] if element in numbers else next(unused)

    def renamed(table: Mapping[tuple[str, ...], Any]) -> dict[tuple[str, ...], Any]:
        rows = sorted(([numbers[one] for one in point], value) for point, value in table.items())
        return {tuple(map(str, point)): names.get(value, value) for point, value in rows}

    names = {element: str(number) for element, number in numbers.items()}
    return Interpretation(
        {"$i": tuple(sorted(names.values(), key=int))},
        {name: renamed(table) for name, table in shown.functions.items() if name not in numerals},
        {name: renamed(table) for name, table in shown.predicates.items()},
        {name: names[value] for name, value in shown.counterexample.items()},
    )


def _grid(name: str, table: Mapping[tuple[str, ...], object]) -> Part:
    """The last argument runs across, and the others down."""
    rows, columns = (
        list(dict.fromkeys(point[:-1] for point in table)),
        list(dict.fromkeys(point[-1] for point in table)),
    )
    cut = "Only a part is shown." * (len(rows) > MOST_ROWS or len(columns) > WIDEST)
    body = [
        [_text(", ".join(row)), *[_text(table.get((*row, one), "")) for one in columns[:WIDEST]]]
        for row in rows[:MOST_ROWS]
    ]
    return Part(cut, [[name, *map(_text, columns[:WIDEST])], *body], True)


def _text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else one_line(unworded(str(value)) if value else "")


def saturated(problem: Problem, lines: Sequence[Line]) -> list[Part]:
    notation = Notation(problem, lines)
    if not (system := rewrite_system(problem, lines)):
        clauses = [("", notation.clause(line.literals()), "") for line in lines if line.rule == "saturated"]
        denial = ", and the denial of the goal" * bool(problem.conjectures)
        return [
            Part(
                (
                    f"These clauses entail the premises{denial}. Nothing new "
                    "follows from them, so they have a model."
                ),
                clauses,
            )
        ]
    rows = []
    for left, sign, right in system:
        names = notation.variables([left, right])
        rows.append((sign, ("", f"{notation.term(left, names)} {sign} {notation.term(right, names)}", "")))
    rules, differing = (
        [row for sign, row in rows if sign != "!="],
        [row for sign, row in rows if sign == "!="],
    )
    either = " One with = rewrites whichever way makes a term smaller." * any(sign == "=" for sign, _ in rows)
    chosen = f", for new constants {', '.join(notation.chosen.values())}" * bool(notation.chosen)
    parts = [
        Part(
            (
                "These rules are convergent: terms are equal only if they "
                f"rewrite to the same normal form.{either}"
            ),
            rules,
        )
    ]
    return parts + [
        Part(f"The sides of what is claimed have normal forms that differ{chosen}.", differing)
    ] * bool(differing)
