"""XPath 1.0's data model: axes, conversions, comparisons and the core functions.

A value is a bool, a float, a str, or a list of nodes in document order.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from typing import Any, NamedTuple

from ... import net
from ..values import round_trip
from .scanner import ATTRIBUTE, DECLARATION, DOCTYPE, DOCUMENT, SPACE, TEXTS, XMLNS_URI
from .tree import Node

_NUMBER = re.compile(r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")


class XPathException(net.SystemException):
    pass


class Context(NamedTuple):
    node: Node
    position: int
    size: int
    prefixes: Mapping[str, str] | None


def _children(node: Node) -> list[Node]:
    """Text and CDATA that follow each other are one node, which the first stands for."""
    children, after_text = [], node.node_type == DOCUMENT
    for child in node.below:
        is_text = child.node_type in TEXTS
        if not (is_text and after_text) and child.node_type not in (DECLARATION, DOCTYPE):
            children.append(child)
        after_text = is_text or node.node_type == DOCUMENT
    return children


def _subtree(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if node.below:
            pending += _children(node)[::-1]


def _siblings(node: Node, step: int) -> list[Node]:
    if node.up is None or node.node_type == ATTRIBUTE:
        return []
    siblings = _children(node.up)[::step]
    return siblings[siblings.index(node) + 1 :]


def _following(node: Node) -> Iterator[Node]:
    if node.node_type == ATTRIBUTE:
        yield from AXES["descendant"](node.up)
    yield from (each for above in node.upwards() for sibling in _siblings(above, 1) for each in _subtree(sibling))


def _preceding(node: Node) -> Iterator[Node]:
    return (each for above in node.upwards() for sibling in _siblings(above, -1) for each in [*_subtree(sibling)][::-1])


# Each gives the nearest node first.
AXES: dict[str, Callable[[Node], Iterable[Node]]] = {
    "self": lambda node: [node],
    "child": _children,
    "attribute": lambda node: [each for each in node.attrs if each.uri != XMLNS_URI],
    "descendant": lambda node: (each for child in _children(node) for each in _subtree(child)),
    "descendant-or-self": _subtree,
    "following": _following,
    "following-sibling": lambda node: _siblings(node, 1),
    "parent": lambda node: [] if node.up is None else [node.up],
    "ancestor": lambda node: [*node.upwards()][1:],
    "ancestor-or-self": lambda node: node.upwards(),
    "preceding": _preceding,
    "preceding-sibling": lambda node: _siblings(node, -1),
}


def text_of(node: Node) -> str:
    if node.node_type not in TEXTS:
        return node.all_text()
    text, after = node.text, node.sibling(1)
    while after is not None and after.node_type in TEXTS:
        text, after = text + after.text, after.sibling(1)
    return text


def to_string(value: Any) -> str:
    if isinstance(value, list):
        return text_of(value[0]) if value else ""
    if isinstance(value, bool):
        return "true" if value else "false"
    return round_trip(value + 0.0) if isinstance(value, float) else str(value)


def to_number(value: Any) -> float:
    if isinstance(value, (bool, float)):
        return float(value)
    text = to_string(value).strip(SPACE)
    return float(text) if _NUMBER.fullmatch(text) else math.nan


def to_boolean(value: Any) -> bool:
    return bool(value) and not (isinstance(value, float) and math.isnan(value))


def to_nodes(value: Any) -> list[Node]:
    if not isinstance(value, list):
        raise XPathException("Expression must evaluate to a node-set.")
    return value


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def operands(value: Any, other: Any) -> list[Any]:
        if not isinstance(value, list):
            return [value]
        return [bool(value)] if isinstance(other, bool) else [text_of(node) for node in value]

    def holds(left: Any, right: Any) -> bool:
        kinds = type(left), type(right)
        if test not in (operator.eq, operator.ne) or (float in kinds and bool not in kinds):
            return test(to_number(left), to_number(right))
        return test(to_boolean(left), to_boolean(right)) if bool in kinds else test(left, right)

    def compare(left: Any, right: Any) -> bool:
        rights = operands(right, left)
        return any(holds(each, other) for each in operands(left, right) for other in rights)

    return compare


def _arithmetic(compute: Callable[[float, float], float]) -> Callable[[Any, Any], float]:
    return lambda left, right: compute(to_number(left), to_number(right))


OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "=": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "div": _arithmetic(lambda a, b: a / b if b else a * math.copysign(math.inf, b)),
    "mod": _arithmetic(lambda a, b: math.fmod(a, b) if b and math.isfinite(a) else math.nan),
}


def _whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    return lambda number: float(rounding(number)) if math.isfinite(number) else number


_round = _whole(lambda number: math.floor(number + 0.5))


def _substring(text: str, start: float, length: float | None = None) -> str:
    first = _round(start)
    end = math.inf if length is None else first + _round(length)
    return "".join(char for at, char in enumerate(text, 1) if first <= at < end)


def _translate(text: str, old: str, new: str) -> str:
    return text.translate({ord(char): new[old.index(char) : old.index(char) + 1] for char in old})


def _is_language(context: Context, wanted: str) -> bool:
    stated = (each.text for node in context.node.upwards() for each in node.attrs if each.tag == "xml:lang")
    language = next(stated, None)
    return language is not None and f"{language}-".lower().startswith(f"{wanted}-".lower())


CONVERSIONS: dict[str, Callable[[Any], Any]] = {"s": to_string, "n": to_number, "b": to_boolean, "N": to_nodes}

# Each with a pattern of its parameters, in the letters of CONVERSIONS. Where a lone one is optional, it defaults to
# the context node. The functions in CONTEXTUAL get the context first.
FUNCTIONS: dict[str, tuple[str, Callable[..., Any]]] = {
    "last": ("", lambda context: float(context.size)),
    "position": ("", lambda context: float(context.position)),
    "lang": ("s", _is_language),
    "count": ("N", lambda nodes: float(len(nodes))),
    "local-name": ("N?", lambda nodes: nodes[0].local if nodes else ""),
    "name": ("N?", lambda nodes: nodes[0].tag if nodes else ""),
    "namespace-uri": ("N?", lambda nodes: nodes[0].uri if nodes else ""),
    "string": ("s?", str),
    "concat": ("ss+", lambda *texts: "".join(texts)),
    "starts-with": ("ss", str.startswith),
    "contains": ("ss", operator.contains),
    "substring-before": ("ss", lambda text, part: text[: max(text.find(part), 0)]),
    "substring-after": ("ss", lambda text, part: text[text.index(part) + len(part) :] if part in text else ""),
    "substring": ("snn?", _substring),
    "string-length": ("s?", lambda text: float(len(text))),
    "normalize-space": ("s?", lambda text: " ".join(re.findall(f"[^{SPACE}]+", text))),
    "translate": ("sss", _translate),
    "boolean": ("b", bool),
    "not": ("b", operator.not_),
    "true": ("", lambda: True),
    "false": ("", lambda: False),
    "number": ("n?", float),
    "sum": ("N", lambda nodes: reduce(operator.add, (to_number([node]) for node in nodes), 0.0)),
    "floor": ("n", _whole(math.floor)),
    "ceiling": ("n", _whole(math.ceil)),
    "round": ("n", _round),
}
CONTEXTUAL = ("last", "position", "lang")
