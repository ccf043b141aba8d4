"""Recursive descent without a stack that could overflow: a generator yields another to call it."""

from collections.abc import Generator
from typing import Any

Descent = Generator[Any, Any, Any]


def descend(first: Descent) -> Any:
    """What the first one returns."""
    stack, value = [first], None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as done:
            stack.pop()
            value = done.value
    return value
