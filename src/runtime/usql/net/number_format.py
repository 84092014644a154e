"""Numbers as text, by .NET Framework's standard and custom format strings."""

from __future__ import annotations

import functools
import math
import re
from decimal import Decimal
from typing import Any, NamedTuple

from .culture import culture_of
from .errors import FormatException
from .language import single
from .names import BITS

_STANDARD = re.compile(r"([A-Za-z])([0-9]{0,2})")
_PIECE = re.compile(r"""'[^']*'?|"[^"]*"?|\\.?|[eE][-+]?0+|.""", re.DOTALL)
#: A double that Python writes with at most 15 digits and no exponent, as .NET does.
_SHORT = re.compile(r"-?[0-9.]{3,16}")
#: The digits that a real is formatted from, and those that a format can ask for.
_DIGITS = {"float": (7, 9), "double": (15, 17)}


class _Number(NamedTuple):
    """0.`digits` times ten to the `point`. Zero has no digits."""

    negative: bool
    digits: str
    point: int

    def rounded(self, count: int) -> _Number:
        """To so many digits. .NET rounds the decimal digits, half up, and never shows a negative zero."""
        kept, point = self.digits[: max(count, 0)], self.point
        if 0 <= count < len(self.digits) and self.digits[count] >= "5":
            raised = str(int(kept or "0") + 1)
            kept, point = raised, point + len(raised) - len(kept)
        kept = kept.rstrip("0")
        return _Number(self.negative, kept, point) if kept else _Number(False, "", 0)

    @property
    def whole(self) -> str:
        return self.digits[: self.point].ljust(self.point, "0") if self.point > 0 else ""

    @property
    def fraction(self) -> str:
        return "0" * -self.point + self.digits[max(self.point, 0) :]

    @property
    def sign(self) -> str:
        return "-" if self.negative else ""


def _number(value: Any, precision: int = 0) -> _Number:
    if not value:
        return _Number(False, "", 0)
    exact = Decimal(value)
    digits = "".join(map(str, exact.as_tuple().digits))
    number = _Number(value < 0, digits, exact.adjusted() + 1)
    return number.rounded(precision or len(digits))


def _fixed(number: _Number, places: int, grouped: bool = False) -> tuple[str, str]:
    """The sign, and the rest."""
    number = number.rounded(number.point + places)
    whole = f"{int(number.whole or 0):,}" if grouped else number.whole or "0"
    return number.sign, whole + (f".{number.fraction.ljust(places, '0')}" if places else "")


def _scientific(number: _Number, digits: str, mark: str, width: int) -> str:
    exponent = number.point - 1 if number.digits else 0
    return f"{number.sign}{digits[0]}{'.' if digits[1:] else ''}{digits[1:]}{mark}{exponent:+0{width + 1}}"


def _general(number: _Number, precision: int, mark: str) -> str:
    number = number.rounded(precision)
    if number.point > precision or number.point < -3:
        return _scientific(number, number.digits, mark, 2)
    return number.sign + (number.whole or "0") + (f".{number.fraction}" if number.fraction else "")


def format_number(value: Any, kind: str, format: str | None = None, provider: Any = None) -> str:
    """`kind` is the C# keyword of the value's type."""
    if kind == "double" and not format and _SHORT.fullmatch(text := repr(value or 0.0)):
        return text.removesuffix(".0")
    usual, most = _DIGITS.get(kind, (0, 0))
    if usual and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    standard = _STANDARD.fullmatch(format or "G")
    if standard is None:
        return _custom(_number(value, usual), format or "")
    letter, precision = standard[1].upper(), int(standard[2]) if standard[2] else None
    mark = "e" if standard[1] in "eg" else "E"
    if kind in BITS and (letter in "DX" or (letter == "G" and not precision)):
        if letter == "X":
            return f"{value % 2 ** BITS[kind]:{standard[1]}}".zfill(precision or 0)
        return ("-" if value < 0 else "") + str(abs(value)).zfill(precision or 0)
    if letter == "R" and usual:
        text = _general(_number(value, usual), usual, mark)
        is_exact = (single(float(text)) if kind == "float" else float(text)) == value
        return text if is_exact else _general(_number(value, most), most, mark)
    if letter == "G":
        if kind == "decimal" and precision is None:
            return f"{value if value else value.copy_abs():f}"
        return _general(_number(value, most if (precision or 0) > usual else usual), precision or usual or 29, mark)
    if letter == "E":
        count = (6 if precision is None else precision) + 1
        number = _number(value, most if count > usual else usual).rounded(count)
        return _scientific(number, number.digits.ljust(count, "0"), mark, 3)
    if letter not in "FNCP":
        raise FormatException("Format specifier was invalid.")
    number = _number(value, usual)
    number = number._replace(point=number.point + 2) if letter == "P" else number
    sign, text = _fixed(number, 2 if precision is None else precision, grouped=letter != "F")
    if letter == "C":
        text = culture_of(provider).currency_symbol + text
        return f"({text})" if sign else text
    return sign + text + (" %" if letter == "P" else "")


class _Section(NamedTuple):
    pieces: list[str]
    #: Digit placeholders before the decimal point, and how many of them must be filled.
    whole: int
    least_whole: int
    places: int
    least_places: int
    shift: int
    grouped: bool
    scientific: bool


def _is_exponent(piece: str) -> bool:
    return len(piece) > 1 and piece[0] in "eE"


def _section(pieces: list[str]) -> _Section:
    marks = "".join(piece for piece in pieces if piece in ("0", "#", ".", ","))
    before, _, after = marks.partition(".")
    before, after = before.lstrip(","), re.sub("[.,]", "", after)
    whole, scaling = before.replace(",", ""), len(before) - len(before.rstrip(","))
    return _Section(
        pieces,
        whole=len(whole),
        least_whole=len(whole.lstrip("#")),
        places=len(after),
        least_places=len(after.rstrip("#")),
        shift=2 * pieces.count("%") + 3 * pieces.count("\u2030") - 3 * scaling,
        grouped="," in before.rstrip(","),
        scientific=any(map(_is_exponent, pieces)),
    )


@functools.lru_cache(maxsize=256)
def _sections(format: str) -> list[_Section]:
    """For positive numbers, negative ones and zero. One that is missing or empty is the first."""
    parts: list[list[str]] = [[]]
    for piece in _PIECE.findall(format):
        if piece == ";":
            parts.append([])
        else:
            parts[-1].append(piece)
    first = _section(parts[0])
    return [first, *(_section(part) if part else first for part in [*parts[1:], [], []][:2])]


def _custom(number: _Number, format: str) -> str:
    positive, negative, zero = _sections(format)
    section, exponent = negative if number.negative else positive, 0
    number = number._replace(point=number.point + section.shift)
    number = number.rounded(section.places + (section.whole if section.scientific else number.point))
    if not number.digits:
        section = zero
    elif section.scientific:
        exponent, number = number.point - section.whole, number._replace(point=section.whole)

    whole = number.whole.zfill(section.whole if section.scientific else section.least_whole)
    fraction = number.fraction[: section.places].ljust(section.least_places, "0")
    digits = [
        digit + ("," if section.grouped and left > 0 and left % 3 == 0 else "")
        for left, digit in zip(range(len(whole) - 1, -1, -1), whole)
    ]
    # The first placeholder takes all the digits that have none of their own.
    spare = len(digits) - section.whole
    slots = iter([""] * -spare + digits[max(spare, 0) :] + list(fraction))
    waiting, point, needs_exponent = "".join(digits[: max(spare, 0)]), "." if fraction else "", True
    text = [number.sign if section is positive else ""]
    for piece in section.pieces:
        if piece in ("0", "#"):
            text.append(waiting + next(slots, ""))
            waiting = ""
        elif piece == ".":
            text.append(waiting + point)
            waiting = point = ""
        elif _is_exponent(piece) and needs_exponent:
            sign = "-" if exponent < 0 else "+" if piece[1] == "+" else ""
            text.append(piece[0] + sign + str(abs(exponent)).zfill(min(piece.count("0"), 10)))
            needs_exponent = False
        elif piece[0] in "'\"":
            text.append(piece[1:].removesuffix(piece[0]))
        elif piece != ",":
            text.append(piece.removeprefix("\\"))
    return "".join(text)
