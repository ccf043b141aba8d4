"""The command line. Each command's module parses and prints, and loads heavy libraries only when it runs."""

import argparse
import logging
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from rlcop.progress import each_warning_once
from rlcop_core import RlcopError

COMMANDS = {
    "prove": "prove problems",
    "smt": "speak the SMT-LIB protocol",
    "check": "verify a proof or a model against its problem",
    "convert": "write a problem as TPTP or SMT-LIB",
    "premises": "rank a problem's premises",
    "learn": "fit the whole prover to your problems, with nothing to choose",
    "library": "prove the theorems of a whole library, and learn from each",
    "run": "train one config on its own proof attempts",
    "sweep": "run several configs and compare them",
    "schedule": "learn which configs to try on a problem, and for how long",
    "report": "write an HTML report of a run, a sweep, or what was learned",
    "export": "write a run's choices and proofs as tables, for other programs",
    "tune": "search for the learners' best settings on a run's examples",
    "plugins": "list the components and their parameters",
    "data": "download a public problem set",
}
RESUMABLE = ("learn", "library", "run", "sweep", "schedule")
BAD_INPUT = 2


class _Lines(logging.StreamHandler):  # type: ignore[type-arg]
    """Writes to whatever is standard error at the time."""

    def emit(self, record: logging.LogRecord) -> None:
        prefix = f"{record.levelname.lower()}: " if record.levelno >= logging.WARNING else ""
        clear_bar = "\r\x1b[K" if sys.stderr.isatty() else ""
        print(f"{clear_bar}{prefix}{record.getMessage()}", file=sys.stderr, flush=True)


def _without_command(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="rlcop", description="A theorem prover that learns.")
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, purpose in COMMANDS.items():
        commands.add_parser(name, help=purpose)
    if not parser.parse_args(arguments).version:
        parser.error(f"give a command: {', '.join(COMMANDS)}")
    print(import_module("importlib.metadata").version("rlcop"))
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    from rlcop.portfolio.signals import Interrupted, interruptible

    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if not arguments or arguments[0] not in COMMANDS:
        return _without_command(arguments)
    name, purpose = arguments[0], COMMANDS[arguments[0]]
    width = None if {"-h", "--help"} & {*arguments} else 100  # to ask the terminal loads several modules
    formatter = partial(argparse.HelpFormatter, width=width)
    description = f"{purpose[0].upper()}{purpose[1:]}."
    parser = argparse.ArgumentParser(f"rlcop {name}", description=description, formatter_class=formatter)
    log = logging.getLogger("rlcop")
    log.handlers, log.propagate = [_Lines()], False
    log.setLevel(logging.INFO)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    with interruptible(), each_warning_once():
        try:
            command = import_module(f"rlcop.cli.{name}")
            command.configure(parser)
            options = parser.parse_intermixed_args(arguments[1:])  # options may stand between problems
            code: int = command.execute(options)
            sys.stdout.flush()
            return code
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 1
        except Interrupted as stop:
            advice = " Learning goes on when its command is repeated." if name in RESUMABLE else ""
            print(f"{stop.reason}.{advice}", file=sys.stderr)
            return 128 + stop.signal
        except (RlcopError, OSError, MemoryError) as error:
            if os.environ.get("RLCOP_TRACEBACK"):
                raise
            print(str(error) or "out of memory", file=sys.stderr)
            return BAD_INPUT
