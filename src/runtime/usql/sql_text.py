"""Spelling values in Spark SQL and in Java regular expressions, so that text stays text."""

from __future__ import annotations

from .errors import origin

_STRING_ESCAPES = {ord("\\"): "\\\\", ord("'"): "\\'", ord("$"): "\\u0024"} | {
    code: f"\\u{code:04x}" for code in range(0x20)
}
_SHOWN_CHARACTERS = 200


def string(text: str) -> str:
    """A SQL string literal."""
    return "'" + text.translate(_STRING_ESCAPES) + "'"


def quoted_name(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def regex(text: str) -> str:
    """A regular expression that matches just `text`, also inside a character class, in Java and in Python."""
    return "".join(f"\\{char}" if char in "\\.^$|?*+()[]{}-&" else char for char in text)


def failure(line: int, *parts: str) -> str:
    """An expression that stops the job. Its message is the SQL strings `parts`, joined."""
    return f"raise_error(concat({string(origin(line))}, {', '.join(parts)}))"


def shown(text: str) -> str:
    """The SQL string `text` as it appears in a message: quoted, short and on one line."""
    return f"""'"', translate(left({text}, {_SHOWN_CHARACTERS}), '\\r\\n', '  '), '"'"""
