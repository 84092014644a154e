"""System.Decimal: a 96-bit integer with up to 28 decimal places, which keeps its trailing zeros."""

from __future__ import annotations

import decimal
import math
from decimal import Decimal

from .errors import ArgumentException, ArgumentOutOfRangeException
from .language import int32

max_value = Decimal(2**96 - 1)
min_value = Decimal(1 - 2**96)

EXACT = decimal.Context(prec=100)
_PLACES = [Decimal((0, (1,), -places)) for places in range(29)]


def scale_of(value: Decimal) -> int:
    return -int(value.as_tuple().exponent)


def trimmed(value: Decimal) -> Decimal:
    """Without trailing zeros after the point."""
    short = value.normalize(EXACT)
    return short if scale_of(short) >= 0 else short.quantize(_PLACES[0], context=EXACT)


def round(value: Decimal, decimals: int = 0, mode: int = 0) -> Decimal:
    if not 0 <= decimals <= 28:
        raise ArgumentOutOfRangeException("decimals", "Decimal can only round to between 0 and 28 digits of precision.")
    if scale_of(value) <= decimals:
        return value
    return value.quantize(_PLACES[decimals], decimal.ROUND_HALF_UP if mode else decimal.ROUND_HALF_EVEN, EXACT)


def floor(value: Decimal) -> Decimal:
    return value.to_integral_value(decimal.ROUND_FLOOR)


def ceiling(value: Decimal) -> Decimal:
    return value.to_integral_value(decimal.ROUND_CEILING)


def truncate(value: Decimal) -> Decimal:
    return value.to_integral_value(decimal.ROUND_DOWN)


def to_double(value: Decimal) -> float:
    """.NET divides one double by another, which does not always give the nearest."""
    high, low = divmod(_magnitude(value), 2**64)
    return math.copysign((float(low) + high * 2.0**64) / float(10 ** max(scale_of(value), 0)), -value.is_signed())


def _magnitude(value: Decimal) -> int:
    return abs(int(value.scaleb(max(scale_of(value), 0), EXACT)))


def get_bits(value: Decimal) -> list[int]:
    words = [_magnitude(value) >> shift for shift in (0, 32, 64)]
    flags = max(scale_of(value), 0) << 16 | value.is_signed() << 31
    return [int32(word) for word in (*words, flags)]


def from_bits(bits: list[int]) -> Decimal:
    if len(bits) != 4 or bits[3] & 0x7F00FFFF or bits[3] >> 16 & 0xFF > 28:
        raise ArgumentException(
            "Decimal byte array constructor requires an array of length four containing valid decimal bytes."
        )
    magnitude = sum(word % 2**32 << 32 * at for at, word in enumerate(bits[:3]))
    return Decimal(-magnitude if bits[3] < 0 else magnitude).scaleb(-(bits[3] >> 16 & 0xFF), EXACT)
