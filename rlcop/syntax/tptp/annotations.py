# cython: trashcan=True
"""Reads the source annotation of a TSTP line."""

from collections.abc import Sequence


class Note:
    """A general term. A list has the name "["."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.parts: list[Note] = []

    def all(self, name: str) -> "list[Note]":
        return [part for part in self.parts if part.name == name]


def read_source(tokens: Sequence[str]) -> Note:
    """Raises ValueError. The parser has seen that brackets match."""
    top = inner = Note("[")
    outer: list[Note] = []
    after_term = False
    for token in tokens:
        if token == ",":
            after_term = False
        elif token in (")", "]"):
            inner, after_term = outer.pop(), True
        elif (token == "(") != after_term:
            raise ValueError("its annotation is not a plain term")
        else:
            if token != "(":
                inner.parts.append(Note(token))
            after_term = token not in ("(", "[")
            if not after_term:
                outer.append(inner)
                inner = inner.parts[-1]
    if not top.parts:
        raise ValueError("it does not say where it comes from")
    return top.parts[0]
