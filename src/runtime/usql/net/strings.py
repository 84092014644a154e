"""The members of System.String, as functions of the text. `comparison` is a StringComparison."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from .equality import StringComparer, not_null
from .errors import ArgumentException, ArgumentOutOfRangeException, IndexOutOfRangeException, bad_index, given
from .formatting import to_string
from .unicode import WHITE_SPACE, from_units, to_lower, to_units, to_upper

_COMPARERS = [StringComparer(comparison) for comparison in range(6)]
_BLANK = re.compile(f"[{WHITE_SPACE}]")


def char_at(text: str, index: int) -> str:
    if not 0 <= index < len(text):
        raise IndexOutOfRangeException
    return text[index]


def repeat(text: str, count: int) -> str:
    if count < 0:
        raise ArgumentOutOfRangeException("count", "'count' must be non-negative.")
    return text * count


def is_null_or_white_space(value: str | None) -> bool:
    return not value or not value.strip(WHITE_SPACE)


def substring(text: str, start_index: int, length: int | None = None) -> str:
    if not 0 <= start_index <= len(text):
        problem = (
            "StartIndex cannot be less than zero."
            if start_index < 0
            else "startIndex cannot be larger than length of string."
        )
        raise ArgumentOutOfRangeException("startIndex", problem)
    if length is None:
        return text[start_index:]
    if not 0 <= length <= len(text) - start_index:
        problem = (
            "Length cannot be less than zero."
            if length < 0
            else "Index and length must refer to a location within the string."
        )
        raise ArgumentOutOfRangeException("length", problem)
    return text[start_index : start_index + length]


def copy_to(text: str, source_index: int, target: list[str], target_index: int, count: int) -> None:
    part = substring(text, source_index, count)
    if not 0 <= target_index <= len(given(target, "destination")) - count:
        raise bad_index("destinationIndex")
    target[target_index : target_index + count] = part


def remove(text: str, start_index: int, count: int | None = None) -> str:
    if start_index == len(text) and count is None:
        raise ArgumentOutOfRangeException("startIndex", "startIndex must be less than length of string.")
    removed = substring(text, start_index, count)
    return text[:start_index] + text[start_index + len(removed) :]


def insert(text: str, start_index: int, value: str) -> str:
    return text[:start_index] + given(value, "value") + substring(text, start_index)


def replace(text: str, old_value: str, new_value: str | None) -> str:
    not_null(text)
    if not given(old_value, "oldValue"):
        raise ArgumentException("String cannot be of zero length.", "oldValue")
    return text.replace(old_value, new_value or "")


def _trimmed(characters: Sequence[str] | None) -> str:
    return "".join(characters) if characters else WHITE_SPACE


def trim(text: str, characters: Sequence[str] | None = None) -> str:
    return text.strip(_trimmed(characters))


def trim_start(text: str, characters: Sequence[str] | None = None) -> str:
    return text.lstrip(_trimmed(characters))


def trim_end(text: str, characters: Sequence[str] | None = None) -> str:
    return text.rstrip(_trimmed(characters))


def _width(total_width: int) -> int:
    if total_width < 0:
        raise ArgumentOutOfRangeException("totalWidth", "Non-negative number required.")
    return total_width


def pad_left(text: str, total_width: int, padding_char: str = " ") -> str:
    return text.rjust(_width(total_width), padding_char)


def pad_right(text: str, total_width: int, padding_char: str = " ") -> str:
    return text.ljust(_width(total_width), padding_char)


def to_title_case(text: str) -> str:
    """A word in capitals is taken for an acronym, and stays."""

    def titled(found: re.Match[str]) -> str:
        word = found[0]
        head, apostrophe, tail = word.partition("'")
        rest = head[1:] if not any(map(str.islower, head)) else to_lower(head[1:])
        return to_upper(word[0]) + rest + apostrophe + to_lower(tail)

    return re.sub(r"[^\W\d_](?:[^\W_]|')*", titled, given(text, "str"))


def normalize(text: str, form: int = 1) -> str:
    name: Any = {1: "NFC", 2: "NFD", 5: "NFKC", 6: "NFKD"}[form]
    return to_units(unicodedata.normalize(name, from_units(text)))


def _folded(text: str, value: str, comparison: int) -> tuple[str, str]:
    """Case changes one for one, so positions stay."""
    text, value = not_null(text), given(value, "value")
    return (to_upper(text, True), to_upper(value, True)) if comparison % 2 else (text, value)


def contains(text: str, value: str) -> bool:
    return index_of(text, value) >= 0


def starts_with(text: str, value: str, comparison: int = 0) -> bool:
    return str.startswith(*_folded(text, value, comparison))


def ends_with(text: str, value: str, comparison: int = 0) -> bool:
    return str.endswith(*_folded(text, value, comparison))


def _window(text: str, start_index: int, count: int | None) -> tuple[int, int]:
    end = len(text) if count is None else start_index + count
    if not 0 <= start_index <= end <= len(text):
        raise bad_index("count" if 0 <= start_index <= len(text) else "startIndex")
    return start_index, end


def index_of(text: str, value: str, start_index: int = 0, count: int | None = None, comparison: int = 0) -> int:
    text, value = _folded(text, value, comparison)
    return text.find(value, *_window(text, start_index, count))


def index_of_any(text: str, any_of: Sequence[str], start_index: int = 0, count: int | None = None) -> int:
    window = _window(text, start_index, count)
    return min((at for unit in given(any_of, "anyOf") if (at := text.find(unit, *window)) >= 0), default=-1)


def last_index_of(
    text: str, value: str, start_index: int | None = None, count: int | None = None, comparison: int = 0
) -> int:
    """Searches backwards from `start_index`. .NET Framework finds the empty text at that very character."""
    text, value = _folded(text, value, comparison)
    last = len(text) - 1 if start_index is None else start_index
    if not text and last in (-1, 0):
        return -1 if value else 0
    if not 0 <= last <= len(text):
        raise bad_index("startIndex")
    if last == len(text):
        last, count = last - 1, count and count - (count > 0)
    first, end = _window(text, 0 if count is None else last + 1 - count, last + 1 if count is None else count)
    return text.rfind(value, first, end) if value else last


def last_index_of_any(
    text: str, any_of: Sequence[str], start_index: int | None = None, count: int | None = None
) -> int:
    if len(text) == 0:
        return -1
    if not 0 <= (start_index or 0) < len(text):
        raise bad_index("startIndex")
    last = len(text) - 1 if start_index is None else start_index
    window = _window(text, 0 if count is None else last + 1 - count, last + 1 if count is None else count)
    return max((text.rfind(unit, *window) for unit in given(any_of, "anyOf")), default=-1)


def equals(a: str | None, b: str | None, comparison: int) -> bool:
    return a == b or _COMPARERS[comparison].equals(a, b)


def compare(a: str | None, b: str | None, comparison: int = 0) -> int:
    return _COMPARERS[comparison].compare(a, b)


def compare_parts(a: str | None, at_a: int, b: str | None, at_b: int, length: int, comparison: int = 0) -> int:
    if length < 0:
        raise ArgumentOutOfRangeException("length", "Length cannot be less than zero.")
    if a is None or b is None:
        return compare(a, b)
    return compare(substring(a, at_a)[:length], substring(b, at_b)[:length], comparison)


def split(text: str, separator: Sequence[str | None] | None = None, count: int = 2**31, options: int = 0) -> list[str]:
    """At white space if there are no separators. `options` is 1 to drop empty pieces."""
    if count < 0:
        raise ArgumentOutOfRangeException("count", "Count cannot be less than zero.")
    if (len(text) == 0 and options) or count == 0:
        return []
    wanted = [each for each in separator or () if each]
    if count == 1 or (separator and not wanted):
        return [not_null(text)]
    if len(wanted) == 1 and count > len(text) + 1:
        pieces = text.split(wanted[0])
        return list(filter(None, pieces)) if options else pieces
    pieces, start = [], 0
    for found in (re.compile("|".join(map(re.escape, wanted))) if wanted else _BLANK).finditer(text):
        is_kept = not options or found.start() > start
        if is_kept and len(pieces) == count - 1:
            break
        pieces += [text[start : found.start()]] * is_kept
        start = found.end()
    return [*pieces, text[start:]] if start < len(text) or not options else pieces


def join(separator: str | None, values: Iterable[Any]) -> str:
    return (separator or "").join(map(to_string, given(values, "values")))


def join_objects(separator: str | None, values: Sequence[Any]) -> str:
    """.NET Framework gives up when the first object is null."""
    return join(separator, values) if given(values, "values") and values[0] is not None else ""
