"""Has E prove each `thm` step of a refutation from its parents.

On a whole set: python tests/reproving.py PROBLEMS COUNT [CONFIG]
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import rlcop
from rlcop.logic.clock import Untimed
from rlcop.syntax.tptp.annotations import read_source
from rlcop.syntax.tptp.parser import Parser
from rlcop.syntax.tptp.printer import format_formula

STRATEGIES = (["--auto"], ["--auto", "--definitional-cnf=0"], ["--auto-schedule"])


def unconfirmed_steps(proof, eprover="eprover"):
    """The problems that E could not prove, and how many it was given."""
    formulas, failed, count = {}, [], 0
    types = "".join(line for line in proof.splitlines(True) if re.match(r"tff\(\w+, type,", line))
    language = "tff" if types else "fof"
    for line in Parser("proof", proof, Untimed()).statements():
        if line.role == "type":
            continue
        formulas[line.name] = format_formula(line.closure())
        source = read_source(line.annotations)
        if source.name == "inference" and source.parts[1].parts[0].parts[0].name == "thm":
            parents = [
                f"{language}(p{i}, axiom, {formulas[note.name]}).\n"
                for i, note in enumerate(source.parts[2].parts)
            ]
            text = f"{types}{''.join(parents)}{language}(g, conjecture, {formulas[line.name]}).\n"
            count += 1
            if not any(_proves([eprover, *strategy], text) for strategy in STRATEGIES):
                failed.append(text)
    return failed, count


def _proves(eprover, text):
    options = ["--tstp-format", "--free-numbers", "--silent", "--cpu-limit=10"]
    output = subprocess.run([*eprover, *options], input=text, capture_output=True, text=True).stdout
    return "SZS status Theorem" in output or "SZS status ContradictoryAxioms" in output


if __name__ == "__main__":
    config = sys.argv[3] if sys.argv[3:] else None
    proofs = [
        result.proof
        for result in rlcop.prove_many(sys.argv[1], config=config, inferences=50_000)
        if result.proved
    ]
    wanted = int(sys.argv[2])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(unconfirmed_steps, proofs[:: max(1, len(proofs) // wanted)][:wanted]))
    failures = [text for failed, _ in outcomes for text in failed]
    print(*failures, sep="\n")
    print(
        f"{len(outcomes)} proofs, {sum(count for _, count in outcomes)} steps, {len(failures)} not confirmed"
    )
    sys.exit(bool(failures))
