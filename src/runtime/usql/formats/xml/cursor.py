"""A position in the scanner's events, on a node or on one of its attributes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ... import net
from ..texts import Closeable
from .scanner import (
    ELEMENT,
    END_ELEMENT,
    NONE,
    Event,
)

# ReadState
INITIAL, INTERACTIVE, _, END_OF_FILE, CLOSED = range(5)
NOWHERE = Event(NONE)


class Cursor(Closeable):
    def __init__(self, events: Iterable[Event], to_close: Any = None) -> None:
        self._events, self._to_close = iter(events), to_close
        # The current node, and the attribute of it that the cursor is on, if any.
        self._node = self._here = NOWHERE
        self.read_state = INITIAL

    def read(self) -> bool:
        self._node = self._here = next(self._events, NOWHERE)
        if self.read_state != CLOSED:
            self.read_state = END_OF_FILE if self._node is NOWHERE else INTERACTIVE
        return self._node is not NOWHERE

    def events(self) -> Iterator[Event]:
        """What is still to come, for a caller that has no use for the cursor."""
        return self._events

    def close(self) -> None:
        self._events, self._node, self._here, self.read_state = iter(()), NOWHERE, NOWHERE, CLOSED
        if self._to_close is not None:
            self._to_close.close()

    node_type = property(lambda self: self._here.kind)
    name = property(lambda self: self._here.name)
    local_name = property(lambda self: self._here.name.rpartition(":")[2])
    prefix = property(lambda self: self._here.name.rpartition(":")[0])
    namespace_uri = property(lambda self: self._here.uri)
    value = property(lambda self: self._here.value)
    depth = property(lambda self: self._here.depth)
    is_empty_element = property(lambda self: self._here.is_empty)
    has_value = property(lambda self: self._here.kind not in (NONE, ELEMENT, END_ELEMENT))
    has_attributes = property(lambda self: bool(self._node.attributes))
    attribute_count = property(lambda self: len(self._node.attributes))
    eof = property(lambda self: self.read_state == END_OF_FILE)

    def _attribute(self, key: str | int, uri: str | None) -> Event | None:
        if isinstance(key, str):
            return next((each for each in self._node.attributes if is_named(each, key, uri)), None)
        if not 0 <= key < len(self._node.attributes):
            raise net.ArgumentOutOfRangeException("i")
        return self._node.attributes[key]

    def get_attribute(self, key: str | int, uri: str | None = None) -> str | None:
        found = self._attribute(key, uri)
        return None if found is None else found.value

    def move_to_attribute(self, key: str | int, uri: str | None = None) -> bool:
        found = self._attribute(key, uri)
        self._here = found or self._here
        return found is not None

    def move_to_first_attribute(self) -> bool:
        return bool(self._node.attributes) and self.move_to_attribute(0)

    def move_to_next_attribute(self) -> bool:
        at = 0 if self._here is self._node else self._node.attributes.index(self._here) + 1
        return at < len(self._node.attributes) and self.move_to_attribute(at)

    def move_to_element(self) -> bool:
        was_on_attribute, self._here = self._here is not self._node, self._node
        return was_on_attribute

    def attributes_from_here(self) -> tuple[Event, ...]:
        return self._node.attributes[0 if self._here is self._node else self._node.attributes.index(self._here) :]


def is_named(event: Event, name: str | None, uri: str | None) -> bool:
    return name in (None, event.name) if uri is None else (event.name.rpartition(":")[2], event.uri) == (name, uri)
