"""System.Text.RegularExpressions.Regex."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterator

from . import regex_classes as classes
from .enums import RegexOptions
from .errors import ArgumentOutOfRangeException, given
from .regex_machine import Captures, Machine
from .regex_matches import Match
from .regex_native import compiled
from .regex_syntax import ESCAPES, Parser, Scanner


@functools.lru_cache(maxsize=512)
def _parsed(pattern: str, options: int) -> Parser:
    return Parser(pattern, options)


@functools.lru_cache(maxsize=512)
def _native(pattern: str, options: int, is_ascii: bool) -> re.Pattern[str] | None:
    if options & RegexOptions.RightToLeft:
        return None
    return compiled(_parsed(pattern, options).tree, classes.ASCII if is_ascii else classes.ALL)


class Regex:
    """Cheap to make again, since patterns are cached. The static members are those of a new Regex."""

    def __init__(self, pattern: str, options: int = 0) -> None:
        self._pattern, self.options = given(pattern, "pattern"), options
        self._numbers = _parsed(pattern, options).numbers
        self._step = -1 if options & RegexOptions.RightToLeft else 1

    def __str__(self) -> str:
        return self._pattern

    def get_group_names(self) -> list[str]:
        return list(self._numbers)

    def get_group_numbers(self) -> list[int]:
        return list(self._numbers.values())

    def group_number_from_name(self, name: str) -> int:
        is_numbered = all(map(str.isdigit, self._numbers))
        return self._numbers.get(given(name, "name") or ("0" if is_numbered else ""), -1)

    def group_name_from_number(self, number: int) -> str:
        return next((name for name, own in self._numbers.items() if own == number), "")

    def _interpret(self, text: str, at: int, origin: int) -> Captures | None:
        machine, tree = Machine(text, origin), _parsed(self._pattern, self.options).tree
        for start in range(at, len(text) + 1 if self._step > 0 else -1, self._step):
            if found := machine.match(tree, start, {}, self._step):
                return {**found[1], 0: ((min(start, found[0]), max(start, found[0])),)}
        return None

    def _search(self, text: str, at: int, origin: int) -> Match:
        native = _native(self._pattern, self.options, text.isascii())
        if native is None:
            spans = {number: all[-1] for number, all in (self._interpret(text, at, origin) or {}).items() if all}
        elif at <= len(text) and (found := native.search(text, at)):
            spans = {int(name[1:]): found.span(name) for name in native.groupindex if found.start(name) >= 0}
            spans[0] = found.span()
        else:
            spans = {}
        if not spans:
            return Match()
        start, end = spans[0][:: self._step]
        return Match(
            text,
            self._numbers,
            spans,
            lambda: self._interpret(text, start, origin) or {},
            lambda: self._search(text, end + self._step * (start == end), end),
        )

    def match(self, input: str, start_at: int | None = None) -> Match:
        length = len(given(input, "input"))
        at = (0 if self._step > 0 else length) if start_at is None else start_at
        if not 0 <= at <= length:
            raise ArgumentOutOfRangeException(
                "start", "Start index cannot be less than 0 or greater than input length."
            )
        return self._search(input, at, at)

    def is_match(self, input: str, start_at: int | None = None) -> bool:
        native = _native(self._pattern, self.options, given(input, "input").isascii())
        return native.search(input) is not None if native and not start_at else self.match(input, start_at).success

    def _each(self, input: str, count: int, start_at: int | None) -> Iterator[Match]:
        match = self.match(input, start_at)
        while match.success and count != 0:
            yield match
            match, count = match.next_match(), count - 1

    def matches(self, input: str, start_at: int | None = None) -> list[Match]:
        return list(self._each(input, -1, start_at))

    def _cut(self, input: str, count: int, start_at: int | None, instead: Callable[[Match], list[str]]) -> list[str]:
        """The text between matches, and what stands for each match."""
        cuts = [(match, instead(match)) for match in self._each(input, count, start_at)]
        pieces, end = [], 0
        for match, inner in cuts[:: self._step]:
            pieces += [input[end : match.index], *inner[:: self._step]]
            end = match.index + match.length
        return [*pieces, input[end:]]

    def replace(
        self, input: str, replacement: str | Callable[[Match], str | None], count: int = -1, start_at: int | None = None
    ) -> str:
        given(replacement, "replacement")
        if count < -1:
            raise ArgumentOutOfRangeException("count", "Count cannot be less than -1.")

        def instead(match: Match) -> list[str]:
            return [match.result(replacement) if isinstance(replacement, str) else replacement(match) or ""]

        return "".join(self._cut(input, count, start_at, instead))

    def split(self, input: str, count: int = 0, start_at: int | None = None) -> list[str]:
        if count < 0:
            raise ArgumentOutOfRangeException("count", "Count cannot be less than -1.")
        return self._cut(input, count - 1, start_at, lambda match: [g.value for g in match.groups if g.success][1:])

    @staticmethod
    def escape(text: str) -> str:
        letters = {unit: letter for letter, unit in ESCAPES.items()}
        return re.sub(
            r"[\\*+?|{\[()^$.# \t\n\r\f]", lambda unit: "\\" + letters.get(unit[0], unit[0]), given(text, "str")
        )

    @staticmethod
    def unescape(text: str) -> str:
        scanner, pieces = Scanner(given(text, "str")), []
        while piece := scanner.take(r"[^\\]+|\\"):
            pieces.append(scanner.escaped() if piece[0] == "\\" else piece[0])
        return "".join(pieces)
