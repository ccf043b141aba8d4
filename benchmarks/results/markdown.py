"""Tables, and the marked blocks of a page that hold them."""

import re
from collections.abc import Iterable, Sequence


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [[_cell(item) for item in [*row, *[""] * (len(header) - len(row))]] for row in (header, *rows)]
    texts = ["| " + " | ".join(line) + " |" for line in lines]
    return "\n".join([texts[0], "|---" * len(header) + "|", *texts[1:]])


def _cell(item: object) -> str:
    return f"{item:,}" if isinstance(item, int) else str(item)


def fill(page: str, name: str, text: str) -> str:
    """The page with new text between <!-- name --> and <!-- end -->."""
    block = re.compile(rf"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    if not block.search(page):
        raise SystemExit(f"The page has no block <!-- {name} -->.")
    return block.sub(lambda found: f"{found[1]}{text}\n{found[2]}", page)
