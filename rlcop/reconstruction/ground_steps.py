"""A step of a derivation that brings the instances of its parents, in the rules of a refutation.

With the conclusion false, a first parent leaves one literal true: the pivot. Each literal of the last parent
is then false, either as it stands or by a clause that holds by equality alone. The kernel checks all of it.
"""

from collections.abc import Sequence

from rlcop.kernel.lines import InvalidProof, Line
from rlcop_core import Literal, is_equality
from rlcop_core.logic import subterm_end

Literals = tuple[Literal, ...]

PARENTS = {"reflexivity": 0, "factoring": 1, "equality_resolution": 1, "equality_factoring": 1}
PARENTS |= dict.fromkeys(("resolution", "paramodulation", "rewriting"), 2)


def ground_step(
    rule: str, conclusion: Literals, parents: Sequence[Line], instances: Sequence[Literals]
) -> Line:
    if not PARENTS.get(rule) == len(parents) == len(instances):
        raise InvalidProof(f"there is no rule {rule} with {len(parents)} parents and their instances")
    if not parents:
        return Line("equality", conclusion)
    if len(parents) == 1 and instances[0] == conclusion:
        return parents[0].instance(conclusion)
    false, hints, denied = set(conclusion), list[Line](), list[Literal]()
    if rule == "resolution" and len(set(instances[0]) - false) > len(set(instances[1]) - false):
        parents, instances = parents[::-1], instances[::-1]  # it may have the pivot both ways round
    for number, (parent, instance) in enumerate(zip(parents, instances, strict=True), 1):
        pivot = None
        for literal in instance:
            if literal in false or literal == pivot:
                continue
            reasons = _plainly_false(literal, false)
            if reasons is None and pivot is None and number < len(parents):
                pivot = literal
                continue
            if reasons is None:
                reasons = denied + [one for one in conclusion if _may_help(one, literal, rule)]
            hints.append(Line("equality", (*reasons, literal.complement())))
            false.add(literal)
        hints.append(parent.instance(instance))
        if pivot is None:
            break
        denied.append(pivot.complement())
        false.add(denied[-1])
    return Line("resolution", conclusion, tuple(dict.fromkeys(hints)))


def _plainly_false(literal: Literal, false: set[Literal]) -> list[Literal] | None:
    """The false literals that make it so, if it is t != t or one of them turned round."""
    positive, atom = literal
    if not is_equality(atom[0]):
        return None
    middle = subterm_end(atom, 1)
    turned = Literal(positive, atom[:1] + atom[middle:] + atom[1:middle])
    return [] if turned == literal and not positive else [turned] if turned in false else None


def _may_help(own: Literal, literal: Literal, rule: str) -> bool:
    """Whether a literal of the conclusion may be what this one of the parent has become."""
    return own.atom[0] == literal.atom[0] and (
        own.positive == literal.positive or rule == "equality_factoring"
    )
