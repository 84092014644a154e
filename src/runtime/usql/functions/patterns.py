"""Generated from patterns.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, native
from .text import length


def _literally(text: Operand) -> Column:
    """A regular expression for a text as it stands."""
    return native(lambda text: F.regexp_replace(text, r"[^\p{L}\p{N}]", r"\\$0"), text)


def any_of(separators: Operand) -> Column:
    """A regular expression for any of the separators of string.Split, or for white space where there are none."""
    return native(
        lambda separators: F.coalesce(
            F.nullif(
                F.array_join(F.transform(F.array_remove(separators, ""), lambda one: _literally(one)), "|"), F.lit("")
            ),
            F.lit(r"(?U)\s"),
        ),
        separators,
    )


def like(text: Operand, pattern: Operand) -> Column:
    """U-SQL's LIKE, for a pattern that is only known when the job runs."""
    return native(
        lambda text, pattern: F.regexp_like(
            text,
            F.concat(
                F.lit(r"(?s)\A"),
                F.array_join(
                    F.transform(
                        F.call_function("regexp_extract_all", pattern, F.lit(r"(?s)\[\^?[^\]]+\]|."), F.lit(0)),
                        lambda part: (
                            F.when(part == "%", ".*")
                            .when(part == "_", ".")
                            .when(F.length(part) > 1, F.regexp_replace(part, r"(?<=.)[\\\[&]", r"\\$0"))
                            .otherwise(_literally(part))
                        ),
                    ),
                    "",
                ),
                F.lit(r"\z"),
            ),
        ),
        text,
        pattern,
    )


def regex_escape(text: Operand) -> Column:
    """Regex.Escape."""
    return native(
        lambda text: F.replace(
            F.replace(
                F.replace(
                    F.replace(F.regexp_replace(text, r"[\\*+?|{\[()^$.# ]", r"\\$0"), F.lit("\t"), F.lit(r"\t")),
                    F.lit("\n"),
                    F.lit(r"\n"),
                ),
                F.lit("\r"),
                F.lit(r"\r"),
            ),
            F.lit("\x0c"),
            F.lit(r"\f"),
        ),
        text,
    )


def regex_split(text: Operand, pattern: Operand, kept: Operand) -> Column:
    """Regex.Split. Each match gives way to a mark that no text holds, U+FFFF, and then to `kept`: its groups, each with
    that mark after it."""
    return native(
        lambda text, pattern, kept: F.split(F.regexp_replace(text, pattern, F.concat(F.lit("\uffff"), kept)), "\uffff"),
        text,
        pattern,
        kept,
    )


def regex_matches(text: Operand, pattern: Operand, groups: Operand) -> Column:
    """Regex.Matches: for each match, the texts of its groups. `groups` lists them with U+FFFE between."""
    return native(
        lambda text, pattern, groups: F.transform(
            F.filter(
                regex_split(text, pattern, F.concat(groups, F.lit("\uffff"))), lambda piece, place: place % 2 == 1
            ),
            lambda piece: F.split(piece, "\ufffe"),
        ),
        text,
        pattern,
        groups,
    )


def interleave(pieces: Operand, replacements: Operand) -> Column:
    """The pieces between matches, with the replacements of the matches between them."""
    return native(
        lambda pieces, replacements: F.array_join(
            F.zip_with(pieces, replacements, lambda piece, replacement: F.concat_ws("", piece, replacement)), ""
        ),
        pieces,
        replacements,
    )


def regex_replace_first(text: Operand, pattern: Operand, replacement: Operand, most: Operand) -> Column:
    """Regex.Replace of the first `most` matches, or of all for -1."""
    return native(
        lambda text, pattern, replacement, most: interleave(
            regex_split(text, pattern, ""),
            F.transform(
                regex_matches(text, pattern, F.concat(replacement, F.lit("\ufffe$0"))),
                lambda both_texts, place: F.when((place < most) | (most == -1), both_texts[0]).otherwise(both_texts[1]),
            ),
        ),
        text,
        pattern,
        replacement,
        most,
        reused=[0, 1, 3],
    )


def regex_index(text: Operand, pattern: Operand) -> Column:
    """Match.Index, which is 0 where nothing matches."""
    return native(
        lambda text, pattern: F.when(F.regexp_like(text, pattern), length(regex_split(text, pattern, "")[0])).otherwise(
            0
        ),
        text,
        pattern,
        reused=[0, 1],
    )
