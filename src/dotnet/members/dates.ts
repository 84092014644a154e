import { Obstacle } from '../../source/findings.js';
import { ENUMS } from '../enums.js';
import { dateFormat, exactDateParser } from '../formats/dates.js';
import { type Call, type Definition, type Rows, type Tables, type Translation, constant, forEach } from '../member.js';
import { DATE_TIME, type Type, nullable } from '../types.js';
import { isInvariant } from './conversions.js';

export const ZONED: Type = { ...DATE_TIME, known: { zoned: true } };

const { values: STYLES } = ENUMS.DateTimeStyles;

const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'millisecond'];

function isoText([year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, millisecond = 0]: readonly number[]):
  string | undefined {
  const pad = (value: number, width = 2): string => String(value).padStart(width, '0');
  const text = `${pad(year, 4)}-${pad(month)}-${pad(day)}T${pad(hour)}:${pad(minute)}:${pad(second)}.${pad(millisecond, 3)}`;
  const isValid =
    year >= 1 && !Number.isNaN(Date.parse(`${text}Z`)) && new Date(`${text}Z`).toISOString() === `${text}Z`;
  return isValid ? text.replace('T', ' ').replace('.000', '') : undefined;
}

const kindOf = (call: Call): Type => (call.has('kind') && call.constant('kind') !== 0n ? ZONED : DATE_TIME);

const fromParts: Definition = {
  spark: (call) => ({
    spark: `usql.make_datetime(${PARTS.filter((part) => call.has(part)).join(', ')}, line)`,
    type: kindOf(call),
  }),
  fold: (call) => isoText(PARTS.map((part) => Number(call.tryConstant(part) ?? 0))),
};

/** Servers ran in UTC, so no style moves a time. Some of them mark it. */
function parsedType(call: Call, allowed: number): Type {
  const style = call.has('styles') ? Number(call.constant('styles')) : 0;
  if (
    style & ~(allowed | STYLES.AdjustToUniversal | STYLES.AssumeLocal | STYLES.AssumeUniversal | STYLES.RoundtripKind)
  ) {
    throw new Obstacle('not-supported', 'These DateTimeStyles have no Spark form.');
  }
  return style & (STYLES.AssumeLocal | STYLES.AssumeUniversal) ? ZONED : DATE_TIME;
}

const parse: Definition = {
  spark: (call) => ({ spark: 'usql.parse_datetime(s, line)', type: parsedType(call, STYLES.AllowWhiteSpaces) }),
  fold(call) {
    const parts = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d))?)?$/.exec(String(call.constant('s')));
    return parts ? isoText(parts.slice(1).map((part) => Number(part ?? 0))) : undefined;
  },
  finding: 'date-parse',
};

function tryParseExact(call: Call): string {
  const formats = [call.constant('format')].flat().map((format) => exactDateParser(String(format), isInvariant(call)));
  return formats.length === 1 ? formats.join() : `coalesce(${formats.join(', ')})`;
}

const parseExact = (call: Call): Translation => ({
  spark: `usql.required(${tryParseExact(call)}, 'FormatException: the text is not a date in the given format', line)`,
  type: parsedType(call, 0),
});

const toText = (format?: string) => (call: Call) =>
  dateFormat(format ?? String((call.has('format') && call.constant('format')) || ''), {
    invariant: isInvariant(call),
    zoned: call.typeOf('this').known?.zoned,
  });

const clock = (spark: string): Definition => ({ spark: { spark, type: ZONED }, finding: 'clock' });

/** The members that read a wall-clock time. DateTimeOffset has them too. */
export const calendarRows = (value: string): Rows => ({
  ...forEach(['Year', 'Month', 'Day', 'Hour', 'Minute', 'Second', 'DayOfYear'], (part) => ({
    [`${part}: int`]: `${part}(${value})`,
  })),
  'Millisecond: int': `usql.millisecond(${value})`,
  'DayOfWeek: DayOfWeek': `dayofweek(${value}) - 1`,
  'Date: DateTime': `usql.midnight(${value})`,
  'TimeOfDay: TimeSpan': `usql.ticks(${value}) % 864000000000`,
  'Ticks: long': `usql.ticks(${value})`,
});

export const ADDITIONS = [
  ...['Days', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'].map((unit) => [unit, 'double']),
  ['Months', 'int'],
  ['Years', 'int'],
  ['Ticks', 'long'],
] as const;

export const DATES: Tables = {
  DateTime: {
    'static MinValue: DateTime': constant('0001-01-01 00:00:00'),
    'static MaxValue: DateTime': { ...constant('9999-12-31 23:59:59.999999'), finding: 'date-ticks' },
    'static Now: DateTime': clock('host.now()'),
    'static UtcNow: DateTime': clock('host.now()'),
    'static Today: DateTime': clock('usql.midnight(host.now())'),
    'new()': constant('0001-01-01 00:00:00'),
    'new(int year, int month, int day)': fromParts,
    'new(int year, int month, int day, int hour, int minute, int second, DateTimeKind kind = default)': fromParts,
    'new(int year, int month, int day, int hour, int minute, int second, int millisecond, DateTimeKind kind = default)':
      fromParts,
    'new(long ticks, DateTimeKind kind = default)': (call) => ({
      spark: 'usql.from_ticks(ticks, line)',
      type: kindOf(call),
    }),
    ...calendarRows('this'),

    ...forEach(ADDITIONS, ([unit = '', amount]) => ({
      [`Add${unit}(${amount} value): DateTime`]: {
        spark: `usql.add_${unit.toLowerCase()}(this, value, line)`,
        widens: true,
      },
    })),
    'Add(TimeSpan value): DateTime': 'usql.add_ticks(this, value, line)',
    'Subtract(TimeSpan value): DateTime': 'usql.add_ticks(this, -value, line)',
    'Subtract(DateTime value): TimeSpan': 'usql.elapsed(value, this)',
    'operator +(DateTime d, TimeSpan t): DateTime': 'usql.add_ticks(d, t, line)',
    'operator -(DateTime d, TimeSpan t): DateTime': 'usql.add_ticks(d, -t, line)',
    'operator -(DateTime d1, DateTime d2): TimeSpan': 'usql.elapsed(d2, d1)',
    'static Compare(DateTime t1, DateTime t2): int': 'usql.compare(t1, t2)',
    'CompareTo(DateTime value): int': 'usql.compare(this, value)',
    'Equals(DateTime value): bool': 'this = value',
    'static Equals(DateTime t1, DateTime t2): bool': 't1 = t2',
    'static DaysInMonth(int year, int month): int': 'day(last_day(usql.make_datetime(year, month, 1, line)))',
    'static IsLeapYear(int year): bool': 'day(last_day(usql.make_datetime(year, 2, 1, line))) = 29',
    'ToUniversalTime(): DateTime': { spark: { spark: 'this', type: ZONED } },
    'ToLocalTime(): DateTime': { spark: { spark: 'this', type: ZONED } },
    'static SpecifyKind(DateTime value, DateTimeKind kind): DateTime': (call) => ({
      spark: 'value',
      type: kindOf(call),
    }),

    'ToString(CultureInfo? provider = default): string': toText(),
    'ToString(string? format, CultureInfo? provider = default): string': toText(),
    'ToShortDateString(): string': toText('d'),
    'ToLongDateString(): string': toText('D'),
    'ToShortTimeString(): string': toText('t'),
    'ToLongTimeString(): string': toText('T'),
    'static Parse(string s, CultureInfo? provider = default, DateTimeStyles styles = default): DateTime': parse,
    'static TryParse(string? s, out DateTime result): bool': {
      spark: 'usql.try_parse_datetime(s)',
      finding: 'date-parse',
    },
    'static TryParse(string? s, CultureInfo? provider, DateTimeStyles styles, out DateTime result): bool': {
      spark: (call) => ({
        spark: 'usql.try_parse_datetime(s)',
        type: nullable(parsedType(call, STYLES.AllowWhiteSpaces)),
      }),
      finding: 'date-parse',
    },
    ...forEach(['string', 'string[]'], (formats) => ({
      [`static ParseExact(string s, ${formats} format, CultureInfo? provider, DateTimeStyles styles = default): DateTime`]:
        parseExact,
      [`static TryParseExact(string? s, ${formats} format, CultureInfo? provider, DateTimeStyles styles, out DateTime result): bool`]:
        (call) => ({
          spark: tryParseExact(call),
          type: nullable(parsedType(call, 0)),
        }),
    })),
  },
};
