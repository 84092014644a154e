"""The class library is built on this package, so it is looked up when it is first used."""

import importlib
from typing import Any


class LazyModule:
    """A module that is imported when one of its names is first read."""

    def __init__(self, name: str) -> None:
        self._module_name = name

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "_module_name":
            raise AttributeError(name)
        value = getattr(importlib.import_module(self._module_name), name)
        setattr(self, name, value)
        return value


net = LazyModule(__name__.rsplit(".", 2)[0])
