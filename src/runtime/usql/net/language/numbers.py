"""C#'s arithmetic on integers and reals."""

from __future__ import annotations

import math
import struct
from collections.abc import Callable
from decimal import Decimal

from ._library import net

__all__ = [
    "checked",
    "div",
    "div64",
    "divide",
    "fmod",
    "int8",
    "int16",
    "int32",
    "int64",
    "rem",
    "rem64",
    "single",
    "truncate",
    "uint8",
    "uint16",
    "uint32",
    "uint64",
]


def _wrapping(bits: int, signed: bool) -> Callable[[int], int]:
    mask, offset = (1 << bits) - 1, 1 << (bits - 1) if signed else 0
    return lambda value: ((value + offset) & mask) - offset


int8, int16, int32, int64 = (_wrapping(bits, True) for bits in (8, 16, 32, 64))
uint8, uint16, uint32, uint64 = (_wrapping(bits, False) for bits in (8, 16, 32, 64))

_WRAP = {
    "sbyte": int8,
    "byte": uint8,
    "short": int16,
    "ushort": uint16,
    "char": uint16,
    "int": int32,
    "uint": uint32,
    "long": int64,
    "ulong": uint64,
}
_SINGLE = struct.Struct("f")


def _overflow() -> BaseException:
    error: BaseException = net.OverflowException("Arithmetic operation resulted in an overflow.")
    return error


def checked(value: float | Decimal, to: str) -> int:
    """The whole part of a number, which must fit the integer type."""
    if not math.isfinite(value) or _WRAP[to](int(value)) != int(value):
        raise _overflow()
    return int(value)


def truncate(value: float, to: str = "int") -> int:
    """An unchecked cast of a real. Out of range, it gives what x64 gives: the lowest int or long, cut to size."""
    limit = 1 << (63 if to in ("uint", "long", "ulong") else 31)
    fits = -limit <= value < (2 * limit if to == "ulong" else limit)
    beyond = 0 if to == "ulong" and not value < 0 else -limit
    return _WRAP[to](int(value) if fits else beyond)


def single(value: float) -> float:
    """The nearest `float`."""
    try:
        rounded: float = _SINGLE.unpack(_SINGLE.pack(float(value)))[0]
    except OverflowError:
        return math.copysign(math.inf, value)
    return rounded


def div(a: int, b: int, lowest: int = -(2**31)) -> int:
    """Division that rounds towards zero."""
    if b == -1 and a == lowest:
        raise _overflow()
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def div64(a: int, b: int) -> int:
    return div(a, b, -(2**63))


def rem(a: int, b: int) -> int:
    """The remainder, with the sign of `a`."""
    return a - b * div(a, b)


def rem64(a: int, b: int) -> int:
    return a - b * div64(a, b)


def divide(a: float, b: float) -> float:
    """Division of reals, where zero gives an infinity or NaN."""
    return a / b if b else a * math.copysign(math.inf, b)


def fmod(a: float, b: float) -> float:
    return math.fmod(a, b) if b and not math.isinf(a) else math.nan
