import hashlib
import re
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from support import ROOT, SOCRATES, write

IMPORT = re.compile(r"^\s*(?:from|import|cimport) (rlcop\w*)", re.MULTILINE)


@pytest.mark.parametrize(
    ("folder", "allowed"),
    [
        ("rlcop_core", {"rlcop_core"}),
        ("plugins", {"rlcop_core", "rlcop_plugins"}),
        ("rlcop", {"rlcop_core", "rlcop"}),
    ],
)
def test_a_layer_imports_only_the_core(folder, allowed):
    sources = [path for path in (ROOT / folder).rglob("*") if path.suffix in (".py", ".pyx", ".pxd", ".pyi")]
    assert {name for path in sources for name in IMPORT.findall(path.read_text())} == allowed


def part_of(names):
    """A folder of rlcop. Those that gather several parts count by what is in them."""
    gathers = names[0] in ("syntax", "learning") or "report" in names[1:2]
    return ".".join(names[: 1 + gathers])


def test_the_parts_of_the_application_import_each_other_one_way():
    graph = {}
    for path in (ROOT / "rlcop").rglob("*.py"):
        part = part_of(path.relative_to(ROOT / "rlcop").with_suffix("").parts)
        imports = re.findall(r"^\s*from rlcop\b([\w.]*) import \(?\s*(\w+)", path.read_text(), re.MULTILINE)
        named = {part_of([*package.split(".")[1:], name]) for package, name in imports}
        graph.setdefault(part, set()).update(named - {part})
    order = list(TopologicalSorter(graph).static_order())  # it raises on a cycle
    places = [
        order.index(part) for part in ("logic", "kernel", "reconstruction", "portfolio", "learning.runs")
    ]
    assert places == sorted(places)
    assert (graph["logic"], graph["kernel"]) == (set(), {"logic"})
    languages = {"syntax.tptp", "syntax.smtlib", "syntax.prover9"}
    assert {part for part, used in graph.items() if languages & used} == {"syntax.languages"}


def test_the_kernel_takes_only_data_from_the_core():
    modules = [f"rlcop.kernel.{path.stem}" for path in (ROOT / "rlcop/kernel").glob("[a-z]*.py")]
    program = f"import sys, {', '.join(modules)}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout.split()
    assert set(modules) < set(loaded)
    data = {
        f"rlcop_core.{name}" for name in ("logic", "tableau", "errors", "attempt", "certificates", "theories")
    }
    own = {name for name in loaded if re.match(r"rlcop\w*\.(?!kernel|logic)", name)}
    assert own - data == set()


def test_only_the_judge_makes_a_deciding_status():
    deciding = re.compile(r"Status\.(THEOREM|CONTRADICTORY_AXIOMS|(UN|COUNTER_)?SATISFIABLE)")
    sources = [path for folder in ("rlcop", "plugins") for path in (ROOT / folder).rglob("*.py*")]
    naming = {path.name for path in sources if path.suffix != ".pyc" and deciding.search(path.read_text())}
    assert naming == {"judge.py", "status.py"}


def test_a_change_to_the_compiled_contracts_raises_their_version():
    """If this fails, rename CompiledContractsN to the next number, and then record the new digest."""
    text = "".join(path.read_text() for path in sorted((ROOT / "rlcop_core").glob("*.pxd")))
    declarations = re.sub(r"#.*|\s", "", text)
    version = re.search(r"CompiledContracts\d+", declarations)[0]
    assert (version, hashlib.sha256(declarations.encode()).hexdigest()[:12]) == (
        "CompiledContracts7",
        "18d75f0de762",
    )


@pytest.mark.outside
def test_the_stubs_match_the_compiled_modules():
    modules = [
        ".".join([package, *path.relative_to(ROOT / folder).with_suffix("").parts])
        for package, folder in (
            ("rlcop_core", "rlcop_core"),
            ("rlcop_plugins", "plugins"),
            ("rlcop", "rlcop"),
        )
        for path in (ROOT / folder).rglob("*.pyx")
    ]
    allowed = write("allowed.txt", ".*\\.__(pyx_\\w+|reduce_cython__|setstate_cython__|test__)\n").resolve()
    command = [
        sys.executable,
        "-m",
        "mypy.stubtest",
        "--mypy-config-file",
        "pyproject.toml",
        "--allowlist",
        allowed,
    ]
    run = subprocess.run(
        [*command, "--ignore-unused-allowlist", *modules], cwd=ROOT, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout


def loaded_by(*arguments):
    program = (
        "import sys; from rlcop.cli import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    )
    run = subprocess.run(
        [sys.executable, "-c", program, *map(str, arguments)], capture_output=True, text=True
    )
    return run.stdout, set(run.stderr.split())


def test_proving_imports_no_heavy_library(learned):
    for options in ([], ["--model", learned]):
        output, modules = loaded_by("prove", write("a.p", SOCRATES), *options)
        assert "Theorem" in output
        assert not modules & {"numpy", "xgboost", "scipy", "sklearn", "matplotlib", "distributed"}


def test_checking_loads_no_compiled_code_and_no_clausifier(cli):
    proof = write("proof", cli("prove", write("a.p", SOCRATES), "--proof")[1])
    output, modules = loaded_by("check", "a.p", proof)
    assert "is valid" in output
    own = {
        "rlcop_core.budget",
        "rlcop_core.buffers",
        "rlcop_core.contracts",
        "rlcop_plugins",
        "rlcop.clausify",
    }
    assert not modules & own
