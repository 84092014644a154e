// Dates, spans of time and time zones.
import { type Rows, type Tables, forEach, inPython } from '../member.js';
import { PROVIDER, all, flagged } from './forms.js';

const UNITS = 'Days Hours Minutes Seconds Milliseconds';
const each = (names: string, signature: string): string => names.replace(/\w+/g, `${signature};`);

const DAY = 'int year, int month, int day';
const TIME = `${DAY}, int hour, int minute, int second`;
const STYLES = 'DateTimeStyles styles';

/** For a struct that is ordered, and formatted. */
export const orderedRows = (name: string): Rows => ({
  ...all(`ToString(): string; ToString(string? format, ${PROVIDER} = default): string; CompareTo(${name} value): int`),
  ...inPython({
    [`Equals(${name} value): bool`]: 'this == value',
    [`static Equals(${name} a, ${name} b): bool`]: 'a == b',
    [`static Compare(${name} a, ${name} b): int`]: 'a.compare_to(b)',
  }),
});

const wallClockRows = (name: string): Rows => ({
  ...orderedRows(name),
  ...all(`new(); static MinValue: ${name}; static MaxValue: ${name}; Ticks: long; DayOfWeek: DayOfWeek; Date: DateTime
    TimeOfDay: TimeSpan; ${each('Year Month Day Hour Minute Second Millisecond DayOfYear', '$&: int')}
    ${each(UNITS, `Add$&(double value): ${name}`)} AddTicks(long value): ${name}
    AddMonths(int months): ${name}; AddYears(int years): ${name}
    operator +(${name} d, TimeSpan t): ${name}; operator -(${name} d, TimeSpan t): ${name}
    operator -(${name} d1, ${name} d2): TimeSpan`),
  ...forEach(['string', 'string[]'], (formats) =>
    all(`static ParseExact(string s, ${formats} format, ${PROVIDER}, ${STYLES} = default): ${name}
      static TryParseExact(string? s, ${formats} format, ${PROVIDER}, ${STYLES}, out ${name} result): bool`),
  ),
  ...all(
    `static Parse(string s, ${PROVIDER} = default, ${STYLES} = default): ${name}
    static TryParse(string? s, out ${name} result): bool`,
    flagged('python-date-parse'),
  ),
  ...inPython({
    [`static TryParse(string? s, ${PROVIDER}, ${STYLES}, out ${name} result): bool`]: flagged(
      'python-date-parse',
      `net.${name}.try_parse(s, result, styles)`,
    ),
    [`ToString(${PROVIDER}): string`]: 'this.to_string(None, provider)',
    [`Add(TimeSpan value): ${name}`]: 'this + value',
    [`Subtract(TimeSpan value): ${name}`]: 'this - value',
    [`Subtract(${name} value): TimeSpan`]: 'this - value',
  }),
});

const zoned = (python: string) => flagged('python-time-zones', python);
const ZONE = 'TimeZoneInfo zone';

export const TIMES: Tables = {
  DateTime: {
    ...wallClockRows('DateTime'),
    ...all(`new(long ticks, DateTimeKind kind = default); new(${DAY}); new(${TIME}, int millisecond = default)
      Kind: DateTimeKind; ToUniversalTime(): DateTime; ToLocalTime(): DateTime
      static DaysInMonth(int year, int month): int; static IsLeapYear(int year): bool
      ToBinary(): long; static FromBinary(long dateData): DateTime
      ToFileTime(): long; static FromFileTime(long fileTime): DateTime
      ToOADate(): double; static FromOADate(double d): DateTime`),
    ...inPython({
      [`new(${TIME}, DateTimeKind kind)`]: 'net.DateTime(year, month, day, hour, minute, second, kind=kind)',
      [`new(${TIME}, int millisecond, DateTimeKind kind)`]:
        'net.DateTime(year, month, day, hour, minute, second, millisecond, kind=kind)',
      'static Now: DateTime': 'net.DateTime.now()',
      'static UtcNow: DateTime': 'net.DateTime.now(net.DateTimeKind.Utc)',
      'static Today: DateTime': 'net.DateTime.now().date',
      'static SpecifyKind(DateTime value, DateTimeKind kind): DateTime': 'net.DateTime(value.ticks, kind)',
      'static FromFileTimeUtc(long fileTime): DateTime': 'net.DateTime.from_file_time(fileTime, net.DateTimeKind.Utc)',
      'ToFileTimeUtc(): long': 'this.to_file_time()',
      'IsDaylightSavingTime(): bool': 'net.TimeZoneInfo().is_daylight_saving_time(this)',
      'ToShortDateString(): string': 'this.to_string("d")',
      'ToLongDateString(): string': 'this.to_string("D")',
      'ToShortTimeString(): string': 'this.to_string("t")',
      'ToLongTimeString(): string': 'this.to_string("T")',
    }),
  },
  DateTimeOffset: {
    ...wallClockRows('DateTimeOffset'),
    ...all(`new(DateTime dateTime, TimeSpan offset = default); new(long ticks, TimeSpan offset)
      new(${TIME}, TimeSpan offset); new(${TIME}, int millisecond, TimeSpan offset)
      DateTime: DateTime; UtcDateTime: DateTime; LocalDateTime: DateTime; UtcTicks: long; Offset: TimeSpan
      ToOffset(TimeSpan offset): DateTimeOffset
      ${each('Seconds Milliseconds', 'ToUnixTime$&(): long; static FromUnixTime$&(long value): DateTimeOffset')}`),
    ...all('static Now: DateTimeOffset; static UtcNow: DateTimeOffset', 'net.DateTimeOffset(net.DateTime.now())'),
    ...all('ToUniversalTime(): DateTimeOffset; ToLocalTime(): DateTimeOffset', 'this.to_offset(net.TimeSpan.zero)'),
    ...all('implicit(DateTime dateTime): DateTimeOffset', 'net.DateTimeOffset(dateTime)'),
  },
  TimeSpan: {
    ...orderedRows('TimeSpan'),
    ...all(`new(); new(long ticks); new(int hours, int minutes, int seconds)
      new(int days, int hours, int minutes, int seconds, int milliseconds = default)
      ${each('Zero MinValue MaxValue', 'static $&: TimeSpan')} Ticks: long; Duration(): TimeSpan
      ${each(UNITS, '$&: int; Total$&: double; static From$&(double value): TimeSpan')}
      operator +(TimeSpan t1, TimeSpan t2): TimeSpan; operator -(TimeSpan t1, TimeSpan t2): TimeSpan
      operator -(TimeSpan t): TimeSpan; static TryParse(string? s, out TimeSpan result): bool`),
    ...inPython({
      'static FromTicks(long value): TimeSpan': 'net.TimeSpan(value)',
      'Add(TimeSpan ts): TimeSpan': 'this + ts',
      'Subtract(TimeSpan ts): TimeSpan': 'this - ts',
      'Negate(): TimeSpan': '-this',
      [`static Parse(string s, ${PROVIDER} = default): TimeSpan`]: 'net.TimeSpan.parse(s)',
      [`static TryParse(string? s, ${PROVIDER}, out TimeSpan result): bool`]: 'net.TimeSpan.try_parse(s, result)',
      [`static ParseExact(string s, string format, ${PROVIDER}): TimeSpan`]: 'net.TimeSpan.parse_exact(s, format)',
      [`static TryParseExact(string? s, string format, ${PROVIDER}, out TimeSpan result): bool`]:
        'net.TimeSpan.try_parse_exact(s, format, result)',
    }),
  },
  TimeZoneInfo: {
    ...all('Id: string; BaseUtcOffset: TimeSpan; IsInvalidTime(DateTime dateTime): bool'),
    ...forEach(['DateTime', 'DateTimeOffset'], (time) => ({
      ...all(`GetUtcOffset(${time} dateTime): TimeSpan; IsDaylightSavingTime(${time} dateTime): bool
        IsAmbiguousTime(${time} dateTime): bool`),
      ...inPython({
        [`static ConvertTime(${time} dateTime, ${ZONE}): ${time}`]: 'zone.convert(dateTime)',
        [`static ConvertTimeBySystemTimeZoneId(${time} dateTime, string id): ${time}`]: zoned(
          'net.TimeZoneInfo(id).convert(dateTime)',
        ),
      }),
    })),
    ...inPython({
      'static Utc: TimeZoneInfo': 'net.TimeZoneInfo()',
      'static Local: TimeZoneInfo': 'net.TimeZoneInfo(kind=net.DateTimeKind.Local)',
      'static FindSystemTimeZoneById(string id): TimeZoneInfo': zoned('net.TimeZoneInfo(id)'),
      [`static ConvertTimeFromUtc(DateTime dateTime, ${ZONE}): DateTime`]: 'zone.convert(dateTime, net.TimeZoneInfo())',
      [`static ConvertTime(DateTime dateTime, TimeZoneInfo source, ${ZONE}): DateTime`]:
        'zone.convert(dateTime, source)',
      'static ConvertTimeToUtc(DateTime dateTime): DateTime': 'dateTime.to_universal_time()',
      [`static ConvertTimeToUtc(DateTime dateTime, ${ZONE}): DateTime`]: 'zone.to_utc(dateTime)',
      'static ConvertTimeBySystemTimeZoneId(DateTime dateTime, string source, string id): DateTime': zoned(
        'net.TimeZoneInfo(id).convert(dateTime, net.TimeZoneInfo(source))',
      ),
    }),
  },
  Stopwatch: {
    ...all(`new(); IsRunning: bool; Elapsed: TimeSpan; ${each('Start Stop Reset Restart', '$&(): void')}`),
    ...inPython({
      'static StartNew(): Stopwatch': 'net.Stopwatch(is_running=True)',
      'ElapsedMilliseconds: long': 'int(this.elapsed.total_milliseconds)',
    }),
  },
};
