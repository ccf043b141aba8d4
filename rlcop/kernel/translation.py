"""Checks the refutation of a polymorphic or higher-order problem. docs/higher-order.md lists the rules.

The inputs of its first-order part are encodings. Each has a step, which these rules derive from the problem's
own formulas. They are sound in all standard models, and in all Henkin models with choice.
"""

from collections.abc import Callable, Iterable, Sequence

from rlcop.kernel.checker import check_refutation
from rlcop.kernel.conversion import as_rewrite, choice_axiom, instantiated, rewritten, simplified
from rlcop.kernel.lines import InvalidProof, Line, ancestry, require
from rlcop.logic.clock import Clock, check_time
from rlcop.logic.encoding import Encoder
from rlcop.logic.formulas import sort_of
from rlcop.logic.higher_problems import Claim
from rlcop.logic.higher_terms import (
    ALL,
    AND,
    BOOL,
    CHOICE,
    DESCRIPTION,
    EQUALS,
    IMPLIES,
    NOT,
    TRUE,
    Term,
    TermTooLarge,
    Type,
    connected,
    equation,
    joined,
    limited,
    match_type,
    opened,
    subterms,
    with_types,
)
from rlcop.logic.problem import Problem
from rlcop.logic.sorts import TRUTH
from rlcop.logic.statements import ATOM, DECLARATION, GOAL_ROLES, Statement
from rlcop_core import ProofTooLarge, Symbol, equality_of
from rlcop_core.logic import NUMBERS, Kind


def claim_of(line: Line) -> Claim:
    claim: Claim = line.content.claim if line.rule == "input" else line.content
    return claim


def check_translated(problem: Problem, lines: Iterable[Line], clock: Clock) -> bool:
    """Whether the refutation rests on the conjecture. Raises InvalidProof."""
    lines, checker = list(lines), _Checker(problem)
    inputs = list(dict.fromkeys([line.content for line in lines if line.rule == "input"]))
    require(all(one.step is not None for one in inputs), "an input is no encoding of a formula")
    encoder = Encoder(problem.signature.declarations)
    for sort in (*NUMBERS, TRUTH, *encoder.declarations.sorts.values()):  # first, so none loses its name
        encoder.signature.add_sort(sort)
    with limited(clock):
        for step in ancestry(Line("", (), tuple([one.step for one in inputs])))[:-1]:
            check_time(clock)
            try:
                checker.add(step)
            except (InvalidProof, ValueError, TypeError, LookupError) as error:
                raise InvalidProof(f"step {step.name or step.rule}: {error}") from None
            except TermTooLarge as error:
                raise ProofTooLarge(f"step {step.name or step.rule}: {error}") from None
        for one in inputs:
            require(one.step in checker.checked, "an input is no encoding of a step")
            require(one.step not in checker.goals, "a conjecture must be negated")
            _check_encoding(one, encoder)
    mentions = [_mention(one, encoder) for one in (*TRUTH.operations.values(), *checker.objects)]
    check_refutation(Problem(problem.name, inputs + mentions, encoder.signature), lines, clock)
    return any(
        line.rule == "input" and line.content.step in checker.from_goal for line in ancestry(lines[-1])
    )


def _check_encoding(statement: Statement, encoder: Encoder) -> None:
    try:
        code = encoder.statement(claim_of(statement.step).term, "", "").code
    except ValueError as error:
        raise InvalidProof(f"step {statement.step.name}: {error}") from None
    sorts = [[sort_of(cell) for cell in one if isinstance(cell, str)] for one in (code, statement.code)]
    is_assumed = statement.role not in GOAL_ROLES and not statement.clause
    require(
        is_assumed and code == statement.code and sorts[0] == sorts[1],
        "an input is not its formula's encoding",
    )


def _mention(symbol: Symbol, encoder: Encoder) -> Statement:
    """A distinct object exists, even if the proof uses no formula that has it."""
    encoder.signature.add(symbol)
    mention = Statement("tff", symbol.name, DECLARATION, 0)
    mention.read = equality_of(symbol.sorts[0]), symbol, symbol, ATOM
    return mention


class _Checker:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.declarations = problem, problem.signature.declarations
        self.inputs = {*problem.conjectures, *problem.premises}
        self.checked: set[Line] = set()
        self.goals: set[Line] = set()
        self.from_goal: set[Line] = set()
        self.negation: Term | None = None
        self.defined: set[str] = set()
        self.new: dict[tuple[str, tuple[Type, ...]], Type] = {}  # constants that are not the problem's
        # The declarations also have the distinct objects that only the proof has named.
        named = {one.name: one for one in self.declarations.symbols.values() if one.kind is Kind.OBJECT}
        used = {term.head for one in self.inputs if named for term in subterms(one.claim.term)}
        self.objects = [one for name, one in named.items() if name in used]
        self.invented = named.keys() - used

    def add(self, line: Line) -> None:
        require(line.rule in RULES, f"{line.rule} is no rule for higher-order formulas")
        for parent in line.parents:
            require(parent in self.checked, "a parent is not an earlier step")
            is_goal = parent in self.goals
            require(
                is_goal == (line.rule == "negate_conjecture"),
                "a conjecture must be negated, and nothing else",
            )
        if line.rule != "input":
            claim = claim_of(line)
            require(claim.term.type == BOOL and not claim.term.loose, "it is no closed formula")
            require(line.rule == "define" or not claim.variables, "it has type variables")
            self.check_types(claim.term, [])
        require(RULES[line.rule](self, line), f"it does not follow by {line.rule}")
        self.checked.add(line)
        if line.rule == "negate_conjecture" or not self.from_goal.isdisjoint(line.parents):
            self.from_goal.add(line)

    def check_types(self, term: Term, scope: list[Type]) -> None:
        if term.own is None:
            return self.check_types(term.parts[0], [term.types[0], *scope])
        if type(term.head) is int:
            kind = scope[term.head]
        elif (known := self.declarations.constant(term.head, term.types)) is not None:
            require(term.head not in self.invented, f"{term.head} is no distinct object of the problem")
            kind = known.own
        else:
            kind = self.new.setdefault((term.head, term.types), term.own)
        require(kind == term.own, f"{term.head} has another type")
        for part in term.parts:
            require(kind[:2] == (">", part.type), f"an argument of {term.head} has another type")
            self.check_types(part, scope)
            kind = kind[2]

    def check_instance(self, general: Line, types: Iterable[Type]) -> None:
        """A definition holds at any types."""
        is_admitted = general.rule != "input" or all(map(self.declarations.admits, types))
        require(is_admitted, "in TF1, a type variable stands neither for $o nor for functions")


def _terms(lines: Sequence[Line]) -> list[Term]:
    require(not any(claim_of(line).variables for line in lines), "a parent has type variables")
    return [claim_of(line).term for line in lines]


def _type_values(pattern: Term, term: Term) -> dict[str, Type]:
    """The only ones that could make the first into the second."""
    values: dict[str, Type] = {}
    for general, special in zip(subterms(pattern), subterms(term), strict=False):
        for first, second in zip(general.types, special.types, strict=False):
            match_type(first, second, values)
    return values


def _input(checker: _Checker, line: Line) -> bool:
    require(line.content in checker.inputs and not line.parents, "the problem has no such formula")
    if line.content.role in GOAL_ROLES:
        checker.goals.add(line)
    return True


def denial(conjectures: Sequence[Statement]) -> Claim:
    """That not all hold. It is so for *some* types as its variables."""
    parts, names = [], list[str]()
    for number, one in enumerate(conjectures):
        apart = {name: f"{name} {number}" for name in one.claim.variables}
        parts.append(with_types(one.claim.term, apart) if apart else one.claim.term)
        names += apart.values()
    return Claim(connected(NOT, joined(AND, parts)), tuple(names))


def _negate_conjecture(checker: _Checker, line: Line) -> bool:
    """Those types get new names, and keep them."""
    wanted, term = denial(checker.problem.conjectures).term, claim_of(line).term
    values = _type_values(wanted, term)
    names = {kind[0] for kind in values.values() if len(kind) == 1} - checker.declarations.types.keys()
    require(len(names) == len(values), "each type variable needs a type of its own that is new")
    checker.negation = checker.negation or term
    return bool(line.parents) and with_types(wanted, values) == term == checker.negation


def _define(checker: _Checker, line: Line) -> bool:
    """Its value has only the problem's constants, so no definitions can be circular."""
    rewrite, known = as_rewrite(claim_of(line)), checker.declarations.constant
    if rewrite is None or (name := rewrite.constant.head) in checker.defined:
        return False
    checker.defined.add(name)
    constants = [one for one in subterms(rewrite.value) if type(one.head) is str and one.own is not None]
    is_new = name not in checker.declarations.constants and known(name, rewrite.constant.types) is None
    return is_new and all(known(one.head, one.types) is not None for one in constants)


def _instantiate_types(checker: _Checker, line: Line) -> bool:
    (parent,), term = line.parents, claim_of(line).term
    general = claim_of(parent)
    values = _type_values(general.term, term)
    checker.check_instance(parent, values.values())
    return values.keys() <= {*general.variables} and with_types(general.term, values) == term


def _instantiate_terms(checker: _Checker, line: Line) -> bool:
    """Each term is the left side of a further parent. The line lists the numbers of their quantifiers."""
    formula, *equations = _terms(line.parents)
    values = [one.parts[0] for one in equations if one.head == EQUALS]
    return instantiated(formula, dict(zip(line.coefficients, values, strict=True))) == claim_of(line).term


def _meaning(checker: _Checker, term: Term, equations: Sequence[Line]) -> Term:
    for line in equations:
        rewrite = as_rewrite(claim_of(line))
        if rewrite is None:
            raise InvalidProof("a parent gives no constant a value")
        if line.rule == "input" and claim_of(line).variables:
            uses = [one for one in subterms(term) if one.head == rewrite.constant.head]
            checker.check_instance(line, [kind for one in uses for kind in one.types])
        term = rewritten(term, {rewrite.constant.head: rewrite})
    return simplified(term, True)


def _convert(checker: _Checker, line: Line) -> bool:
    (formula,), equations = _terms(line.parents[:1]), line.parents[1:]
    return _meaning(checker, formula, equations) == _meaning(checker, claim_of(line).term, equations)


def _by_conversion(checker: _Checker, line: Line) -> bool:
    return _meaning(checker, claim_of(line).term, line.parents) == TRUE


def _congruence(checker: _Checker, line: Line) -> bool:
    """If some arguments are equal, as it says one by one, then a constant has one value for both."""
    term, conditions = claim_of(line).term, set[Term]()
    while term.head == ALL:
        term = opened(term.parts[0])
    while term.head == IMPLIES:
        conditions.add(simplified(term.parts[0], True))
        term = term.parts[1]
    left, right = term.parts
    equations = {simplified(equation(*pair), True) for pair in zip(left.parts, right.parts, strict=True)}
    is_alike = left.own is not None and left.with_parts(()) == right.with_parts(())
    return term.head == EQUALS and is_alike and equations <= {*conditions, TRUE}


def _choice(checker: _Checker, line: Line) -> bool:
    term = claim_of(line).term
    return any(term == choice_axiom(name, term.types[0][1]) for name in (CHOICE, DESCRIPTION))


RULES: dict[str, Callable[[_Checker, Line], bool]] = {
    "input": _input,
    "negate_conjecture": _negate_conjecture,
    "define": _define,
    "instantiate_types": _instantiate_types,
    "instantiate_terms": _instantiate_terms,
    "convert": _convert,
    "by_conversion": _by_conversion,
    "congruence": _congruence,
    "choice": _choice,
}
