"""Parse and TryParse for numbers, `bool` and `char`."""

from __future__ import annotations

import functools
import math
import re
from decimal import Decimal
from typing import Any

from .culture import culture_of
from .enums import NumberStyles as Styles
from .errors import ArgumentException, FormatException, OverflowException, given
from .language import fit_decimal, single
from .names import BITS, INTEGERS, KEYWORDS
from .outs import Out, attempt
from .reflection import type_of
from .unicode import WHITE_SPACE

_BLANKS = "\t\n\v\f\r "
_REAL = Styles.Float | Styles.AllowThousands
_USUAL = {"float": _REAL, "double": _REAL, "decimal": Styles.Number}
_WORDS = {"NaN": math.nan, "Infinity": math.inf, "-Infinity": -math.inf}
_SIMPLE = re.compile(r"-?[0-9]{1,18}")
_SIMPLE_REAL = re.compile(r"-?[0-9]{1,99}(?:\.[0-9]+)?")
_MALFORMED = "Input string was not in a correct format."


def too_large(kind: str) -> OverflowException:
    name = {"byte": "unsigned byte", "sbyte": "signed byte", "char": "character"}.get(kind) or KEYWORDS[kind]
    return OverflowException(f"Value was either too large or too small for {'an' if name[0] in 'Iu' else 'a'} {name}.")


@functools.cache
def _pattern(style: int, currency: str) -> re.Pattern[str]:
    def when(flag: int, text: str) -> str:
        return text if style & flag else ""

    symbol = when(Styles.AllowCurrencySymbol, re.escape(currency))
    before = when(Styles.AllowLeadingWhite, _BLANKS) + when(Styles.AllowLeadingSign, r"+\-") + symbol
    after = when(Styles.AllowTrailingWhite, _BLANKS) + when(Styles.AllowTrailingSign, r"+\-") + symbol
    before, after = before + when(Styles.AllowParentheses, "("), after + when(Styles.AllowParentheses, ")")
    whole = f"(?:[0-9][0-9{when(Styles.AllowThousands, ',')}]*)?"
    fraction = when(Styles.AllowDecimalPoint, r"(?:\.[0-9]*)?")
    exponent = when(Styles.AllowExponent, "(?:[eE][-+]?[0-9]+)?")
    return re.compile(f"({before and f'[{before}]*'})({whole}{fraction})({exponent})({after and f'[{after}]*'})\0*")


def _exact(text: str, style: int, provider: Any) -> Decimal:
    currency = culture_of(provider).currency_symbol
    found = _pattern(style, currency).fullmatch(text)
    if found is None or not found[2].strip("."):
        raise FormatException(_MALFORMED)
    before, digits, exponent, after = found.groups()
    signs = re.sub(r"[^-+()]", "", f"{before}{after}")
    # A blank may follow a leading sign only after the currency symbol.
    is_apart = re.search(r"[-+(]\s", before.partition(currency)[0])
    if signs not in ("", "+", "-", "()") or is_apart or (before + after).count(currency) > 1:
        raise FormatException(_MALFORMED)
    power = max(-9999, min(int(exponent[1:12] or 0), 9999))
    return Decimal(f"{'-' if signs in ('-', '()') else ''}{digits.replace(',', '')}e{power}")


def _hexadecimal(text: str, kind: str, style: int) -> int:
    if kind not in BITS or style & ~Styles.HexNumber:
        raise ArgumentException("The number style AllowHexSpecifier is not valid here.", "style")
    text = text.rstrip("\0").lstrip(_BLANKS * (style & 1)).rstrip(_BLANKS * (style & 2))
    if not re.fullmatch("[0-9a-fA-F]+", text):
        raise FormatException(_MALFORMED)
    return from_bits(int(text, 16), kind)


def from_bits(value: int, kind: str) -> int:
    """Digits in a base other than ten spell the bits of a negative number."""
    if value >> BITS[kind]:
        raise too_large(kind)
    return value if value in INTEGERS[kind] else value - (1 << BITS[kind])


def parse(kind: str, s: str | None, style: int | None = None, provider: Any = None) -> Any:
    """`kind` is the C# keyword of a numeric type."""
    text = given(s, "String" if kind in BITS else "s")
    style = _USUAL.get(kind, Styles.Integer) if style is None else style
    if style & Styles.AllowHexSpecifier:
        return _hexadecimal(text, kind, style)
    if kind in BITS:
        value = int(text) if style == Styles.Integer and _SIMPLE.fullmatch(text) else _exact(text, style, provider)
        if not INTEGERS[kind].start <= value < INTEGERS[kind].stop or value != int(value):
            raise too_large(kind)
        return int(value)
    if kind == "double" and style == _REAL and _SIMPLE_REAL.fullmatch(text):
        return float(text) or 0.0
    if kind == "decimal":
        return fit_decimal(_exact(text, style, provider))
    if text.strip(WHITE_SPACE) in _WORDS:
        return _WORDS[text.strip(WHITE_SPACE)]
    real = float(_exact(text, style, provider)) or 0.0
    real = single(real) if kind == "float" else real
    if math.isinf(real):
        raise too_large(kind)
    return real


def try_parse(kind: str, s: str | None, result: Out, style: int | None = None, provider: Any = None) -> bool:
    if style is not None and style & Styles.AllowHexSpecifier:
        _hexadecimal("0", kind, style)
    other = {"bool": parse_bool, "char": parse_char}.get(kind)
    return attempt(lambda: other(s) if other else parse(kind, s, style, provider), result, type_of(kind).default())


def parse_bool(value: str | None) -> bool:
    word = given(value, "value").strip(WHITE_SPACE + "\0").lower()
    if word not in ("true", "false"):
        raise FormatException("String was not recognized as a valid Boolean.")
    return word == "true"


def parse_char(s: str | None) -> str:
    text = given(s, "s")
    if len(text) != 1:
        raise FormatException("String must be exactly one character long.")
    return text
