import gzip
import io
import os
import shutil
import tarfile
import zipfile
from pathlib import Path

import pytest

import rlcop
from rlcop.syntax import limits
from support import SOCRATES, write


def statuses(*places):
    return {result.problem: result.status for result in rlcop.prove_many(places, config="mlcop")}


@pytest.fixture
def folder():
    write("set/a.p", "include('Axioms/x.ax').")
    write("set/Axioms/x.ax", SOCRATES)
    write("set/deep/b.p.gz", gzip.compress(b"include('Axioms/x.ax')."))
    write("set/broken.p", "fof(")
    write("set/README.md", "not a problem")
    write("set/._a.p", b"\0\5")
    return "set"


@pytest.mark.parametrize("form", [None, "tar", "gztar", "xztar", "zip"])
def test_a_folder_or_its_archive(folder, form):
    place = folder if form is None else shutil.make_archive("packed", form, ".", folder)
    assert statuses(place) == {"a": "Theorem", "b": "Theorem", "broken": "SyntaxError"}


def test_problems_with_one_name_are_told_apart():
    assert list(statuses(write("x/a.p", SOCRATES), write("y/a.p", SOCRATES))) == ["x/a.p", "y/a.p"]


def test_each_faulty_place_gets_a_status(folder):
    os.mkdir("empty")
    whole = Path(shutil.make_archive("packed", "xztar", ".", folder))
    places = ["absent.p", "empty", write("cut.tar.xz", whole.read_bytes()[:-60]), write("x.zip", "no"), "m2k"]
    assert (
        list(statuses(*places, write("cut.p.gz", gzip.compress(b"abc")[:-5])).values()) == ["InputError"] * 6
    )


def test_an_archive_writes_nothing(tmp_path):
    with tarfile.open("a.tar", "w") as tar:
        for name in ("../up.p", f"{tmp_path}/absolute.p"):
            member = tarfile.TarInfo(name)
            member.size = len(SOCRATES)
            tar.addfile(member, io.BytesIO(SOCRATES.encode()))
        link = tarfile.TarInfo("link.p")
        link.type, link.linkname = tarfile.SYMTYPE, "../up.p"
        tar.addfile(link)
    assert statuses("a.tar") == {"up": "Theorem", "absolute": "Theorem", "link": "InputError"}
    assert os.listdir() == ["a.tar"] and not (tmp_path.parent / "up.p").exists()


@pytest.mark.parametrize("limit", ["ARCHIVE_BYTES", "ARCHIVE_MEMBERS"])
def test_an_archive_past_a_limit_is_refused(folder, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    (result,) = rlcop.prove_many(shutil.make_archive("packed", "gztar", ".", folder))
    assert result.status == "InputError" and "limit" in result.reason


def zip_with_links(name):
    with zipfile.ZipFile(name, "w") as zipped:
        for path in Path("set").rglob("*"):
            if path.is_symlink():
                entry = zipfile.ZipInfo(str(path))
                entry.external_attr = 0o120777 << 16
                zipped.writestr(entry, os.readlink(path))
            else:
                zipped.write(path)
    return name


@pytest.fixture(params=["tar", "zip"])
def pack(request):
    if request.param == "zip":
        return lambda: zip_with_links("packed.zip")
    return lambda: shutil.make_archive("packed", "tar", ".", "set")


def test_an_archive_with_links_has_the_problems_of_its_folder(folder, pack):
    os.link("set/a.p", "set/deep/hard.p")
    os.symlink("../a.p", "set/deep/soft.p")
    os.symlink("deep/soft.p", "set/twice.p")
    os.symlink("Axioms", "set/Shared")
    write("set/c.p", "include('Shared/x.ax').")
    assert statuses(pack()) == statuses(folder) and list(statuses(folder).values()).count("Theorem") == 6


def test_a_link_that_leads_out_or_in_a_circle_is_refused_by_name(pack):
    outside = write("outside.p", SOCRATES).resolve()
    write("set/fine.p", SOCRATES)
    write("set/through.p", "include('top/outside.p').")
    targets = {
        "up.p": "../../outside.p",
        "root.p": outside,
        "a.p": "b.p",
        "b.p": "a.p",
        "no.p": "x",
        "top": "../..",
    }
    for name, target in targets.items():
        os.symlink(target, f"set/{name}")
    reasons = {result.problem: result.reason for result in rlcop.prove_many(pack(), config="mlcop")}
    assert reasons.pop("fine") == "" and "set/top leads out" in reasons.pop("through")
    assert "set/up.p leads out" in reasons["up"] and "set/root.p leads out" in reasons["root"]
    assert "set/a.p leads in a circle" in reasons["a"] and "no file of the archive" in reasons["no"]
