"""What must be met before a formula can matter, if only its patterns make instances of it."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from rlcop.clausify.triggers import defined_by
from rlcop.logic.statements import ATOM, DISTINCT, EQUIVALENCE, EXISTS, NOT, PART, SWAP, Statement
from rlcop_core import Symbol, Term, is_equality, subterm_end
from rlcop_core.premises import Reach

COMMON = 12  # formulas; a symbol that more of them have outside any pattern's scope leads to none of them
LISTING = 50  # atoms; a formula with more only lists the distinct constants in it, and leads to none of them


def reach_of(statements: Sequence[Statement]) -> list[Reach]:
    listed = {constant for one in statements for constant in one.distinct()}
    outermost = [_outermost(one) for one in statements]
    uses = [{use for atom in atoms for use in _uses(atom)} for _, atoms in outermost]
    counts = Counter([use for own in uses for use in own])
    found = []
    for statement, (patterns, atoms), own in zip(statements, outermost, uses, strict=True):
        if name := defined_by(statement):
            keys = [_symbols(name)]
        elif statement.distinct():
            keys = [frozenset()]
        else:
            keys = [_symbols(sum(pattern, ())) for pattern in patterns]
            keys += [frozenset([use[0]]) for use in own if counts[use] <= COMMON]
            keys += [] if patterns else [frozenset().union(*map(_symbols, atoms))]
        is_list = statement.distinct() or (len(atoms) > LISTING and not name)
        found.append(Reach(keys, frozenset(statement.symbols()).difference(listed if is_list else ())))
    return found


def _symbols(cells: Term) -> frozenset[Any]:
    """A theory's own count as met."""
    return frozenset([one for one in set(cells) if isinstance(one, Symbol) and not _is_given(one)])


def _is_given(symbol: Symbol) -> bool:
    return bool(is_equality(symbol) or symbol.theory)


def _uses(atom: Term) -> list[tuple[Symbol, bool]]:
    """A ground atom is about its constants. One that an equation may define is counted apart."""
    symbols = _symbols(atom)
    if not any(isinstance(cell, str) for cell in atom):
        symbols = frozenset([one for one in symbols if not one.arity]) or symbols
    sides = [atom[1], atom[subterm_end(atom, 1)]] if is_equality(atom[0]) else []
    return [(symbol, symbol in sides and not symbol.arity) for symbol in symbols]


def _outermost(statement: Statement) -> tuple[list[tuple[Term, ...]], list[Term]]:
    """The patterns and the atoms that are under no other quantifier with a pattern."""
    code, start = statement.code, 0
    patterns: list[tuple[Term, ...]] = []
    atoms: list[Term] = []
    begins: list[tuple[int, int]] = []  # where those of each subformula do
    waiting = [one for one in statement.patterns if all(one)]
    for at in [at for at, cell in enumerate(code) if type(cell) is int]:
        count, operator = divmod(code[at], PART)
        if operator in (ATOM, DISTINCT):
            begins.append((len(patterns), len(atoms)))
            atoms.append(code[start:at])
        elif NOT < operator <= EXISTS:
            own = [one for one in waiting if any(code[start] in term for term in one)]
            if own:
                waiting = [one for one in waiting if one not in own]
                patterns[begins[-1][0] :] = own
                del atoms[begins[-1][1] :]
        elif operator not in (NOT, SWAP):
            count = 2 if operator <= EQUIVALENCE else count
            begins.append((len(patterns), len(atoms)))
            del begins[len(begins) - count :]
        start = at + 1
    return patterns, atoms
