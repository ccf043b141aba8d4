import shutil
import subprocess
import sys

from rlcop.config import reading
from rlcop.config.places import SHIPPED
from rlcop.learning.model_folder import SHIPPED_MODELS
from support import write


def test_the_build_has_parsed_the_configs_that_every_start_reads():
    assert (SHIPPED / f"schedules/default.yaml{reading.PARSED}").exists()
    assert list(SHIPPED_MODELS.glob(f"*/config.yaml{reading.PARSED}"))


def test_a_parsed_config_is_the_same_and_serves_only_until_its_yaml_changes(monkeypatch):
    path = shutil.copy(SHIPPED / "schedules/default.yaml", "default.yaml")
    subprocess.run([sys.executable, "-m", "rlcop.config.reading", path], check=True)
    from_yaml = reading.read_file(path)
    with monkeypatch.context() as patch:
        patch.delattr(reading, "_parsed")
        assert reading.read_file(path, preparsed=True) == from_yaml
    write(path, "seed: 7")
    assert reading.read_file(path, preparsed=True).plain() == {"seed": 7}
