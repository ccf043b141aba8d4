"""Random clause sets: superposition beside the model finder, instantiation and E.

On many: python tests/clause_sets.py COUNT [FIRST]
"""

import random
import re
import shutil
import subprocess
import sys
from collections import Counter

import attrs

import rlcop
from rlcop_plugins.engines.superposition.params import SuperpositionParams

COMPLETE = ("any_sign", "only_support", "only_equations", "unfold", "flatten")


def problem(seed):
    chance = random.Random(seed)
    equations, longest = chance.choice([0, 0.3, 0.7, 1, 1]), chance.choice([1, 2, 2, 3])

    def term(depth):
        if depth == 0 or chance.random() < 0.45:
            return chance.choice("XXYYZabc")
        return chance.choice(
            [f"f({term(depth - 1)})", f"h({term(depth - 1)})", f"g({term(depth - 1)},{term(depth - 1)})"]
        )

    def literal(positive):
        if chance.random() < equations:
            return f"{term(2)} {'=' if positive else '!='} {term(2)}"
        return "~" * (not positive) + chance.choice([f"p({term(2)})", f"r({term(1)},{term(1)})"])

    def clause(role, share):
        return (
            f"cnf(c, {role}, "
            f"{' | '.join(literal(chance.random() < share) for _ in range(chance.randint(1, longest)))}).\n"
        )

    commutes = "cnf(c, axiom, g(X,Y) = g(Y,X)).\n" + "cnf(c, axiom, g(g(X,Y),Z) = g(X,g(Y,Z))).\n" * (
        seed % 2
    )
    axioms = [clause("axiom", 0.9 if longest == 1 else 0.6) for _ in range(chance.randint(1, 3 * longest))]
    return "".join(axioms) + commutes * (chance.random() < equations / 4) + clause("negated_conjecture", 0.1)


def strategy(seed):
    """Any setting, and mostly a complete one."""
    chance, settings = random.Random(-seed), {}
    for field in attrs.fields(SuperpositionParams):
        if field.type is bool:
            settings[field.name] = field.default != (
                chance.random() < (0.05 if field.name in COMPLETE else 0.2)
            )
        elif field.type is str:
            settings[field.name] = chance.choice(field.validator._validators[0].options)
        elif field.name.startswith("by_"):
            settings[field.name] = chance.randrange(3)
    settings |= {"reach": chance.choice((0, 1.5)), "sampled_orders": chance.choice((0, 4))}
    return {"engine": {"name": "superposition", **settings}}


def by_e(text):
    run = subprocess.run(
        ["eprover", "--auto", "--silent", "--processed-clauses-limit=400", "--cpu-limit=5"],
        input=text,
        capture_output=True,
        text=True,
    )
    return {"Unsatisfiable": True, "Satisfiable": False}.get(
        "".join(re.findall(r"SZS status (\w+)", run.stdout))
    )


def compare(seed, with_e=False):
    """Its status and reason. No other prover says the contrary, and the evidence is accepted as text too."""
    text = problem(seed)
    result = rlcop.prove(text=text, config=strategy(seed), inferences=1500, time=None, seed=seed % 3)
    assert result.status.exit_code < 2, result.reason
    if result.status.decided:
        assert rlcop.check(text=text, proof=result.proof) == result.status, text
        for config in ["finite-models"] if result.proved else ["instantiate", "mlcop"]:
            other = rlcop.prove(text=text, config=config, inferences=60 if result.proved else 300)
            assert not other.status.decided or other.proved == result.proved, text
        assert not (with_e and shutil.which("eprover")) or by_e(text) in (None, result.proved), text
    return result.status, re.sub(r"clause \d+", "a clause", result.reason)


if __name__ == "__main__":
    first = int((sys.argv[2:] or [0])[0])
    for (status, reason), count in Counter(
        compare(seed, True) for seed in range(first, first + int(sys.argv[1]))
    ).most_common():
        print(count, status, reason)
