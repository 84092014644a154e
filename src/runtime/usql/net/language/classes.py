"""What C#'s classes and structs have, and Python's do not."""

from __future__ import annotations

import contextlib
import copy
from collections.abc import Callable
from typing import Any, TypeVar

from ._library import LazyModule, net
from .numbers import int32
from .values import hash_of

__all__ = [
    "LazyModule",
    "NotTranslated",
    "Object",
    "Struct",
    "constructor",
    "copied",
    "ready",
    "static_field",
    "static_order",
]

T = TypeVar("T")


class NotTranslated(NotImplementedError):
    """Raised by a member that is left to a person. No `catch` of the translated code takes it."""


class Object:
    """Lets Python and its collections see a class's ToString, Equals and GetHashCode."""

    def to_string(self) -> str | None:
        inherited = super(Object, type(self)).__str__ if isinstance(self, Object) else type(self).__str__
        return str(net.get_type(self)) if inherited is object.__str__ else inherited(self)

    def equals(self, other: Any) -> bool:
        return self is other

    def get_hash_code(self) -> int:
        return int32(object.__hash__(self))

    def __str__(self) -> str:
        return self.to_string() or ""

    def __eq__(self, other: object) -> bool:
        return other is not None and self.equals(other)

    def __hash__(self) -> int:
        return self.get_hash_code()


def _fields_of(struct: type) -> list[str]:
    return [name for name, written in struct.__annotations__.items() if "ClassVar" not in str(written)]


class Struct(Object):
    """Equal by its fields. The translated code copies one wherever C# does, unless it cannot change."""

    __annotations__ = {}

    def _values(self) -> list[Any]:
        return [getattr(self, name, None) for name in _fields_of(type(self))]

    def equals(self, other: Any) -> bool:
        return type(other) is type(self) and self._values() == other._values()

    def get_hash_code(self) -> int:
        return int32(hash_of(self._values()))


def copied(value: T) -> T:
    """A struct's copy. Anything else is itself."""
    if not isinstance(value, Struct):
        return value
    twin = copy.copy(value)
    vars(twin).update({name: copied(field) for name, field in vars(value).items()})
    return twin


class constructor:
    """A further constructor. On the class it makes an object; on an object, as for `: base(…)`, it only sets it up."""

    def __init__(self, set_up: Callable[..., None]) -> None:
        self._set_up = set_up

    def __get__(self, instance: object, owner: Any) -> Callable[..., Any]:
        def make(*args: Any, **named: Any) -> Any:
            made = owner.__new__(owner) if instance is None else instance
            self._set_up(made, *args, **named)
            return made

        return make


class static_field:
    """A static field whose initialiser runs when it is first read, so that importing a module runs no C#."""

    def __init__(self, compute: Callable[[], Any]) -> None:
        self._compute = compute

    def __set_name__(self, owner: type, name: str) -> None:
        self._owner, self._name = owner, name

    def __get__(self, instance: object, owner: type) -> Any:
        value = self._compute()
        setattr(self._owner, self._name, value)
        return value


class _Trigger:
    def __init__(self, name: str, prepare: Callable[[], None], home: type) -> None:
        self._name, self._prepare, self._home = name, prepare, home

    def __get__(self, instance: object, owner: type) -> Any:
        self._prepare()
        member = vars(self._home)[self._name]
        return member.__get__(instance, owner) if hasattr(member, "__get__") else member


def static_order(cls: type[T]) -> type[T]:
    """On the first use of the class, runs its static initialisers in order and then its static constructor."""
    fields = {name for name, written in getattr(cls, "__annotations__", {}).items() if "ClassVar" in str(written)}
    members = {
        name: member
        for name, member in vars(cls).items()
        if (name in fields or isinstance(member, (staticmethod, static_field, constructor)))
        and not name[0] == name[-1] == "_"
    }
    members["__init__"] = cls.__init__
    failures: list[Exception] = []

    def arm() -> None:
        for name in [*members, "_ready_"]:
            setattr(cls, name, _Trigger(name, prepare, cls))

    def prepare() -> None:
        if failures:
            raise failures[0]
        for name, member in [*members.items(), ("_ready_", True)]:
            setattr(cls, name, member)
        try:
            for name, member in members.items():
                # A field that is left to a person fails only where it is read.
                if isinstance(member, static_field):
                    with contextlib.suppress(NotTranslated):
                        getattr(cls, name)
            if "_static_constructor_" in vars(cls):
                vars(cls)["_static_constructor_"].__func__()
        except Exception as error:
            failures.append(error)
            arm()
            raise

    arm()
    return cls


def ready(cls: T) -> T:
    """The class, once its static initialisers have run."""
    getattr(cls, "_ready_", None)
    return cls
