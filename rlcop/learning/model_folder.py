"""Models on disk: what was learned for the policy and the evaluator, with the config that uses it."""

import json
import re
import zlib
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from rlcop.storage import damaged, read_bytes, read_versioned, write_atomically, write_json
from rlcop.syntax import limits
from rlcop.syntax.text import one_line
from rlcop_core import PluginError, RlcopError, Symbol, is_equality

FORMAT = 1
MODEL_FILE = "model.json"
CONFIG_FILE = "config.yaml"
SYMBOLS_FILE = "symbols.json"
LEMMAS = "kept_lemmas"  # their role in a model
RUN_FILE = "run.json"  # marks the folder of a run
AUTOTUNED_FILE = "learned.json"  # marks a folder of `rlcop learn`
LIBRARY_FILE = "library.json"  # and one of `rlcop library`
SHIPPED_MODELS = Path(__file__).parents[1] / "pretrained"
SHIPPED_COPIES = "shipped"  # in a run, the shipped models that it started with
FILE_NAME = re.compile(r"\w[\w.-]{0,99}", re.ASCII)


class Part(NamedTuple):
    """What one learner made. `learner` is its name and parameters."""

    learner: Mapping[str, Any]
    files: Mapping[str, bytes]


class GuideModel(NamedTuple):
    """The score is the sum of the parts: a later one corrects the model that it started from."""

    features: list[dict[str, Any]]
    parts: tuple[Part, ...]


Model = Mapping[str, GuideModel]  # by role


def find_model(name: str, folder: str = "") -> Path:
    """The model of a run (its last), of an iteration, in a folder of its own, or shipped.

    A relative path is tried in `folder`, and then in the working directory.
    """
    place = Path(folder, name) if Path(folder, name).exists() else Path(name)
    if _is_installed(place) and not place.exists():  # an older run's config names an install that has gone
        name = place.name
    if (place / MODEL_FILE).is_file():
        read_versioned(place / MODEL_FILE, FORMAT)
        return place.resolve()
    last = sorted(place.glob(f"iterations/[0-9][0-9][0-9]/model/{MODEL_FILE}"))[-1:]
    shipped = sorted(path.parent.name for path in SHIPPED_MODELS.glob(f"*/{MODEL_FILE}"))
    candidates = [place / "model", *(path.parent for path in last)]
    if name in shipped:
        candidates.append(SHIPPED_MODELS / name)
    for candidate in candidates:
        if (candidate / MODEL_FILE).is_file():
            read_versioned(candidate / MODEL_FILE, FORMAT)
            return candidate.resolve()
    if (place / AUTOTUNED_FILE).is_file() or (place / LIBRARY_FILE).is_file():
        advice = "Give it as --model with no config, or name a model in its folder models."
        raise RlcopError(one_line(f"{place} holds a whole schedule. {advice}"))
    if place.is_dir():
        raise RlcopError(one_line(f"{place} holds no model. A run has one after its first training."))
    others = f", nor a shipped model ({', '.join(shipped)})" if shipped else ""
    raise RlcopError(one_line(f"{place} is not the folder of a run or an iteration{others}."))


def is_shipped(model: str) -> bool:
    """Whether it is a shipped model's folder in any install, or a run's copy, as seen from within or not."""
    path = Path(model)
    in_run = len(path.parts) == 2 or (path.parent.parent / RUN_FILE).exists()
    return _is_installed(path) or (path.parent.name == SHIPPED_COPIES and in_run)


def _is_installed(path: Path) -> bool:
    return path.parent.parts[-2:] == SHIPPED_MODELS.parts[-2:]


def load_model(folder: Path) -> Model:
    index = read_versioned(folder / MODEL_FILE, FORMAT)
    room = limits.MODEL_BYTES
    model = {}
    try:
        for role, guide in index["guides"].items():
            parts = []
            for number, part in enumerate(guide["parts"]):
                files = {}
                for name, checksum in part["files"].items():
                    if not (FILE_NAME.fullmatch(role) and FILE_NAME.fullmatch(name)):
                        raise ValueError(f"{role}/{name} is not a plain file name")
                    path = folder / _part_folder(role, number) / name
                    files[name] = read_bytes(path, room)
                    room -= len(files[name])
                    if zlib.crc32(files[name]) != checksum:
                        raise damaged(path, "its checksum is wrong")
                if not isinstance(part["learner"]["name"], str):
                    raise ValueError("a learner has no name")
                parts.append(Part(part["learner"], files))
            if not parts:
                raise ValueError(f"the {role} has no parts")
            model[role] = GuideModel(list(guide["features"]), tuple(parts))
    except (KeyError, TypeError, AttributeError, ValueError) as error:
        raise damaged(folder / MODEL_FILE, f"{type(error).__name__}: {error}") from None
    return model


def symbol_hashes(symbols: Iterable[Symbol]) -> set[int]:
    """What a model keeps of the symbols that it has met. Stored models hold these, so they never change."""
    return {
        zlib.crc32(one.name.encode(errors="replace"), one.arity) for one in symbols if not is_equality(one)
    }


def known_symbols(folder: Path) -> frozenset[int]:
    """Empty for a model that has no such record."""
    if not (path := folder / SYMBOLS_FILE).exists():
        return frozenset()
    hashes = read_versioned(path, FORMAT).get("hashes")
    if not isinstance(hashes, list) or set(map(type, hashes)) - {int}:
        raise damaged(path, "it has no list of hashes")
    return frozenset(hashes)


def save_model(folder: Path, model: Model, config_text: str, symbols: Collection[int] = ()) -> None:
    """The index is written last, so a model exists only once it is whole."""
    if symbols:
        write_atomically(folder / SYMBOLS_FILE, json.dumps({"format": FORMAT, "hashes": sorted(symbols)}))
    guides = {}
    for role, guide in model.items():
        parts = []
        for number, (learner, files) in enumerate(guide.parts):
            for name, data in files.items():
                if not (isinstance(name, str) and FILE_NAME.fullmatch(name) and isinstance(data, bytes)):
                    raise PluginError(f'learner "{learner["name"]}" must return plain file names and bytes')
                write_atomically(folder / _part_folder(role, number) / name, data)
            checksums = {name: zlib.crc32(data) for name, data in files.items()}
            parts.append({"learner": learner, "files": checksums})
        guides[role] = {"features": guide.features, "parts": parts}
    write_atomically(folder / CONFIG_FILE, config_text)
    write_json(folder / MODEL_FILE, {"format": FORMAT, "guides": guides})


class ModelStore(dict[str, Model]):
    """Models by folder, each read when it is first needed."""

    def __init__(self) -> None:
        self._symbols: dict[str, frozenset[int]] = {}

    def symbols(self, folder: str) -> frozenset[int]:
        if folder not in self._symbols:
            self._symbols[folder] = known_symbols(Path(folder))
        return self._symbols[folder]

    def __missing__(self, folder: str) -> Model:
        self[folder] = load_model(Path(folder))
        return self[folder]


def _part_folder(role: str, number: int) -> str:
    return f"{role}-{number + 1}" if number else role
