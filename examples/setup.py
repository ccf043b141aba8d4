"""Builds the compiled policy against the .pxd files of the rlcop that is installed."""

import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

# pip hides the installed packages from a build. -E makes Python see them again.
FIND = [sys.executable, "-E", "-P", "-c", "import rlcop_core; print(rlcop_core.__path__[0])"]
found = subprocess.run(FIND, capture_output=True, text=True, check=False)
if found.returncode:
    sys.exit("Install rlcop first: this package is compiled against it.")

setup(
    packages=["rlcop_example"],
    package_data={"": ["*.pyi"]},
    ext_modules=cythonize(
        "rlcop_example/short_clauses.pyx",
        include_path=[str(Path(found.stdout.strip()).parent)],
        build_dir="build",
    ),
)
