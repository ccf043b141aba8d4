"""Maps the source folders to packages and builds the compiled modules."""

import multiprocessing
import os
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

FOLDERS = {
    "rlcop_core": "rlcop_core",
    "rlcop_plugins": "plugins",
    "rlcop": "rlcop",
    "rlcop.configs": "configs",
}
# No fused multiply-add and no -march: a seed gives one result, and a wheel runs on any CPU.
FLAGS = [
    "-std=c++17",
    "-O3",
    "-g0",
    "-DNDEBUG",
    "-fno-wrapv",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fvisibility=hidden",
]
EXTRA_FLAGS = os.environ.get("RLCOP_BUILD_FLAGS", "").split()
# A worker that is not forked would run this file again.
TRANSLATORS = (os.cpu_count() or 0) if multiprocessing.get_start_method() == "fork" else 0


def link_plugins() -> None:
    """Cython and mypy find a package by its folder's name."""
    link = Path("build/src/rlcop_plugins")
    link.parent.mkdir(parents=True, exist_ok=True)
    if not link.is_symlink():
        link.symlink_to("../../plugins", target_is_directory=True)


def extension(package: str, source: Path) -> Extension:
    inside = source.relative_to(FOLDERS[package]).with_suffix("")
    return Extension(
        ".".join([package, *inside.parts]),
        [str(source)],
        language="c++",
        include_dirs=[str(source.parent)],
        depends=sorted(
            str(header) for header in [*source.parent.glob("*.hpp"), *Path("plugins").glob("*.hpp")]
        ),
        extra_compile_args=FLAGS + EXTRA_FLAGS,
        extra_link_args=EXTRA_FLAGS,
    )


def compiled(package: str, pattern: str, suffix: str) -> list[Extension]:
    sources = sorted(path.with_suffix(suffix) for path in Path(FOLDERS[package]).rglob(pattern))
    return [extension(package, source) for source in sources if source.exists()]


def translated(extensions: list[Extension], **directives: object) -> list[Extension]:
    return cythonize(
        extensions,
        build_dir="build/cython",
        nthreads=TRANSLATORS,
        include_path=[".", "build/src"],
        compiler_directives={"language_level": 3, "auto_pickle": False, **directives},
    )


class BuildAndParse(build_ext):
    """Also parses the configs that every start reads. A build that cannot run here does without them."""

    def run(self) -> None:
        self.parallel = os.cpu_count()  # as an option of `setup`, an editable install would lose it
        super().run()
        root = Path("." if self.inplace else self.build_lib).resolve()
        default = root / ("configs" if self.inplace else "rlcop/configs") / "schedules/default.yaml"
        configs = [default, *root.glob("rlcop/pretrained/*/config.yaml")]
        subprocess.run([sys.executable, "-B", "-m", "rlcop.config.reading", *configs], cwd=root, check=False)


link_plugins()
setup(
    cmdclass={"build_ext": BuildAndParse},
    package_dir=FOLDERS,
    packages=[
        name
        for package, folder in FOLDERS.items()
        for name in [package, *(f"{package}.{inner}" for inner in find_packages(folder))]
    ],
    include_package_data=False,
    package_data={
        "": ["py.typed", "*.pxd", "*.pyi", "*.yaml", "*.html", "*.css", "*.js"],
        "rlcop": ["pretrained/*/*.*", "pretrained/*/*/*"],
    },
    ext_modules=[
        *translated(
            [one for package in list(FOLDERS)[:3] for one in compiled(package, "*.pyx", ".pyx")],
            cdivision=True,
        ),
        # A module in plain Python is compiled if a .pxd beside it gives its C types.
        *translated(
            compiled("rlcop", "*.pxd", ".py") + compiled("rlcop_plugins", "*.pxd", ".py"),
            annotation_typing=False,
        ),
    ],
)
