"""The atoms of a translated problem, as the terms of the problem itself."""

from collections.abc import Sequence

from rlcop.kernel.conversion import as_rewrite, rewritten
from rlcop.kernel.lines import Line, ancestry
from rlcop.kernel.translation import claim_of
from rlcop.logic import higher_terms as terms
from rlcop.logic.depth import deep_recursion
from rlcop.logic.higher_problems import constant_of, type_of
from rlcop.logic.problem import Problem
from rlcop.logic.statements import NEGATED, Statement
from rlcop.output.explanations.notation import SIGNS, Notation
from rlcop_core import Term, is_equality, variable_sorts
from rlcop_core.logic import BOOLEAN

BINDERS = {
    terms.ALL: "∀",
    terms.SOME: "∃",
    terms.CHOICE: "ε",
    terms.DESCRIPTION: "\N{GREEK SMALL LETTER IOTA}",
}
INFIX = {terms.AND: "and", terms.OR: "or", terms.IMPLIES: "implies", terms.EQUALS: "="}
LAWS = {"congruence": "extensionality", "by_conversion": "the meaning of functions and truth values"}


class HigherNotation(Notation):
    def __init__(self, problem: Problem, lines: Sequence[Line]) -> None:
        super().__init__(problem, lines)
        assert problem.original is not None
        self.declarations = problem.original.signature.declarations
        steps = ancestry(Line("", (), tuple([line.content.step for line in lines if line.rule == "input"])))
        rewrites = [as_rewrite(claim_of(step)) for step in steps if step.rule == "define"]
        self.definitions = {one.constant.head: one for one in rewrites if one}

    def denies_goal(self, premise: Statement) -> bool:
        return premise.role == NEGATED

    def source(self, line: Line) -> str:
        origin = line.origin()
        if origin.rule != "input":
            return super().source(line)
        step: Line = origin.content.step
        while step.parents and step.rule != "by_conversion":
            step = step.parents[0]
        if step.rule != "input":
            return LAWS.get(step.rule, step.rule)
        is_denied = origin.content.role == NEGATED and step.content.role != NEGATED
        return f"{'the denial of ' * is_denied}{self.label(step.content.name)}"

    def term(self, cells: Term, names: dict[str, str]) -> str:
        sorts, stack = variable_sorts([cells]), list[terms.Term]()
        for cell in reversed(cells):
            if isinstance(cell, str):
                kind = type_of(sorts[cell] if len(cells) > 1 else BOOLEAN)
                stack.append(terms.Term(f"{names.get(cell, cell)}", (), kind))
            else:
                arguments = [stack.pop() for _ in range(cell.arity)]
                constant = (
                    terms.Term(self.chosen[cell], (), type_of(cell.sorts[0])) if cell in self.chosen else None
                )
                stack.append((constant or constant_of(cell, self.declarations)).with_parts(arguments))
        with deep_recursion():
            return self.text(rewritten(stack[0], self.definitions), [])

    def atom(self, atom: Term, names: dict[str, str], positive: bool = True) -> str:
        if is_equality(atom[0]):
            return super().atom(atom, names, positive)
        text = self.term(atom, names)
        return text if positive else f"not {text}"

    def text(self, term: terms.Term, scope: list[str]) -> str:
        head, parts = term.head, term.parts
        if term.own is None or len(parts) < terms.ARITIES.get(head, 0):
            return self.binder("λ", term, scope)
        if head in BINDERS and len(parts) == 1:
            return self.binder(BINDERS[head], parts[0], scope)
        texts = [self.text(part, scope) for part in parts]
        symbol = self.declarations.symbols.get((head, term.types))
        if len(parts) == 2 and (sign := INFIX.get(head) or SIGNS.get(getattr(symbol, "operation", ""))):
            return f"({texts[0]} {sign} {texts[1]})"
        name = (
            scope[~head]
            if type(head) is int
            else self.name(symbol)
            if symbol
            else self.label(head.lstrip("$"))
        )
        return f"{'not' if head == terms.NOT else name}({', '.join(texts)})" if parts else name

    def binder(self, sign: str, function: terms.Term, scope: list[str]) -> str:
        name = next(one for one in self.unused("xyz") if one not in scope)
        return f"({sign}{name}. {self.text(terms.opened(function), [*scope, name])})"
