"""The extension methods and casts of LINQ to XML."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ... import net
from .convert import XmlConvert
from .linq_nodes import XNode
from .scanner import ELEMENT
from .xpath import Prefixes, evaluate


def along(nodes: Iterable[Any], axis: str, *name: str) -> list[Any]:
    """The extension methods that follow an axis from each of several nodes."""
    return [found for node in nodes if node is not None for found in getattr(node, axis)(*name)]


def remove_nodes(nodes: Iterable[Any]) -> None:
    for node in [*nodes]:
        if node is not None:
            node.remove()


def from_xml_node(node: Any, to: str) -> Any:
    """A cast, such as `(int?)attribute`."""
    if node is None and (to == "string" or to.endswith("?")):
        return None
    if node is None:
        raise net.ArgumentNullException("element")
    name = to.removesuffix("?")
    return XmlConvert.parse(node.value.lower() if name == "bool" else node.value, name)


def xpath_evaluate(node: XNode, expression: str, prefixes: Prefixes | None = None) -> Any:
    return evaluate(expression, node, prefixes)


def xpath_elements(node: XNode, expression: str, prefixes: Prefixes | None = None) -> list[Any]:
    found = evaluate(expression, node, prefixes)
    if not isinstance(found, list) or any(each.node_type != ELEMENT for each in found):
        raise net.InvalidOperationException("The XPath expression evaluated to something other than elements.")
    return found
