"""A finite model, as people and programs read it."""

from typing import NamedTuple


class Interpretation(NamedTuple):
    """Elements are named as distinct objects, without their quotes.

    `domains` is by sort. `functions` and `predicates` map each name to a table, by tuples of elements.
    `counterexample` has values for the conjecture's leading variables that make it false.
    """

    domains: dict[str, tuple[str, ...]]
    functions: dict[str, dict[tuple[str, ...], str]]
    predicates: dict[str, dict[tuple[str, ...], bool]]
    counterexample: dict[str, str]

    def _repr_html_(self) -> str:
        from rlcop.proofs.tables import as_html

        return as_html(self)
