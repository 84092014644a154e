"""Keeps the driver and Spark's Python workers on the modules that lie beside the job in hand.

One JVM serves jobs from several folders, and the wizard rewrites modules between two previews.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import sys
import uuid
from pathlib import Path
from types import ModuleType
from typing import Any, cast

from py4j.protocol import Py4JError  # type: ignore[import-untyped]
from pyspark import SparkContext, cloudpickle

_RUNTIME = "usql"
_JOB_SUFFIX = "_job.py"


class JobLoader:
    def __init__(self, context: SparkContext) -> None:
        self._context = context
        self._folder: Path | None = None
        self._stamps: dict[Path, tuple[int, int]] = {}

    def load(self, job: Path) -> ModuleType:
        stamps = _stamp_modules(job)
        if job.parent != self._folder or not self._stamps.items() <= stamps.items():
            self._move_to(job.parent, has_modules=bool(stamps))
        elif stamps and not self._stamps:
            self._renew_workers(job.parent)
        self._stamps = stamps
        importlib.invalidate_caches()
        sys.modules.pop(job.stem, None)
        module = importlib.import_module(job.stem)
        # As under spark-submit, where the job is __main__: a worker never imports it.
        cloudpickle.register_pickle_by_value(module)  # type: ignore[attr-defined, no-untyped-call, unused-ignore]
        return module

    def _move_to(self, folder: Path, *, has_modules: bool) -> None:
        if self._folder is not None:
            names = {path.relative_to(self._folder).parts[0].removesuffix(".py") for path in self._stamps}
            for name in [name for name in sys.modules if name.partition(".")[0] in names]:
                del sys.modules[name]
            sys.path.remove(str(self._folder))
        sys.path.insert(0, str(folder))
        self._folder = folder
        if has_modules:
            self._renew_workers(folder)

    def _renew_workers(self, folder: Path) -> None:
        """Spark reuses a Python worker, with all that it has imported, only for the same environment."""
        self._context.environment.update(PYTHONPATH=str(folder), USQL2SPARK_MODULES=uuid.uuid4().hex)
        # Spark has no call that ends the workers of an earlier environment. Left alone, they only take up memory.
        with contextlib.suppress(Py4JError):
            spark_env = cast(Any, self._context._jvm).org.apache.spark.SparkEnv.get()
            field = spark_env.getClass().getDeclaredField("pythonWorkers")
            field.setAccessible(True)
            factories = field.get(spark_env)
            each = factories.valuesIterator()
            while each.hasNext():
                each.next().stop()
            factories.clear()


def _stamp_modules(job: Path) -> dict[Path, tuple[int, int]]:
    """When each module that the job may import was written, and its size."""
    names = [name for name in os.listdir(job.parent) if name != _RUNTIME and not name.endswith(_JOB_SUFFIX)]
    entries = [job.parent / name for name in names]
    packages = [each for each in entries if each.name.isidentifier() and each.is_dir()]
    files = [each for each in entries if each.suffix == ".py" and each != job]
    files += [file for package in packages for file in package.rglob("*.py")]
    return {file: (facts.st_mtime_ns, facts.st_size) for file in files for facts in [file.stat()]}
