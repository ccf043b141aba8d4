"""Feeds mutated input to every reader. Anything but a result or a clear refusal is a fault.

python tests/fuzzer.py SECONDS [SEED [TARGET...]]
"""

import io
import logging
import re
import shutil
import sys
import tarfile
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random

from higher_samples import HIGHER_THEOREMS, HIGHER_WORDS

import rlcop
from rlcop.config.load import load_variants
from rlcop.data.demo import generate
from rlcop.data.problems import find_problems
from rlcop.portfolio.trials import InternalError
from rlcop.syntax.text import decode
from rlcop.testing.samples import THEOREMS, dataset, make
from rlcop_core import SparseVector
from rlcop_plugins.learners.packing import pack, unpack

HERE = Path(__file__).parent
WORDS = [
    *(b"( ) [ ] , . : ! ? ~ & | <=> = != ' \" \\ /* */ % $true $false X f(X) -1 1e99 -->".split()),
    *(b"{ } - * &a *a null 0 name".split()),
    *(b"\n", b"\0", b"\xff\xff\xff\x7f", b"\0\0\xc0\x7f", b"\xe2\x88\x80"),
]


def mutate(random, data):
    data = bytearray(data)
    for _ in range(random.choice([1, 1, 2, 5])):
        at, other = (random.randrange(len(data) + 1) for _ in range(2))
        size = random.choice([1, 1, 2, 4, 9, 30])
        choices = [b"", random.choice(WORDS), data[other : other + size], random.randbytes(size)]
        data[at : at + random.choice([0, size])] = random.choice(choices)
    return bytes(data)


def mutate_tokens(random, text):
    """More of this is well-formed, and so reaches the check of its types, or the kernel."""
    tokens = re.findall(r"\$?\w+|[^\w\s(),.:\[\]]+|\W", text)
    places = [at for at, token in enumerate(tokens) if token.strip(" \n(),.:[]")]
    for at in random.sample(places, random.choice([1, 1, 2])):
        alike = [tokens[one] for one in places if tokens[one][0].isalpha() == tokens[at][0].isalpha()]
        tokens[at] = random.choice(alike if random.random() < 0.8 else HIGHER_WORDS)
    return "".join(tokens)


class Targets:
    def __init__(self, random, folder):
        self.random, self.folder = random, folder
        self.problems = [*THEOREMS, *(text for _, _, text in generate()[::60])]
        self.proofs = [
            (text, rlcop.prove(text=text, settings={"clauses.most_copies": 1}).proof) for text in THEOREMS
        ]
        self.higher = [
            (text, rlcop.prove(text=text, config="superposition").proof) for text in HIGHER_THEOREMS
        ]
        self.learners = [make("learner", "xgboost", rounds=3), make("learner", "liblinear")]
        self.models = [learner.fit(dataset(), 0) for learner in self.learners]

    def mutated(self, text):
        return mutate(self.random, text.encode())

    def problem(self):
        (self.folder / "a.p").write_bytes(self.mutated(self.random.choice(self.problems)))
        equality = self.random.choice(["axioms", "rewrite"])
        config = self.random.choice(["mlcop", "uct"])
        rlcop.prove(
            self.folder / "a.p", config=config, inferences=300, settings={"calculus.equality": equality}
        )

    def proof(self):
        text, proof = self.random.choice(self.proofs)
        rlcop.check(text=text, proof=decode(self.mutated(proof)))

    def changed(self, text):
        return decode(self.mutated(text)) if self.random.random() < 0.3 else mutate_tokens(self.random, text)

    def higher_problem(self):
        text = self.changed(self.random.choice(HIGHER_THEOREMS))
        result = rlcop.prove(text=text, config=self.random.choice(["superposition", "mlcop"]), inferences=300)
        if result.status.decided:
            try:
                assert rlcop.check(text=text, proof=result.proof) is result.status, text
            except rlcop.RlcopError as error:
                raise AssertionError(text) from error

    def higher_proof(self):
        text, proof = self.random.choice(self.higher)
        rlcop.check(text=text, proof=self.changed(proof))

    def predictor(self):
        """The payload is changed inside its envelope, since a damaged envelope would hide the reader."""
        number = self.random.randrange(2)
        name, tag = [("forest.bin", b"tree"), ("weights.bin", b"line")][number]
        payload = bytearray(unpack(tag, self.models[number][name]))
        for _ in range(self.random.choice([1, 3, 20])):
            payload[self.random.randrange(len(payload))] = self.random.choice([0, 1, 2, 127, 255])
        packed = pack(tag, bytes(payload) if self.random.random() < 0.7 else mutate(self.random, payload))
        with suppress(ValueError):
            predictor = self.learners[number].load({name: packed})
            for _ in range(5):
                predictor.predict(
                    SparseVector((self.random.randrange(60), self.random.randrange(4)) for _ in range(20))
                )

    def model(self):
        folder = self.folder / "model"
        shutil.copytree(HERE / "learning/stored/format-1/iterations/001/model", folder, dirs_exist_ok=True)
        path = folder / self.random.choice(["model.json", "config.yaml"])
        path.write_bytes(mutate(self.random, path.read_bytes()))
        rlcop.prove(text=THEOREMS[2], model=folder, inferences=100)

    def config(self):
        source = self.random.choice(sorted((HERE.parent / "configs").rglob("*.yaml")))
        (self.folder / "a.yaml").write_bytes(self.mutated(source.read_text()))
        load_variants(self.folder / "a.yaml")

    def archive(self):
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode=self.random.choice(["w", "w:gz"])) as tar:
            member = tarfile.TarInfo("set/a.p")
            member.size = len(THEOREMS[0])
            tar.addfile(member, io.BytesIO(THEOREMS[0].encode()))
        (self.folder / "a.tar").write_bytes(mutate(self.random, packed.getvalue()[:1024]))
        for problem in find_problems([self.folder / "a.tar"]):
            problem.source()


TARGETS = ("problem", "problem", "proof", "predictor", "model", "config", "archive")
TARGETS += ("higher_problem", "higher_proof")


def fuzz(folder, seed, go_on, names=TARGETS):
    targets = Targets(Random(seed), folder)
    counts = Counter()
    while go_on(counts.total()):
        name = targets.random.choice(names)
        counts[name] += 1
        try:
            getattr(targets, name)()
        except InternalError:
            raise
        except rlcop.RlcopError:
            continue
    return counts


if __name__ == "__main__":
    logging.disable()
    end = time.monotonic() + float(sys.argv[1])
    seed = int(sys.argv[2]) if sys.argv[2:] else int(time.time())
    print(f"seed {seed}", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        counts = fuzz(Path(scratch), seed, lambda _: time.monotonic() < end, sys.argv[3:] or TARGETS)
        print(dict(counts), "and no fault")
