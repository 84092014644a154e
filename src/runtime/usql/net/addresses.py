"""System.Net.IPAddress and System.Version: numbers with dots between them."""

from __future__ import annotations

import ipaddress
import re
from typing import Any

from .enums import AddressFamily
from .equality import Ordinal
from .errors import ArgumentException, ArgumentOutOfRangeException, FormatException, given
from .number_parse import parse
from .outs import Out, attempt

_BAD_ADDRESS = "An invalid IP address was specified."


def _version4(text: str) -> bytes:
    """As in C, a number may be octal or hexadecimal, and the last fills the bytes that are left."""
    pieces = text.split(".")
    if len(pieces) > 4 or not all(
        re.fullmatch("0[xX][0-9a-fA-F]+|0[0-7]*|[1-9][0-9]{0,10}", piece) for piece in pieces
    ):
        raise ValueError(text)
    *leading, last = (int(piece, 8 if re.match("0[0-7]", piece) else 0) for piece in pieces)
    return bytes(leading) + last.to_bytes(4 - len(leading), "big")


class IPAddress:
    """From its bytes, or from a number whose lowest byte is the first."""

    def __init__(self, address: Any) -> None:
        if isinstance(given(address, "address"), int) and not 0 <= address < 2**32:
            raise ArgumentOutOfRangeException("newAddress")
        self._bytes = address.to_bytes(4, "little") if isinstance(address, int) else bytes(address)
        if len(self._bytes) not in (4, 16):
            raise ArgumentException(_BAD_ADDRESS, "address")
        self.address_family = AddressFamily.InterNetwork if len(self._bytes) == 4 else AddressFamily.InterNetworkV6

    @staticmethod
    def parse(text: str | None) -> IPAddress:
        text = given(text, "ipString")
        try:
            if ":" in text:
                return IPAddress(ipaddress.IPv6Address(re.sub(r"^\[(.*)\](?::\d+)?$", r"\1", text)).packed)
            return IPAddress(_version4(text))
        except (ValueError, OverflowError):
            raise FormatException(_BAD_ADDRESS) from None

    @staticmethod
    def try_parse(text: str | None, address: Out) -> bool:
        return attempt(lambda: IPAddress.parse(text), address, None)

    def get_address_bytes(self) -> bytearray:
        return bytearray(self._bytes)

    def map_to_ipv4(self) -> IPAddress:
        return IPAddress(self._bytes[-4:])

    def map_to_ipv6(self) -> IPAddress:
        return self if len(self._bytes) == 16 else IPAddress(bytes(10) + b"\xff\xff" + self._bytes)

    def equals(self, other: object) -> bool:
        return isinstance(other, IPAddress) and other._bytes == self._bytes

    def get_hash_code(self) -> int:
        return int.from_bytes(self._bytes[-4:], "little", signed=True)

    def __str__(self) -> str:
        prefix = {bytes(10) + b"\xff\xff": "::ffff:", bytes(12): "::"}.get(self._bytes[:12])
        is_embedded = prefix and any(self._bytes[12:14])
        return (
            f"{prefix}{ipaddress.ip_address(self._bytes[12:])}"
            if is_embedded
            else str(ipaddress.ip_address(self._bytes))
        )


class Version(Ordinal):
    """From text, or from two to four numbers. One that is absent is -1."""

    def __init__(self, *parts: Any) -> None:
        pieces = given(parts[0], "input").split(".") if len(parts) == 1 else parts or (0, 0)
        if not 2 <= len(pieces) <= 4:
            raise ArgumentException("Version string portion was too short or too long.")
        self._numbers = [parse("int", piece) if isinstance(piece, str) else piece for piece in pieces]
        if min(self._numbers) < 0:
            raise ArgumentOutOfRangeException(None, "Version's parameters must be greater than or equal to zero.")
        self.major, self.minor, self.build, self.revision = [*self._numbers, -1, -1][:4]

    @property
    def _rank(self) -> int:
        return sum(number + 1 << 32 * (3 - at) for at, number in enumerate(self._numbers))

    @staticmethod
    def try_parse(text: str | None, result: Out) -> bool:
        return attempt(lambda: Version(text), result, None)

    def __str__(self) -> str:
        return ".".join(map(str, self._numbers))
