"""Where Console, Debug and Trace write, and Stopwatch."""

from __future__ import annotations

import sys
import time

from .spans import TimeSpan
from .text_io import TextWriter
from .unicode import from_units


class Console(TextWriter):
    """The worker's log, which is its standard error."""

    new_line = "\n"

    def put(self, text: str) -> None:
        sys.stderr.write(from_units(text))


class Stopwatch:
    def __init__(self, is_running: bool = False) -> None:
        self._total, self._started, self.is_running = 0, time.perf_counter_ns(), is_running

    @property
    def elapsed(self) -> TimeSpan:
        return TimeSpan(self._total + self.is_running * (time.perf_counter_ns() - self._started) // 100)

    def _mark(self, total: int, is_running: bool) -> None:
        self._total, self._started, self.is_running = total, time.perf_counter_ns(), is_running

    def start(self) -> None:
        self._mark(self.elapsed.ticks, True)

    def stop(self) -> None:
        self._mark(self.elapsed.ticks, False)

    def reset(self) -> None:
        self._mark(0, False)

    def restart(self) -> None:
        self._mark(0, True)


def sleep(milliseconds: float) -> None:
    time.sleep(milliseconds / 1000)
