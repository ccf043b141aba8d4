import logging
import os

import pytest
from hypothesis import HealthCheck, settings

import rlcop
from support import QUICK, write_corpus

os.environ.setdefault("OMP_WAIT_POLICY", "passive")  # some tests import XGBoost before rlcop does
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TPTP", raising=False)
    monkeypatch.setenv("RLCOP_DATA", str(tmp_path / "cache"))
    monkeypatch.setenv("RLCOP_CACHE", str(tmp_path / "cache"))
    yield
    log = logging.getLogger("rlcop")
    log.handlers, log.propagate = [], True


@pytest.fixture
def cli(capfd):
    """Runs a command in this process, and gives its exit code, output and errors."""
    from rlcop.cli import main

    def call(*arguments):
        capfd.readouterr()
        try:
            code = main(list(map(str, arguments)))
        except SystemExit as stop:
            code = stop.code
        return code, *capfd.readouterr()

    return call


@pytest.fixture(scope="session")
def corpus(tmp_path_factory):
    return write_corpus(tmp_path_factory.mktemp("corpus"))


@pytest.fixture(scope="session")
def learned(tmp_path_factory, corpus):
    """The folder of a small finished run. Tests must not change it."""
    out = tmp_path_factory.mktemp("learned") / "run"
    rlcop.run(
        "policy-value", out=out, problems=corpus / "train", test=corpus / "test", settings=QUICK, workers=2
    )
    return out
