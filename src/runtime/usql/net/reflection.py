"""Types at run time."""

from __future__ import annotations

import decimal
import functools
import re
import sys
from typing import Any, ClassVar

from .errors import InvalidOperationException, Unsupported
from .language import Struct
from .names import INTEGERS, KEYWORDS, full_name_of, is_library_class, library_name


class Enum:
    """The base of an enum, whose values are plain integers."""

    _flags_: ClassVar[bool] = False
    _underlying_: ClassVar[str] = "int"


_ZEROS: dict[str, Any] = {
    **dict.fromkeys(INTEGERS, 0),
    "bool": False,
    "char": "\0",
    "float": 0.0,
    "double": 0.0,
    "decimal": decimal.Decimal(0),
}
_STRUCTS = {"DateTime", "DateTimeOffset", "TimeSpan", "Guid"}
_KEYS = {name: key for key, name in KEYWORDS.items()}
_TYPE_CODES = {key: code for code, key in enumerate([*list(KEYWORDS)[:13], "DateTime", "", "string"], 3)}
_MSCORLIB = "mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089"


class Type:
    """One object stands for each type. `key` is C#'s name without type arguments: "int", "Nullable", "Array", "List"."""

    def __init__(self, key: str, args: tuple[Type, ...], cls: Any) -> None:
        self.key, self.args, self.cls = key, args, cls
        self.is_enum = cls is not None and issubclass(cls, Enum)
        self.is_array = key == "Array"
        self.is_generic_type = bool(args) and not self.is_array
        self.is_primitive = key in _ZEROS and key != "decimal"
        self.is_value_type = (
            key in _ZEROS
            or key in (*_STRUCTS, "Nullable", "KeyValuePair")
            or self.is_enum
            or (cls is not None and issubclass(cls, Struct))
        )
        #: `T` for a `T?`, and otherwise the type itself.
        self.plain: Type = args[0] if key == "Nullable" and args else self

    @property
    def spelling(self) -> str:
        """As a script writes it: `int?`, `SQL.MAP<string, byte[]>`."""
        inner = ", ".join(arg.spelling for arg in self.args)
        if self.key in ("Nullable", "Array"):
            return inner + ("[]" if self.is_array else "?")
        return f"{self.key}<{inner}>" if inner else self.key

    def default(self) -> Any:
        if self.key in _ZEROS or self.is_enum:
            return _ZEROS.get(self.key, 0)
        if self.key == "KeyValuePair":
            return self.cls(*(arg.default() for arg in self.args))
        return self.cls() if self.is_value_type and self.cls else None

    def create(self) -> Any:
        """`new T()`."""
        if self.is_value_type:
            return self.default()
        if self.cls is None and self.key not in ("List", "object"):
            raise Unsupported(f"{self.spelling} has no constructor without parameters.")
        return (self.cls or {"List": list, "object": object}[self.key])()

    @property
    def name(self) -> str:
        return f"{self.args[0].name}[]" if self.is_array else re.split(r"[.+]", self._open_name)[-1]

    @property
    def namespace(self) -> str | None:
        return self.args[0].namespace if self.is_array else self._open_name.rpartition(".")[0] or None

    @property
    def full_name(self) -> str:
        if self.is_array:
            return f"{self.args[0].full_name}[]"
        inner = ",".join(f"[{arg._qualified_name}]" for arg in self.args)
        return self._open_name + (f"[{inner}]" if inner else "")

    @property
    def _qualified_name(self) -> str:
        """The version of any other assembly is not known."""
        return f"{self.full_name}, {_MSCORLIB}" if str(self).startswith("System.") else self.full_name

    @property
    def _open_name(self) -> str:
        name = full_name_of(self.cls) if self.cls else library_name(self.key)
        return f"{name}`{len(self.args)}" if self.args else name

    @property
    def type_code(self) -> int:
        return _TYPE_CODES.get(self.cls._underlying_ if self.is_enum else self.key, 1)

    @property
    def nullable_of(self) -> Type | None:
        return None if self.plain is self else self.plain

    def get_element_type(self) -> Type | None:
        return self.args[0] if self.is_array else None

    def get_generic_arguments(self) -> list[Type]:
        return list(self.args) if self.is_generic_type else []

    def get_generic_type_definition(self) -> Type:
        """`typeof(List<>)` is held as `List<object>`."""
        if not self.is_generic_type:
            raise InvalidOperationException("This operation is only valid on generic types.")
        return _interned(self.cls or self.key, (type_of("object"),) * len(self.args))

    def __str__(self) -> str:
        if self.is_array:
            return f"{self.args[0]}[]"
        return self._open_name + (f"[{','.join(map(str, self.args))}]" if self.args else "")

    def __repr__(self) -> str:
        return f"typeof({self.spelling})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _interned, (self.cls or self.key, self.args)


_TYPES: dict[tuple[Any, tuple[Type, ...]], Type] = {}


def _interned(what: Any, args: tuple[Type, ...]) -> Type:
    if isinstance(what, str):
        found = getattr(sys.modules[__package__ or ""], KEYWORDS.get(what, what), None)
        key, cls = what, found if isinstance(found, type) else None
    else:
        key, cls = _KEYS.get(what.__name__, what.__name__) if is_library_class(what) else full_name_of(what), what
    return _TYPES.setdefault((cls or key, args), Type(key, args, cls))


@functools.cache
def type_of(what: Any, *args: Any) -> Type:
    """From a name such as "int?", a class or a Type, and then any type arguments."""
    if isinstance(what, Type):
        return what
    if args or not isinstance(what, str):
        return _interned(what, tuple(map(type_of, args)))
    text = what.strip()
    if text.endswith("?"):
        inner = type_of(text[:-1])
        return type_of("Nullable", inner) if inner.is_value_type else inner
    if text.endswith("[]"):
        return type_of("Array", text[:-2])
    name, _, rest = text.partition("<")
    return _interned(name, tuple(map(type_of, _split_arguments(rest[:-1]))))


def _split_arguments(text: str) -> list[str]:
    arguments: list[str] = []
    for piece in text.split(",") if text else []:
        if arguments and arguments[-1].count("<") > arguments[-1].count(">"):
            arguments[-1] += f",{piece}"
        else:
            arguments.append(piece)
    return arguments


def type_named(name: str) -> Type | None:
    """Type.GetType, for the types that a column can have."""
    short = name.removeprefix("System.")
    if short == name or (short not in _KEYS and short not in _STRUCTS):
        raise Unsupported(f"Type.GetType does not know {name}.")
    return type_of(_KEYS.get(short, short))
