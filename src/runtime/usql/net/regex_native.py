"""A .NET regular expression as one of Python's, where that matches the same."""

from __future__ import annotations

import re

from . import regex_classes as classes
from .regex_syntax import UNBOUNDED, Node

_ANCHORS = {"A": r"\A", "z": r"\Z", "Z": r"(?=\n?\Z)", "^": r"(?<![^\n])", "$": r"(?![^\n])"}


class NoNativeForm(Exception):
    """Python's `re` lacks a construct."""


def anchor(letter: str, alphabet: int = classes.ALL) -> str:
    if letter in _ANCHORS:
        return _ANCHORS[letter]
    if letter == "G":
        raise NoNativeForm
    word = classes.spelled(classes.shorthand("w") | classes.of_units("\u200c\u200d"))
    boundary = r"\b" if alphabet == classes.ASCII else f"(?:(?<={word})(?!{word})|(?<!{word})(?={word}))"
    return boundary if letter == "b" else f"(?!{boundary})"


def _can_be_empty(node: Node) -> bool:
    kind, first = node[:2]
    if kind in ("all", "any"):
        return (all if kind == "all" else any)(map(_can_be_empty, first))
    if kind in ("group", "repeat"):
        return (kind == "repeat" and node[2] == 0) or _can_be_empty(first)
    return bool(kind != "set")


def _spelled(node: Node, alphabet: int) -> str:
    kind, first, *rest = node
    if kind == "set":
        return classes.spelled(first & alphabet)
    if kind == "anchor":
        return anchor(first, alphabet)
    if kind in ("all", "any"):
        return f"(?:{('|' if kind == 'any' else '').join(_spelled(each, alphabet) for each in first)})"
    if kind == "same" and not rest[0]:
        return f"(?P=g{first})"
    if kind == "look":
        return f"(?{'<' * rest[0]}{'!' if rest[1] else '='}{_spelled(first, alphabet)})"
    if kind == "group" and rest[1] is None:
        return f"(?P<g{rest[0]}>{_spelled(first, alphabet)})"
    # The two engines leave a loop at different moments once a round has matched nothing.
    if kind == "repeat" and (rest[1] <= 1 or not _can_be_empty(first)):
        least, most, is_lazy = rest
        return f"(?:{_spelled(first, alphabet)}){{{least},{'' if most == UNBOUNDED else most}}}{'?' * is_lazy}"
    raise NoNativeForm


def compiled(tree: Node, alphabet: int) -> re.Pattern[str] | None:
    """For text within `alphabet`: the classes of all Unicode are slow to compile, and most text is ASCII."""
    try:
        return re.compile(_spelled(tree, alphabet), re.ASCII)
    except (NoNativeForm, re.error):
        return None
