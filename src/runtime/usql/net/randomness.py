"""System.Random."""

from __future__ import annotations

import os

from .errors import ArgumentOutOfRangeException, given
from .language import int32

_BIG = 2**31 - 1


def _difference(a: int, b: int) -> int:
    difference = int32(a - b)
    return difference + _BIG if difference < 0 else difference


class Random:
    """Knuth's subtractive generator as .NET has it, so that a seed gives the same numbers."""

    def __init__(self, seed: int | None = None) -> None:
        seed = int.from_bytes(os.urandom(3), "big") if seed is None else seed
        state = [0] * 56
        previous, current = 161803398 - min(abs(seed), _BIG), 1
        state[55] = previous
        for at in range(1, 55):
            state[21 * at % 55] = current
            previous, current = current, _difference(previous, current)
        for at in list(range(1, 56)) * 4:
            state[at] = _difference(state[at], state[1 + (at + 30) % 55])
        self._state, self._at = state, 0

    def _draw(self) -> int:
        self._at = self._at % 55 + 1
        value = min(_difference(self._state[self._at], self._state[(self._at + 20) % 55 + 1]), _BIG - 1)
        self._state[self._at] = value
        return value

    def next_double(self) -> float:
        return self._draw() * (1.0 / _BIG)

    def next(self, *bounds: int) -> int:
        if not bounds:
            return self._draw()
        low, high = (0, *bounds)[-2:]
        if low > high:
            raise ArgumentOutOfRangeException("minValue", "'minValue' cannot be greater than maxValue.")
        if high - low <= _BIG:
            return int(self.next_double() * (high - low)) + low
        signed = self._draw() * (1 if self._draw() % 2 else -1)
        return int((signed + _BIG - 1) / (2 * _BIG - 1) * (high - low)) + low

    def next_bytes(self, buffer: bytearray) -> None:
        buffer[:] = [self._draw() % 256 for _ in given(buffer, "buffer")]
