"""rlcop check"""

import argparse
import os
import sys
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("problem", metavar="PROBLEM", help="the problem's file, or a library's")
    add(
        "proof",
        metavar="PROOF",
        help="what `rlcop prove --proof` printed (- for standard input), or a library's folder",
    )
    add("--model", metavar="DIR", help="the library's folder, for a new goal that was proved over it")


def execute(options: argparse.Namespace) -> int:
    from rlcop.kernel.lines import InvalidProof

    is_library = os.path.isdir(options.proof)
    try:
        print((_check_library if is_library else _check_one)(options))
    except InvalidProof as error:
        print("Not every proof is valid." if is_library else "The proof is not valid.")
        print(error, file=sys.stderr)
        return 1
    return 0


def _check_one(options: argparse.Namespace) -> str:
    from rlcop.checking import check_files

    name, status = check_files(options.problem, options.proof, options.model)
    return f"The {'proof' if status.proved else 'model'} is valid: {name} has the status {status}."


def _check_library(options: argparse.Namespace) -> str:
    from rlcop.learning.library.checking import check_folder
    from rlcop.learning.library.reading import read_library

    counts = check_folder(read_library(options.problem), Path(options.proof))
    proofs = sum([count for status, count in counts.items() if status.proved])
    models = counts.total() - proofs
    return f"All are valid, and none uses a later formula. Proofs: {proofs:,}. Models: {models:,}."
