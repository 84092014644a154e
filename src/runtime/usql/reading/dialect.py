"""The parameters of the built-in text extractors."""

from __future__ import annotations

from dataclasses import dataclass

from ..charsets import Charset


@dataclass(frozen=True)
class Dialect:
    """See `extract_text`."""

    delimiter: str
    skip_rows: int
    quoting: bool
    silent: bool
    null_escape: str | None
    escape: str | None
    row_delimiter: str | None
    charset: Charset
    char_format: str
    empty_as_null: bool
    lax_utf8: bool
