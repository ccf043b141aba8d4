"""rlcop data"""

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", choices=("m2k", "miz40"), help="m2k or miz40")
    parser.add_argument(
        "--from",
        dest="origin",
        metavar="PATH",
        help="a local copy of the upstream repository, or a mirror's URL",
    )


def execute(options: argparse.Namespace) -> int:
    from rlcop.data.install import install

    for name, (path, count) in install(options.name, options.origin).items():
        print(f"{name}: {count:,} problems in {path}")
    return 0
