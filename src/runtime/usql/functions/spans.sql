-- TimeSpan.Days.
CREATE FUNCTION span_days(span BIGINT) RETURNS INT
RETURN CAST(span DIV 864000000000 AS INT);

-- TimeSpan.TotalDays. Like .NET, it multiplies by a reciprocal.
CREATE FUNCTION total_days(span BIGINT) RETURNS DOUBLE
RETURN span * (1D / 864000000000);

-- TimeSpan.Hours.
CREATE FUNCTION span_hours(span BIGINT) RETURNS INT
RETURN CAST(span DIV 36000000000 % 24 AS INT);

-- TimeSpan.TotalHours. Like .NET, it multiplies by a reciprocal.
CREATE FUNCTION total_hours(span BIGINT) RETURNS DOUBLE
RETURN span * (1D / 36000000000);

-- TimeSpan.Minutes.
CREATE FUNCTION span_minutes(span BIGINT) RETURNS INT
RETURN CAST(span DIV 600000000 % 60 AS INT);

-- TimeSpan.TotalMinutes. Like .NET, it multiplies by a reciprocal.
CREATE FUNCTION total_minutes(span BIGINT) RETURNS DOUBLE
RETURN span * (1D / 600000000);

-- TimeSpan.Seconds.
CREATE FUNCTION span_seconds(span BIGINT) RETURNS INT
RETURN CAST(span DIV 10000000 % 60 AS INT);

-- TimeSpan.TotalSeconds. Like .NET, it multiplies by a reciprocal.
CREATE FUNCTION total_seconds(span BIGINT) RETURNS DOUBLE
RETURN span * (1D / 10000000);

-- TimeSpan.Milliseconds.
CREATE FUNCTION span_milliseconds(span BIGINT) RETURNS INT
RETURN CAST(span DIV 10000 % 1000 AS INT);

-- TimeSpan.TotalMilliseconds. Like .NET, it multiplies by a reciprocal.
CREATE FUNCTION total_milliseconds(span BIGINT) RETURNS DOUBLE
RETURN CASE WHEN abs(span * (1D / 10000)) > 922337203685477D THEN signum(span) * 922337203685477D ELSE span * (1D / 10000) END;

-- TimeSpan.ToString().
CREATE FUNCTION format_span(span BIGINT) RETURNS STRING
RETURN concat(
    CASE WHEN span < 0 THEN '-' ELSE '' END,
    CASE WHEN usql.span_days(span) = 0 THEN '' ELSE concat(CAST(abs(usql.span_days(span)) AS STRING), '.') END,
    format_string(
        '%02d:%02d:%02d', abs(usql.span_hours(span)), abs(usql.span_minutes(span)), abs(usql.span_seconds(span))
    ),
    CASE WHEN span % 10000000 = 0 THEN '' ELSE format_string('.%07d', abs(span % 10000000)) END
);

-- A number in a TimeSpan's text, or 0 where the text leaves it out.
CREATE FUNCTION _span_part(digits STRING) RETURNS BIGINT
RETURN CAST(concat('0', digits) AS BIGINT);

-- TimeSpan.Parse, or null where it throws. Three numbers with a first above 23 are days, hours and minutes.
CREATE FUNCTION try_parse_span(text STRING) RETURNS BIGINT
RETURN usql.let(
    split(
        regexp_replace(
            regexp_replace(
                regexp_replace(text, r'^\s*(-?[0-9]+)\s*\z', '$1.0:0'),
                r'^\s*(-?0*(?:2[4-9]|[3-9][0-9]|[1-9][0-9]{2,})):([0-9]+:[0-9]+)\s*\z',
                '$1.$2'
            ),
            concat(
                r'(?s)^\s*(-?)(?:0*([0-9]{1,7})[.:])??0*([01]?[0-9]|2[0-3]):0*([0-5]?[0-9])',
                r'(?::0*([0-5]?[0-9])(?:\.([0-9]{1,7}))?)?\s*\z|^.+'
            ),
            '$1|$2|$3|$4|$5|$6'
        ),
        r'\|'
    ),
    parts -> CASE WHEN get(parts, 2) != '' THEN CASE WHEN parts[0] = '-' THEN -1 ELSE 1 END * (
        usql._span_part(parts[1]) * 864000000000L
        + usql._span_part(parts[2]) * 36000000000L
        + usql._span_part(parts[3]) * 600000000L
        + usql._span_part(parts[4]) * 10000000L
        + usql._span_part(rpad(parts[5], 7, '0'))
    ) END
);
