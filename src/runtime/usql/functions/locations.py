"""Generated from locations.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native
from .text import trim


def parse_uri(text: Operand, line: int = 0) -> Column:
    """new Uri(text), for an absolute address with a host."""
    return native(
        lambda text: guard(
            ~F.regexp_like(
                text,
                F.lit(
                    r"(?i)^\s*[a-z][a-z0-9+.-]+://(?:[^/?#@]*@)?(?:[\p{L}0-9_.-]+|\[[0-9a-f:]+\])(?::[0-9]{0,5})?(?:[/?#]|\s*\z)"
                ),
            ),
            "UriFormatException: the text is not an absolute address with a host",
            text,
            line,
        ),
        text,
        reused=[0],
    )


def uri_part(uri: Operand, part: Operand) -> Column:
    """Part of a Uri: 1 its scheme, 2 its user, 3 its host, 4 its port, 5 its path, 6 its query and 7 its fragment."""
    return native(
        lambda uri, part: F.call_function(
            "regexp_extract",
            trim(uri),
            F.lit(r"(?s)^([^:]+)://(?:([^/?#@]*)@)?(\[[^\]]*\]|[^/?#:]*)(?::([0-9]*))?([^?#]*)([^#]*)(.*)"),
            part,
        ),
        uri,
        part,
    )


def uri_path(uri: Operand) -> Column:
    """Uri.AbsolutePath, with its dots resolved."""
    return native(
        lambda uri: F.aggregate(
            F.call_function(
                "regexp_extract_all",
                F.replace(uri_part(uri, 5), F.lit(" "), F.lit("%20")),
                F.lit("[^/]*/|[^/]+"),
                F.lit(0),
            ),
            F.lit("/"),
            lambda so_far, segment: (
                F.when(segment.isin("..", "../"), F.regexp_replace(so_far, r"(?<=/)[^/]*/\z", ""))
                .when(segment.isin(".", "./") | (segment == "/") & (so_far == "/"), so_far)
                .otherwise(F.concat(so_far, segment))
            ),
        ),
        uri,
    )


def uri_port(uri: Operand) -> Column:
    """Uri.Port, or the usual one of its scheme."""
    return native(
        lambda uri: F.coalesce(
            F.nullif(uri_part(uri, 4), F.lit("")).cast("int"),
            F.element_at(
                F.create_map(
                    F.lit("http"),
                    F.lit(80),
                    F.lit("https"),
                    F.lit(443),
                    F.lit("ws"),
                    F.lit(80),
                    F.lit("wss"),
                    F.lit(443),
                    F.lit("ftp"),
                    F.lit(21),
                    F.lit("ldap"),
                    F.lit(389),
                ),
                F.lower(uri_part(uri, 1)),
            ),
            F.lit(-1),
        ),
        uri,
        reused=[0],
    )


def escape_data(text: Operand) -> Column:
    """Uri.EscapeDataString."""
    return native(
        lambda text: F.replace(
            F.replace(
                F.replace(F.call_function("url_encode", text), F.lit("+"), F.lit("%20")), F.lit("*"), F.lit("%2A")
            ),
            F.lit("%7E"),
            F.lit("~"),
        ),
        text,
    )


def unescape_data(text: Operand) -> Column:
    """Uri.UnescapeDataString, which leaves alone what is not well-formed UTF-8."""
    return native(
        lambda text: F.array_join(
            F.transform(
                F.call_function(
                    "regexp_extract_all",
                    text,
                    F.concat(
                        F.lit(
                            "(?is)%[0-7][0-9a-f]|%(?:c[2-9a-f]|d[0-9a-f])%[89ab][0-9a-f]|%e[0-9a-f](?:%[89ab][0-9a-f]){2}"
                        ),
                        F.lit("|%f[0-4](?:%[89ab][0-9a-f]){3}|%|[^%]+"),
                    ),
                    F.lit(0),
                ),
                lambda piece: F.when(
                    piece.startswith("%") & (piece != "%"),
                    F.decode(F.unhex(F.replace(piece, F.lit("%"), F.lit(""))), "UTF-8"),
                ).otherwise(piece),
            ),
            "",
        ),
        text,
    )


def file_name(path: Operand, line: int = 0) -> Column:
    """Path.GetFileName, as on Windows."""
    return native(
        lambda path: guard(
            F.regexp_like(path, F.lit(r'["<>|\x00-\x1F]')),
            "ArgumentException: the path holds a character that Windows does not allow",
            F.regexp_extract(path, r"[^\\/:]*\z", 0),
            line,
        ),
        path,
        reused=[0],
    )


def combine_paths(head: Operand, tail: Operand) -> Column:
    """Path.Combine, as on Windows."""
    return native(
        lambda head, tail: (
            F.when(F.regexp_like(tail, F.lit(r"^(?:[\\/]|.:)")), tail)
            .when((tail == "") | F.regexp_like(head, F.lit(r"(?:^|[\\/:])\z")), F.concat(head, tail))
            .otherwise(F.concat(head, F.lit("\\"), tail))
        ),
        head,
        tail,
        reused=[0, 1],
    )


def directory_name(path: Operand, line: int = 0) -> Column:
    """Path.GetDirectoryName, as on Windows: with backslashes, and null for a root."""
    return native(
        lambda path: guard(
            (path == "") | F.regexp_like(path, F.lit(r'["<>|\x00-\x1F]')),
            "ArgumentException: the path is empty, or holds a character that Windows does not allow",
            let(
                F.regexp_replace(F.replace(path, F.lit("/"), F.lit("\\")), r"(?<=.\\)\\+", ""),
                lambda tidy: F.when(
                    ~F.regexp_like(tidy, F.lit(r"^(?:\\\\[^\\]*(?:\\[^\\]*)?|(?:.:)?\\?)\z")),
                    F.regexp_replace(tidy, r"(?s)^(\\\\[^\\]*\\[^\\]*|(?:.:)?\\?)(?:(.*)\\)?[^\\]*\z", "$1$2"),
                ),
            ),
            line,
        ),
        path,
        reused=[0],
    )


def escape_uri(text: Operand) -> Column:
    """Uri.EscapeUriString, which leaves the characters that give an address its shape."""
    return native(
        lambda text: F.array_join(
            F.transform(
                F.call_function("regexp_extract_all", text, F.lit("(?s)."), F.lit(0)),
                lambda one: F.when(F.lit(";/?:@&=+$,#[]!'()*").contains(one), one).otherwise(escape_data(one)),
            ),
            "",
        ),
        text,
    )
