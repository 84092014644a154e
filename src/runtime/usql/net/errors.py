""".NET's exceptions, and which of them Python's own errors stand for."""

from __future__ import annotations

import builtins
import decimal
import traceback
from typing import Any, TypeVar

from .names import full_name_of

T = TypeVar("T")


class Unsupported(RuntimeError):
    """.NET would have given an answer that this library cannot. No translated `catch` takes it."""


class Exception(builtins.Exception):
    usual_message = ""

    def __init__(self, message: str | None = None, inner_exception: Exception | None = None) -> None:
        super().__init__(message)
        self._message = message
        self.inner_exception = inner_exception

    @property
    def message(self) -> str:
        if self._message is not None:
            return self._message
        return self.usual_message or f"Exception of type '{full_name_of(type(self))}' was thrown."

    @property
    def stack_trace(self) -> str | None:
        return "".join(traceback.format_tb(self.__traceback__)) or None

    def get_base_exception(self) -> Exception:
        return self.inner_exception.get_base_exception() if self.inner_exception else self

    def __str__(self) -> str:
        text = full_name_of(type(self)) + (f": {self.message}" if self.message else "")
        if self.inner_exception is None:
            return text
        return f"{text} ---> {self.inner_exception}\r\n   --- End of inner exception stack trace ---"


class SystemException(Exception):
    usual_message = "System error."


class ApplicationException(Exception):
    usual_message = "Error in the application."


class AggregateException(Exception):
    usual_message = "One or more errors occurred."


class TimeZoneNotFoundException(Exception): ...


class ArgumentException(SystemException):
    usual_message = "Value does not fall within the expected range."

    def __init__(self, message: str | None = None, param_name: Any = None, inner: Exception | None = None) -> None:
        if isinstance(param_name, Exception):
            param_name, inner = None, param_name
        super().__init__(message, inner)
        self.param_name: str | None = param_name

    @property
    def message(self) -> str:
        return super().message + (f"\r\nParameter name: {self.param_name}" if self.param_name else "")


class _NamesItsParameterFirst(ArgumentException):
    def __init__(self, param_name: str | None = None, message: Any = None) -> None:
        super().__init__(*((param_name, message) if isinstance(message, Exception) else (message, param_name)))


class ArgumentNullException(_NamesItsParameterFirst):
    usual_message = "Value cannot be null."


class ArgumentOutOfRangeException(_NamesItsParameterFirst):
    usual_message = "Specified argument was out of the range of valid values."


class DecoderFallbackException(ArgumentException): ...


class EncoderFallbackException(ArgumentException): ...


class ArithmeticException(SystemException):
    usual_message = "Overflow or underflow in the arithmetic operation."


class DivideByZeroException(ArithmeticException):
    usual_message = "Attempted to divide by zero."


class OverflowException(ArithmeticException):
    usual_message = "Arithmetic operation resulted in an overflow."


class FormatException(SystemException):
    usual_message = "One of the identified items was in an invalid format."


class UriFormatException(FormatException): ...


class IndexOutOfRangeException(SystemException):
    usual_message = "Index was outside the bounds of the array."


class InvalidCastException(SystemException):
    usual_message = "Specified cast is not valid."


class InvalidOperationException(SystemException):
    usual_message = "Operation is not valid due to the current state of the object."


class ObjectDisposedException(InvalidOperationException):
    def __init__(self, name: str | None = None, message: str = "Cannot access a disposed object.") -> None:
        super().__init__(message + (f"\r\nObject name: '{name}'." if name else ""))


class KeyNotFoundException(SystemException):
    usual_message = "The given key was not present in the dictionary."


class NotImplementedException(SystemException):
    usual_message = "The method or operation is not implemented."


class NotSupportedException(SystemException):
    usual_message = "Specified method is not supported."


class NullReferenceException(SystemException):
    usual_message = "Object reference not set to an instance of an object."


class OutOfMemoryException(SystemException):
    usual_message = "Insufficient memory to continue the execution of the program."


class TimeoutException(SystemException):
    usual_message = "The operation has timed out."


class UnauthorizedAccessException(SystemException):
    usual_message = "Attempted to perform an unauthorized operation."


class InvalidDataException(SystemException):
    usual_message = "Found invalid data while decoding."


class IOException(SystemException):
    usual_message = "I/O error occurred."


class EndOfStreamException(IOException):
    usual_message = "Attempted to read past the end of the stream."


class FileNotFoundException(IOException):
    usual_message = "Unable to find the specified file."

    def __init__(self, message: str | None = None, file_name: Any = None) -> None:
        is_inner = isinstance(file_name, Exception)
        super().__init__(message, file_name if is_inner else None)
        self.file_name: str | None = None if is_inner else file_name


class DirectoryNotFoundException(IOException):
    usual_message = "Attempted to access a path that is not on the disk."


_STANDS_FOR: dict[type[BaseException], type[Exception]] = {
    IndexError: IndexOutOfRangeException,
    KeyError: KeyNotFoundException,
    ZeroDivisionError: DivideByZeroException,
    OverflowError: OverflowException,
    decimal.Overflow: OverflowException,
    MemoryError: OutOfMemoryException,
}


def as_exception(error: BaseException) -> Exception | None:
    """What C# would have caught. None for an error that has no .NET counterpart, which must not be caught."""
    if isinstance(error, Exception):
        return error
    is_null = isinstance(error, (AttributeError, TypeError)) and "None" in str(error)
    kinds = (kind for python, kind in _STANDS_FOR.items() if isinstance(error, python))
    kind = NullReferenceException if is_null else next(kinds, None)
    return None if kind is None else kind().with_traceback(error.__traceback__)


def given(value: T | None, name: str) -> T:
    """An argument that may not be null."""
    if value is None:
        raise ArgumentNullException(name)
    return value


def check_range(length: int, start: int, count: int) -> None:
    """For members that take a buffer, an offset and a count."""
    if start < 0 or count < 0:
        raise ArgumentOutOfRangeException("index" if start < 0 else "count", "Non-negative number required.")
    if start + count > length:
        raise ArgumentException(
            "Offset and length were out of bounds for the array or count is greater than the number of elements from"
            " index to the end of the source collection."
        )


def bad_index(name: str = "index") -> ArgumentOutOfRangeException:
    return ArgumentOutOfRangeException(
        name, "Index was out of range. Must be non-negative and less than the size of the collection."
    )
