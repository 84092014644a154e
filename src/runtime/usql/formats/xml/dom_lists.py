"""The collections of System.Xml."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ... import net


class XmlNamespaceManager(dict[str, str]):
    def add_namespace(self, prefix: str, uri: str) -> None:
        self[prefix] = uri


class XmlNodeList:
    """Also the attributes of an element."""

    def __init__(self, nodes: list[Any]) -> None:
        self._nodes = nodes

    def __len__(self) -> int:
        return len(self._nodes)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._nodes)

    def __getitem__(self, index: int) -> Any:
        return self._nodes[index] if 0 <= index < len(self._nodes) else None


class Children(XmlNodeList):
    def __iter__(self) -> Iterator[Any]:
        """As in .NET, the walk ends at a child that is removed on the way."""
        node = self[0]
        while node is not None:
            yield node
            node = node.sibling(1)


class XmlAttributeCollection(XmlNodeList):
    def __init__(self, element: Any) -> None:
        super().__init__(element.attrs)
        self._element = element

    def __getitem__(self, index: int) -> Any:
        if not 0 <= index < len(self):
            raise net.IndexOutOfRangeException("The index being passed in is out of range.")
        return self._nodes[index]

    def get_named_item(self, name: str, uri: str | None = None) -> Any:
        return next((each for each in self if each.is_named(name, uri)), None)

    def append(self, node: Any) -> Any:
        self.remove(self.get_named_item(node.local, node.uri))
        self._element.adopt(node)
        return node

    def remove(self, node: Any) -> Any:
        return self._element.release(node) if node in self._nodes else None
