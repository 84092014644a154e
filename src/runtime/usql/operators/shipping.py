"""Getting this library and the translated C# to Spark's Python workers, which do not see what lies beside a job."""

from __future__ import annotations

import hashlib
import importlib.util
import os
import re
import sys
import zipfile
from pathlib import Path
from weakref import WeakKeyDictionary

from pyspark import SparkContext

_LIBRARY = Path(__file__).parents[1]
_TRANSLATED = "csharp"
_ONE_MACHINE = re.compile(r"local(\[.*\])?")
_INSTALLED = {"site-packages", "dist-packages"}

_shipped: WeakKeyDictionary[SparkContext, set[Path]] = WeakKeyDictionary()


def ship_modules(context: SparkContext) -> None:
    """Call this before making a UDF, which notes the modules that the context has at that moment."""
    if _ONE_MACHINE.fullmatch(str(context.master)):
        # An added file would outlive the job, and hide the modules of the next one in the same JVM.
        known = [folder for folder in context.environment.get("PYTHONPATH", "").split(os.pathsep) if folder]
        folders = [str(package.parent) for package in _packages()]
        context.environment["PYTHONPATH"] = os.pathsep.join(dict.fromkeys([*known, *folders]))
        return
    shipped = _shipped.setdefault(context, set())
    new = [path for path in [*_packages(), *_modules_beside()] if path not in shipped]
    if new:
        context.addPyFile(str(_archive(new, scratch_folder(context))))
        shipped.update(new)


def scratch_folder(context: SparkContext) -> Path:
    """A folder on the driver that lasts as long as the context, as a file that is added to it must."""
    return Path(context._temp_dir)


def _packages() -> list[Path]:
    """Those that are folders. One that came in an archive, through --py-files, is on the workers already."""
    translated = importlib.util.find_spec(_TRANSLATED)
    folders = [_LIBRARY, *map(Path, (translated and translated.submodule_search_locations) or [])]
    return [folder.absolute() for folder in folders if folder.is_dir()]


def _modules_beside() -> list[Path]:
    """The project's other modules that are in use, such as a job that was imported."""
    folders = {package.parent for package in _packages() if package.parent.name not in _INSTALLED}
    modules = [module for name, module in list(sys.modules.items()) if "." not in name and name != "__main__"]
    files = [Path(file).absolute() for module in modules if (file := getattr(module, "__file__", None))]
    return [file for file in files if file.parent in folders and file.suffix == ".py"]


def _archive(paths: list[Path], folder: Path) -> Path:
    name = hashlib.sha256(os.fsencode(os.pathsep.join(map(str, paths)))).hexdigest()[:16]
    target = folder / f"usql-{name}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for top in paths:
            for path in [top, *sorted(top.rglob("*"))]:
                inside = path.relative_to(top.parent)
                if "__pycache__" not in inside.parts:
                    archive.write(path, inside)
    return target
