"""Divides the problem sets for training: python -m scripts.training_sets DATA

DATA holds the unpacked sets. One that has no training part is halved, a family at a time, into
DATA/NAME-train and DATA/NAME-valid. These three then have a folder for each origin:

for-models   what the models learn from
trials       what the schedules learn from. Of Mizar and HOL4 it shares no problem with the first.
held-out     samples of the other halves, for the models' cards and a small check of the schedules
"""

import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks import induction
from benchmarks.padding import Library, pool
from benchmarks.race import evenly
from scripts import families
from scripts.guards import Guards

# The training halves that models learn from, and where each goes.
LEARNED = {
    "why3": "why3/plain",
    "why3-smt": "why3/theories",
    "typed": "sledgehammer/typed",
    "tptp/theorems": "tptp/plain",
    "casc/theorems": "tptp/casc",
    "tptp-arith/theorems": "tptp/theories",
    "smtlib/theorems": "smtlib/theories",
}
FOLDS = 3  # the unit equations are all of one origin, so parts of them stand for others
HELD_OUT = 100  # problems of each set
# The sets that are tried: the origin of each, and one problem in how many.
TRIED = {
    "why3": ("why3", 2),
    "why3-smt": ("why3", 2),
    "typed": ("typed", 1),
    "tptp/theorems": ("tptp", 2),
    "tptp/non-theorems": ("tptp", 1),
    "tptp-arith/theorems": ("arithmetic", 1),
    "tptp-arith/non-theorems": ("arithmetic", 1),
    "smtlib/theorems": ("smtlib", 1),
    "casc/theorems": ("casc", 1),
    "magmas/theorems": ("magmas", 3),
    "magmas/non-theorems": ("magmas", 2),
}
UNNEEDED = (40, 80, 160)
LARGE = (2000, 6000)  # unneeded premises
# Nothing learns from Isabelle's goals. But failures in these entries were studied, so they are not reported.
STUDIED = ("Cauchy", "CryptHOL", "Ergodic_Theory", "List_Update", "Polynomial_Interpolation")
KEYWORDS = "fof|cnf|tff|type|axiom|hypothesis|definition|lemma|theorem|conjecture|negated_conjecture"
CLAIM = re.compile(r"^(\(assert \(not \(forall \(\(.*?\)\)) (.*)\)\)\)$", re.MULTILINE)
NAME = re.compile(rf"(?<![$\w])(?!(?:{KEYWORDS})\b)[a-z]\w*")


def problems(folder: Path) -> list[Path]:
    return sorted([*folder.rglob("*.p"), *folder.rglob("*.smt2")]) or sys.exit(f"{folder} has no problems")


def put(paths: Iterable[Path], folder: Path, axioms: Path | None = None) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if axioms and axioms.exists():
        shutil.copytree(axioms, folder / axioms.name, dirs_exist_ok=True)
    for path in paths:
        shutil.copy(path, folder)


def pad(paths: Iterable[Path], library: Library, folder: Path, counts: Sequence[int] = UNNEEDED) -> None:
    """Miz40's problems have only the premises that they need, which would leave no choice to learn."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, path in enumerate(paths):
        (folder / path.name).write_text(library.padded(path.read_text(), counts[number % len(counts)]))


def guard(paths: Iterable[Path], guards: Guards, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for path in paths:
        (folder / path.name).write_text(guards.text(path))


def disguise(paths: Iterable[Path]) -> None:
    """Gives them other symbols, so that they stand for problems that no model knows."""
    for number, path in enumerate(paths):
        if "include(" not in (text := path.read_text()):
            path.write_text(NAME.sub(rf"\g<0>_other{number}", text))


def sides(data: Path) -> dict[str, families.Side]:
    """For each set that is halved."""
    numbered = ("tptp/theorems", "tptp/non-theorems", "casc/theorems", "ueq/theorems", "ueq/non-theorems")
    numbered += ("tptp-arith/theorems", "tptp-arith/non-theorems")
    benchmarks = ("smtlib/theorems", "smtlib-ground/theorems", "smtlib-ground/non-theorems")
    # A program that the set why3 has keeps its side, since the model instances has learned from that.
    programs = families.by_program(path.name for path in problems(data / "why3"))
    return {
        "why3": programs,
        "why3-smt": families.by_program(
            path.name for name in ("why3", "why3-smt") for path in problems(data / name)
        ),
        **dict.fromkeys(benchmarks, families.by_benchmark),
        "qf-lia": families.by_lia_family,
        "lra": families.by_lra_family(path.name for path in problems(data / "lra")),
        "typed": families.by_twin(path.name for path in problems(data / "hol4-train")),
        **dict.fromkeys(("magmas/theorems", "magmas/non-theorems"), families.by_first_law),
        **dict.fromkeys(numbered, families.by_tptp_number),
    }


def emptied(folder: Path) -> Path:
    """A problem that an earlier division left here could now be on the other side."""
    shutil.rmtree(folder, ignore_errors=True)
    return folder


def halve(data: Path, name: str, trains: families.Side) -> None:
    flat, axioms = name.replace("/", "-"), axioms_of(data, name)
    training = [path for path in problems(data / name) if trains(path.name)]
    put(training, emptied(data / f"{flat}-train"), axioms)
    put(set(problems(data / name)) - set(training), emptied(data / f"{flat}-valid"), axioms)


def axioms_of(data: Path, name: str) -> Path:
    return data / name.partition("/")[0] / "Axioms"


def half(data: Path, name: str, side: str) -> list[Path]:
    return problems(data / f"{name.replace('/', '-')}-{side}")


def for_models(data: Path, guards: Guards, library: Library) -> None:
    folder = emptied(data / "for-models")
    for name, place in LEARNED.items():
        put(half(data, name, "train"), folder / place, axioms_of(data, name))
    for path in half(data, "ueq/theorems", "train"):
        put([path], folder / "tptp" / "equations" / str(families.fold(path.name, FOLDS)))
    hol4 = problems(data / "hol4-train")
    put(set(hol4) - set(hol4[::10]), folder / "hol4" / "tagged")
    guard(sorted(set(hol4[1::3]) - set(hol4[::10])), guards, folder / "hol4" / "guarded")
    pad(problems(data / "miz40-train")[::18], library, folder / "mizar" / "padded")
    for place in ("hol4/tagged", "mizar/padded", "why3/plain", "tptp/plain", "tptp/casc"):
        disguise(problems(folder / place)[::5])


def textbook(folder: Path) -> None:
    """People's first claims are often false. So every second property also comes denied."""
    folder.mkdir()
    texts = induction.problems()
    for number, name in enumerate(induction.halves()["tuning"]):
        (folder / f"{name}.smt2").write_text(texts[name])
        if number % 2:
            (folder / f"{name}-denied.smt2").write_text(CLAIM.sub(r"\1 (not \2))))", texts[name]))


def trials(data: Path, guards: Guards, library: Library) -> None:
    folder = emptied(data / "trials")
    for name, (origin, every) in TRIED.items():
        put(half(data, name, "train")[::every], folder / origin, axioms_of(data, name))
    for path in half(data, "ueq/theorems", "train") + half(data, "ueq/non-theorems", "train"):
        put([path], folder / f"ueq-{families.fold(path.name, FOLDS)}")
    textbook(folder / "textbook")
    hol4, mizar = problems(data / "hol4-train"), problems(data / "miz40-train")
    put(hol4[::20] + hol4[10::100], folder / "hol4")
    put(problems(data / "hol4-higher/train")[3::14], folder / "higher")
    guard(hol4[10::40], guards, folder / "typed")
    pad(mizar[6::216], library, folder / "mizar")
    put(mizar[12::576], folder / "mizar")
    for origin, every in (("hol4", 4), ("mizar", 3)):  # the stand-ins know no name of the other origins
        disguise(sorted((folder / origin).glob("*.p"))[::every])
    pad(mizar[30::1080], library, folder / "mizar", LARGE)
    shared, goals = pool(hol4[30::20])
    (folder / "hol4" / "pool.ax").write_text(shared)
    for number, goal in enumerate(goals[::10]):
        (folder / "hol4" / f"pooled-{number}.p").write_text(f"include('pool.ax').\n{goal}")
    saturation = emptied(data / "saturation-trials")
    put(half(data, "casc/theorems", "train") + half(data, "ueq/theorems", "train"), saturation)
    put([*hol4[::50], *mizar[::300]], saturation)


def held_out(data: Path, library: Library) -> None:
    folder = emptied(data / "held-out")
    for name, place in {**LEARNED, "typed": "typed", "ueq/theorems": "tptp/equations"}.items():
        put(evenly(half(data, name, "valid"), HELD_OUT), folder / place, axioms_of(data, name))
    put(evenly(problems(data / "hol4-valid"), HELD_OUT), folder / "hol4" / "tagged")
    mizar = evenly(problems(data / "miz40-valid"), HELD_OUT)
    put(mizar, folder / "mizar" / "plain")
    pad(mizar, library, folder / "mizar" / "padded")
    put(problems(data / "hol4-valid")[::100] + mizar[::5], folder / "for-schedules")


def divide(data: Path) -> None:
    for name, trains in sides(data).items():
        halve(data, name, trains)
    # Nothing shipped learns from these two, so they may be absent.
    if (data / "dafny").exists():
        halve(data, "dafny", families.by_module(path.name for path in problems(data / "dafny")))
    if (data / "isabelle").exists():
        unstudied = [path for path in problems(data / "isabelle") if not path.name.startswith(STUDIED)]
        put(unstudied, emptied(data / "isabelle-valid"))
    hol4 = problems(data / "hol4-train")
    guards = Guards(sorted({*hol4[1::3], *hol4[10::40]}))
    library = Library(path.read_text() for path in problems(data / "miz40-train")[::6])
    for_models(data, guards, library)
    trials(data, guards, library)
    held_out(data, library)


if __name__ == "__main__":
    divide(Path(sys.argv[1]))
