"""Generated from text.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native


def length(text: Operand) -> Column:
    """string.Length, which counts UTF-16 units."""
    return native(lambda text: F.shiftright(F.octet_length(F.encode(text, "UTF-16LE")), 1), text)


def _units(text: Operand, start: Operand, units: Operand) -> Column:
    """Some UTF-16 units of a text. Half of a surrogate pair becomes U+FFFD, as it does when .NET writes it."""
    return native(
        lambda text, start, units: F.decode(F.substr(F.encode(text, "UTF-16LE"), start * 2 + 1, units * 2), "UTF-16LE"),
        text,
        start,
        units,
    )


def _inside(text: Operand, start: Operand, units: Operand, value: Operand, line: int) -> Column:
    """`value`, unless `start` and `units` reach outside the text."""
    return native(
        lambda text, start, units, value: guard(
            (start < 0) | (units < 0) | (start > length(text) - units),
            "ArgumentOutOfRangeException: the position is outside the text",
            value,
            line,
        ),
        text,
        start,
        units,
        value,
        reused=[1, 2],
    )


def substring(text: Operand, start: Operand, units: Operand, line: int = 0) -> Column:
    """string.Substring(start, units)."""
    return native(
        lambda text, start, units: _inside(text, start, units, _units(text, start, units), line),
        text,
        start,
        units,
        reused=[0, 1, 2],
    )


def substring_from(text: Operand, start: Operand, line: int = 0) -> Column:
    """string.Substring(start)."""
    return native(
        lambda text, start: _inside(text, start, 0, _units(text, start, 500000000), line), text, start, reused=[0, 1]
    )


def remove_from(text: Operand, start: Operand, line: int = 0) -> Column:
    """string.Remove(start)."""
    return native(lambda text, start: _inside(text, start, 1, _units(text, 0, start), line), text, start, reused=[0, 1])


def splice(text: Operand, start: Operand, units: Operand, value: Operand, line: int = 0) -> Column:
    """string.Remove and string.Insert: `units` from `start` give way to `value`."""
    return native(
        lambda text, start, units, value: _inside(
            text, start, units, F.concat(_units(text, 0, start), value, _units(text, start + units, 500000000)), line
        ),
        text,
        start,
        units,
        value,
        reused=[0, 1, 2],
    )


def index_of(text: Operand, value: Operand) -> Column:
    """string.IndexOf: from 0, and -1 where there is none."""
    return native(
        lambda text, value: F.when(~text.contains(value), -1).otherwise(
            length(F.substr(text, F.lit(1), F.position(value, text) - 1))
        ),
        text,
        value,
        reused=[0, 1],
    )


def index_from(text: Operand, value: Operand, start: Operand, line: int = 0) -> Column:
    """string.IndexOf(value, start)."""
    return native(
        lambda text, value, start: let(
            index_of(substring_from(text, start, line), value),
            lambda found: F.when(found < 0, -1).otherwise(found + start),
        ),
        text,
        value,
        start,
        reused=[2],
    )


def index_of_any(text: Operand, characters: Operand) -> Column:
    """string.IndexOfAny."""
    return native(
        lambda text, characters: F.coalesce(
            F.array_min(F.array_remove(F.transform(characters, lambda one: index_of(text, one)), -1)), F.lit(-1)
        ),
        text,
        characters,
    )


def last_index_of(text: Operand, value: Operand) -> Column:
    """string.LastIndexOf. .NET Framework finds the empty text at the last character."""
    return native(
        lambda text, value: (
            F.when(~text.contains(value), -1)
            .when(value == "", F.greatest(length(text) - 1, F.lit(0)))
            .otherwise(
                length(
                    F.substr(
                        text,
                        F.lit(1),
                        F.length(text) - F.length(value) - F.position(F.reverse(value), F.reverse(text)) + 1,
                    )
                )
            )
        ),
        text,
        value,
        reused=[0, 1],
    )


def last_index_from(text: Operand, value: Operand, start: Operand, line: int = 0) -> Column:
    """string.LastIndexOf(value, start), which searches backwards from `start`."""
    return native(
        lambda text, value, start: F.when((text == "") & start.isin(-1, 0), last_index_of(text, value)).otherwise(
            _inside(text, start, 0, last_index_of(_units(text, 0, start + 1), value), line)
        ),
        text,
        value,
        start,
        reused=[0, 1, 2],
    )


def last_char_from(text: Operand, value: Operand, start: Operand, line: int = 0) -> Column:
    """string.LastIndexOf(character, start), whose start must be at a character if there is any."""
    return native(
        lambda text, value, start: F.when(text == "", -1).otherwise(
            _inside(text, start, 1, last_index_of(_units(text, 0, start + 1), value), line)
        ),
        text,
        value,
        start,
        reused=[0, 2],
    )


def replace(text: Operand, found: Operand, instead: Operand, line: int = 0) -> Column:
    """string.Replace, where the text to find may turn out empty."""
    return native(
        lambda text, found, instead: guard(
            found == "", "ArgumentException: the text to replace is empty", F.replace(text, found, instead), line
        ),
        text,
        found,
        instead,
        reused=[1],
    )


def repeat(character: Operand, times: Operand, line: int = 0) -> Column:
    """new string(character, times)."""
    return native(
        lambda character, times: guard(
            times < 0,
            "ArgumentOutOfRangeException: the length is negative",
            F.call_function("repeat", character, times),
            line,
        ),
        character,
        times,
        reused=[1],
    )


def _padding(text: Operand, width: Operand, character: Operand, line: int) -> Column:
    """The padding that brings a text to a width."""
    return native(
        lambda text, width, character: guard(
            width < 0,
            "ArgumentOutOfRangeException: the width is negative",
            F.call_function("repeat", character, width - length(text)),
            line,
        ),
        text,
        width,
        character,
        reused=[1],
    )


def pad_left(text: Operand, width: Operand, character: Operand, line: int = 0) -> Column:
    """string.PadLeft, which never shortens."""
    return native(
        lambda text, width, character: F.concat(_padding(text, width, character, line), text),
        text,
        width,
        character,
        reused=[0],
    )


def pad_right(text: Operand, width: Operand, character: Operand, line: int = 0) -> Column:
    """string.PadRight, which never shortens."""
    return native(
        lambda text, width, character: F.concat(text, _padding(text, width, character, line)),
        text,
        width,
        character,
        reused=[0],
    )


def or_white_space(characters: Operand) -> Column:
    """The given characters, or all white space where there are none."""
    return native(
        lambda characters: F.coalesce(
            F.when(characters != "", characters),
            F.concat(
                F.lit(" \t\n\x0b\x0c\r\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005"),
                F.lit("\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000"),
            ),
        ),
        characters,
        reused=[0],
    )


def trim(text: Operand) -> Column:
    """string.Trim(), which removes every kind of white space."""
    return native(lambda text: F.btrim(text, or_white_space("")), text)


def trim_start(text: Operand, characters: Operand = "") -> Column:
    """string.TrimStart."""
    return native(lambda text, characters: F.call_function("ltrim", or_white_space(characters), text), text, characters)


def trim_end(text: Operand, characters: Operand = "") -> Column:
    """string.TrimEnd."""
    return native(lambda text, characters: F.call_function("rtrim", or_white_space(characters), text), text, characters)


def is_blank(text: Operand) -> Column:
    """string.IsNullOrWhiteSpace."""
    return native(lambda text: F.coalesce(trim(text), F.lit("")) == "", text)


def chars(text: Operand) -> Column:
    """The characters of a text. One outside the Basic Multilingual Plane stays whole, where .NET has two halves."""
    return native(lambda text: F.call_function("regexp_extract_all", text, F.lit("(?s)."), F.lit(0)), text)


def to_char(code: Operand) -> Column:
    """The character with a UTF-16 code."""
    return native(lambda code: F.decode(F.unhex(F.lpad(F.hex(code), 4, "0")), "UTF-16BE"), code)


def _upper(text: Operand, kept: Operand) -> Column:
    """Capitals, one for one, leaving what matches `kept` alone. Java would give two letters for one with an iota below."""
    return native(
        lambda text, kept: F.when(F.octet_length(text) == F.length(text), F.upper(text)).otherwise(
            F.array_join(
                F.transform(
                    chars(F.translate(text, "ᾀᾁᾂᾃᾄᾅᾆᾇᾐᾑᾒᾓᾔᾕᾖᾗᾠᾡᾢᾣᾤᾥᾦᾧᾳῃῳ", "ᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ")),
                    lambda one: F.when((F.length(F.upper(one)) > 1) | F.regexp_like(one, kept), one).otherwise(
                        F.upper(one)
                    ),
                ),
                "",
            )
        ),
        text,
        kept,
        reused=[0],
    )


def to_upper(text: Operand) -> Column:
    """string.ToUpper() in en-US, which leaves ß alone."""
    return native(lambda text: _upper(text, r"[^\x00-\uFFFF]"), text)


def to_upper_invariant(text: Operand) -> Column:
    """string.ToUpperInvariant(), which also leaves alone the letters that would not come back from their capitals."""
    return native(
        lambda text: _upper(
            text, r"[^\x00-\uFFFF]|[\u00B5\u0131\u017F\u01C5\u01C8\u01CB\u01F2\u03C2\u03D0-\u03D6\u03F0-\u03F5]"
        ),
        text,
    )


def to_lower(text: Operand) -> Column:
    """string.ToLower() in en-US, which knows no final sigma."""
    return native(lambda text: F.lower(F.translate(text, "Σİ", "σi")), text)


def to_lower_invariant(text: Operand) -> Column:
    """string.ToLowerInvariant(), which leaves the dotted capital I alone."""
    return native(
        lambda text: F.when(
            text.contains("İ"), F.array_join(F.transform(F.split(text, "İ"), lambda piece: to_lower(piece)), "İ")
        ).otherwise(to_lower(text)),
        text,
        reused=[0],
    )


def bool_to_string(value: Operand) -> Column:
    """bool.ToString()."""
    return native(lambda value: F.when(value, "True").when(~value, "False"), value, reused=[0])


def compare(a: Operand, b: Operand) -> Column:
    """CompareTo: -1, 0 or 1, with null first."""
    return native(
        lambda a, b: F.when(a.eqNullSafe(b), 0).when(a.isNull() | (a < b), -1).otherwise(1), a, b, reused=[0, 1]
    )


def _codes(text: Operand) -> Column:
    """The UTF-16 codes of a text."""
    return native(
        lambda text: F.transform(
            F.call_function("regexp_extract_all", F.hex(F.encode(text, "UTF-16BE")), F.lit("...."), F.lit(0)),
            lambda code: F.conv(code, 16, 10).cast("int"),
        ),
        text,
    )


def compare_ordinal(a: Operand, b: Operand) -> Column:
    """string.CompareOrdinal: the difference of the first codes that differ, or else of the lengths."""
    return native(
        lambda a, b: (
            F.when(a.isNull() | b.isNull(), compare(a, b))
            .when((a == "") | (b == ""), F.ascii(a) - F.ascii(b))
            .otherwise(
                F.coalesce(
                    F.get(
                        F.filter(
                            F.zip_with(_codes(a), _codes(b), lambda x, y: x - y), lambda difference: difference != 0
                        ),
                        0,
                    ),
                    length(a) - length(b),
                )
            )
        ),
        a,
        b,
        reused=[0, 1],
    )


def dictionary_key(text: Operand) -> Column:
    """Sorts as en-US does for Latin text: letters first, then accents, then small before capital. Punctuation comes before
    digits, and hyphens and apostrophes only break ties."""
    return native(
        lambda text: F.concat(
            F.call_function(
                "translate",
                F.replace(F.replace(F.lower(text), F.lit("ß"), F.lit("ss")), F.lit("æ"), F.lit("ae")),
                F.concat(
                    F.lit("àáâãäåçèéêëìíîïñòóôõöøùúûüýÿšžčćřłąęśźżńğş"),
                    F.lit(r'!"#$%&()*,./:;?@[\]^_`{|}~+<=>0123456789-'),
                    F.lit("'"),
                ),
                F.concat(
                    F.lit("aaaaaaceeeeiiiinoooooouuuuyyszccrlaeszzngs"),
                    F.lit('!"#$%&()*+,-./0123456789:;<=>?@ABCDEFGHI'),
                ),
            ),
            F.lit("\x01"),
            F.translate(F.lower(text), "'-", ""),
            F.lit("\x01"),
            F.regexp_replace(F.regexp_replace(F.translate(text, "'-", ""), r"\P{Lu}", "0"), r"\p{Lu}", "1"),
            F.lit("\x01"),
            F.translate(text, "'-", "\ufffe\uffff"),
        ),
        text,
        reused=[0],
    )


def compare_text(a: Operand, b: Operand) -> Column:
    """string.Compare in en-US."""
    return native(lambda a, b: compare(dictionary_key(a), dictionary_key(b)), a, b)
