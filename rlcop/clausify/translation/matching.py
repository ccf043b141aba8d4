"""Suggests terms for a premise's function variables, by matching its triggers against other formulas."""

from collections import defaultdict
from collections.abc import Iterator

from rlcop.clausify.translation.lifting import closed
from rlcop.clausify.translation.outline import Binder, Scope, abstracted
from rlcop.logic.higher_terms import (
    ALL,
    AND,
    CONNECTIVES,
    IMPLIES,
    NOT,
    OR,
    SOME,
    Term,
    Type,
    abstraction,
    opened,
    quantified,
    shifted,
    substituted,
    subterms,
    variable,
)

Values = tuple[tuple[int, Term], ...]  # closed terms, by the number of the quantifier


class Targets:
    """Subterms by their heads. Their loose variables stand for anything."""

    def __init__(self) -> None:
        self.by_head: dict[object, dict[Term, None]] = defaultdict(dict)

    def add(self, formula: Term, only_lambdas: bool) -> None:
        for one in subterms(formula):
            is_rigid = type(one.head) is str and one.own is not None and bool(one.parts)
            if one.head in CONNECTIVES:
                is_target = one.head in (ALL, SOME) and not only_lambdas
            else:
                is_target = is_rigid and (not only_lambdas or any(part.own is None for part in one.parts))
            if is_target:
                self.by_head[one.head, one.types, len(one.parts)][one] = None

    def suggestions(self, trigger: Term, scope: Scope) -> Iterator[Values]:
        is_quantifier = trigger.head in (ALL, SOME)
        if is_quantifier and type(opened(trigger.parts[0]).head) is int:  # it would match any
            return
        for target in self.by_head.get((trigger.head, trigger.types, len(trigger.parts)), ()):
            for takes_last in (False, True):
                match = _Match(scope, takes_last)
                if target != trigger and match.terms(trigger, target, 0) and match.values:
                    yield tuple(
                        [
                            (number, closed(match.values[number], not is_quantifier)[0])
                            for number in sorted(match.values)
                        ]
                    )
                if not match.is_ambiguous:
                    break


class _Match:
    """It is lenient outside all binders, where equality may mend a difference.

    F(t), for a t that is no bound variable, has many solutions. F is made constant, or `takes_last` argument.
    """

    def __init__(self, scope: Scope, takes_last: bool) -> None:
        self.scope, self.takes_last = scope, takes_last
        self.values: dict[int, Term] = {}
        self.is_ambiguous = False

    def terms(self, pattern: Term, target: Term, bound: int) -> bool:
        head = pattern.head
        if type(head) is int and head >= bound:
            binder = self.scope[head - bound]
            if binder is not None and binder.is_flexible:
                return self.bind(binder, pattern, target, bound)
            return not (target.loose & ~pattern.loose & ((1 << bound) - 1))
        if pattern.own is None:
            return self.terms(pattern.parts[0], opened(target), bound + 1)
        if (head, pattern.types, len(pattern.parts)) != (target.head, target.types, len(target.parts)):
            return not (pattern.loose | target.loose) & ((1 << bound) - 1)
        if head in (ALL, SOME) and pattern.parts:
            return self.terms(opened(pattern.parts[0]), opened(target.parts[0]), bound + 1)
        if type(head) is int and pattern.own != target.own:
            return False
        return all(self.terms(*pair, bound) for pair in zip(pattern.parts, target.parts, strict=True))

    def bind(self, binder: Binder, pattern: Term, target: Term, bound: int) -> bool:
        arguments = pattern.parts
        is_free = len(arguments) == 1 and not arguments[0].loose & ((1 << bound) - 1)
        if is_free and target.own and target.parts and target.parts[-1].type == arguments[0].type:
            self.is_ambiguous = True
            if self.takes_last:
                target, arguments = target.with_parts(target.parts[:-1]), ()
        value = abstracted(target, arguments, bound)
        if value is None:
            return self.by_last_arguments(binder, arguments, target, bound)
        is_first_order = not pattern.parts and not bound and value.own is not None
        if not (is_first_order or (type(value.head) is int and not value.parts)):
            self.values.setdefault(binder.number or 0, value)
        return True

    def by_last_arguments(
        self, binder: Binder, arguments: tuple[Term, ...], target: Term, bound: int
    ) -> bool:
        """F(G(x)) matches f(a, g(x)), with f(a) for F."""
        split = len(target.parts) - len(arguments)
        if split < 0 or target.own is None or not arguments:
            return False
        function = target.with_parts(target.parts[:split])
        if function.type != binder.type or function.loose & ((1 << bound) - 1):
            return False
        if not (type(function.head) is int and not function.parts):
            self.values.setdefault(binder.number or 0, shifted(function, -bound))
        return all(self.terms(*pair, bound) for pair in zip(arguments, target.parts[split:], strict=True))


def abstractions(denial: Term, kind: Type) -> Iterator[Term]:
    """What a goal claims of one of its universal variables: for all the others, and for fixed ones."""
    todo = [(denial, False)]
    for term, is_claimed in todo:
        if term.head in (NOT, AND, OR, IMPLIES):
            turns = term.head in (NOT, IMPLIES)
            todo += [(part, is_claimed != (turns and not place)) for place, part in enumerate(term.parts)]
        elif term.head == ALL and is_claimed:
            kinds = []
            while term.head == ALL:
                kinds.append(term.types[0])
                term = opened(term.parts[0])
            for place in [place for place, own in enumerate(kinds) if own == kind]:
                yield from _over(term, kinds, place)
            todo.append((term, True))


def _over(body: Term, kinds: list[Type], place: int) -> Iterator[Term]:
    count = len(kinds)
    values = [variable(index, kinds[count - 1 - index]) for index in range(count)]
    values[count - 1 - place] = variable(count, kinds[place])
    general = substituted(shifted(body, count + 1, count), values)
    for kind in reversed(kinds):
        general = quantified(ALL, kind, general) if general.loose & 1 else shifted(general, -1)
    yield closed(abstraction(kinds[place], general), False)[0]
    values = [variable(index + 1, kinds[count - 1 - index]) for index in range(count)]
    values[count - 1 - place] = variable(0, kinds[place])
    yield closed(abstraction(kinds[place], substituted(shifted(body, count + 1, count), values)), False)[0]
