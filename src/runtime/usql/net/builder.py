"""System.Text.StringBuilder."""

from __future__ import annotations

from typing import Any

from .errors import ArgumentException, ArgumentOutOfRangeException, IndexOutOfRangeException, bad_index, given
from .formatting import to_string


class StringBuilder:
    """Holds pieces, and joins them when it is read."""

    def __init__(self, value: str | None = None) -> None:
        self._replace_all(value or "")

    def _replace_all(self, text: str) -> StringBuilder:
        self._pieces, self._length = [text], len(text)
        return self

    def __str__(self) -> str:
        if len(self._pieces) > 1:
            self._pieces = ["".join(self._pieces)]
        return self._pieces[0]

    @property
    def length(self) -> int:
        return self._length

    @length.setter
    def length(self, value: int) -> None:
        if value < 0:
            raise ArgumentOutOfRangeException("value", "Length cannot be less than zero.")
        self._replace_all(str(self)[:value].ljust(value, "\0"))

    def __getitem__(self, index: int) -> str:
        if not 0 <= index < self._length:
            raise IndexOutOfRangeException
        return str(self)[index]

    def __setitem__(self, index: int, value: str) -> None:
        self._splice(index, 1, value)

    def append(self, value: Any) -> StringBuilder:
        text = value if type(value) is str else to_string(value)
        self._pieces.append(text)
        self._length += len(text)
        return self

    def append_line(self, value: str | None = None) -> StringBuilder:
        return self.append(f"{value or ''}\r\n")

    def _part(self, start: int, count: int) -> str:
        if start < 0 or count < 0 or start + count > self._length:
            raise bad_index()
        return str(self)[start : start + count]

    def _splice(self, start: int, count: int, text: str) -> StringBuilder:
        self._part(start, count)
        return self._replace_all(str(self)[:start] + text + str(self)[start + count :])

    def insert(self, index: int, value: Any) -> StringBuilder:
        return self._splice(index, 0, to_string(value))

    def remove(self, start_index: int, length: int) -> StringBuilder:
        return self._splice(start_index, length, "")

    def replace(self, old: str, new: str | None, start_index: int = 0, count: int | None = None) -> StringBuilder:
        if not given(old, "oldValue"):
            raise ArgumentException("Empty name is not legal.", "oldValue")
        count = self._length if count is None else count
        return self._splice(start_index, count, self._part(start_index, count).replace(old, new or ""))

    def clear(self) -> StringBuilder:
        return self._replace_all("")
