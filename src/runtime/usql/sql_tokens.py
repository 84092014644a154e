"""Just enough of Spark SQL's syntax to tell code from strings, quoted names and comments."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Union

STRING = r"""[rR]'[^']*'|[rR]"[^"]*"|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
QUOTED_NAME = r"`(?:[^`]|``)*`"
COMMENT = r"--[^\r\n]*|/\*.*?\*/"

_TOKEN = re.compile(rf"{STRING}|{QUOTED_NAME}|{COMMENT}|\s+|\w+|<=>|->|=>|.", re.DOTALL)
_CLOSERS = {"(": ")", "[": "]"}


@dataclass(frozen=True)
class Group:
    """What stands between a pair of brackets, split at its commas."""

    opener: str
    items: list[list[Node]]

    def enclose(self, items: Iterable[str]) -> str:
        return self.opener + ",".join(items) + _CLOSERS[self.opener]


Node = Union[str, Group]


def parse(text: str) -> list[Node]:
    """The tokens of `text`, grouped by brackets. Comments become spaces, but hints stay."""
    tokens = (" " if _is_comment(token) else token for token in _TOKEN.findall(text))
    return [node for index, item in enumerate(_items(tokens, None)) for node in [*[","][:index], *item]]


def without_spaces(nodes: list[Node]) -> list[Node]:
    return [node for node in nodes if not (isinstance(node, str) and node.isspace())]


def _is_comment(token: str) -> bool:
    return token.startswith(("--", "/*")) and not token.startswith("/*+")


def _items(tokens: Iterator[str], closer: str | None) -> list[list[Node]]:
    items: list[list[Node]] = [[]]
    for token in tokens:
        if token == closer:
            return items
        if token == ",":
            items.append([])
        else:
            items[-1].append(Group(token, _items(tokens, _CLOSERS[token])) if token in _CLOSERS else token)
    if closer is not None:
        raise ValueError(f"SQL text lacks a closing {closer}")
    return items
