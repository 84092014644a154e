"""What a regular expression found."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterator

from .errors import NotSupportedException, given

Span = tuple[int, int]
_SUBSTITUTION = re.compile(r"\$(?:([0-9]+)|\{(\w+)\}|([$&`'+_]))")


class Capture:
    def __init__(self, text: str, span: Span) -> None:
        self.index, self.length = span[0], span[1] - span[0]
        self.value = text[span[0] : span[1]]

    def __str__(self) -> str:
        return self.value


class Group(Capture):
    def __init__(self, text: str, span: Span | None, name: str, history: Callable[[], tuple[Span, ...]]) -> None:
        super().__init__(text, span or (0, 0))
        self.success, self.name = span is not None, name
        self._text, self._history = text, history

    @property
    def captures(self) -> list[Capture]:
        return [Capture(self._text, span) for span in self._history()] if self.success else []


class Match(Group):
    """`spans` has each group's last capture by its number, and `histories` gives all of them."""

    def __init__(
        self,
        text: str = "",
        numbers: dict[str, int] | None = None,
        spans: dict[int, Span] | None = None,
        histories: Callable[[], dict[int, tuple[Span, ...]]] = dict,
        following: Callable[[], Match] | None = None,
    ) -> None:
        self._numbers, self._spans = numbers or {"0": 0}, spans or {}
        self._histories, self._following = histories, following
        super().__init__(text, self._spans.get(0), "0", lambda: (self._spans[0],))

    @functools.cached_property
    def groups(self) -> GroupCollection:
        return GroupCollection({number: self._group(name, number) for name, number in self._numbers.items()})

    def _group(self, name: str, number: int) -> Group:
        return Group(self._text, self._spans.get(number), name, lambda: self._histories()[number]) if number else self

    def next_match(self) -> Match:
        return self._following() if self._following else self

    def result(self, replacement: str) -> str:
        given(replacement, "replacement")
        if not self.success:
            raise NotSupportedException("Result cannot be called on a failed Match.")
        return _SUBSTITUTION.sub(self._substituted, replacement) if "$" in replacement else replacement

    def _substituted(self, found: re.Match[str]) -> str:
        name = found[1] or found[2] or {"&": "0", "+": list(self._numbers)[-1]}.get(found[3])
        if name is None:
            end = self.index + self.length
            return {"$": "$", "`": self._text[: self.index], "'": self._text[end:], "_": self._text}[found[3]]
        number = int(name) if name.isdigit() else self._numbers.get(name, -1)
        return self._text[slice(*self._spans.get(number, (0, 0)))] if number in self._numbers.values() else found[0]


class GroupCollection:
    def __init__(self, groups: dict[int, Group]) -> None:
        self._groups = groups

    def __getitem__(self, key: int | str) -> Group:
        found = (
            self._groups.get(key) if isinstance(key, int) else next((each for each in self if each.name == key), None)
        )
        return found or Group("", None, "", tuple)

    def __len__(self) -> int:
        return len(self._groups)

    def __iter__(self) -> Iterator[Group]:
        return iter(self._groups.values())
