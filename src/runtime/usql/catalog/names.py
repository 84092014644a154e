"""U-SQL's names, and the rule that spells them in Spark."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ..errors import UsqlError

# The parts of a U-SQL name, such as ("Sales", "dbo", "Orders").
Name = tuple[str, ...]
# The levels of a Spark name, such as ("sales_dbo", "orders").
Place = tuple[str, ...]

_FIELDS = ("database", "schema", "table")
_FIELD = re.compile(r"\{(database|schema|table)\}")
_LEVEL = re.compile(rf"(?:\w|{_FIELD.pattern})+", re.ASCII)
_PART = re.compile(r"(?:^|\.)(?:\[((?:[^\]]|\]\])*)\](?=\.|$)|([^.]*))")


def refusal(message: str) -> UsqlError:
    """A statement that does not fit the catalog as it is."""
    return UsqlError(f"CatalogException: {message}")


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Errors that name no line get this one."""
    try:
        yield
    except UsqlError as error:
        error.line = error.line or line
        raise


def split_name(text: str) -> Name:
    return tuple(quoted.replace("]]", "]") or plain for quoted, plain in _PART.findall(text))


def parse_name(text: str, length: int) -> Name:
    parts = split_name(text)
    if len(parts) != length or not all(parts):
        raise UsqlError(f'ArgumentException: "{text}" is not a name of the form {".".join(_FIELDS[:length])}')
    return parts


def shown(name: Name) -> str:
    return ".".join(part if re.fullmatch(r"\w+", part) else f"[{part.replace(']', ']]')}]" for part in name)


def spelled(part: str) -> str:
    """A part of a name in the characters that every metastore and file system takes."""
    return re.sub(r"[^a-z0-9_]", lambda char: "_" if char[0].isascii() else f"u{ord(char[0]):04x}", part.lower())


@dataclass(frozen=True)
class NamingRule:
    """A job's `table_names`."""

    pattern: str

    def __post_init__(self) -> None:
        levels = self._levels
        if len(levels) not in (2, 3) or not all(map(_LEVEL.fullmatch, levels)) or "{table}" not in levels[-1]:
            raise UsqlError(
                f'ArgumentException: table_names is "{self.pattern}", but must have two levels or three, '
                "and {table} in the last, as in {database}_{schema}.{table}"
            )

    @property
    def _levels(self) -> list[str]:
        return self.pattern.lower().split(".")

    def place(self, name: Name) -> Place:
        values = dict(zip(_FIELDS, map(spelled, name)))
        return tuple(level.format(**values) for level in self._levels)

    def namespace(self, schema: Name) -> Place:
        return self.place((*schema, ""))[:-1]

    def search(self, children: Callable[[Place, int], list[str]], **known: str) -> list[Place]:
        """The places to look for a name with the `known` parts."""
        places: list[Place] = [()]
        for level in self._levels:
            wanted = _FIELD.sub(lambda field: spelled(known[field[1]]) if field[1] in known else r"\w+", level)
            # A level without a choice need not be listed, which the user may not be allowed to do.
            places = [
                (*above, each)
                for above in places
                for each in (children(above, len(self._levels)) if "\\" in wanted else [wanted])
                if re.fullmatch(wanted, each)
            ]
        return places

    def table_at(self, place: Place, schema: Name) -> str | None:
        """The name that a table of another maker has in `schema`, if the rule shows that it belongs there."""
        if "{database}" not in self.pattern or ("{schema}" not in self.pattern and schema[1] != "dbo"):
            return None
        last = self._levels[-1].format(database=spelled(schema[0]), schema=spelled(schema[1]), table=r"(\w+)")
        found = re.fullmatch(last, place[-1])
        return found[1] if found else None
