-- new DateTimeOffset(clock, ahead).
CREATE FUNCTION at_offset(clock TIMESTAMP_NTZ, ahead BIGINT, line INT DEFAULT 0) RETURNS STRUCT
RETURN usql.guard(
    abs(ahead) > 504000000000L OR ahead % 600000000 != 0,
    'ArgumentException: an offset is whole minutes, up to 14 hours',
    named_struct('utc', usql.add_ticks(clock, -ahead, line), 'offset', CAST(ahead AS BIGINT)),
    line
);

-- DateTimeOffset.DateTime.
CREATE FUNCTION wall_clock(moment STRUCT) RETURNS TIMESTAMP_NTZ
RETURN usql.add_ticks(moment.utc, moment.offset);

-- DateTimeOffset.Parse. The offset is how far the text is from itself without its zone.
CREATE FUNCTION parse_offset_time(text STRING, line INT DEFAULT 0) RETURNS STRUCT
RETURN usql.let(
    transform(
        array(text, regexp_replace(text, r'(?i)(:[0-9.]+\s*(?:[ap]m)?)\s*[+-][0-9]{1,2}:?(?:[0-9]{2})?\s*\z', '$1')),
        spelling -> usql.parse_datetime(spelling, line)
    ),
    moments -> named_struct('utc', moments[0], 'offset', usql.elapsed(moments[0], moments[1]))
);

-- The date formats z, zz and zzz, by their number of letters.
CREATE FUNCTION format_offset(ahead BIGINT, letters INT) RETURNS STRING
RETURN concat(
    CASE WHEN ahead < 0 THEN '-' ELSE '+' END,
    format_string(
        CASE letters WHEN 1 THEN '%d' WHEN 2 THEN '%02d' ELSE '%02d:%02d' END,
        abs(usql.span_hours(ahead)),
        abs(usql.span_minutes(ahead))
    )
);

-- TimeZoneInfo.ConvertTimeToUtc. Of a time that occurs twice, .NET takes the second and Spark the first.
CREATE FUNCTION to_utc(clock TIMESTAMP_NTZ, zone STRING, line INT DEFAULT 0) RETURNS TIMESTAMP_NTZ
RETURN usql.required(
    array_max(filter(
        transform(array(0, 30, 60), later -> convert_timezone(zone, 'UTC', clock) + make_dt_interval(0, 0, later, 0)),
        candidate -> convert_timezone('UTC', zone, candidate) = clock
    )),
    'ArgumentException: that time does not exist in that time zone',
    line
);
