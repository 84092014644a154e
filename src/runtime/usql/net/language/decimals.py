"""System.Decimal's arithmetic: 96 bits of digits, of which at most 28 follow the point."""

import math
from decimal import ROUND_HALF_EVEN, Context, Decimal

from ._library import net

__all__ = [
    "decimal_add",
    "decimal_divide",
    "decimal_multiply",
    "decimal_of",
    "decimal_remainder",
    "decimal_subtract",
    "fit_decimal",
]

_EXACT = Context(prec=120, rounding=ROUND_HALF_EVEN)
_LIMIT = 2**96
_TOO_LARGE = "Value was either too large or too small for a Decimal."


def _scale(value: Decimal) -> int:
    return -int(value.as_tuple().exponent)


def fit_decimal(value: Decimal) -> Decimal:
    """Rounds away the decimals that do not fit."""
    for scale in range(max(0, min(_scale(value), 28, 28 - value.adjusted() if value else 28)), -1, -1):
        digits = round(value.scaleb(scale, _EXACT))
        if abs(digits) < _LIMIT:
            return Decimal(digits).scaleb(-scale, _EXACT)
    raise net.OverflowException(_TOO_LARGE)


def _trimmed(value: Decimal, least: int = 0) -> Decimal:
    scale = min(28, max(0, least, _scale(value.normalize(_EXACT))))
    return fit_decimal(value.quantize(Decimal(1).scaleb(-scale), context=_EXACT))


def decimal_add(a: Decimal, b: Decimal) -> Decimal:
    return fit_decimal(_EXACT.add(a, b))


def decimal_subtract(a: Decimal, b: Decimal) -> Decimal:
    return fit_decimal(_EXACT.subtract(a, b))


def decimal_multiply(a: Decimal, b: Decimal) -> Decimal:
    # .NET keeps the decimals of a zero product only if both factors have 32 bits of digits at most.
    if not (a and b) and any(abs(factor.scaleb(_scale(factor), _EXACT)) >= 2**32 for factor in (a, b)):
        return Decimal(0)
    return fit_decimal(_EXACT.multiply(a, b))


def decimal_divide(a: Decimal, b: Decimal) -> Decimal:
    if b == 0:
        raise net.DivideByZeroException()
    exact = _EXACT.divide(a, b)
    quotient = fit_decimal(exact)
    return quotient if quotient == exact else _trimmed(quotient)


def decimal_remainder(a: Decimal, b: Decimal) -> Decimal:
    if b == 0:
        raise net.DivideByZeroException()
    return a if a.copy_abs() < b.copy_abs() else fit_decimal(_EXACT.remainder(a, b))


def decimal_of(value: float, digits: int = 15) -> Decimal:
    """A cast keeps 15 digits of a `double`, and 7 of a `float`."""
    if not math.isfinite(value):
        raise net.OverflowException(_TOO_LARGE)
    return _trimmed(fit_decimal(Decimal(f"{value:.{digits}g}")))
