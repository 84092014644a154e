"""JSONPath, in Json.NET's dialect."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from ... import net
from ..values import change_type
from .scalars import (
    ARRAY,
    BOOLEAN,
    DATE,
    FLOAT,
    INTEGER,
    OBJECT,
    PROPERTY,
    STRING,
    JsonException,
    spelled,
    type_of_scalar,
)

# From a token and the root to the tokens that match.
Step = Callable[[Any, Any], Iterable[Any]]
Test = Callable[[Any, Any], bool]

_QUOTED = r"'(?:[^'\\]|\\.)*'"
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_LITERALS = {"true": True, "false": False, "null": None}
_NOTHING = object()


def select(path: str, root: Any, must_match: bool = False) -> list[Any]:
    return _follow(_compiled(path), root, root, must_match)


def _follow(steps: list[Step], start: Any, root: Any, must_match: bool = False) -> list[Any]:
    tokens = [start]
    for step in steps:
        groups = [list(step(token, root)) for token in tokens]
        if must_match and step.__name__ == "exact" and not all(groups):
            raise JsonException("A property or an index of the path does not exist.")
        tokens = [token for group in groups for token in group]
    return tokens


@lru_cache(maxsize=1024)
def _compiled(path: str) -> list[Step]:
    parser = _Parser(path)
    parser.take(r" *(?:\$(?=[.\[]|$))?")
    steps = parser.steps(r"[^ .\[\]()]+")
    parser.expect(" *$")
    return steps


class _Parser:
    def __init__(self, path: str) -> None:
        self._path, self._at = path, 0

    def take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(pattern).match(self._path, self._at)
        self._at = found.end() if found else self._at
        return found

    def expect(self, pattern: str) -> re.Match[str]:
        found = self.take(pattern)
        if found is None:
            raise JsonException(f"Unexpected character while parsing path: {self._path[self._at :][:1] or self._path}")
        return found

    def steps(self, name: str) -> list[Step]:
        steps: list[Step] = []
        while True:
            dots = self.take(r"\.\.?")
            scans = dots is not None and dots[0] == ".."
            if self.take(r"\[ *"):
                steps.append(self._indexer(scans))
                self.expect(r" *\]")
            elif member := self.expect(name) if dots else None if steps else self.take(name):
                steps.append(_members(None if member[0] == "*" else [member[0]], scans))
            else:
                return steps

    def _indexer(self, scans: bool) -> Step:
        if quoted := self.take(f"{_QUOTED}(?: *, *{_QUOTED})*"):
            return _members([_unquoted(each) for each in re.findall(_QUOTED, quoted[0])], scans)
        if self.take(r"\? *\("):
            test = self._test()
            self.expect(r" *\)")
            return lambda token, root: [each for each in (_tree(token) if scans else token.nodes()) if test(each, root)]
        if bounds := self.take(r"(-?\d+)? *: *(-?\d+)?(?: *: *(-?\d+)?)?"):
            span = slice(*(bound and int(bound) for bound in bounds.groups()))
            if span.step == 0:
                raise JsonException("Step cannot be zero.")
            return lambda token, _: token.nodes()[span] if token.type == ARRAY else []
        if self.take(r"\*"):
            return lambda token, _: token.nodes() if token.type == ARRAY else []
        indexes = [int(index) for index in self.expect(r"-?\d+(?: *, *-?\d+)*")[0].split(",")]

        def exact(token: Any, _: Any) -> list[Any]:
            return [token[at] for at in indexes if token.type == ARRAY and at < len(token)]

        return exact

    def _test(self) -> Test:
        left, sign = self._side(), self.take(" *(==|!=|<>|<=|>=|<|>|=~)")
        right = self._side() if sign else left

        def test(token: Any, root: Any) -> bool:
            if sign is None:
                return bool(left(token, root))
            return any(_holds(sign[1], a, b) for a in left(token, root) for b in right(token, root))

        # && and || have one precedence, and group from the right.
        joint = self.take(r" *(&&|\|\|)")
        if joint is None:
            return test
        rest, combine = self._test(), all if joint[1] == "&&" else any
        return lambda token, root: combine(each(token, root) for each in (test, rest))

    def _side(self) -> Callable[[Any, Any], list[Any]]:
        """Gives the scalars on one side of a comparison, with a marker for each object or array."""
        if start := self.take(" *([@$])"):
            steps = self.steps(r"[^ .\[\]()=<>!|&]+")
            return lambda token, root: [
                getattr(each, "scalar", _NOTHING) for each in _follow(steps, token if start[1] == "@" else root, root)
            ]
        text = self.expect(rf" *({_QUOTED}|/(?:[^/\\]|\\.)*/\w*|true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)")[1]
        if text[0] in "'/":
            value: Any = _unquoted(text) if text[0] == "'" else text
        else:
            value = _LITERALS[text] if text in _LITERALS else int(text) if text.lstrip("-").isdigit() else float(text)
        return lambda token, root: [value]


def _unquoted(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text[1:-1])


def _tree(token: Any) -> list[Any]:
    return [token, *token.descendants()] if token.has_values else [token]


def _members(names: list[str] | None, scans: bool) -> Step:
    def exact(token: Any, _: Any) -> list[Any]:
        return [token[name] for name in names or () if name in token] if token.type == OBJECT else []

    if scans and names:
        return lambda token, _: [
            each.value for each in _tree(token)[1:] if each.type == PROPERTY and each.name in names
        ]
    if scans:
        return lambda token, _: [each for each in _tree(token) if each.type != PROPERTY]
    return exact if names else lambda token, _: token.property_values() if token.type == OBJECT else []


def _holds(sign: str, left: Any, right: Any) -> bool:
    if left is _NOTHING or right is _NOTHING:
        return sign in ("!=", "<>")
    kind, other = type_of_scalar(left), type_of_scalar(right)
    if sign == "=~":
        pattern, _, flags = str(right)[1:].rpartition("/")
        return kind == STRING and bool(net.Regex(f"(?{flags}){pattern}" if flags else pattern).is_match(left))
    if sign not in _ORDERS:
        if kind == DATE and other == STRING:
            left = spelled(left)[1:-1]
        return (left == right and (kind == BOOLEAN) == (other == BOOLEAN)) == (sign == "==")
    if left is None or right is None:
        return bool(_ORDERS[sign](left is not None, right is not None))
    # The right side takes the left side's type.
    name = {INTEGER: "double" if other == FLOAT else "long", FLOAT: "double", BOOLEAN: "bool", DATE: "DateTime"}
    return bool(_ORDERS[sign](left, change_type(right, name.get(kind or 0, "string"))))
