-- string.Length, which counts UTF-16 units.
CREATE FUNCTION length(text STRING) RETURNS INT
RETURN shiftright(octet_length(encode(text, 'UTF-16LE')), 1);

-- Some UTF-16 units of a text. Half of a surrogate pair becomes U+FFFD, as it does when .NET writes it.
CREATE FUNCTION _units(text STRING, start INT, units INT) RETURNS STRING
RETURN decode(substr(encode(text, 'UTF-16LE'), start * 2 + 1, units * 2), 'UTF-16LE');

-- `value`, unless `start` and `units` reach outside the text.
CREATE FUNCTION _inside(text STRING, start INT, units INT, value ANY, line INT) RETURNS ANY
RETURN usql.guard(
    start < 0 OR units < 0 OR start > usql.length(text) - units,
    'ArgumentOutOfRangeException: the position is outside the text',
    value,
    line
);

-- string.Substring(start, units).
CREATE FUNCTION substring(text STRING, start INT, units INT, line INT DEFAULT 0) RETURNS STRING
RETURN usql._inside(text, start, units, usql._units(text, start, units), line);

-- string.Substring(start).
CREATE FUNCTION substring_from(text STRING, start INT, line INT DEFAULT 0) RETURNS STRING
RETURN usql._inside(text, start, 0, usql._units(text, start, 500000000), line);

-- string.Remove(start).
CREATE FUNCTION remove_from(text STRING, start INT, line INT DEFAULT 0) RETURNS STRING
RETURN usql._inside(text, start, 1, usql._units(text, 0, start), line);

-- string.Remove and string.Insert: `units` from `start` give way to `value`.
CREATE FUNCTION splice(text STRING, start INT, units INT, value STRING, line INT DEFAULT 0) RETURNS STRING
RETURN usql._inside(
    text, start, units, concat(usql._units(text, 0, start), value, usql._units(text, start + units, 500000000)), line
);

-- string.IndexOf: from 0, and -1 where there is none.
CREATE FUNCTION index_of(text STRING, value STRING) RETURNS INT
RETURN CASE WHEN NOT contains(text, value) THEN -1 ELSE usql.length(substr(text, 1, position(value, text) - 1)) END;

-- string.IndexOf(value, start).
CREATE FUNCTION index_from(text STRING, value STRING, start INT, line INT DEFAULT 0) RETURNS INT
RETURN usql.let(
    usql.index_of(usql.substring_from(text, start, line), value),
    found -> CASE WHEN found < 0 THEN -1 ELSE found + start END
);

-- string.IndexOfAny.
CREATE FUNCTION index_of_any(text STRING, characters ARRAY<STRING>) RETURNS INT
RETURN coalesce(array_min(array_remove(transform(characters, one -> usql.index_of(text, one)), -1)), -1);

-- string.LastIndexOf. .NET Framework finds the empty text at the last character.
CREATE FUNCTION last_index_of(text STRING, value STRING) RETURNS INT
RETURN CASE
    WHEN NOT contains(text, value) THEN -1
    WHEN value = '' THEN greatest(usql.length(text) - 1, 0)
    ELSE usql.length(substr(text, 1, length(text) - length(value) - position(reverse(value), reverse(text)) + 1))
END;

-- string.LastIndexOf(value, start), which searches backwards from `start`.
CREATE FUNCTION last_index_from(text STRING, value STRING, start INT, line INT DEFAULT 0) RETURNS INT
RETURN CASE
    WHEN text = '' AND start IN (-1, 0) THEN usql.last_index_of(text, value)
    ELSE usql._inside(text, start, 0, usql.last_index_of(usql._units(text, 0, start + 1), value), line)
END;

-- string.LastIndexOf(character, start), whose start must be at a character if there is any.
CREATE FUNCTION last_char_from(text STRING, value STRING, start INT, line INT DEFAULT 0) RETURNS INT
RETURN CASE
    WHEN text = '' THEN -1
    ELSE usql._inside(text, start, 1, usql.last_index_of(usql._units(text, 0, start + 1), value), line)
END;

-- string.Replace, where the text to find may turn out empty.
CREATE FUNCTION replace(text STRING, found STRING, instead STRING, line INT DEFAULT 0) RETURNS STRING
RETURN usql.guard(found = '', 'ArgumentException: the text to replace is empty', replace(text, found, instead), line);

-- new string(character, times).
CREATE FUNCTION repeat(character STRING, times INT, line INT DEFAULT 0) RETURNS STRING
RETURN usql.guard(times < 0, 'ArgumentOutOfRangeException: the length is negative', repeat(character, times), line);

-- The padding that brings a text to a width.
CREATE FUNCTION _padding(text STRING, width INT, character STRING, line INT) RETURNS STRING
RETURN usql.guard(
    width < 0, 'ArgumentOutOfRangeException: the width is negative', repeat(character, width - usql.length(text)), line
);

-- string.PadLeft, which never shortens.
CREATE FUNCTION pad_left(text STRING, width INT, character STRING, line INT DEFAULT 0) RETURNS STRING
RETURN concat(usql._padding(text, width, character, line), text);

-- string.PadRight, which never shortens.
CREATE FUNCTION pad_right(text STRING, width INT, character STRING, line INT DEFAULT 0) RETURNS STRING
RETURN concat(text, usql._padding(text, width, character, line));

-- The given characters, or all white space where there are none.
CREATE FUNCTION or_white_space(characters STRING) RETURNS STRING
RETURN coalesce(
    CASE WHEN characters != '' THEN characters END,
    concat(
        ' \t\n\u000B\u000C\r\u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005',
        '\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000'
    )
);

-- string.Trim(), which removes every kind of white space.
CREATE FUNCTION trim(text STRING) RETURNS STRING
RETURN btrim(text, usql.or_white_space(''));

-- string.TrimStart.
CREATE FUNCTION trim_start(text STRING, characters STRING DEFAULT '') RETURNS STRING
RETURN ltrim(usql.or_white_space(characters), text);

-- string.TrimEnd.
CREATE FUNCTION trim_end(text STRING, characters STRING DEFAULT '') RETURNS STRING
RETURN rtrim(usql.or_white_space(characters), text);

-- string.IsNullOrWhiteSpace.
CREATE FUNCTION is_blank(text STRING) RETURNS BOOLEAN
RETURN coalesce(usql.trim(text), '') = '';

-- The characters of a text. One outside the Basic Multilingual Plane stays whole, where .NET has two halves.
CREATE FUNCTION chars(text STRING) RETURNS ARRAY<STRING>
RETURN regexp_extract_all(text, '(?s).', 0);

-- The character with a UTF-16 code.
CREATE FUNCTION to_char(code INT) RETURNS STRING
RETURN decode(unhex(lpad(hex(code), 4, '0')), 'UTF-16BE');

-- Capitals, one for one, leaving what matches `kept` alone. Java would give two letters for one with an iota below.
CREATE FUNCTION _upper(text STRING, kept STRING) RETURNS STRING
RETURN CASE
    WHEN octet_length(text) = length(text) THEN upper(text)
    ELSE array_join(
        transform(
            usql.chars(translate(text, 'ᾀᾁᾂᾃᾄᾅᾆᾇᾐᾑᾒᾓᾔᾕᾖᾗᾠᾡᾢᾣᾤᾥᾦᾧᾳῃῳ', 'ᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ')),
            one -> CASE WHEN length(upper(one)) > 1 OR regexp_like(one, kept) THEN one ELSE upper(one) END
        ),
        ''
    )
END;

-- string.ToUpper() in en-US, which leaves ß alone.
CREATE FUNCTION to_upper(text STRING) RETURNS STRING
RETURN usql._upper(text, r'[^\x00-\uFFFF]');

-- string.ToUpperInvariant(), which also leaves alone the letters that would not come back from their capitals.
CREATE FUNCTION to_upper_invariant(text STRING) RETURNS STRING
RETURN usql._upper(text, r'[^\x00-\uFFFF]|[\u00B5\u0131\u017F\u01C5\u01C8\u01CB\u01F2\u03C2\u03D0-\u03D6\u03F0-\u03F5]');

-- string.ToLower() in en-US, which knows no final sigma.
CREATE FUNCTION to_lower(text STRING) RETURNS STRING
RETURN lower(translate(text, '\u03A3\u0130', '\u03C3i'));

-- string.ToLowerInvariant(), which leaves the dotted capital I alone.
CREATE FUNCTION to_lower_invariant(text STRING) RETURNS STRING
RETURN CASE
    WHEN contains(text, '\u0130')
    THEN array_join(transform(split(text, '\u0130'), piece -> usql.to_lower(piece)), '\u0130')
    ELSE usql.to_lower(text)
END;

-- bool.ToString().
CREATE FUNCTION bool_to_string(value BOOLEAN) RETURNS STRING
RETURN CASE WHEN value THEN 'True' WHEN NOT value THEN 'False' END;

-- CompareTo: -1, 0 or 1, with null first.
CREATE FUNCTION compare(a ANY, b ANY) RETURNS INT
RETURN CASE WHEN a <=> b THEN 0 WHEN a IS NULL OR a < b THEN -1 ELSE 1 END;

-- The UTF-16 codes of a text.
CREATE FUNCTION _codes(text STRING) RETURNS ARRAY<INT>
RETURN transform(regexp_extract_all(hex(encode(text, 'UTF-16BE')), '....', 0), code -> CAST(conv(code, 16, 10) AS INT));

-- string.CompareOrdinal: the difference of the first codes that differ, or else of the lengths.
CREATE FUNCTION compare_ordinal(a STRING, b STRING) RETURNS INT
RETURN CASE
    WHEN a IS NULL OR b IS NULL THEN usql.compare(a, b)
    WHEN a = '' OR b = '' THEN ascii(a) - ascii(b)
    ELSE coalesce(
        get(filter(zip_with(usql._codes(a), usql._codes(b), (x, y) -> x - y), difference -> difference != 0), 0),
        usql.length(a) - usql.length(b)
    )
END;

-- Sorts as en-US does for Latin text: letters first, then accents, then small before capital. Punctuation comes before
-- digits, and hyphens and apostrophes only break ties.
CREATE FUNCTION dictionary_key(text STRING) RETURNS STRING
RETURN concat(
    translate(
        replace(replace(lower(text), 'ß', 'ss'), 'æ', 'ae'),
        concat('àáâãäåçèéêëìíîïñòóôõöøùúûüýÿšžčćřłąęśźżńğş', r'!"#$%&()*,./:;?@[\]^_`{|}~+<=>0123456789-', '\''),
        concat('aaaaaaceeeeiiiinoooooouuuuyyszccrlaeszzngs', r'!"#$%&()*+,-./0123456789:;<=>?@ABCDEFGHI')
    ),
    '\u0001',
    translate(lower(text), '\'-', ''),
    '\u0001',
    regexp_replace(regexp_replace(translate(text, '\'-', ''), r'\P{Lu}', '0'), r'\p{Lu}', '1'),
    '\u0001',
    translate(text, '\'-', '\uFFFE\uFFFF')
);

-- string.Compare in en-US.
CREATE FUNCTION compare_text(a STRING, b STRING) RETURNS INT
RETURN usql.compare(usql.dictionary_key(a), usql.dictionary_key(b));
