"""A progress bar that suits a terminal or a notebook, and stays out of a log."""

import sys
from importlib.util import find_spec
from typing import Any


def progress(total: int, label: str | None = None, done: int = 0, hidden: bool = False) -> Any:
    from tqdm import tqdm

    options: dict[str, Any] = {
        "desc": label,
        "total": total,
        "initial": done,
        "unit": "problem",
        "leave": False,
    }
    if not _in_notebook():
        return tqdm(disable=hidden or None, **options)
    if find_spec("ipywidgets") is None:
        return tqdm(file=sys.stdout, **options)  # a notebook shows standard error as a fault
    from tqdm import notebook

    return notebook.tqdm(**options)


def _in_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")
