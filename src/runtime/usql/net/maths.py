"""System.Math on integers and reals, which gives NaN or an infinity where Python raises."""

from __future__ import annotations

import builtins
import math
from collections.abc import Callable
from decimal import Decimal
from typing import TypeVar

from .errors import ArgumentOutOfRangeException, ArithmeticException, OverflowException
from .language import div, div64, divide
from .names import INTEGERS
from .outs import Out

N = TypeVar("N", int, float, Decimal)


def _total(function: Callable[[float], float], is_odd: bool = False) -> Callable[[float], float]:
    def call(value: float) -> float:
        try:
            return function(value)
        except ValueError:
            return -math.inf if value == 0 else math.nan
        except OverflowError:
            return math.copysign(math.inf, value) if is_odd else math.inf

    return call


sqrt, exp, log10, _ln = map(_total, (math.sqrt, math.exp, math.log10, math.log))
sin, cos, tan, asin, acos, atan = map(_total, (math.sin, math.cos, math.tan, math.asin, math.acos, math.atan))
sinh, cosh, tanh = _total(math.sinh, is_odd=True), _total(math.cosh), math.tanh


def _whole(function: Callable[[float], int]) -> Callable[[float], float]:
    return lambda value: math.copysign(function(value), value) if math.isfinite(value) else value


floor, ceiling, truncate, _to_even = _whole(math.floor), _whole(math.ceil), _whole(math.trunc), _whole(builtins.round)


def round(value: float, digits: int = 0, mode: int = 0) -> float:
    """.NET scales by a power of ten, rounds, and scales back."""
    if not 0 <= digits <= 15:
        raise ArgumentOutOfRangeException("digits", "Rounding digits must be between 0 and 15, inclusive.")
    if not builtins.abs(value) < 1e16:
        return value
    scale = 10.0**digits
    fraction, whole = math.modf(value * scale)
    away = whole + math.copysign(builtins.abs(fraction) >= 0.5, value)
    return (away if mode else _to_even(value * scale)) / scale


def atan2(y: float, x: float) -> float:
    return math.nan if math.isinf(x) and math.isinf(y) else math.atan2(y, x)


def log(value: float, new_base: float | None = None) -> float:
    if new_base is None:
        return _ln(value)
    if new_base == 1 or (value != 1 and new_base in (0, math.inf)):
        return math.nan
    return divide(_ln(value), _ln(new_base))


def pow(x: float, y: float) -> float:
    if math.isnan(x) or math.isnan(y) or (x == -1 and math.isinf(y)):
        return math.nan
    try:
        return math.pow(x, y)
    except (ValueError, OverflowError):
        if x < 0 and y % 1:
            return math.nan
        return math.copysign(math.inf, x) if y % 2 == 1 else math.inf


def ieee_remainder(x: float, y: float) -> float:
    return math.remainder(x, y) if y and not math.isinf(x) else math.nan


def abs(value: int, kind: str = "int") -> int:
    if value == INTEGERS[kind].start:
        raise OverflowException("Negating the minimum value of a twos complement number is invalid.")
    return builtins.abs(value)


def sign(value: N) -> int:
    if math.isnan(value):
        raise ArithmeticException("Function does not accept floating point Not-a-Number values.")
    return (value > 0) - (value < 0)


def max(a: N, b: N) -> N:
    return a if a > b or math.isnan(a) or (a == b and isinstance(a, Decimal)) else b


def min(a: N, b: N) -> N:
    return a if a < b or math.isnan(a) else b


def div_rem(a: int, b: int, result: Out, kind: str = "int") -> int:
    quotient = (div if kind == "int" else div64)(a, b)
    result.value = a - b * quotient
    return quotient
