"""System.Guid."""

from __future__ import annotations

import re
import uuid
from typing import Any, ClassVar

from .equality import Ordinal
from .errors import ArgumentException, FormatException, given
from .language import int32
from .outs import Out, attempt
from .unicode import WHITE_SPACE

_DASHED = "h{8}-h{4}-h{4}-h{4}-h{12}"
_LAYOUTS = {
    letter: re.compile(layout.replace("h", "[0-9a-f]"), re.IGNORECASE)
    for letter, layout in {
        "D": _DASHED,
        "N": "h{32}",
        "B": rf"\{{{_DASHED}\}}",
        "P": rf"\({_DASHED}\)",
        "X": r"\{0xh{8},0xh{4},0xh{4},\{0xh{2}(?:,0xh{2}){7}\}\}",
    }.items()
}
_BAD_FORMAT = 'Format String can be only "D", "d", "N", "n", "P", "p", "B", "b", "X" or "x".'


class Guid(Ordinal):
    """From text or from 16 bytes."""

    __slots__ = ("_number",)
    empty: ClassVar[Guid]

    def __init__(self, source: Any = bytes(16), format: str = "DNBPX") -> None:
        if isinstance(given(source, "g"), str):
            text = source.strip(WHITE_SPACE)
            if not any(_LAYOUTS[letter].fullmatch(text) for letter in format):
                raise FormatException(
                    "Guid should contain 32 digits with 4 dashes (xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx)."
                )
            self._number = int(re.sub("0[xX]|[-,{}()]", "", text), 16)
        elif len(source) == 16:
            self._number = uuid.UUID(bytes_le=bytes(source)).int
        else:
            raise ArgumentException("Byte array for GUID must be exactly 16 bytes long.")

    @property
    def _rank(self) -> int:
        return self._number

    @staticmethod
    def new_guid() -> Guid:
        return Guid(uuid.uuid4().bytes_le)

    @staticmethod
    def parse_exact(text: str | None, format: str) -> Guid:
        if given(format, "format").upper() not in _LAYOUTS:
            raise FormatException(_BAD_FORMAT)
        return Guid(text, format.upper())

    @staticmethod
    def try_parse(text: str | None, result: Out) -> bool:
        return attempt(lambda: Guid(text), result, Guid.empty)

    @staticmethod
    def try_parse_exact(text: str | None, format: str, result: Out) -> bool:
        return attempt(lambda: Guid.parse_exact(text, format), result, Guid.empty)

    def to_byte_array(self) -> bytearray:
        return bytearray(uuid.UUID(int=self._number).bytes_le)

    def get_hash_code(self) -> int:
        number = self._number
        mixed = number >> 96 ^ number >> 64 & 0xFFFFFFFF ^ (number >> 40 & 0xFF) << 24 ^ number & 0xFF
        return int32(mixed)

    def __str__(self) -> str:
        return str(uuid.UUID(int=self._number))

    def to_string(self, format: str | None = None, provider: Any = None) -> str:
        letter, digits = (format or "D").upper(), f"{self._number:032x}"
        if letter not in _LAYOUTS:
            raise FormatException(_BAD_FORMAT)
        if letter == "X":
            tail = ",".join(f"0x{digits[at : at + 2]}" for at in range(16, 32, 2))
            return f"{{0x{digits[:8]},0x{digits[8:12]},0x{digits[12:16]},{{{tail}}}}}"
        return {"D": str(self), "N": digits, "B": f"{{{self}}}", "P": f"({self})"}[letter]


Guid.empty = Guid()
