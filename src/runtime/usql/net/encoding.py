"""System.Text.Encoding."""

from __future__ import annotations

import codecs
import functools
import re
import unicodedata
from collections.abc import Callable
from typing import Any, ClassVar

from .errors import (
    ArgumentOutOfRangeException,
    DecoderFallbackException,
    EncoderFallbackException,
    Unsupported,
    check_range,
    given,
)
from .unicode import from_units, to_units

#: By code page: .NET's name, Python's, and other names that GetEncoding takes.
_PAGES = {
    65001: ("utf-8", "utf-8"),
    1200: ("utf-16", "utf-16le", "unicode", "ucs-2"),
    1201: ("utf-16BE", "utf-16be", "unicodefffe"),
    12000: ("utf-32", "utf-32le"),
    12001: ("utf-32BE", "utf-32be"),
    65000: ("utf-7", "utf-7"),
    20127: ("us-ascii", "ascii"),
    28591: ("iso-8859-1", "latin1"),
    **{28590 + part: (f"iso-8859-{part}", f"iso8859-{part}") for part in (2, 4, 5, 7, 9, 13, 15)},
    **{page: (f"windows-{page}", f"cp{page}") for page in (874, *range(1250, 1259))},
    **{page: (f"ibm{page:03}", f"cp{page:03}") for page in (37, 437, 500, 850, 852)},
    866: ("cp866", "cp866"),
    20866: ("koi8-r", "koi8-r"),
    932: ("shift_jis", "cp932", "shift-jis", "sjis"),
    936: ("gb2312", "gbk"),
    949: ("ks_c_5601-1987", "cp949"),
    950: ("big5", "cp950"),
    51932: ("euc-jp", "euc-jp"),
    51949: ("euc-kr", "euc-kr"),
    54936: ("GB18030", "gb18030"),
}
_NAMES = {name.lower(): page for page, names in _PAGES.items() for name in names}
_UNICODE = (65001, 1200, 1201, 12000, 12001)
_LOOKS_LIKE = dict(zip("‘’‚“”„–—‐−•…ŁłĐđı", '\'\',"""----..LlDdi'))


def _best_fit(error: UnicodeError) -> tuple[str | bytes, int]:
    """Windows writes a character that a code page lacks as one that looks like it."""
    assert isinstance(error, UnicodeEncodeError)
    unit = error.object[error.start]
    if "\x80" <= unit <= "\x9f" and error.encoding == "charmap":
        return bytes([ord(unit)]), error.start + 1
    base = _LOOKS_LIKE.get(unit) or unicodedata.normalize("NFD", unit)[0]
    return base if base.isascii() else "?", error.start + 1


def _gaps(error: UnicodeError) -> tuple[str, int]:
    """Windows reads the gaps of a code page below A0 as controls, and other bad bytes as question marks."""
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start]
    return chr(byte) if (
        byte < 0xA0 and error.encoding == "charmap"
    ) or error.encoding == "utf7" else "?", error.start + 1


codecs.register_error("net-best-fit", _best_fit)
codecs.register_error("net-gaps", _gaps)


def _utf7_run(run: re.Match[str]) -> str:
    digits = b"" if run[0] == "+" else codecs.encode(run[0].encode("utf-16be", "surrogatepass"), "base64")
    return "+" + re.sub("[=\n]", "", digits.decode()) + "-"


class Encoding:
    utf8: ClassVar[Encoding]
    unicode: ClassVar[Encoding]
    big_endian_unicode: ClassVar[Encoding]
    utf32: ClassVar[Encoding]
    utf7: ClassVar[Encoding]
    ascii: ClassVar[Encoding]
    default: ClassVar[Encoding]

    def __init__(self, code_page: int, has_preamble: bool = True, is_strict: bool = False) -> None:
        self.code_page, self._is_strict = code_page, is_strict
        self.web_name, self._codec = _PAGES[code_page][:2]
        self._is_unicode = code_page in _UNICODE
        self._preamble = "\ufeff".encode(self._codec) if has_preamble and self._is_unicode else b""
        self._on_bad_bytes = "strict" if is_strict else "replace" if self._is_unicode else "net-gaps"

    @staticmethod
    @functools.cache
    def get_encoding(name: str | int) -> Encoding:
        page = _NAMES.get(name.lower()) if isinstance(name, str) else given(name, "name") or 1252
        if page is None or page not in _PAGES:
            raise Unsupported(f"The encoding {name} is not supported.")
        return Encoding(page)

    @staticmethod
    def convert(source: Encoding, target: Encoding, data: bytearray) -> bytearray:
        return target.get_bytes(source.get_string(data))

    def get_preamble(self) -> bytearray:
        return bytearray(self._preamble)

    def encode(self, text: str) -> bytes:
        if self._codec == "utf-7":
            return re.sub(r"\+|[^A-Za-z0-9'(),./:? \t\r\n-]+", _utf7_run, text).encode("ascii")
        if not self._is_unicode:
            return text.encode(self._codec, "replace" if self._codec == "ascii" else "net-best-fit")
        try:
            return from_units(text, "strict" if self._is_strict else "replace").encode(self._codec)
        except UnicodeError:
            raise EncoderFallbackException("Unable to translate Unicode character to specified code page.") from None

    def decoder(self) -> Callable[[bytes, bool], str]:
        """Takes bytes piece by piece, and whether they are the last."""
        decode = codecs.getincrementaldecoder(self._codec)(self._on_bad_bytes).decode

        def decoded(data: bytes, is_last: bool) -> str:
            try:
                return to_units(decode(data, is_last))
            except UnicodeError:
                raise DecoderFallbackException(
                    "Unable to translate bytes from specified code page to Unicode."
                ) from None

        return decoded

    def get_bytes(self, text: Any, index: int = 0, count: int | None = None) -> bytearray:
        return bytearray(self.encode(text if isinstance(text, str) else "".join(_within(text, index, count, "chars"))))

    def get_string(self, data: Any, index: int = 0, count: int | None = None) -> str:
        raw = bytes(_within(data, index, count, "bytes"))
        return self.decoder()(raw, True) if self._is_strict else to_units(raw.decode(self._codec, self._on_bad_bytes))

    def equals(self, other: object) -> bool:
        return isinstance(other, Encoding) and vars(self) == vars(other)


def part_of(items: Any, index: int, count: int | None, name: str = "buffer") -> Any:
    given(items, name)
    if count is None:
        return items
    check_range(len(items), index, count)
    return items[index : index + count]


def _within(items: Any, index: int, count: int | None, name: str) -> Any:
    if index + (count or 0) > len(given(items, name)):
        raise ArgumentOutOfRangeException(name, "Index and count must refer to a location within the buffer.")
    return part_of(items, index, count)


class UTF8Encoding(Encoding):
    def __init__(self, has_preamble: bool = False, is_strict: bool = False) -> None:
        super().__init__(65001, has_preamble, is_strict)


class UnicodeEncoding(Encoding):
    def __init__(self, is_big_endian: bool = False, has_preamble: bool = True, is_strict: bool = False) -> None:
        super().__init__(1200 + is_big_endian, has_preamble, is_strict)


class UTF32Encoding(Encoding):
    def __init__(self, is_big_endian: bool = False, has_preamble: bool = True, is_strict: bool = False) -> None:
        super().__init__(12000 + is_big_endian, has_preamble, is_strict)


class ASCIIEncoding(Encoding):
    def __init__(self) -> None:
        super().__init__(20127)


Encoding.utf8, Encoding.unicode, Encoding.big_endian_unicode = (
    UTF8Encoding(True),
    UnicodeEncoding(),
    UnicodeEncoding(True),
)
Encoding.utf32, Encoding.utf7, Encoding.ascii = UTF32Encoding(), Encoding(65000), ASCIIEncoding()
Encoding.default = Encoding.get_encoding(1252)
