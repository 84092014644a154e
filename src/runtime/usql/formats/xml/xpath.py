"""XPath 1.0 expressions, each compiled once to a function of its context."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from ... import net
from .scanner import ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, LOCAL_NAME, TEXTS, XML_URI
from .tree import Node, in_document_order
from .xpath_values import (
    AXES,
    CONTEXTUAL,
    CONVERSIONS,
    FUNCTIONS,
    OPERATORS,
    Context,
    XPathException,
    to_boolean,
    to_nodes,
    to_number,
)

Expression = Callable[[Context], Any]
Prefixes = Mapping[str, str]
Step = Callable[[Node, Context], list[Node]]

_NAME = rf"{LOCAL_NAME}(?::(?:{LOCAL_NAME}|\*))?"
_TOKEN = re.compile(rf"""\s*("[^"]*"|'[^']*'|[0-9]+\.?[0-9]*|\.[0-9]+|\.\.|//|::|[!<>]=|{_NAME}|\S)""")
_PRECEDENCE = (("or",), ("and",), ("=", "!="), ("<", "<=", ">", ">="), ("+", "-"), ("*", "div", "mod"))
_NODE_TESTS = {"node": None, "text": TEXTS, "comment": (COMMENT,), "processing-instruction": (INSTRUCTION,)}


def evaluate(path: str, node: Node, prefixes: Prefixes | None = None) -> Any:
    expression, used = _compiled(path)
    for prefix in used:
        if prefixes is None:
            raise XPathException("Namespace Manager or XsltContext needed. This query has a prefix.")
        if prefix not in prefixes:
            raise XPathException(f"Namespace prefix '{prefix}' is not defined.")
    return expression(Context(node, 1, 1, prefixes))


def select(path: str, node: Node, prefixes: Prefixes | None = None) -> list[Any]:
    return to_nodes(evaluate(path, node, prefixes))


@lru_cache(maxsize=1024)
def _compiled(path: str) -> tuple[Expression, set[str]]:
    parser = _Parser(path)
    expression = parser.binary()
    parser.expect("")
    return expression, parser.prefixes


class _Parser:
    def __init__(self, path: str) -> None:
        self._path = path
        self._tokens: list[str] = ["", "", *_TOKEN.findall(path)[::-1]]
        self.prefixes: set[str] = set()

    def _take(self, *wanted: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in wanted else None

    def expect(self, wanted: str) -> None:
        if self._take(wanted) is None:
            raise self._invalid()

    def _invalid(self) -> XPathException:
        return XPathException(f"'{self._path}' has an invalid token.")

    def binary(self, level: int = 0) -> Expression:
        if level == len(_PRECEDENCE):
            return self._unary()
        left = self.binary(level + 1)
        while sign := self._take(*_PRECEDENCE[level]):
            left = _operation(sign, left, self.binary(level + 1))
        return left

    def _unary(self) -> Expression:
        if self._take("-"):
            operand = self._unary()
            return lambda context: -to_number(operand(context))
        paths = [self._location()]
        while self._take("|"):
            paths.append(self._location())
        if len(paths) == 1:
            return paths[0]
        return lambda context: in_document_order(node for path in paths for node in to_nodes(path(context)))

    def _location(self) -> Expression:
        start, steps = self._primary(), []
        if start is None and self._tokens[-1] in ("/", "//"):
            start = _top
            if self._tokens[-1] == "/" and not re.fullmatch(rf"[@*]|\.\.?|{_NAME}", self._tokens[-2]):
                self._tokens.pop()
        elif start is None:
            start, steps = _here, [self._step()]
        while slash := self._take("/", "//"):
            steps += [_step("descendant-or-self", None, []), self._step()] if slash == "//" else [self._step()]
        return _path(start, steps) if steps else start

    def _primary(self) -> Expression | None:
        token = self._tokens[-1]
        if re.match(r"""\.?[0-9]|["'].""", token, re.DOTALL):
            value = self._tokens.pop()[1:-1] if token[0] in "\"'" else float(self._tokens.pop())
            return lambda _: value
        if self._take("("):
            primary = self.binary()
            self.expect(")")
        elif self._tokens[-2] == "(" and token not in _NODE_TESTS:
            primary = self._call()
        else:
            return None
        predicates = self._predicates()
        return (lambda context: _filtered(to_nodes(primary(context)), predicates, context)) if predicates else primary

    def _call(self) -> Expression:
        name, _ = self._tokens.pop(), self._tokens.pop()
        if name == "id":
            raise net.Unsupported("XPath's id() is not supported, since it needs a DTD.")
        if name not in FUNCTIONS:
            raise XPathException(f"'{name}()' is an unknown XSLT function.")
        arguments: list[Expression] = []
        while not self._take(")"):
            if arguments:
                self.expect(",")
            arguments.append(self.binary())
        pattern, function = FUNCTIONS[name]
        letters = pattern.rstrip("?+")
        if not re.fullmatch(re.sub(r"\w", ".", pattern), "." * len(arguments)):
            raise XPathException(f"Function '{name}' in '{self._path}' has an invalid number of arguments.")
        typed = list(zip((letters + letters[-1:] * len(arguments)), arguments or [_here]))

        def call(context: Context) -> Any:
            values = [CONVERSIONS[letter](argument(context)) for letter, argument in typed]
            return function(context, *values) if name in CONTEXTUAL else function(*values)

        return call

    def _predicates(self) -> list[Expression]:
        predicates = []
        while self._take("["):
            predicates.append(self.binary())
            self.expect("]")
        return predicates

    def _step(self) -> Step:
        if dots := self._take(".", ".."):
            return _step("self" if dots == "." else "parent", None, [])
        axis = "attribute" if self._take("@") else "child"
        if self._tokens[-2] == "::":
            axis, _ = self._tokens.pop(), self._tokens.pop()
        if axis == "namespace":
            raise net.Unsupported("XPath's namespace axis is not supported.")
        if axis not in AXES or not re.fullmatch(rf"\*|{_NAME}", self._tokens[-1]):
            raise self._invalid()
        return _step(axis, self._node_test(ATTRIBUTE if axis == "attribute" else ELEMENT), self._predicates())

    def _node_test(self, kind: int) -> Callable[[Node, Context], bool] | None:
        name = self._tokens.pop()
        if name in _NODE_TESTS and self._take("("):
            kinds = _NODE_TESTS[name]
            target = self._tokens.pop()[1:-1] if self._tokens[-1].startswith(("'", '"')) else None
            self.expect(")")
            return None if kinds is None else lambda node, _: node.node_type in kinds and target in (None, node.tag)
        if name == "*":
            return lambda node, _: node.node_type == kind
        prefix, _, local = name.rpartition(":")
        if not prefix:
            return lambda node, _: node.tag == name and node.node_type == kind and not node.uri
        if prefix != "xml":
            self.prefixes.add(prefix)
        return lambda node, context: (
            node.node_type == kind
            and local in ("*", node.local)
            and node.uri == (context.prefixes or {}).get(prefix, XML_URI)
        )


def _here(context: Context) -> list[Node]:
    return [context.node]


def _top(context: Context) -> list[Node]:
    return [context.node.top()]


def _operation(sign: str, left: Expression, right: Expression) -> Expression:
    if sign == "or":
        return lambda context: to_boolean(left(context)) or to_boolean(right(context))
    if sign == "and":
        return lambda context: to_boolean(left(context)) and to_boolean(right(context))
    compute = OPERATORS[sign]
    return lambda context: compute(left(context), right(context))


def _filtered(nodes: list[Node], predicates: list[Expression], context: Context) -> list[Node]:
    for predicate in predicates:
        results = [predicate(Context(node, at, len(nodes), context.prefixes)) for at, node in enumerate(nodes, 1)]
        kept = [result == at if type(result) is float else bool(result) for at, result in enumerate(results, 1)]
        nodes = [node for node, is_kept in zip(nodes, kept) if is_kept]
    return nodes


def _step(axis: str, test: Callable[[Node, Context], bool] | None, predicates: list[Expression]) -> Step:
    along, is_reverse = AXES[axis], axis.startswith(("ancestor", "preceding"))

    def step(start: Node, context: Context) -> list[Node]:
        nodes = _filtered([node for node in along(start) if test is None or test(node, context)], predicates, context)
        return nodes[::-1] if is_reverse else nodes

    return step


def _path(start: Expression, steps: list[Step]) -> Expression:
    def follow(context: Context) -> list[Node]:
        nodes = to_nodes(start(context))
        for step in steps:
            if len(nodes) == 1:
                nodes = step(nodes[0], context)
            else:
                nodes = in_document_order([found for node in nodes for found in step(node, context)])
        return nodes

    return follow
