"""`rlcop data` against a local server that serves a small set in the upstream layout."""

import hashlib
import io
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import rlcop
from rlcop.data import install, mizar, upstream
from rlcop.data.problems import find_problems
from rlcop.data.sets import cached
from support import SHARED, needs_shared, write

NAMES = [f"t{number}_x" for number in range(9)]
FILES = {
    f"nndata/{name}": f"C fof({name}, axiom, p({name})).\n- fof(n, axiom, q).\n+ fof(a, axiom, ![X]: p(X)).\n"
    for name in NAMES
}
FILES |= {"M2k_list": "t0_x\nt1_x\n", "README": "unused"}


def archive(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as tar:
        for path, text in files.items():
            member = tarfile.TarInfo(f"deepmath-abc/{path}")
            member.size = len(text)
            tar.addfile(member, io.BytesIO(text.encode()))
    return packed.getvalue()


@pytest.fixture
def small(monkeypatch):
    others = sorted(NAMES[2:], key=lambda name: hashlib.sha256(f"rlcop split {name}.p".encode()).digest())
    sets = {
        "m2k": NAMES[:2],
        "miz40-test": others[:3],
        "miz40-valid": others[3:5],
        "miz40-train": NAMES[:2] + others[5:],
    }
    monkeypatch.setattr(mizar, "TEST_SIZE", 3)
    monkeypatch.setattr(mizar, "VALID_SIZE", 2)
    for title, names in sets.items():
        texts = [
            (name, f"fof({name}, conjecture, p({name})).\nfof(a, axiom, ![X]: p(X)).\n".encode())
            for name in sorted(names)
        ]
        monkeypatch.setitem(install.DIGESTS, title, mizar.digest(texts))
    return sets


@pytest.fixture
def server(monkeypatch):
    """Each request takes the next of `replies`: a body, and how much of it to send."""
    replies = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body, size = replies.pop(0)
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[:size])

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(upstream.time, "sleep", lambda seconds: None)
    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        monkeypatch.setattr(install, "ARCHIVE_URL", f"http://127.0.0.1:{http.server_port}/archive/abc.tar.gz")
        threading.Thread(target=http.serve_forever, args=[0.01]).start()
        yield replies
        http.shutdown()


def test_a_broken_transfer_is_tried_again_and_the_names_then_work(cli, small, server):
    assert "rlcop data miz40" in cli("prove", "miz40-valid")[2]
    server += [(archive(FILES), 200), (archive(FILES), None)]
    assert cli("data", "miz40")[0] == 0 and not server
    for title, names in small.items():
        assert [problem.name for problem in find_problems([title])] == sorted(names)
    assert all(result.proved for result in rlcop.prove_many("m2k"))
    assert cli("data", "miz40")[0] == 0  # from the cache: the server has no reply left


def test_a_transfer_that_keeps_breaking_says_what_to_do(cli, small, server):
    server += [(archive(FILES), 200)] * 3
    code, _, err = cli("data", "m2k")
    assert code == 2 and "--from PATH" in err and not cached("m2k").exists()


def test_other_content_is_refused(cli, small, server):
    server.append((archive(FILES | {"nndata/t0_x": "C fof(t0_x, axiom, $true).\n"}), None))
    code, _, err = cli("data", "m2k")
    assert code == 2 and "digest" in err and not cached("m2k").exists()


def test_a_local_copy_mends_a_damaged_cache(cli, small):
    for path, text in FILES.items():
        write(f"copy/{path}", text)
    for origin in ("copy", write("copy.tar.gz", archive(FILES))):
        write(cached("m2k"), "damaged")
        assert cli("data", "m2k", "--from", origin)[1].startswith("m2k: 2 problems")


@needs_shared
def test_the_conversion_and_the_digest_match_the_published_m2k():
    m2k = {
        problem.name: problem.source().text(problem.path)
        for problem in find_problems([SHARED / "data/m2k.tar.xz"])
    }
    assert mizar.digest((name, m2k[name].encode()) for name in sorted(m2k)) == install.DIGESTS["m2k"]
    sample = upstream.read_upstream(str(SHARED / "data/deepmath-sample.tar.xz"), dict)
    listed = [name for name in sample["M2k_list"].decode().split() if f"nndata/{name}" in sample]
    assert listed and all(mizar.convert(sample[f"nndata/{name}"].decode()) == m2k[name] for name in listed)
