"""The nodes of an XmlDocument."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ... import net
from . import scanner
from .dom_lists import Children, XmlAttributeCollection, XmlNamespaceManager, XmlNodeList
from .markup import is_local_name
from .reader import attribute_text
from .scanner import ATTRIBUTE, DECLARATION, DOCUMENT, ELEMENT, XML_URI, XMLNS_URI, Scanner, XmlException
from .tree import Node, events_of, grow
from .writer import XmlWriter, escaped_text, legacy_text
from .xpath import select

_NAMES = {
    scanner.TEXT: "#text",
    scanner.CDATA: "#cdata-section",
    scanner.COMMENT: "#comment",
    scanner.WHITESPACE: "#whitespace",
    scanner.SIGNIFICANT_WHITESPACE: "#significant-whitespace",
    DOCUMENT: "#document",
}


class XmlNode(Node):
    # The document of a node that is not in its tree.
    _maker: Any = None

    name = property(lambda self: self.tag or _NAMES[self.node_type])
    local_name = property(lambda self: self.local or self.name)
    prefix = property(lambda self: self.tag.rpartition(":")[0])
    namespace_uri = property(lambda self: self.uri)
    parent_node = property(lambda self: None if self.node_type == ATTRIBUTE else self.up)
    child_nodes = property(lambda self: Children(self.below))
    has_child_nodes = property(lambda self: bool(self.below))
    first_child = property(lambda self: self.below[0] if self.below else None)
    last_child = property(lambda self: self.below[-1] if self.below else None)
    next_sibling = property(lambda self: self.sibling(1))
    previous_sibling = property(lambda self: self.sibling(-1))
    attributes = property(lambda self: XmlAttributeCollection(self) if self.node_type == ELEMENT else None)

    @property
    def owner_document(self) -> Any:
        top: Any = self.top()
        return top if top.node_type == DOCUMENT and top is not self else top._maker

    @property
    def value(self) -> str | None:
        return None if self.node_type in (ELEMENT, DOCUMENT, scanner.DOCTYPE) else self.text

    @value.setter
    def value(self, value: str | None) -> None:
        if self.value is None:
            raise net.InvalidOperationException("Cannot set a value on an element or a document.")
        self.text = value or ""

    @property
    def inner_text(self) -> str:
        return self.all_text()

    @inner_text.setter
    def inner_text(self, text: str | None) -> None:
        if self.node_type != ELEMENT:
            self.value = text
        else:
            self.clear_below()
            self.adopt(made(XmlText, None, text=text))

    @property
    def inner_xml(self) -> str:
        if self.node_type == ATTRIBUTE:
            return escaped_text(self.text)
        if len(self.below) == 1 and self.below[0].node_type == scanner.TEXT:
            return escaped_text(self.below[0].text)
        return legacy_text(event for child in self.below for event in events_of(child))

    @inner_xml.setter
    def inner_xml(self, xml: str) -> None:
        if self.node_type not in (ELEMENT, DOCUMENT):
            raise net.InvalidOperationException("Cannot set the 'InnerXml' of this node.")
        is_element = self.node_type == ELEMENT
        scope = {**self.scope(), self.prefix: self.uri}
        self._fill(Scanner(iter([xml]), normalizes=False, is_fragment=is_element, scope=scope), is_element)

    def _fill(self, events: Any, keeps_whitespace: bool) -> None:
        self.clear_below()
        self.is_short = False
        grow(self, events, _CLASSES, keeps_whitespace or getattr(self, "preserve_whitespace", False))

    @property
    def outer_xml(self) -> str:
        return attribute_text(self.tag, self.text) if self.node_type == ATTRIBUTE else legacy_text(events_of(self))

    def is_named(self, name: str, uri: str | None) -> bool:
        return self.tag == name if uri is None else (self.local, self.uri) == (name, uri)

    def child(self, name: str, uri: str | None = None) -> Any:
        return next((each for each in self.below if each.node_type == ELEMENT and each.is_named(name, uri)), None)

    def __iter__(self) -> Iterator[Any]:
        return iter(Children(self.below))

    def select_nodes(self, xpath: str, namespaces: XmlNamespaceManager | None = None) -> XmlNodeList:
        return XmlNodeList(select(xpath, self, namespaces))

    def select_single_node(self, xpath: str, namespaces: XmlNamespaceManager | None = None) -> Any:
        return self.select_nodes(xpath, namespaces)[0]

    def get_elements_by_tag_name(self, name: str, uri: str | None = None) -> XmlNodeList:
        def matches(node: XmlNode) -> bool:
            return name in ("*", node.tag if uri is None else node.local) and uri in (None, "*", node.uri)

        return XmlNodeList([node for node in self.downwards() if node.node_type == ELEMENT and matches(node)])

    def insert_before(self, new_child: XmlNode, ref_child: XmlNode | None = None) -> XmlNode:
        if self.node_type not in (ELEMENT, DOCUMENT) or new_child.node_type in (ATTRIBUTE, DOCUMENT):
            raise net.InvalidOperationException("The specified node cannot be inserted as a child of this node.")
        if new_child in self.upwards() or (ref_child is not None and ref_child.up is not self):
            raise net.ArgumentException("The node is an ancestor, or the reference node is not a child.")
        if self.node_type == DOCUMENT and new_child.node_type == ELEMENT and self.select_single_node("*"):
            raise net.InvalidOperationException("This document already has a 'DocumentElement' node.")
        if new_child is not ref_child:
            new_child.detach()
            self.adopt(new_child, None if ref_child is None else ref_child.place())
        return new_child

    append_child = insert_before

    def insert_after(self, new_child: XmlNode, ref_child: XmlNode | None = None) -> XmlNode:
        return self.insert_before(new_child, self.first_child if ref_child is None else ref_child.next_sibling)

    prepend_child = insert_after

    def release(self, node: Any) -> Any:
        if node.up is not self:
            raise net.ArgumentException("The node to be removed is not a child of this node.")
        node._maker = node.owner_document
        node.detach()
        return node

    remove_child = release

    def replace_child(self, new_child: XmlNode, old_child: XmlNode) -> XmlNode:
        after, _ = old_child.next_sibling, self.release(old_child)
        self.insert_before(new_child, after)
        return old_child

    def remove_all(self) -> None:
        for node in [*self.attrs, *self.below]:
            self.release(node)

    def clone_node(self, deep: bool = True) -> Any:
        copy = self.duplicate(deep)
        copy._maker = self.owner_document
        return copy

    def write_to(self, writer: XmlWriter) -> None:
        if self.node_type == ATTRIBUTE:
            writer.write_attribute_string(self.local, self.text, self.uri, self.prefix)
        else:
            writer.write_events(events_of(self))

    def write_content_to(self, writer: XmlWriter) -> None:
        for child in self.below:
            child.write_to(writer)


def made(kind: type[XmlNode], maker: Any, name: str = "", uri: str | None = None, text: str | None = None) -> Any:
    prefix, _, local = name.rpartition(":")
    if kind in (XmlElement, XmlAttribute) and not is_local_name(local):
        raise XmlException(f"'{name}' is not a valid name.")
    node = kind()
    reserved = {"xmlns": XMLNS_URI, "xml": XML_URI}.get(prefix or (name if name == "xmlns" else ""))
    node._maker, node.uri, node.text = maker, uri or reserved or "", text or ""
    node.tag = name if node.uri else local
    return node


class XmlElement(XmlNode):
    node_type = ELEMENT

    has_attributes = property(lambda self: bool(self.attrs))
    is_empty = property(lambda self: self.is_short)

    def get_attribute_node(self, name: str, uri: str | None = None) -> Any:
        return self.attributes.get_named_item(name, uri)

    def has_attribute(self, name: str, uri: str | None = None) -> bool:
        return self.get_attribute_node(name, uri) is not None

    def get_attribute(self, name: str, uri: str | None = None) -> str:
        return getattr(self.get_attribute_node(name, uri), "text", "")

    def set_attribute(self, name: str, value: str | None, uri: str | None = None) -> None:
        node = self.get_attribute_node(name, uri) or self.attributes.append(made(XmlAttribute, None, name, uri))
        node.value = value

    def remove_attribute(self, name: str, uri: str | None = None) -> None:
        self.attributes.remove(self.get_attribute_node(name, uri))


class XmlAttribute(XmlNode):
    node_type = ATTRIBUTE

    owner_element = property(lambda self: self.up)


class XmlText(XmlNode):
    node_type = scanner.TEXT


class XmlCDataSection(XmlNode):
    node_type = scanner.CDATA


class XmlComment(XmlNode):
    node_type = scanner.COMMENT


class XmlWhitespace(XmlNode):
    node_type = scanner.WHITESPACE


class XmlSignificantWhitespace(XmlNode):
    node_type = scanner.SIGNIFICANT_WHITESPACE


class XmlProcessingInstruction(XmlNode):
    node_type = scanner.INSTRUCTION


class XmlDocumentType(XmlNode):
    node_type = scanner.DOCTYPE


class XmlDeclaration(XmlNode):
    node_type = DECLARATION


_CLASSES = {kind.node_type: kind for kind in XmlNode.__subclasses__()}
