"""XmlReader and XmlTextReader."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ... import net
from .convert import XmlConvert
from .cursor import INITIAL, INTERACTIVE, NOWHERE, Cursor, is_named
from .scanner import (
    ATTRIBUTE,
    CDATA,
    COMMENT,
    ELEMENT,
    END_ELEMENT,
    INSTRUCTION,
    NONE,
    PARSE,
    PROHIBIT,
    SIGNIFICANT_WHITESPACE,
    TEXT,
    TEXTS,
    WHITESPACE,
    XMLNS_URI,
    Event,
    Scanner,
    XmlException,
)
from .sources import text_of
from .writer import DOCUMENT, escaped_text, legacy_text


class XmlReaderSettings:
    check_characters = True
    close_input = False
    conformance_level = DOCUMENT
    dtd_processing = PROHIBIT
    ignore_comments = False
    ignore_processing_instructions = False
    ignore_whitespace = False
    # Never consulted, since nothing outside the document is read.
    xml_resolver = None


class XmlReader(Cursor):
    @staticmethod
    def create(input: Any, settings: XmlReaderSettings | None = None) -> XmlReader:
        settings = settings or XmlReaderSettings()
        scanner = Scanner(
            text_of(input),
            normalizes=True,
            dtd=settings.dtd_processing,
            is_fragment=settings.conformance_level != DOCUMENT,
            checks_characters=settings.check_characters,
        )
        is_ignored = {
            COMMENT: settings.ignore_comments,
            INSTRUCTION: settings.ignore_processing_instructions,
            WHITESPACE: settings.ignore_whitespace,
        }
        events = (event for event in scanner if not is_ignored.get(event.kind))
        return XmlReader(events, input if settings.close_input and not isinstance(input, str) else None)

    def move_to_content(self) -> int:
        self.move_to_element()
        while self._node.kind not in (ELEMENT, END_ELEMENT, TEXT, CDATA) and self.read():
            pass
        return self._node.kind

    def is_start_element(self, name: str | None = None, uri: str | None = None) -> bool:
        return self.move_to_content() == ELEMENT and is_named(self._node, name, uri)

    def _expect_start(self, name: str | None, uri: str | None = None) -> None:
        if not self.is_start_element(name, uri):
            raise XmlException(f"Element '{name}' was not found." if name else "The current node is not an element.")

    def read_start_element(self, name: str | None = None, uri: str | None = None) -> None:
        self._expect_start(name, uri)
        self.read()

    def read_end_element(self) -> None:
        if self.move_to_content() != END_ELEMENT:
            raise XmlException("The current node is not an end tag.")
        self.read()

    def _through_end(self) -> Iterator[Event]:
        """The current node with all that is in it. The cursor stays on the last event."""
        start = self._node
        yield start
        while start.kind == ELEMENT and not start.is_empty and self.read():
            yield self._node
            if self._node.depth == start.depth:
                break

    def take_node(self) -> Iterator[Event]:
        """The same, and then steps past it. A new reader gives the whole document."""
        if self.read_state == INITIAL:
            yield from self.take_rest()
        elif self._node is not NOWHERE:
            yield from self._through_end()
            self.read()

    def take_rest(self) -> Iterator[Event]:
        """Up to the end of the element that the cursor is in, or of the document."""
        if self.read_state == INITIAL:
            self.read()
        while self._node.kind not in (NONE, END_ELEMENT):
            yield from self.take_node()

    def skip(self) -> None:
        if self.read_state == INTERACTIVE:
            for _ in self.take_node():
                pass

    def read_to_following(self, name: str, uri: str | None = None) -> bool:
        return any(self._is_at(name, uri) for _ in iter(self.read, False))

    def _is_at(self, name: str, uri: str | None) -> bool:
        return self._node.kind == ELEMENT and is_named(self._node, name, uri)

    def read_to_descendant(self, name: str, uri: str | None = None) -> bool:
        if self.read_state == INITIAL:
            return self.read_to_following(name, uri)
        start = self._here
        return start is self._node and any(each is not start and self._is_at(name, uri) for each in self._through_end())

    def read_to_next_sibling(self, name: str, uri: str | None = None) -> bool:
        while True:
            self.read() if self.read_state == INITIAL else self.skip()
            if self._is_at(name, uri) or self._node.kind in (NONE, END_ELEMENT):
                return self._node.kind == ELEMENT

    def read_inner_xml(self) -> str:
        if self._here.kind == ATTRIBUTE:
            return escaped_text(self._here.value)
        return legacy_text([*self.take_node()][1:-1]) if self.read_state == INTERACTIVE else ""

    def read_outer_xml(self) -> str:
        if self._here.kind == ATTRIBUTE:
            return attribute_text(self._here.name, self._here.value)
        if self._here.kind != ELEMENT:
            return self.read_inner_xml()
        return legacy_text(self.take_node())

    def _texts(self, passed: tuple[int, ...] = ()) -> str:
        pieces = []
        while self._node.kind in (*TEXTS, *passed):
            pieces.append(self._node.value if self._node.kind in TEXTS else "")
            self.read()
        return "".join(pieces)

    def read_string(self) -> str:
        self.move_to_element()
        if self._node.kind == ELEMENT and not self._node.is_empty:
            self.read()
        return self._texts()

    def read_content_as(self, to: str) -> Any:
        if self._here.kind in (NONE, ELEMENT):
            raise net.InvalidOperationException("ReadContentAs is not supported on an element.")
        is_attribute = self._here.kind == ATTRIBUTE
        return _typed(self._here.value if is_attribute else self._texts((COMMENT, INSTRUCTION)), to)

    def read_element_content_as(self, to: str) -> Any:
        if self._here.kind != ELEMENT:
            raise net.InvalidOperationException("ReadElementContentAs is supported only on an element.")
        is_empty, _ = self._here.is_empty, self.read()
        text = "" if is_empty else self._texts((COMMENT, INSTRUCTION))
        if not is_empty:
            if self._node.kind != END_ELEMENT:
                raise XmlException("ReadElementContentAs cannot be called on an element that has child elements.")
            self.read()
        return _typed(text, to)

    def read_element_string(self, name: str | None = None, uri: str | None = None) -> str:
        self._expect_start(name, uri)
        return str(self.read_element_content_as("string"))

    def read_subtree(self) -> XmlReader:
        if self._here.kind != ELEMENT:
            raise net.InvalidOperationException("ReadSubtree() can be called only if the reader is on an element node.")
        return _SubtreeReader(_self_contained(self._through_end(), self._node.depth))


class _SubtreeReader(XmlReader):
    def close(self) -> None:
        """Leaves the outer reader on the element's end."""
        while self.read():
            pass
        super().close()


class XmlTextReader(XmlReader):
    # WhitespaceHandling: All, Significant or None.
    whitespace_handling = 0
    dtd_processing = PARSE
    normalization = False
    xml_resolver = None

    def __init__(self, input: Any) -> None:
        super().__init__(self._scan(text_of(input)), None if isinstance(input, str) else input)

    def _scan(self, text: Iterator[str]) -> Iterator[Event]:
        for event in Scanner(text, normalizes=self.normalization, dtd=self.dtd_processing):
            if event.kind not in (WHITESPACE, SIGNIFICANT_WHITESPACE)[: self.whitespace_handling]:
                yield event


def attribute_text(name: str, value: str) -> str:
    """`name="value"`, as the legacy writer escapes it."""
    return name + legacy_text([Event(ELEMENT, "a", attributes=(Event(ATTRIBUTE, "b", value),), is_empty=True)])[4:-3]


def _typed(text: str, to: str) -> Any:
    try:
        return XmlConvert.parse(text, to)
    except net.FormatException as error:
        raise XmlException(f"Content cannot be converted to the type {to}.", error) from None


def _self_contained(events: Iterable[Event], depth: int) -> Iterator[Event]:
    """Starts at depth 0, and declares each prefix that was declared only further out."""
    scopes: list[set[str]] = [set()]
    for event in events:
        attributes = list(event.attributes)
        if event.kind == ELEMENT:
            del scopes[event.depth - depth + 1 :]
            scope = scopes[-1] | {each.name for each in attributes if each.uri == XMLNS_URI}
            for each in (event, *event.attributes):
                name = f"xmlns:{each.name.rpartition(':')[0]}".rstrip(":")
                if each.uri not in ("", XMLNS_URI) and name not in (*scope, "xmlns:xml"):
                    scope.add(name)
                    attributes.append(Event(ATTRIBUTE, name, each.uri, XMLNS_URI, event.depth + 1))
            scopes.append(scope)
        moved = tuple(each._replace(depth=each.depth - depth) for each in attributes)
        yield event._replace(depth=event.depth - depth, attributes=moved)
