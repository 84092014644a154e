"""One try of a job on made-up values, as the library's calls see it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NamedTuple

from .samples import Flavour


class Guess(NamedTuple):
    """How the constants are made up: required arguments, and what FILE.EXISTS says."""

    flavour: Flavour = "plausible"
    files_exist: bool = True


@dataclass
class Attempt:
    # None stands for inputs without rows.
    rows: Flavour | None = "plausible"
    guess: Guess = field(default_factory=Guess)
    # The outputs that have run to their end, in this attempt or an earlier one.
    finished: set[tuple[object, ...]] = field(default_factory=set)
    made_up_rows: bool = False
    made_up_constants: bool = False
    outputs_reached: int = 0
    # The errors of outputs that made-up values may have caused. The job goes on after these.
    set_aside: list[Exception] = field(default_factory=list)

    @property
    def made_up_anything(self) -> bool:
        return self.made_up_rows or self.made_up_constants


_attempt: ContextVar[Attempt | None] = ContextVar("usql_attempt", default=None)


def current_attempt() -> Attempt | None:
    return _attempt.get()


@contextmanager
def attempting(attempt: Attempt) -> Iterator[None]:
    token = _attempt.set(attempt)
    try:
        yield
    finally:
        _attempt.reset(token)


def made_up_file_exists() -> bool:
    attempt = current_attempt() or Attempt()
    attempt.made_up_constants = True
    return attempt.guess.files_exist


def note_made_up_constant() -> None:
    """The job goes on with a stand-in for something that only its real surroundings have."""
    (current_attempt() or Attempt()).made_up_constants = True
