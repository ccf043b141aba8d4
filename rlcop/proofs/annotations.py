"""Reads the source annotation of a TSTP line."""

from collections.abc import Sequence
from typing import NamedTuple

from rlcop.proofs.replay import InvalidProof


class Note(NamedTuple):
    """A general term. A list has the name "["."""

    name: str
    parts: list["Note"]

    def all(self, name: str) -> list["Note"]:
        return [part for part in self.parts if part.name == name]


def read_source(tokens: Sequence[str]) -> Note:
    top = Note("[", [])
    unclosed = [top]
    previous = ","
    for token in tokens:
        if token == "(" and previous not in "([,":
            unclosed.append(unclosed[-1].parts[-1])
        elif token in (")", "]"):
            unclosed.pop()  # the parser has seen that brackets match
        elif token != "," and (token == "(" or previous not in "([,"):
            raise InvalidProof("its annotation is not a plain term")
        elif token != ",":
            unclosed[-1].parts.append(Note(token, []))
            if token == "[":
                unclosed.append(unclosed[-1].parts[-1])
        previous = token
    if not top.parts:
        raise InvalidProof("it does not say where it comes from")
    return top.parts[0]
