-- Whether text starts and ends as a number does. A regular expression costs more than the cast that it guards, so the
-- common spellings are told without one.
CREATE FUNCTION _has_bare_ends(text STRING) RETURNS BOOLEAN
RETURN text >= '+' AND text < ':' AND contains('0123456789', substr(text, -1));

-- Whether a cast of text, if it succeeds, reads just a sign, digits and a point.
CREATE FUNCTION _is_bare_fraction(text STRING) RETURNS BOOLEAN
RETURN usql._has_bare_ends(text) AND octet_length(text) = length(text) AND octet_length(text) <= 38
    AND NOT (contains(text, 'e') OR contains(text, 'E') OR contains(text, 'p') OR contains(text, 'P'));

-- Whether text is an integer as .NET spells it. Spark's casts also take control characters around the digits.
CREATE FUNCTION _is_integer(text STRING) RETURNS BOOLEAN
RETURN regexp_like(text, r'\A\s*[+-]?[0-9]+\s*\x00*\z');

-- int.Parse, or null where it throws.
CREATE FUNCTION try_parse_int(text STRING) RETURNS INT
RETURN CASE WHEN usql._has_bare_ends(text) OR usql._is_integer(text) THEN TRY_CAST(text AS INT) END;

-- long.Parse, or null where it throws.
CREATE FUNCTION try_parse_long(text STRING) RETURNS BIGINT
RETURN CASE WHEN usql._has_bare_ends(text) OR usql._is_integer(text) THEN TRY_CAST(text AS BIGINT) END;

-- An integer of up to 20 digits, which covers long and ulong, or null for any other text.
CREATE FUNCTION try_parse_integer(text STRING) RETURNS DECIMAL(20,0)
RETURN CASE WHEN usql._is_integer(text) THEN TRY_CAST(text AS DECIMAL(20,0)) END;

-- decimal.Parse without group separators, or null where it throws or the value has more than 20 whole digits.
CREATE FUNCTION try_parse_decimal(text STRING) RETURNS DECIMAL(38,18)
RETURN CASE
    WHEN usql._is_bare_fraction(text) OR regexp_like(text, r'\A\s*[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)\s*\x00*\z')
    THEN TRY_CAST(text AS DECIMAL(38,18))
END;

-- A number below `overflow` in size, NaN or an infinity, as a double. Adding zero turns -0 into 0, as in .NET Framework.
CREATE FUNCTION _try_parse_real(text STRING, overflow DOUBLE) RETURNS DOUBLE
RETURN CASE
    WHEN usql._is_bare_fraction(text)
        OR regexp_like(text, r'\A\s*(?:NaN|-?Infinity)\s*\z')
        OR (
            regexp_like(text, r'\A\s*[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?\s*\x00*\z')
            AND abs(TRY_CAST(text AS DOUBLE)) < overflow
        )
    THEN TRY_CAST(text AS DOUBLE) + 0D
END;

-- double.Parse without group separators, or null where it throws.
CREATE FUNCTION try_parse_double(text STRING) RETURNS DOUBLE
RETURN usql._try_parse_real(text, CAST('Infinity' AS DOUBLE));

-- float.Parse without group separators, or null where it throws. Like .NET Framework, it rounds by way of a double.
CREATE FUNCTION try_parse_float(text STRING) RETURNS FLOAT
RETURN CAST(usql._try_parse_real(text, 3.4028235677973366E38D) AS FLOAT);

-- bool.Parse, or null where it throws.
CREATE FUNCTION try_parse_bool(text STRING) RETURNS BOOLEAN
RETURN CASE
    WHEN text IN ('True', 'true') THEN TRUE
    WHEN text IN ('False', 'false') THEN FALSE
    WHEN regexp_like(text, r'(?i)\A[\s\x00\x85\p{Z}]*(?:true|false)[\s\x00\x85\p{Z}]*\z') THEN contains(lower(text), 't')
END;

-- Guid.Parse as lower-case text with dashes, or null where it throws.
CREATE FUNCTION try_parse_guid(text STRING) RETURNS STRING
RETURN CASE
    WHEN regexp_like(text, r'\A\p{XDigit}{8}(?:-\p{XDigit}{4}){3}-\p{XDigit}{12}\z') THEN lower(text)
    WHEN regexp_like(
        text,
        r'\A\s*(?:\p{XDigit}{32}|(?=[^{(]*[^})\s]\s*\z|\{.*\}|\(.*\))[{(]?\p{XDigit}{8}(?:-\p{XDigit}{4}){3}-\p{XDigit}{12}[})]?)\s*\z'
    )
    THEN regexp_replace(
        regexp_replace(lower(text), '[^0-9a-f]', ''), '(.{8})(.{4})(.{4})(.{4})(.{12})', '$1-$2-$3-$4-$5'
    )
END;

-- Rewrites lower-case text as `date|hour|minute|second|fraction|a or p|zone sign|zone hours|zone minutes|weekday`,
-- with single spaces between the words and numbers of the date, and a # where the time stood.
CREATE FUNCTION _split_time_from_date(text STRING) RETURNS STRING
RETURN regexp_replace(
    regexp_replace(
        regexp_replace(
            text,
            r'(?s)\A(.*?)(?:(?:(?<=[0-9]{4}[-/. ][0-9]{1,2}[-/. ][0-9]{1,2})t(?!.*[ap]m)|(?<![0-9:t]))([0-9]{1,2})(?=\s*(?::|[ap]m\b))(?:\s*:\s*([0-9]{1,2})(?:\s*:\s*([0-9]{1,2})(?:\.([0-9]+))?)?)?\s*(?:([ap])m\b)?(?:\s*(?=[+-])|\s*(?:z|gmt)\b(?!\s*[+-]))?|(?<![a-z])(?:z|gmt)\s*\z|(?=[+-][0-9]{2}:[0-9]{2}\s*\z)|\z)(?:([+-])([0-9]{1,2}):?([0-9]{2})?(?![0-9]))?(.*)\z',
            '$1#$10|$2|$3|$4|$5|$6|$7|$8|$9|'
        ),
        r'(?s)\A([^|]*?)\b(?=(sun|mon|tue|wed|thu|fri|sat))(?:(?:sun|mon|fri)(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|sat(?:urday)?)\b(.*)',
        '$1$3$2'
    ),
    r'(?:[\s,]*[./-][\s,]*|[\s,]+|(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9]))(?=(?:[^|]*\|){9})',
    ' '
);

-- Rewrites the date at the start of such text as `year|month|day`. A part that is left out stays empty.
CREATE FUNCTION _order_date(text STRING) RETURNS STRING
RETURN regexp_replace(
    regexp_replace(
        text,
        r'\A *#? *(?:([0-9]{3,4}) ([0-9]{1,2}|[a-z]+)(?: ([0-9]{1,2}))?|([0-9]{1,2}|[a-z]+) ([0-9]{3,4})(?: ([0-9]{1,2}))?|(3[2-9]|[4-9][0-9]|00?) ([a-z]+) ([0-9]{1,2})|([0-9]{1,2}) ([a-z]+)(?: ([0-9]{1,4}))?|([a-z]+) (3[2-9]|[4-9][0-9]) ([0-9]{1,2})|([0-9]{1,2}|[a-z]+) ([0-9]{1,2})(?: ([0-9]{1,4}))?|([0-9]{3,4}) ([0-9]{1,2}) ([a-z]+)|(?=\|[0-9])) *#? *\|',
        '$1$5$7$12$14$18$19|$2$4$8$11$13$16$21|$3$6$9$10$15$17$20|'
    ),
    r'\|(?=(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\|',
    '|:$1|'
);

-- A number in the parts of a date, or `otherwise` where the text leaves it out.
CREATE FUNCTION _part_or(digits STRING, otherwise INT) RETURNS INT
RETURN CASE WHEN digits = '' THEN otherwise ELSE TRY_CAST(digits AS INT) END;

-- The date in the parts of a text. Years of two digits end in 2029, and a missing year or date is today's.
CREATE FUNCTION _date_of_parts(parts ARRAY<STRING>) RETURNS DATE
RETURN CASE
    WHEN parts[1] = '' THEN current_date()
    ELSE TRY_CAST(
        concat_ws(
            '-',
            CASE
                WHEN parts[0] = '' THEN CAST(year(current_date()) AS STRING)
                WHEN length(parts[0]) <= 2 THEN CAST((CAST(parts[0] AS INT) + 70) % 100 + 1930 AS STRING)
                ELSE lpad(parts[0], 4, '0')
            END,
            CASE
                WHEN startswith(parts[1], ':')
                THEN CAST((instr(':jan:feb:mar:apr:may:jun:jul:aug:sep:oct:nov:dec', parts[1]) + 3) DIV 4 AS STRING)
                ELSE parts[1]
            END,
            CASE WHEN parts[2] = '' THEN '1' ELSE parts[2] END
        ) AS DATE
    )
END;

-- The time from midnight in the parts of a text, less its zone's offset.
CREATE FUNCTION _time_of_parts(parts ARRAY<STRING>) RETURNS ANY
RETURN make_dt_interval(
    0,
    CASE parts[7] WHEN '' THEN usql._part_or(parts[3], 0) ELSE CAST(parts[3] AS INT) % 12 + 12 * instr(parts[7], 'p') END,
    usql._part_or(parts[4], 0)
        - CAST(concat(parts[8], '1') AS INT) * (60 * usql._part_or(parts[9], 0) + usql._part_or(parts[10], 0)),
    usql._part_or(parts[5], 0)
        + CAST((CAST(concat('0', rpad(parts[6], 8, '0')) AS BIGINT) + 5) DIV 100 AS DECIMAL(7,0)) * 0.000001BD
);

-- DateTime.Parse for any spelling. The pattern refuses a time after part of a date, and holds the ranges of the hour,
-- minute, second and zone.
CREATE FUNCTION _try_parse_any_datetime(text STRING) RETURNS TIMESTAMP_NTZ
RETURN usql.let(
    split(
        regexp_extract(
            usql._order_date(usql._split_time_from_date(replace(lower(text), '|', '?'))),
            r'\A(?!0000?\||(?:\|[^|]+\|[^|]*|[^|]+\|[^|]+\|)\|[0-9])[0-9]*\|(?:[0-9]*|:[a-z]+)\|[0-9]*\|(?!(?:1[3-9]|2[0-9])(?:\|[0-9]*){3}\|a)(?:[01]?[0-9]|2[0-3])?(?:\|(?:[0-5]?[0-9])?){2}\|[0-9]*\|[ap]?\|[+-]?\|(?:0?[0-9]|1[0-3]|14(?!\|0?[1-9]))?\|(?:[0-5][0-9])?\|[a-z]*\z',
            0
        ),
        r'\|'
    ),
    parts -> CASE WHEN size(parts) = 12 THEN usql.let(
        usql._date_of_parts(parts),
        midnight -> CASE
            WHEN parts[11] IN ('', lower(date_format(midnight, 'E')))
            THEN usql.let(
                CAST(midnight AS TIMESTAMP_NTZ) + usql._time_of_parts(parts),
                moment -> CASE WHEN year(moment) BETWEEN 1 AND 9999 THEN moment END
            )
        END
    ) END
);

-- Whether a cast of text, if it succeeds, reads yyyy-MM-dd or yyyy-MM-dd HH:mm:ss, with at most a fraction and a Z.
CREATE FUNCTION _is_iso_datetime(text STRING) RETURNS BOOLEAN
RETURN text >= '0001' AND text < ':' AND substr(text, 5, 1) = '-' AND CASE octet_length(text)
    WHEN 10 THEN substr(text, 8, 1) = '-'
    ELSE substr(text, 14, 1) = ':' AND substr(text, 17, 1) = ':'
        AND (octet_length(text) = 19 OR regexp_like(substr(text, 20), r'\A(?:\.[0-9]{1,7})?Z?\z'))
END;

-- DateTime.Parse in en-US, or null where it throws. A time with Z, GMT or an offset becomes UTC.
CREATE FUNCTION try_parse_datetime(text STRING) RETURNS TIMESTAMP_NTZ
RETURN coalesce(
    CASE
        WHEN usql._is_iso_datetime(text) THEN TRY_CAST(text AS TIMESTAMP_NTZ)
        WHEN regexp_like(text, r'\A[0-9]{1,2}/[0-9]{1,2}/[1-9][0-9]{3}(?: (?:0?[1-9]|1[0-2]):[0-9]{2}:[0-9]{2} [AP]M)?\z')
        THEN CAST(try_to_timestamp(text, 'M/d/yyyy[ h:mm:ss a]') AS TIMESTAMP_NTZ)
    END,
    usql._try_parse_any_datetime(text)
);
