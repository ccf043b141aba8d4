"""rlcop check"""

import argparse
import sys


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help="the problem's file")
    parser.add_argument(
        "proof", metavar="PROOF", help="what `rlcop prove --proof` printed; - for standard input"
    )


def execute(options: argparse.Namespace) -> int:
    from rlcop.checking import check_files
    from rlcop.kernel.lines import InvalidProof

    try:
        name, status = check_files(options.problem, options.proof)
    except InvalidProof as error:
        print("The proof is not valid.")
        print(error, file=sys.stderr)
        return 1
    print(f"The {'proof' if status.proved else 'model'} is valid: {name} has the status {status}.")
    return 0
