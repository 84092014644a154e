"""LINQ to XML: elements and documents."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ... import net
from . import scanner
from .convert import XmlConvert
from .linq_nodes import (
    DISABLE_FORMATTING,
    XAttribute,
    XCData,
    XComment,
    XDeclaration,
    XDocumentType,
    XNode,
    XObject,
    XProcessingInstruction,
    XText,
    elements_among,
)
from .names import XName, split_name
from .reader import XmlReader
from .scanner import ATTRIBUTE, DECLARATION, DOCUMENT, ELEMENT, Event, Scanner, pseudo_attributes
from .sources import text_of
from .tree import grow
from .writer import XmlWriter, XmlWriterSettings

# LoadOptions
PRESERVE_WHITESPACE = 1
_DECLARED = ("version", "encoding", "standalone")


class XContainer(XNode):
    first_node = property(lambda self: self.below[0] if self.below else None)
    last_node = property(lambda self: self.below[-1] if self.below else None)

    @classmethod
    def parse(cls, text: str, options: int = 0) -> Any:
        if text is None:
            raise net.ArgumentNullException("s")
        return cls._grown(Scanner(iter([text]), normalizes=True), bool(options & PRESERVE_WHITESPACE))

    @classmethod
    def load(cls, source: Any, options: int = 0) -> Any:
        if not isinstance(source, XmlReader):
            return cls._grown(Scanner(text_of(source), normalizes=True), bool(options & PRESERVE_WHITESPACE))
        loaded = cls._grown(source.take_rest(), True)
        if not source.eof:
            raise net.InvalidOperationException("The XmlReader state should be EndOfFile after this operation.")
        return loaded

    @classmethod
    def _grown(cls, events: Iterable[Event], keeps_whitespace: bool) -> Any:
        document = XDocument()
        grow(document, _without_declaration(events, document), _CLASSES, keeps_whitespace)
        root = document.root
        if root is None:
            raise net.InvalidOperationException("The root element is missing.")
        if cls is XDocument:
            return document
        root.detach()
        return root

    def nodes(self) -> list[Any]:
        return list(self.below)

    def element(self, name: str) -> Any:
        return next((node for node in self.below if node.node_type == ELEMENT and node.is_named(name)), None)

    def elements(self, name: str | None = None) -> list[Any]:
        return elements_among(self.below, name)

    def descendants(self, name: str | None = None) -> list[Any]:
        return elements_among(self.downwards(), name)

    def descendant_nodes(self) -> list[Any]:
        return list(self.downwards())

    def add(self, *content: Any) -> None:
        self.insert(len(self.below), content)

    def add_first(self, *content: Any) -> None:
        self.insert(0, content)

    def insert(self, at: int, content: Iterable[Any]) -> None:
        """A node that has a parent already is copied, and a string joins the text before it."""
        for item in [*_flattened(content)]:
            if isinstance(item, XObject):
                self._check(item)
                node = item if item.up is None and item is not self.top() else item.duplicate()
                self.adopt(node, None if node.node_type == ATTRIBUTE else at)
                at += node.node_type != ATTRIBUTE
            elif at and self.below[at - 1].node_type == scanner.TEXT:
                self.below[at - 1].text += XmlConvert.to_string(item)
            elif text := XmlConvert.to_string(item):
                self.insert(at, [XText(text)])
                at += 1
            else:
                self.is_short = False

    def _check(self, node: Any) -> None:
        if node.node_type == DOCUMENT:
            raise net.ArgumentException("A node of type Document cannot be added to content.")
        if node.node_type == ATTRIBUTE and any(each.name == node.name for each in self.attrs):
            raise net.InvalidOperationException("Duplicate attribute.")

    def remove_nodes(self) -> None:
        self.clear_below()
        self.is_short = True

    def replace_nodes(self, *content: Any) -> None:
        items = [*_flattened(content)]
        self.remove_nodes()
        self.add(items)

    def save(self, output: Any, options: int = 0) -> None:
        declaration = getattr(self, "declaration", None) or XDeclaration(None, None, None)
        settings = XmlWriterSettings()
        settings.indent = not options & DISABLE_FORMATTING
        settings.encoding = net.Encoding.get_encoding(declaration.encoding) if declaration.encoding else None
        writer = output if isinstance(output, XmlWriter) else XmlWriter.create(output, settings)
        writer.write_start_document({"yes": True, "no": False}.get(declaration.standalone or ""))
        self._show(writer)
        if writer is not output:
            writer.close()


class XElement(XContainer):
    node_type = ELEMENT

    def __init__(self, name: str, *content: Any) -> None:
        super().__init__()
        self.name = name
        self.add(content)

    has_attributes = property(lambda self: bool(self.attrs))
    has_elements = property(lambda self: bool(self.elements()))
    is_empty = property(lambda self: self.is_short)
    first_attribute = property(lambda self: self.attrs[0] if self.attrs else None)
    last_attribute = property(lambda self: self.attrs[-1] if self.attrs else None)

    @property
    def name(self) -> str:
        return XName.get(self.local, self.uri)

    @name.setter
    def name(self, name: str) -> None:
        self.uri, self.tag = split_name(name)

    @property
    def value(self) -> str:
        return self.all_text()

    @value.setter
    def value(self, value: str) -> None:
        self.set_value(value)

    def set_value(self, value: Any) -> None:
        if value is None:
            raise net.ArgumentNullException("value")
        self.replace_nodes(XmlConvert.to_string(value))

    def attribute(self, name: str) -> Any:
        return next((each for each in self.attrs if each.is_named(name)), None)

    def attributes(self, name: str | None = None) -> list[Any]:
        return [each for each in self.attrs if each.is_named(name)]

    def ancestors_and_self(self, name: str | None = None) -> list[Any]:
        return elements_among(self.upwards(), name)

    def descendants_and_self(self, name: str | None = None) -> list[Any]:
        return elements_among([self, *self.downwards()], name)

    def set_attribute_value(self, name: str, value: Any) -> None:
        self._set(self.attribute(name), XAttribute, name, value)

    def set_element_value(self, name: str, value: Any) -> None:
        self._set(self.element(name), XElement, name, value)

    def _set(self, old: Any, kind: Any, name: str, value: Any) -> None:
        if old is not None:
            old.remove() if value is None else old.set_value(value)
        elif value is not None:
            self.add(kind(name, XmlConvert.to_string(value)))

    def remove_attributes(self) -> None:
        for attribute in self.attributes():
            attribute.remove()

    def remove_all(self) -> None:
        self.remove_attributes()
        self.remove_nodes()

    def get_namespace_of_prefix(self, prefix: str) -> str | None:
        return self.scope().get(prefix, None if prefix else "")

    def write_to(self, writer: XmlWriter) -> None:
        writer.write_start_element(self.local, self.uri, self.written_prefix())
        for node in (*self.attrs, *self.below):
            node.write_to(writer)
        writer.write_end_element(is_full=not self.is_short)


class XDocument(XContainer):
    node_type = DOCUMENT

    def __init__(self, *content: Any) -> None:
        super().__init__()
        self.declaration = content[0] if content and isinstance(content[0], XDeclaration) else None
        self.add(content[self.declaration is not None :])

    @property
    def root(self) -> Any:
        return next(iter(self.elements()), None)

    def _check(self, node: Any) -> None:
        if node.node_type in (ATTRIBUTE, DOCUMENT, scanner.CDATA) or (type(node) is XText and node.text.strip()):
            raise net.ArgumentException("A document holds no attribute, text or other document.")
        if node.node_type == ELEMENT and self.root is not None:
            raise net.InvalidOperationException("This operation would create an incorrectly structured document.")

    def write_to(self, writer: XmlWriter) -> None:
        self.save(writer)

    def _show(self, writer: XmlWriter) -> None:
        for node in self.below:
            node.write_to(writer)


_CLASSES = {
    **{
        kind.node_type: kind for kind in (XElement, XAttribute, XCData, XComment, XProcessingInstruction, XDocumentType)
    },
    **dict.fromkeys((scanner.TEXT, scanner.WHITESPACE, scanner.SIGNIFICANT_WHITESPACE), XText),
}


def _without_declaration(events: Iterable[Event], document: XDocument) -> Iterator[Event]:
    for event in events:
        if event.kind == DECLARATION:
            document.declaration = XDeclaration(*map(pseudo_attributes(event.value).get, _DECLARED))
        else:
            yield event


def _flattened(content: Iterable[Any]) -> Iterator[Any]:
    for item in content:
        if isinstance(item, Iterable) and not isinstance(item, str):
            yield from _flattened(item)
        elif item is not None:
            yield item


def read_xml_node(reader: XmlReader) -> Any:
    """XNode.ReadFrom."""
    if reader.node_type in (scanner.NONE, scanner.END_ELEMENT, ATTRIBUTE, DECLARATION):
        raise net.InvalidOperationException("The XmlReader should be on an element, text or a comment.")
    holder = XDocument()
    grow(holder, reader.take_node(), _CLASSES, keeps_whitespace=True)
    node = holder.first_node
    node.detach()
    return node
