// A DateTimeOffset is a struct of its UTC time and its offset in ticks. A TimeZoneInfo is its IANA name.
import { Obstacle } from '../../source/findings.js';
import { dateFormat } from '../formats/dates.js';
import { type Call, type Tables, constant, forEach, quote } from '../member.js';
import { DATE_TIME } from '../types.js';
import { WINDOWS_ZONES } from '../windows-zones.js';
import { isInvariant } from './conversions.js';
import { ADDITIONS, ZONED, calendarRows } from './dates.js';

const CLOCK = 'usql.wall_clock(this)';

function zoneNamed(id: string, call: Call): string {
  const name = String(call.constant(id));
  const zone = WINDOWS_ZONES.get(name.toLowerCase());
  if (zone === undefined)
    throw new Obstacle('not-supported', `The Windows time zone "${name}" is not in the table of zones.`);
  return zone;
}

const zoning = (spark: string, type = DATE_TIME) => ({ spark: { spark, type }, finding: 'time-zone-rules' }) as const;

function toText(call: Call): ReturnType<typeof dateFormat> {
  const [format, invariant] = [String((call.has('format') && call.constant('format')) || ''), isInvariant(call)];
  const general = invariant ? 'MM/dd/yyyy HH:mm:ss zzz' : 'M/d/yyyy h:mm:ss tt zzz';
  return dateFormat(format || general, {
    invariant,
    value: /^[rRu]$/.test(format) ? 'this.utc' : CLOCK,
    offset: 'this.offset',
  });
}

export const ZONES: Tables = {
  DateTimeOffset: {
    'new(DateTime dateTime)': 'usql.at_offset(dateTime, 0L)',
    'new(DateTime dateTime, TimeSpan offset)': (call) =>
      call.typeOf('dateTime').known?.zoned
        ? "usql.at_offset(dateTime, usql.guard(offset != 0, 'ArgumentException: a UTC time has no offset', offset, line))"
        : 'usql.at_offset(dateTime, offset, line)',
    'new(int year, int month, int day, int hour, int minute, int second, TimeSpan offset)':
      'usql.at_offset(usql.make_datetime(year, month, day, hour, minute, second, line), offset, line)',
    ...forEach(['Now', 'UtcNow'], (name) => ({
      [`static ${name}: DateTimeOffset`]: { spark: 'usql.at_offset(host.now(), 0L)', finding: 'clock' },
    })),
    ...forEach(
      [
        ['Seconds', 10_000_000],
        ['Milliseconds', 10_000],
      ] as const,
      ([unit, ticks]) => ({
        [`static FromUnixTime${unit}(long value): DateTimeOffset`]: `usql.at_offset(usql.from_unix_time(value, ${ticks}, line), 0L)`,
        [`ToUnixTime${unit}(): long`]: `usql.ticks(this.utc) DIV ${ticks} - ${621_355_968_000_000_000n / BigInt(ticks)}`,
      }),
    ),
    'static Parse(string input, CultureInfo? provider = default): DateTimeOffset': {
      spark: 'usql.parse_offset_time(input, line)',
      finding: 'date-parse',
    },
    ...calendarRows(CLOCK),
    'DateTime: DateTime': CLOCK,
    'UtcDateTime: DateTime': { spark: { spark: 'this.utc', type: ZONED } },
    'LocalDateTime: DateTime': { spark: { spark: 'this.utc', type: ZONED } },
    'UtcTicks: long': 'usql.ticks(this.utc)',
    'Offset: TimeSpan': 'this.offset',
    'ToOffset(TimeSpan offset): DateTimeOffset': 'usql.at_offset(usql.add_ticks(this.utc, offset, line), offset, line)',
    'ToUniversalTime(): DateTimeOffset': 'usql.at_offset(this.utc, 0L)',
    'ToLocalTime(): DateTimeOffset': 'usql.at_offset(this.utc, 0L)',
    ...forEach(ADDITIONS, ([unit = '', amount]) => ({
      [`Add${unit}(${amount} value): DateTimeOffset`]: `usql.at_offset(usql.add_${unit.toLowerCase()}(${CLOCK}, value, line), this.offset, line)`,
    })),
    'Subtract(DateTimeOffset value): TimeSpan': 'usql.elapsed(value.utc, this.utc)',
    'operator -(DateTimeOffset left, DateTimeOffset right): TimeSpan': 'usql.elapsed(right.utc, left.utc)',
    'ToString(CultureInfo? provider = default): string': toText,
    'ToString(string? format, CultureInfo? provider = default): string': toText,
  },
  TimeZoneInfo: {
    'static Utc: TimeZoneInfo': constant('UTC'),
    'static Local: TimeZoneInfo': constant('UTC'),
    'static FindSystemTimeZoneById(string id): TimeZoneInfo': { fold: (call) => zoneNamed('id', call) },
    'static ConvertTimeFromUtc(DateTime dateTime, TimeZoneInfo zone): DateTime': zoning(
      "convert_timezone('UTC', zone, dateTime)",
    ),
    'static ConvertTime(DateTime dateTime, TimeZoneInfo zone): DateTime': zoning(
      "convert_timezone('UTC', zone, dateTime)",
    ),
    'static ConvertTime(DateTime dateTime, TimeZoneInfo source, TimeZoneInfo zone): DateTime': zoning(
      "convert_timezone('UTC', zone, usql.to_utc(dateTime, source, line))",
    ),
    'static ConvertTimeToUtc(DateTime dateTime): DateTime': { spark: { spark: 'dateTime', type: ZONED } },
    'static ConvertTimeToUtc(DateTime dateTime, TimeZoneInfo zone): DateTime': zoning(
      'usql.to_utc(dateTime, zone, line)',
      ZONED,
    ),
    'static ConvertTimeBySystemTimeZoneId(DateTime dateTime, string id): DateTime': {
      spark: (call) => ({
        spark: `convert_timezone('UTC', ${quote(zoneNamed('id', call))}, dateTime)`,
        type: DATE_TIME,
      }),
      finding: 'time-zone-rules',
    },
    'static ConvertTimeBySystemTimeZoneId(DateTime dateTime, string source, string id): DateTime': {
      spark: (call) => ({
        spark: `convert_timezone('UTC', ${quote(zoneNamed('id', call))}, usql.to_utc(dateTime, ${quote(zoneNamed('source', call))}, line))`,
        type: DATE_TIME,
      }),
      finding: 'time-zone-rules',
    },
  },
};
