"""The tree under both XmlDocument and XDocument. XPath, loading and writing know only this."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .scanner import ATTRIBUTE, DOCUMENT, ELEMENT, END_ELEMENT, TEXTS, WHITESPACE, XML_URI, XMLNS_URI, Event


class Node:
    """These attributes are not .NET's: their names keep clear of the members that subclasses add."""

    node_type = 0
    tag = ""
    uri = ""
    text = ""
    up: Any = None
    # Whether an element without content is written `<a />`.
    is_short = True
    _index = 0
    _order = 0
    _is_numbered = False

    def __init__(self) -> None:
        self.below: list[Any] = []
        self.attrs: list[Any] = []

    @property
    def local(self) -> str:
        return self.tag.rpartition(":")[2]

    def top(self) -> Node:
        node = self
        while node.up is not None:
            node = node.up
        return node

    def upwards(self) -> Iterator[Any]:
        """This node and its ancestors."""
        node: Node | None = self
        while node is not None:
            yield node
            node = node.up

    def downwards(self) -> Iterator[Any]:
        """The descendants, in document order."""
        pending = self.below[::-1]
        while pending:
            node = pending.pop()
            yield node
            pending += node.below[::-1]

    def all_text(self) -> str:
        if len(self.below) == 1 and self.below[0].node_type in TEXTS:
            return str(self.below[0].text)
        return "".join(node.text for node in self.downwards() if node.node_type in TEXTS) if self.below else self.text

    def place(self) -> int:
        """The position among its parent's children."""
        siblings = self.up.below
        if self._index >= len(siblings) or siblings[self._index] is not self:
            for at, sibling in enumerate(siblings):
                sibling._index = at
        return self._index

    def sibling(self, step: int) -> Any:
        if self.up is None or self.node_type == ATTRIBUTE:
            return None
        at = self.place() + step
        return self.up.below[at] if 0 <= at < len(self.up.below) else None

    def adopt(self, node: Node, at: int | None = None) -> None:
        node.detach()
        nodes = self.attrs if node.node_type == ATTRIBUTE else self.below
        nodes.insert(len(nodes) if at is None else at, node)
        node.up = self
        self.is_short = self.is_short and nodes is self.attrs
        self.top()._is_numbered = False

    def detach(self) -> None:
        if self.up is not None:
            (self.up.attrs if self.node_type == ATTRIBUTE else self.up.below).remove(self)
        self.up, self._is_numbered = None, False

    def clear_below(self) -> None:
        for node in self.below:
            node.up, node._is_numbered = None, False
        self.below.clear()

    def duplicate(self, deep: bool = True) -> Any:
        copy = type(self).__new__(type(self))
        vars(copy).update(vars(self), up=None, below=[], attrs=[])
        for node in [*self.attrs, *(self.below if deep else ())]:
            copy.adopt(node.duplicate())
        return copy

    def scope(self) -> dict[str, str]:
        """The prefixes that are declared here or above."""
        found = {"xml": XML_URI}
        for node in self.upwards():
            for attribute in node.attrs:
                if attribute.uri == XMLNS_URI:
                    found.setdefault(attribute.tag[6:], attribute.text)
        return found


def in_document_order(nodes: Iterable[Node]) -> list[Node]:
    """Without repeats. A tree is numbered once, and again after it changes."""
    distinct = list(dict.fromkeys(nodes))
    if len(distinct) > 1:
        top = distinct[0].top()
        if not top._is_numbered:
            everything = (each for node in [top, *top.downwards()] for each in (node, *node.attrs))
            for number, node in enumerate(everything):
                node._order = number
            top._is_numbered = True
        distinct.sort(key=lambda node: node._order)
    return distinct


def grow(parent: Node, events: Iterable[Event], classes: Mapping[int, type[Node]], keeps_whitespace: bool) -> None:
    """Appends the nodes that `events` describe."""

    def make(event: Event, up: Node) -> Node:
        made = classes[event.kind]
        node = made.__new__(made)
        node.tag, node.text, node.uri, node.up, node.below = event.name, event.value, event.uri, up, []
        node.attrs = [make(attribute, node) for attribute in event.attributes] if event.kind == ELEMENT else []
        node.is_short = event.is_empty
        return node

    parent.top()._is_numbered = False
    for event in events:
        if event.kind == END_ELEMENT:
            parent = parent.up
        elif event.kind != WHITESPACE or keeps_whitespace:
            node = make(event, parent)
            parent.below.append(node)
            if event.kind == ELEMENT and not event.is_empty:
                parent = node


def events_of(node: Node, depth: int = 0) -> Iterator[Event]:
    if node.node_type == ELEMENT:
        attributes = tuple(Event(ATTRIBUTE, each.tag, each.text, each.uri, depth + 1) for each in node.attrs)
        yield Event(ELEMENT, node.tag, "", node.uri, depth, attributes, node.is_short)
    elif node.node_type != DOCUMENT:
        yield Event(node.node_type, node.tag, node.text, "", depth)
    for child in node.below:
        yield from events_of(child, depth + (node.node_type == ELEMENT))
    if node.node_type == ELEMENT and not node.is_short:
        yield Event(END_ELEMENT, node.tag, "", node.uri, depth)
