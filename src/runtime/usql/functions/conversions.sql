-- `value`, or null if it is outside the range.
CREATE FUNCTION only_between(value ANY, lowest ANY, highest ANY) RETURNS ANY
RETURN CASE WHEN value BETWEEN lowest AND highest THEN value END;

-- A number without the commas that .NET allows after its first digit and before its point.
CREATE FUNCTION ungrouped(text STRING) RETURNS STRING
RETURN regexp_replace(text, r'(^\s*[+-]?[0-9]+|\G(?<=,)[0-9]+),+', '$1');

-- The same, with a sign that trails it moved to the front, as decimal.Parse allows.
CREATE FUNCTION plain_number(text STRING) RETURNS STRING
RETURN regexp_replace(usql.ungrouped(text), r'^\s*([0-9.]+)\s*([+-])\s*\z', '$2$1');

-- int.Parse.
CREATE FUNCTION parse_int(text STRING, line INT DEFAULT 0) RETURNS INT
RETURN usql.required(usql.try_parse_int(text), 'FormatException: the text is not a valid int', line);

-- long.Parse.
CREATE FUNCTION parse_long(text STRING, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.required(usql.try_parse_long(text), 'FormatException: the text is not a valid long', line);

-- float.Parse.
CREATE FUNCTION parse_float(text STRING, line INT DEFAULT 0) RETURNS FLOAT
RETURN usql.required(usql.try_parse_float(usql.ungrouped(text)), 'FormatException: the text is not a valid float', line);

-- double.Parse.
CREATE FUNCTION parse_double(text STRING, line INT DEFAULT 0) RETURNS DOUBLE
RETURN usql.required(
    usql.try_parse_double(usql.ungrouped(text)), 'FormatException: the text is not a valid double', line
);

-- decimal.Parse.
CREATE FUNCTION parse_decimal(text STRING, line INT DEFAULT 0) RETURNS DECIMAL(38,18)
RETURN usql.required(
    usql.try_parse_decimal(usql.plain_number(text)), 'FormatException: the text is not a valid decimal', line
);

-- bool.Parse.
CREATE FUNCTION parse_bool(text STRING, line INT DEFAULT 0) RETURNS BOOLEAN
RETURN usql.required(usql.try_parse_bool(text), 'FormatException: the text is neither True nor False', line);

-- Guid.Parse.
CREATE FUNCTION parse_guid(text STRING, line INT DEFAULT 0) RETURNS STRING
RETURN usql.required(usql.try_parse_guid(text), 'FormatException: the text is not a valid Guid', line);

-- Parse with NumberStyles.HexNumber, as the bits of a long, or null where it throws.
CREATE FUNCTION try_parse_hex(text STRING, most_digits INT) RETURNS BIGINT
RETURN CASE
    WHEN regexp_like(text, concat(r'^\s*0*[0-9A-Fa-f]{1,', CAST(most_digits AS STRING), r'}\s*\z'))
    THEN CAST(conv(regexp_replace(text, r'\s', ''), 16, -10) AS BIGINT)
END;

-- Convert.ToInt32(text, base) and its kin, as the bits of a long.
CREATE FUNCTION parse_digits(text STRING, base INT, bits INT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.let(
    regexp_extract(
        lower(text),
        CASE base WHEN 16 THEN r'^\+?(?:0x)?0*([0-9a-f]+)\z' WHEN 8 THEN r'^\+?0*([0-7]+)\z' ELSE r'^\+?0*([01]+)\z' END,
        1
    ),
    digits -> usql.guard(
        digits = ''
            OR lower(conv(digits, base, base)) != digits
            OR length(conv(digits, base, 2)) > bits,
        'FormatException: the text is not a number in that base, or is too large',
        CAST(conv(digits, base, -10) AS BIGINT),
        line
    )
);

-- A float or double in a DecimalFormat pattern, from its general text. Like .NET, it rounds that text once more.
-- The text of the largest double is rounded up, past what reads back as one.
CREATE FUNCTION format_real(general STRING, places INT, pattern STRING) RETURNS STRING
RETURN CASE
    WHEN general IN ('NaN', 'Infinity', '-Infinity') THEN general
    WHEN endswith(general, '1.79769313486232E+308')
    THEN regexp_replace(format_number(CAST(replace(general, '2E', '1E') AS DOUBLE), pattern), '(486,?23)1', '$1\\2')
    WHEN abs(CAST(general AS DOUBLE)) >= 1e38 THEN format_number(CAST(general AS DOUBLE), pattern)
    WHEN abs(CAST(general AS DOUBLE)) >= 1e15 THEN format_number(CAST(general AS DECIMAL(38,0)), pattern)
    ELSE format_number(round(CAST(general AS DECIMAL(38,22)), places), pattern)
END;

-- The "E" format, from a number's general text.
CREATE FUNCTION format_exponent(general STRING, places INT, letter STRING) RETURNS STRING
RETURN CASE
    WHEN general IN ('NaN', 'Infinity', '-Infinity') THEN general
    ELSE regexp_replace(
        format_string(concat('%.', CAST(places AS STRING), letter), CAST(general AS DOUBLE)), '([+-])([0-9]{2})$', '$1\\0$2'
    )
END;
