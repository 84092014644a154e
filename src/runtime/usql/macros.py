"""Replaces `usql.name(...)` in SQL text by the body that functions/*.sql gives it.

Spark 3.5 has no SQL functions, and a UDF would leave the JVM, so helpers are macros.
"""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Mapping
from importlib import resources
from typing import NamedTuple

from .sql_tokens import COMMENT, STRING, Group, Node, parse, without_spaces

# An argument longer than this is named once instead of being repeated.
LONG_EXPRESSION = 200
# How the name of each Python function starts. Spark cannot call one inside a lambda, so its value is named first.
PYTHON_CALL = "usql_udf"

_DEFINITION = re.compile(rf"^CREATE FUNCTION (\w+)((?:{STRING}|{COMMENT}|[^;])*);", re.MULTILINE | re.DOTALL | re.ASCII)
_LITERAL = re.compile(STRING, re.DOTALL)
_NEEDS_NO_BRACKETS = re.compile(rf"(?:\w+|\0\d+\0)(?:\[\d+\])?|{STRING}", re.DOTALL)
_SLOT = re.compile(r"\0(\d+)\0")

# Each lambda variable of each helper gets a name of its own, so no argument can be captured by one.
_variable_numbers = itertools.count(1)


class _Helper(NamedTuple):
    """`template` is the body with other helpers expanded, and a numbered slot for each use of a parameter."""

    name: str
    parameters: list[str]
    defaults: dict[str, str]
    template: str
    variables: list[str]


def expand(text: str) -> str:
    """`text` with every call of a helper replaced by plain Spark SQL."""
    return _render(parse(text), {}, rename=False) if "usql" in text else text


@functools.cache
def _sources() -> dict[str, str]:
    folder = resources.files(__name__.rpartition(".")[0]) / "functions"
    files = [file for file in folder.iterdir() if file.name.endswith(".sql")]
    return {name: source for file in files for name, source in _DEFINITION.findall(file.read_text(encoding="utf-8"))}


@functools.cache
def _helper(name: str) -> _Helper:
    if name not in _sources():
        raise ValueError(f"there is no helper usql.{name}")
    nodes = parse(_sources()[name])
    declarations = [item for item in next(n for n in nodes if isinstance(n, Group)).items if without_spaces(item)]
    parameters = [str(without_spaces(item)[0]) for item in declarations]
    defaults = {
        parameter: _render(item[item.index("DEFAULT") + 1 :], {}, rename=True)
        for parameter, item in zip(parameters, declarations)
        if "DEFAULT" in item
    }
    slots = {parameter: f"\0{index}\0" for index, parameter in enumerate(parameters)}
    template = _render(nodes[nodes.index("RETURN") + 1 :], slots, rename=True).strip()
    return _Helper(name, parameters, defaults, template, [_new_variable() for _ in parameters])


def _new_variable() -> str:
    return f"_usql{next(_variable_numbers)}"


def _render(nodes: list[Node], names: Mapping[str, str], *, rename: bool) -> str:
    """`names` replaces parameters and lambda variables. `rename` is set inside a helper's body."""
    if rename and "->" in nodes:
        names = {**names, **{variable: _new_variable() for variable in _lambda_variables(nodes)}}
    text = []
    index = 0
    while index < len(nodes):
        node = nodes[index]
        is_field = index > 0 and nodes[index - 1] == "."
        call = nodes[index + 1 : index + 4] if node == "usql" and not is_field else []
        if len(call) == 3 and call[0] == "." and isinstance(call[2], Group) and call[2].opener == "(":
            text.append(_call(str(call[1]), call[2], names, rename=rename))
            index += 3
        elif isinstance(node, Group):
            text.append(node.enclose(_render(item, names, rename=rename) for item in node.items))
        elif rename and node.isspace():
            text.append(" ")
        else:
            text.append(node if is_field or _is_called(nodes, index) else names.get(node, node))
        index += 1
    return "".join(text)


def _is_called(nodes: list[Node], index: int) -> bool:
    following = nodes[index + 1] if index + 1 < len(nodes) else None
    return isinstance(following, Group) and following.opener == "("


def _lambda_variables(nodes: list[Node]) -> list[str]:
    head = without_spaces(nodes[: nodes.index("->")])[-1]
    return [str(without_spaces(item)[0]) for item in head.items] if isinstance(head, Group) else [head]


def _call(name: str, group: Group, names: Mapping[str, str], *, rename: bool) -> str:
    positional: list[str] = []
    named: dict[str, str] = {}
    for item in filter(without_spaces, group.items):
        words = without_spaces(item)
        if words[1:2] == ["=>"]:
            named[str(words[0])] = _render(item[item.index("=>") + 1 :], names, rename=rename)
        else:
            positional.append(_render(item, names, rename=rename))
    if name == "let":
        if len(positional) != 2 or named:
            raise ValueError("usql.let takes a value and a lambda")
        return _let(*positional)
    helper = _helper(name)
    return _instantiate(helper, _arguments(helper, positional, named))


def _arguments(helper: _Helper, positional: list[str], named: dict[str, str]) -> list[str]:
    by_name = helper.parameters[len(positional) :]
    given = {**helper.defaults, **dict(zip(helper.parameters, positional)), **named}
    if len(positional) > len(helper.parameters) or not set(named) <= set(by_name) <= set(given):
        raise ValueError(f"usql.{helper.name} takes ({', '.join(helper.parameters)})")
    return [given[parameter].strip() for parameter in helper.parameters]


def _instantiate(helper: _Helper, arguments: list[str]) -> str:
    uses = _SLOT.findall(helper.template)
    computed = [index for index, argument in enumerate(arguments) if not _LITERAL.fullmatch(argument)]
    python = [index for index in computed if PYTHON_CALL in arguments[index]][:1]
    long = [index for index in computed if len(arguments[index]) > LONG_EXPRESSION and uses.count(str(index)) > 1]
    bound = {index: helper.variables[index] for index in [*(each for each in long if each not in python), *python]}
    fillings = [bound.get(index) or _bracketed(argument) for index, argument in enumerate(arguments)]
    body = _SLOT.sub(lambda slot: fillings[int(slot[1])], helper.template)
    for index, variable in bound.items():
        body = _let(arguments[index], f"{variable} -> {body}")
    return body if bound else f"({body})"


def _bracketed(expression: str) -> str:
    return expression if _NEEDS_NO_BRACKETS.fullmatch(expression) else f"({expression})"


def _let(value: str, function: str) -> str:
    return f"transform(array({value.strip()}), {function.strip()})[0]"
