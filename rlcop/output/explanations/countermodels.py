"""Why a problem is no theorem: a model's tables and what is false in it, or rules that give normal forms."""

from collections.abc import Iterator, Sequence

from rlcop.kernel.coverage import MEMBER
from rlcop.kernel.lines import Line
from rlcop.logic.problem import Problem
from rlcop.output.explanations.notation import Notation
from rlcop.output.explanations.tables import as_text, assignments, tables
from rlcop.output.explanations.text import Part
from rlcop.output.interpretation import Interpretation
from rlcop.reconstruction.saturations import rewrite_system


def countermodel(problem: Problem, model: Interpretation, false_goal: str) -> Iterator[Part]:
    signature = problem.signature
    has_individuals = not signature.typed or any("$i" in signature.sorts(one) for one in signature.symbols)
    domains = {sort: own for sort, own in model.domains.items() if sort != "$i" or has_individuals}
    yield from tables(domains, model.functions, model.predicates)
    values = [(problem.spellings.get(name, name), value) for name, value in model.counterexample.items()]
    falsity = f", and the goal {as_text(false_goal)} is false" if false_goal else ""
    witnesses = f" for {assignments(values)}" if values else ""
    yield Part(f"Every premise is true here{falsity}{witnesses}.")


def saturated(problem: Problem, lines: Sequence[Line]) -> list[Part]:
    notation = Notation(problem, lines)
    system = rewrite_system(problem, lines)
    if not system:
        clauses = [("", notation.clause(line.literals()), "") for line in lines if line.rule == MEMBER]
        given = "the premises, and the denial of the goal" if problem.conjectures else "the premises"
        heading = f"These clauses entail {given}. Nothing new follows from them, so they have a model."
        return [Part(heading, clauses)]
    rules, differing = list[Sequence[str]](), list[Sequence[str]]()
    for left, sign, right in system:
        names = notation.variables([left, right])
        row = "", f"{notation.term(left, names)} {sign} {notation.term(right, names)}", ""
        (differing if sign == "!=" else rules).append(row)
    heading = "These rules are convergent: terms are equal only if they rewrite to the same normal form."
    if any(sign == "=" for _, sign, _ in system):
        heading += " One with = rewrites whichever way makes a term smaller."
    parts = [Part(heading, rules)]
    if differing:
        chosen = f", for new constants {', '.join(notation.chosen.values())}" if notation.chosen else ""
        parts.append(Part(f"The sides of what is claimed have normal forms that differ{chosen}.", differing))
    return parts
