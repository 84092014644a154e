"""System.Collections.Specialized.NameValueCollection."""

from __future__ import annotations

from collections.abc import Iterator

from . import lists
from .unicode import to_upper


class NameValueCollection:
    """Several values for each name, whatever its case. A key is a name or a position."""

    def __init__(self) -> None:
        self._entries: dict[str | None, tuple[str | None, list[str]]] = {}

    def add(self, name: str | None, value: str | None) -> None:
        _, values = self._entries.setdefault(name and to_upper(name), (name, []))
        values += [] if value is None else [value]

    def remove(self, name: str | None) -> None:
        self._entries.pop(name and to_upper(name), None)

    def get_values(self, key: str | int | None) -> list[str] | None:
        name = lists.get(list(self), key) if isinstance(key, int) else key
        return list(self._entries.get(name and to_upper(name), (name, []))[1]) or None

    def __getitem__(self, key: str | int | None) -> str | None:
        values = self.get_values(key)
        return None if values is None else ",".join(values)

    def __setitem__(self, name: str | None, value: str | None) -> None:
        self.add(name, None)
        self._entries[name and to_upper(name)][1][:] = [] if value is None else [value]

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[str | None]:
        return (name for name, _ in self._entries.values())
