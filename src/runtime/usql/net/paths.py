"""System.IO.Path, by the rules of Windows."""

from __future__ import annotations

import re

from .errors import ArgumentException, given

INVALID = '"<>|' + "".join(map(chr, range(32)))
_ROOT = re.compile(r"[\\/]{2}[^\\/]*(?:[\\/][^\\/]*)?|[\\/]|.:[\\/]?|")


def _checked(path: str) -> str:
    if not set(path).isdisjoint(INVALID):
        raise ArgumentException("Illegal characters in path.")
    return path


def get_file_name(path: str | None) -> str | None:
    return path and re.split(r"[\\/:]", _checked(path))[-1]


def get_file_name_without_extension(path: str | None) -> str | None:
    name = get_file_name(path)
    return name and name.rsplit(".", 1)[0]


def get_extension(path: str | None) -> str | None:
    name = get_file_name(path)
    return name and "".join(re.findall(r"\.[^.]+\Z", name))


def has_extension(path: str | None) -> bool:
    return bool(get_extension(path))


def change_extension(path: str | None, extension: str | None) -> str | None:
    if not path:
        return path
    stem = re.sub(r"\.[^.\\/:]*\Z", "", _checked(path))
    return stem if extension is None else f"{stem}.{extension.removeprefix('.')}"


def _normalized(path: str) -> str:
    if not _checked(path).strip():
        raise ArgumentException("The path is not of a legal form.")
    return re.sub(r"(?<=.)\\+", r"\\", path.replace("/", "\\"))


def get_path_root(path: str | None) -> str | None:
    return None if path is None else str(_ROOT.findall(_normalized(path))[0])


def get_directory_name(path: str | None) -> str | None:
    if path is None:
        return None
    whole, root = _normalized(path), get_path_root(path) or ""
    return None if whole == root else whole[: max(whole.rfind("\\"), len(root))]


def is_path_rooted(path: str | None) -> bool:
    return bool(path and _ROOT.findall(_checked(path))[0])


def combine(*paths: str) -> str:
    whole = ""
    for path in paths:
        if is_path_rooted(given(path, "path")) or not whole:
            whole = path
        elif path:
            whole += path if whole[-1] in "\\/:" else f"\\{path}"
    return whole
