"""A backtracking matcher for all of .NET's constructs. It is slow, so it serves only where Python's `re` cannot."""

from __future__ import annotations

import functools
import re
from typing import Any

from . import regex_classes as classes
from .regex_native import anchor
from .regex_syntax import Node
from .unicode import to_lower

#: Each group's captures, as where they start and end.
Captures = dict[int, tuple[tuple[int, int], ...]]
#: What is left to match, as a linked list; the position; and the captures so far.
State = tuple[Any, int, Captures]


@functools.cache
def _anchor(letter: str) -> re.Pattern[str]:
    return re.compile(anchor(letter))


class Machine:
    def __init__(self, text: str, origin: int) -> None:
        self._text, self._origin = text, origin

    def match(self, node: Node, at: int, captures: Captures, step: int) -> tuple[int, Captures] | None:
        """Where the match ends. `step` is -1 to match from right to left, as a lookbehind does."""
        waiting: list[State] = [((node, None), at, captures)]
        while waiting:
            todo, at, captures = waiting.pop()
            if todo is None:
                return at, captures
            (kind, *parts), rest = todo
            waiting += reversed(getattr(self, f"_{kind}")((rest, at, captures), step, *parts))
        return None

    # Each of these gives the ways to go on, best first.

    def _set(self, state: State, step: int, units: int) -> list[State]:
        rest, at, captures = state
        unit = self._text[at : at + 1] if step > 0 else self._text[max(at - 1, 0) : at]
        return [(rest, at + step, captures)] if unit and units & classes.between(ord(unit), ord(unit)) else []

    def _all(self, state: State, step: int, nodes: list[Node]) -> list[State]:
        return [(functools.reduce(lambda rest, node: (node, rest), nodes[::-step], state[0]), *state[1:])]

    def _any(self, state: State, step: int, nodes: list[Node]) -> list[State]:
        return [((node, state[0]), *state[1:]) for node in nodes]

    def _repeat(
        self, state: State, step: int, node: Node, least: int, most: int, is_lazy: bool, began: int = -1
    ) -> list[State]:
        rest, at, captures = state
        again = ((node, (("repeat", node, least - 1, most - 1, is_lazy, at), rest)), at, captures)
        if least > 0:
            return [again]
        return [state] if most == 0 or began == at else [state, again] if is_lazy else [again, state]

    def _group(self, state: State, step: int, node: Node, number: int | None, popped: int | None) -> list[State]:
        rest, at, captures = state
        return [((node, (("close", at, number, popped), rest)), at, captures)]

    def _close(self, state: State, step: int, began: int, number: int | None, popped: int | None) -> list[State]:
        rest, at, captures = state[0], state[1], dict(state[2])
        span = min(began, at), max(began, at)
        if popped is not None:
            if not captures.get(popped):
                return []
            # A balancing group captures what lies between itself and the group that it pops.
            _, start, end, _ = sorted((*span, *captures[popped][-1]))
            span, captures[popped] = (start, end), captures[popped][:-1]
        if number is not None:
            captures[number] = (*captures.get(number, ()), span)
        return [(rest, at, captures)]

    def _look(self, state: State, step: int, node: Node, is_behind: bool, is_negative: bool) -> list[State]:
        rest, at, captures = state
        found = self.match(node, at, captures, -1 if is_behind else 1)
        return [(rest, at, found[1] if found else captures)] if (found is None) == is_negative else []

    def _atomic(self, state: State, step: int, node: Node) -> list[State]:
        found = self.match(node, *state[1:], step)
        return [(state[0], *found)] if found else []

    def _same(self, state: State, step: int, number: int, ignores_case: bool) -> list[State]:
        rest, at, captures = state
        if not captures.get(number):
            return []
        earlier = self._text[slice(*captures[number][-1])]
        end = at + step * len(earlier)
        here = self._text[max(min(at, end), 0) : max(at, end)]
        return (
            [(rest, end, captures)] if here == earlier or (ignores_case and to_lower(here) == to_lower(earlier)) else []
        )

    def _anchor(self, state: State, step: int, letter: str) -> list[State]:
        holds = state[1] == self._origin if letter == "G" else _anchor(letter).match(self._text, state[1])
        return [state] if holds else []

    def _if(self, state: State, step: int, test: int | Node, yes: Node, no: Node) -> list[State]:
        rest, at, captures = state
        holds = captures.get(test) if isinstance(test, int) else self.match(test, at, captures, step)
        return [((yes if holds else no, rest), at, captures)]
