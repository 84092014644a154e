"""Runs translated samples on each row, and prints their values as mono.ts does."""

import itertools
import math
import struct
from collections.abc import Iterable
from decimal import Decimal

from usql import net


def show(value):
    if value is None:
        return "null"
    if isinstance(value, float):
        return "NaN" if math.isnan(value) else f"r{struct.unpack('q', struct.pack('d', value or 0.0))[0]}"
    if isinstance(value, (str, net.Guid)):
        return "t" + net.from_units(str(value)).encode().hex().upper()
    if isinstance(value, (net.DateTime, net.TimeSpan)):
        return str(value.ticks)
    if isinstance(value, Iterable):
        return f"[{','.join(map(show, itertools.islice(value, 2000)))}]"
    if isinstance(value, net.MemoryStream):
        return show(value.to_array())
    text = net.to_string(value)
    if isinstance(value, Decimal):
        return text.rstrip("0").rstrip(".") if "." in text else text
    if net.get_type(value).is_primitive:
        return text
    return show("" if text == str(net.get_type(value)) else text)


def attempt(set_row, sample):
    set_row()
    try:
        return show(sample())
    except Exception as error:  # noqa: BLE001
        exception = net.as_exception(error)
        return f"!{type(exception).__name__}" if exception else "?" + "_".join(repr(error).split())


def report(rows, samples):
    for sample in samples:
        print(*(attempt(set_row, sample) for set_row in rows))
