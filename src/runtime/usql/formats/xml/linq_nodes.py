"""LINQ to XML: what all nodes share, and those that hold no others."""

from __future__ import annotations

import io
from collections.abc import Iterable
from typing import Any

from ... import net
from ..texts import TextSink
from . import scanner
from .convert import XmlConvert
from .names import XName, split_name
from .scanner import ATTRIBUTE, DOCUMENT, ELEMENT, XMLNS_URI
from .tree import Node, events_of
from .writer import AUTO, XmlWriter, XmlWriterSettings

# SaveOptions
DISABLE_FORMATTING = 1


class XObject(Node):
    @property
    def parent(self) -> Any:
        return self.up if self.up is not None and self.up.node_type == ELEMENT else None

    @property
    def document(self) -> Any:
        return self.top() if self.top().node_type == DOCUMENT else None

    def is_named(self, name: str | None) -> bool:
        return name is None or (self.uri, self.local) == split_name(name)

    def holder(self) -> Any:
        if self.up is None:
            raise net.InvalidOperationException("The parent is missing.")
        return self.up

    def remove(self) -> None:
        holder = self.holder()
        self.detach()
        holder.is_short = holder.is_short or (self.node_type != ATTRIBUTE and not holder.below)

    def written_prefix(self) -> str | None:
        """LINQ to XML keeps no prefixes: each is found again from the xmlns attributes."""
        prefixes = (prefix for prefix, uri in self.scope().items() if uri == self.uri)
        return next((each for each in prefixes if each or self.node_type == ELEMENT), None) if self.uri else ""

    def write_to(self, writer: XmlWriter) -> None:
        writer.write_events(events_of(self))

    def to_string(self, options: int = 0) -> str:
        text, settings = io.StringIO(), XmlWriterSettings()
        settings.indent, settings.conformance_level = not options & DISABLE_FORMATTING, AUTO
        self._show(XmlWriter(TextSink(text), settings))
        return text.getvalue()

    def _show(self, writer: XmlWriter) -> None:
        self.write_to(writer)

    def __str__(self) -> str:
        return self.to_string()


class _Valued(XObject):
    @property
    def value(self) -> str:
        return self.text

    @value.setter
    def value(self, value: str) -> None:
        self.set_value(value)

    def set_value(self, value: Any) -> None:
        if value is None:
            raise net.ArgumentNullException("value")
        self.text = XmlConvert.to_string(value)


class XAttribute(_Valued):
    node_type = ATTRIBUTE

    def __init__(self, name: str, value: Any) -> None:
        super().__init__()
        self.uri, self.tag = (XMLNS_URI, name) if name == "xmlns" else split_name(name)
        if self.uri == XMLNS_URI and name != "xmlns":
            self.tag = f"xmlns:{self.tag}"
        self.set_value(value)

    name = property(lambda self: "xmlns" if self.tag == "xmlns" else XName.get(self.local, self.uri))
    is_namespace_declaration = property(lambda self: self.uri == XMLNS_URI)

    def is_named(self, name: str | None) -> bool:
        return self.tag == name if name == "xmlns" else super().is_named(name)

    def write_to(self, writer: XmlWriter) -> None:
        writer.write_attribute_string(self.local, self.text, self.uri, self.written_prefix())

    def _show(self, writer: XmlWriter) -> None:
        writer.write_start_element("a")
        writer.write_attribute_string("b", self.text)

    def __str__(self) -> str:
        prefix = "xmlns" if self.tag.startswith("xmlns:") else self.written_prefix()
        return (f"{prefix}:{self.local}" if prefix else self.local) + self.to_string().removeprefix("<a b")


class XNode(XObject):
    next_node = property(lambda self: self.sibling(1))
    previous_node = property(lambda self: self.sibling(-1))

    def ancestors(self, name: str | None = None) -> list[Any]:
        return elements_among(self.up.upwards() if self.up else (), name)

    def nodes_after_self(self) -> list[Any]:
        return self.up.below[self.place() + 1 :] if self.up else []

    def nodes_before_self(self) -> list[Any]:
        return self.up.below[: self.place()] if self.up else []

    def elements_after_self(self, name: str | None = None) -> list[Any]:
        return elements_among(self.nodes_after_self(), name)

    def elements_before_self(self, name: str | None = None) -> list[Any]:
        return elements_among(self.nodes_before_self(), name)

    def add_after_self(self, *content: Any) -> None:
        self.holder().insert(self.place() + 1, content)

    def add_before_self(self, *content: Any) -> None:
        self.holder().insert(self.place(), content)

    def replace_with(self, *content: Any) -> None:
        holder, at = self.holder(), self.place()
        self.remove()
        holder.insert(at, content)


class XText(XNode, _Valued):
    node_type = scanner.TEXT

    def __init__(self, value: str) -> None:
        super().__init__()
        self.set_value(value)


class XCData(XText):
    node_type = scanner.CDATA


class XComment(XNode, _Valued):
    node_type = scanner.COMMENT

    def __init__(self, value: str) -> None:
        super().__init__()
        self.set_value(value)


class XProcessingInstruction(XNode):
    node_type = scanner.INSTRUCTION

    def __init__(self, target: str, data: str) -> None:
        super().__init__()
        self.tag, self.text = target, data


class XDocumentType(XNode):
    node_type = scanner.DOCTYPE


class XDeclaration:
    def __init__(self, version: str | None, encoding: str | None, standalone: str | None) -> None:
        self.version, self.encoding, self.standalone = version, encoding, standalone

    def __str__(self) -> str:
        return f"<?xml {scanner.declaration_text(self.version, self.encoding, self.standalone)}?>"


def elements_among(nodes: Iterable[Any], name: str | None) -> list[Any]:
    return [node for node in nodes if node.node_type == ELEMENT and node.is_named(name)]
