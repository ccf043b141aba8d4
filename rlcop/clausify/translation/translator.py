"""Translates some premises and the goal. It keeps its work, for other slices and other goals."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

from rlcop.clausify.params import ClausifyParams
from rlcop.clausify.translation import laws
from rlcop.clausify.translation.lifting import Lifted, Lifter
from rlcop.clausify.translation.term_instances import TermInstances
from rlcop.clausify.translation.type_instances import TypeInstances, uses_in
from rlcop.kernel.conversion import Rewrite, as_rewrite, choice_axiom, rewritten
from rlcop.kernel.lines import Line
from rlcop.kernel.translation import claim_of, denial
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.encoding import Encoder
from rlcop.logic.higher_problems import Claim, Declarations
from rlcop.logic.higher_terms import (
    CHOICE,
    DESCRIPTION,
    ITE,
    Term,
    Type,
    is_function,
    limited,
    subterms,
    with_types,
)
from rlcop.logic.problem import Problem
from rlcop.logic.sorts import TRUTH
from rlcop.logic.statements import NEGATED, Statement
from rlcop_core import Symbol
from rlcop_core.logic import BOOLEAN

MOST_UNFOLDED = 300  # definitions in one formula, and the factor by which they may enlarge it


class Piece(NamedTuple):
    """An encoded formula, with what calls for further ones."""

    statement: Statement
    lifted: Lifted
    symbols: list[Symbol]


class Translator:
    def __init__(self, declarations: Declarations) -> None:
        self.declarations = declarations
        self.encoder, self.lifter, self.instances = (
            Encoder(declarations),
            Lifter(declarations),
            TermInstances(),
        )
        self.encoder.families = self.lifter.families
        self.input = cache(lambda statement: Line("input", statement))
        self.uses = cache(lambda statement: uses_in(statement.claim.term))
        self.constants = cache(
            lambda line: {(one.head, one.types): None for one in subterms(claim_of(line).term)}
        )
        self.choice = cache(lambda name, kind: Line("choice", Claim(choice_axiom(name, kind))))
        self.rewrite = cache(lambda statement: as_rewrite(statement.claim))
        self.denial, self.at_types = cache(self._denial), cache(self._at_types)
        self.piece, self.law, self.tautology = cache(self._piece), cache(self._law), cache(self._tautology)

    def translate(self, problem: Problem, params: ClausifyParams, clock: Clock) -> Problem:
        with limited(clock):
            goals, premises = self._monomorphic(problem, params, clock)
            unfold = _Unfolding(self, problem.premises, params.unfold)
            goals = {
                form: name for line, name in goals.items() for form in self.instances.forms(unfold(line))
            }
            premises = {unfold(line): name for line, name in premises.items()}
            used = {key: None for line in (*goals, *premises) for key in self.constants(line)}
            premises |= {
                self.choice(name, *types): "choice" for name, types in used if name in (CHOICE, DESCRIPTION)
            }
            premises = {form: name for line, name in premises.items() for form in self.instances.forms(line)}
            found = self.instances.choose([*goals], [*premises], problem.hints, params, clock)
            pieces = []
            for root, instances in found.items():
                check_time(clock)
                head = (goals[root], NEGATED) if root in goals else (premises[root], "axiom")
                pieces += [self.piece(line, *head) for line in (root, *instances)]
            pieces += self._laws(pieces, params, clock)
        made = Problem(problem.name, [one.statement for one in pieces], self.encoder.signature)
        made.original, made.clause_cache = problem, problem.clause_cache
        return made

    def _monomorphic(
        self, problem: Problem, params: ClausifyParams, clock: Clock
    ) -> tuple[dict[Line, str], dict[Line, str]]:
        """The denied goal and the premises, each with the name of the formula that it comes from."""
        general = [one for one in problem.premises if one.claim.variables]
        goals = {
            self.input(one): one.name
            for one in problem.premises
            if one.role == NEGATED and not one.claim.variables
        }
        if problem.conjectures:
            goals[self.denial(*problem.conjectures)] = problem.conjectures[0].name
        instances = {}
        if general:
            plain = [self.uses(one) for one in problem.premises if not one.claim.variables]
            terms, claims = (
                [claim_of(line).term for line in goals],
                [(one.claim, self.uses(one)) for one in general],
            )
            chosen = TypeInstances(terms, plain, claims, self.declarations.admits).choose(
                params.type_rounds, params.type_instances, clock
            )
            instances = {
                one: [self.at_types(one, types) for types in own]
                for one, own in zip(general, chosen, strict=True)
            }
        premises = {
            line: one.name for one in problem.premises for line in instances.get(one, [self.input(one)])
        }
        return goals, {line: name for line, name in premises.items() if line not in goals}

    def _denial(self, *conjectures: Statement) -> Line:
        claim, prefix = denial(conjectures), "type"
        taken = *self.declarations.types, *self.declarations.constants
        while claim.variables and any(name.startswith(prefix) for name in taken):
            prefix += "_"
        types = {name: (f"{prefix}{number}",) for number, name in enumerate(claim.variables, 1)}
        return Line(
            "negate_conjecture", Claim(with_types(claim.term, types)), tuple(map(self.input, conjectures))
        )

    def _at_types(self, statement: Statement, types: tuple[Type, ...]) -> Line:
        term = with_types(statement.claim.term, dict(zip(statement.claim.variables, types, strict=True)))
        return Line("instantiate_types", Claim(term), (self.input(statement),))

    def _piece(self, line: Line, name: str, role: str) -> Piece:
        term = claim_of(line).term
        lifted = self.lifter.lifted(partial(self.lifter.formula, term, 1, role == NEGATED))
        if lifted.formula != term:
            line = Line("convert", Claim(lifted.formula), (line, *lifted.definitions))
        return self._encoded(line, lifted, name, role)

    def _law(self, make: Callable[..., Term], *arguments: object) -> Piece:
        lifted = self.lifter.lifted(partial(make, *arguments))
        return self._encoded(
            Line("by_conversion", Claim(lifted.formula), lifted.definitions), lifted, "", "axiom"
        )

    def _encoded(self, line: Line, lifted: Lifted, name: str, role: str) -> Piece:
        statement = self.encoder.statement(lifted.formula, name or f"law {line.serial}", role)
        statement.step = line
        return Piece(
            statement, lifted, [one for one in dict.fromkeys(statement.code) if isinstance(one, Symbol)]
        )

    def _tautology(self, rule: str, make: Callable[..., Term], *arguments: object) -> Piece:
        """One that needs lifting, as a premise does."""
        line = Line(rule, Claim(make(*arguments)))
        return self._piece(line, f"law {line.serial}", "axiom")

    def _laws(self, given: Sequence[Piece], params: ClausifyParams, clock: Clock) -> list[Piece]:
        every, added = list(given), dict[Statement, Piece]()

        def add(pieces: Iterable[Piece]) -> None:
            for piece in pieces:
                if piece.statement not in added:
                    added[piece.statement] = piece
                    every.append(piece)

        for piece in every:  # it grows
            check_time(clock)
            add(self.law(self.lifter.meaning, name) for name in piece.lifted.names)
        if params.extensionality:
            compared = [kind for piece in every for kind in piece.lifted.compared]
            add(self.tautology("by_conversion", laws.extensionality, kind) for kind in compared)
        if params.congruence:
            add(self.tautology("congruence", laws.congruence, *key) for key in _taking_lambdas(every))
        choices = [one.types[0] for one in self._by_constant(every) if one.head == ITE]
        add(self.law(laws.branches, kind) for kind in choices)
        for constant, own in self._by_constant(every).items():
            arities = sorted({symbol.arity for symbol in own})
            add(self.law(laws.more_arguments, self.lifter, constant, *pair) for pair in pairwise(arities))
        for constant, own in self._by_constant(every).items():
            if {BOOLEAN, TRUTH} <= {symbol.sorts[-1] for symbol in own}:
                add([self.law(laws.as_term, constant)])
        if any(TRUTH in one.sorts for piece in every for one in piece.symbols):
            add([self.law(laws.two_values)])
        return list(added.values())

    def _by_constant(self, pieces: Sequence[Piece]) -> dict[Term, list[Symbol]]:
        found: dict[Term, list[Symbol]] = defaultdict(list)
        for symbol in dict.fromkeys([one for piece in pieces for one in piece.symbols]):
            if symbol in self.encoder.constants:
                found[self.encoder.constants[symbol]].append(symbol)
        for constant, own in found.items():  # a theory knows only one of a constant's symbols
            own += filter(None, [self.declarations.symbols.get((constant.head, constant.types))])
        return found


def _taking_lambdas(pieces: Sequence[Piece]) -> list[tuple[Term, int, tuple[int, ...]]]:
    """Each constant that has a λ as an argument, with the places of its functions."""
    terms = {(term.with_parts(()), len(term.parts)): term for piece in pieces for term in piece.lifted.taking}
    return [
        (*key, tuple([at for at, part in enumerate(term.parts) if is_function(part.type)]))
        for key, term in terms.items()
    ]


class _Unfolding:
    """Puts their values for the constants that some premises define."""

    def __init__(self, translator: Translator, premises: Sequence[Statement], which: str) -> None:
        self.translator = translator
        self.rewrites: dict[str, tuple[Rewrite, Line]] = {}
        needs: dict[str, set[str]] = {}  # all that a value leads to
        for one in premises if which != "none" else ():
            if (which == "all" or one.role == "definition") and (rewrite := translator.rewrite(one)):
                name, own = rewrite.constant.head, {term.head for term in subterms(rewrite.value)}
                own = own.union(*[needs.get(other, ()) for other in own])
                if (
                    name not in own
                    and name not in needs
                    and len(rewrite.constant.types) == len(one.claim.variables)
                ):
                    for others in needs.values():
                        others |= own if name in others else set()
                    needs[name], self.rewrites[name] = own, (rewrite, translator.input(one))

    def __call__(self, line: Line) -> Line:
        term, used = claim_of(line).term, list[Line]()
        largest = MOST_UNFOLDED * term.size
        while self.rewrites and len(used) < MOST_UNFOLDED and term.size < largest:
            name = next((one.head for one in subterms(term) if one.head in self.rewrites), None)
            if name is None:
                return Line("convert", Claim(term), (line, *used)) if used else line
            term = rewritten(term, {name: self.rewrites[name][0]})
            used.append(self.rewrites[name][1])
        return line
