"""How fast the built command starts, answers keys and converts, each beside a baseline. Needs `sqlglot[c]` and a pty.

npm run build && python benchmarks/tool_speed.py [start] [keys] [convert] [growth]
"""

from __future__ import annotations

import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from tool_workload import BLOCK_LINES, TSQL, USQL, script

ROOT = Path(__file__).resolve().parent.parent
COMMAND = ["node", str(ROOT / "bin" / "usql2spark.js")]
SETTINGS = ["--style", "dsl", "--guards", "on", "--path-rule", "/a=/b"]
ROUNDS = 5
KEYS = 200
#: A frame is over when nothing more has come for this many seconds.
QUIET = 0.05

INK_PROGRAM = """
import { render, Text, useInput } from 'ink';
import { createElement } from 'react';
render(createElement(() => (useInput(() => {}), createElement(Text, null, 'ready'))));
"""
INK_OPTIONS = [
    *("--bundle", "--format=esm", "--platform=node", "--minify-syntax", "--log-level=error"),
    '--define:process.env.NODE_ENV="production"',
    "--alias:react-devtools-core=react",
    "--banner:js=import { createRequire as from } from 'node:module'; const require = from(import.meta.url);",
]
SQLGLOT_PROGRAM = """
import pathlib, sys, sqlglot
for path in pathlib.Path(sys.argv[1]).glob("*.sql"):
    statements = sqlglot.transpile(path.read_text(), read="tsql", write="spark", pretty=True)
    path.with_suffix(".out").write_text(";\\n".join(statements))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(command: list[str]) -> Cost:
    started = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status != 0:
        raise SystemExit(f"This failed: {command}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def new_folder(scratch: Path) -> Path:
    return Path(tempfile.mkdtemp(dir=scratch))


def project(scratch: Path, scripts: int, blocks: int, block: str = USQL, suffix: str = "usql") -> Path:
    folder = new_folder(scratch)
    for at in range(scripts):
        (folder / f"s{at}.{suffix}").write_text(script(block, blocks, at * blocks))
    return folder


def converting(folder: Path, out: Path) -> Cost:
    return cost_of([*COMMAND, "convert", str(folder), "--out", str(out)])


@contextmanager
def terminal(command: list[str], awaited: str) -> Iterator[int]:
    """A 160 by 48 terminal in which `command` has shown that text."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 48, 160, 0, 0))
    environment = {**os.environ, "TERM": "xterm-256color", "CI": "false"}
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    try:
        shown = b""
        while awaited.encode() not in shown:
            shown += os.read(ours, 2**16)
        yield ours
    finally:
        process.kill()
        process.wait()
        os.close(ours)


def time_to_screen(command: list[str], awaited: str) -> float:
    started = time.perf_counter()
    with terminal(command, awaited):
        return time.perf_counter() - started


def time_to_frame(screen: int, key: bytes) -> float:
    started = ended = time.perf_counter()
    os.write(screen, key)
    while select.select([screen], [], [], QUIET if ended > started else 30)[0]:
        os.read(screen, 2**16)
        ended = time.perf_counter()
    return ended - started


def compare(label: str, ours: Callable[[], float], baseline: Callable[[], float]) -> None:
    mine, theirs = map(statistics.median, zip(*((ours(), baseline()) for _ in range(ROUNDS))))
    print(f"{label}: {mine / theirs:.2f} times ({mine:.3f} s against {theirs:.3f} s)", flush=True)


def start(scratch: Path) -> None:
    ink = scratch / "ink.mjs"
    subprocess.run(
        ["npx", "esbuild", *INK_OPTIONS, f"--outfile={ink}"], input=INK_PROGRAM.encode(), cwd=ROOT, check=True
    )
    compare(
        "--help, to bare node",
        lambda: cost_of([*COMMAND, "--help"]).seconds,
        lambda: cost_of(["node", "-e", "0"]).seconds,
    )
    folder = project(scratch, 1, 3)
    for label, flags in (("first question", []), ("first section", SETTINGS)):

        def wizard(flags: list[str] = flags) -> float:
            return time_to_screen([*COMMAND, str(folder), "--out", str(new_folder(scratch)), *flags], "enter")

        compare(f"{label}, to a minimal Ink program", wizard, lambda: time_to_screen(["node", str(ink)], "ready"))


def keys(scratch: Path) -> None:
    for label, scripts, blocks in (("4,000 lines", 1, 4000 // BLOCK_LINES), ("1,000 scripts", 1000, 3)):
        command = [*COMMAND, str(project(scratch, scripts, blocks)), "--out", str(new_folder(scratch)), *SETTINGS]
        with terminal(command, "enter") as screen:
            time_to_frame(screen, b"\r")
            times = [time_to_frame(screen, key) * 1000 for key in [b"j", b"\r", b"s", b"\r"] * (KEYS // 4)]
        high = statistics.quantiles(times, n=20)[-1]
        print(
            f"key to frame, {label}: median {statistics.median(times):.0f} ms, 95th percentile {high:.0f} ms",
            flush=True,
        )


def convert(scratch: Path) -> None:
    ours, theirs = project(scratch, 500, 5), project(scratch, 500, 5, TSQL, "sql")
    compare(
        f"time for {2500 * BLOCK_LINES:,} lines, to sqlglot",
        lambda: converting(ours, new_folder(scratch)).seconds,
        lambda: cost_of([sys.executable, "-c", SQLGLOT_PROGRAM, str(theirs)]).seconds,
    )


def growth(scratch: Path) -> None:
    def report(label: str, small: Cost, large: Cost) -> None:
        time_ratio, memory_ratio = large.seconds / small.seconds, large.megabytes / small.megabytes
        ratios = f"{time_ratio:.1f} times the time, {memory_ratio:.1f} times the memory"
        print(f"ten times the {label}: {ratios} ({large.seconds:.1f} s, {large.megabytes:.0f} MB)", flush=True)

    report("lines", *(converting(project(scratch, 1, blocks), new_folder(scratch)) for blocks in (100, 1000)))
    sessions = [(project(scratch, scripts, 3), new_folder(scratch)) for scripts in (500, 5000)]
    report("scripts", *(converting(folder, out) for folder, out in sessions))
    report("log", *(converting(folder / "s0.usql", out) for folder, out in sessions))


PARTS = {part.__name__: part for part in (start, keys, convert, growth)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for name in sys.argv[1:] or PARTS:
            PARTS[name](Path(temporary))
