-- DateTime.Ticks.
CREATE FUNCTION ticks(moment TIMESTAMP_NTZ) RETURNS BIGINT
RETURN unix_micros(CAST(moment AS TIMESTAMP)) * 10 + 621355968000000000L;

-- new DateTime(ticks), to the microsecond.
CREATE FUNCTION from_ticks(total BIGINT, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.guard(
    total < 0 OR total > 3155378975999999999L,
    'ArgumentOutOfRangeException: the date is outside the years 1 to 9999',
    CAST(timestamp_micros(total DIV 10 - 62135596800000000L) AS TIMESTAMP_NTZ),
    line
);

-- The moment that lies `units` of `unit_ticks` after the start of 1970.
CREATE FUNCTION from_unix_time(units BIGINT, unit_ticks BIGINT, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.from_ticks(
    CASE WHEN abs(units * 1D * unit_ticks) > 4e18 THEN -1L ELSE units * unit_ticks + 621355968000000000L END, line
);

-- new DateTime(year, month, day, ...).
CREATE FUNCTION make_datetime(
    years INT, months INT, days INT, hours INT DEFAULT 0, minutes INT DEFAULT 0, seconds INT DEFAULT 0,
    milliseconds INT DEFAULT 0, line INT DEFAULT 0
) RETURNS TIMESTAMP_NTZ
RETURN usql.required(
    CASE
        WHEN years BETWEEN 1 AND 9999 AND seconds BETWEEN 0 AND 59 AND milliseconds BETWEEN 0 AND 999
        THEN make_timestamp_ntz(years, months, days, hours, minutes, seconds + milliseconds * 0.001BD)
    END,
    'ArgumentOutOfRangeException: there is no such date or time',
    line
);

-- DateTime.Date.
CREATE FUNCTION midnight(moment TIMESTAMP_NTZ) RETURNS TIMESTAMP_NTZ
RETURN CAST(CAST(moment AS DATE) AS TIMESTAMP_NTZ);

-- DateTime.Millisecond.
CREATE FUNCTION millisecond(moment TIMESTAMP_NTZ) RETURNS INT
RETURN CAST(usql.ticks(moment) DIV 10000 % 1000 AS INT);

-- DayOfWeek.ToString().
CREATE FUNCTION day_name(number INT) RETURNS STRING
RETURN coalesce(
    get(array('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'), number),
    CAST(number AS STRING)
);

-- The TimeSpan from one moment to another, in ticks.
CREATE FUNCTION elapsed(since TIMESTAMP_NTZ, until TIMESTAMP_NTZ) RETURNS BIGINT
RETURN usql.ticks(until) - usql.ticks(since);

-- DateTime.AddTicks, and adding a TimeSpan.
CREATE FUNCTION add_ticks(moment TIMESTAMP_NTZ, span BIGINT, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.from_ticks(usql.ticks(moment) + span, line);

-- TimeSpan.FromDays and its kin, which round to whole milliseconds.
CREATE FUNCTION span_of(amount DOUBLE, unit_milliseconds BIGINT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.guard(
    abs(amount * 1D * unit_milliseconds) > 922337203685476.5D,
    'OverflowException: the TimeSpan is too long',
    CAST(amount * 1D * unit_milliseconds + signum(amount) / 2 AS BIGINT) * 10000,
    line
);

-- DateTime.AddDays.
CREATE FUNCTION add_days(moment TIMESTAMP_NTZ, amount DOUBLE, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.add_ticks(moment, usql.span_of(amount, 86400000, line), line);

-- DateTime.AddHours.
CREATE FUNCTION add_hours(moment TIMESTAMP_NTZ, amount DOUBLE, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.add_ticks(moment, usql.span_of(amount, 3600000, line), line);

-- DateTime.AddMinutes.
CREATE FUNCTION add_minutes(moment TIMESTAMP_NTZ, amount DOUBLE, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.add_ticks(moment, usql.span_of(amount, 60000, line), line);

-- DateTime.AddSeconds.
CREATE FUNCTION add_seconds(moment TIMESTAMP_NTZ, amount DOUBLE, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.add_ticks(moment, usql.span_of(amount, 1000, line), line);

-- DateTime.AddMilliseconds.
CREATE FUNCTION add_milliseconds(moment TIMESTAMP_NTZ, amount DOUBLE, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.add_ticks(moment, usql.span_of(amount, 1, line), line);

-- DateTime.AddMonths, which keeps the time of day.
CREATE FUNCTION add_months(moment TIMESTAMP_NTZ, amount BIGINT, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.guard(
    year(moment) * 12L + month(moment) + amount NOT BETWEEN 13 AND 120000,
    'ArgumentOutOfRangeException: the date is outside the years 1 to 9999',
    moment + make_ym_interval(0, CAST(amount AS INT)),
    line
);

-- DateTime.AddYears.
CREATE FUNCTION add_years(moment TIMESTAMP_NTZ, amount INT, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.add_months(moment, amount * 12L, line);

-- DateTime.Parse in en-US.
CREATE FUNCTION parse_datetime(text STRING, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.required(usql.try_parse_datetime(text), 'FormatException: the text is not a valid DateTime', line);

-- A text in a Spark datetime pattern, or null where it is not.
CREATE FUNCTION try_parse_exact(text STRING, pattern STRING) RETURNS TIMESTAMP_NTZ
RETURN usql.only_between(
    CAST(try_to_timestamp(text, pattern) AS TIMESTAMP_NTZ),
    CAST('0001-01-01' AS TIMESTAMP_NTZ),
    CAST('9999-12-31 23:59:59.999999' AS TIMESTAMP_NTZ)
);

-- A date whose year had two digits. Spark's end in 2099, and .NET's in 2029.
CREATE FUNCTION before_2030(moment TIMESTAMP_NTZ) RETURNS TIMESTAMP_NTZ
RETURN CASE WHEN year(moment) > 2029 THEN moment + make_ym_interval(-100, 0) ELSE moment END;

-- new TimeSpan(days, hours, minutes, seconds, milliseconds).
CREATE FUNCTION make_span(
    days INT, hours INT, minutes INT, seconds INT, milliseconds INT, line INT DEFAULT 0
) RETURNS BIGINT
RETURN usql.within(
    (((days * 24L + hours) * 60 + minutes) * 60 + seconds) * 1000 + milliseconds,
    -922337203685477L,
    922337203685478L,
    line
) * 10000;
