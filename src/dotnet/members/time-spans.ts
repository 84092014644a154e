// A TimeSpan is its number of ticks.
import { timeSpanFormat } from '../formats/dates.js';
import { type Definition, type Tables, constant, forEach } from '../member.js';

const UNITS = [
  ['Day', 864_000_000_000n],
  ['Hour', 36_000_000_000n],
  ['Minute', 600_000_000n],
  ['Second', 10_000_000n],
  ['Millisecond', 10_000n],
] as const;

const fromParts: Definition = {
  spark: (call) =>
    `usql.make_span(${UNITS.map(([unit]) => `${unit.toLowerCase()}s`)
      .map((name) => (call.has(name) ? name : '0'))
      .join(', ')}, line)`,
};

const OVERFLOW = "'OverflowException: the TimeSpan is too long'";
const negate = (value: string, result: string): string =>
  `usql.guard(${value} = -9223372036854775808, ${OVERFLOW}, ${result}, line)`;

export const TIME_SPANS: Tables = {
  TimeSpan: {
    'static Zero: TimeSpan': constant(0n),
    'static MaxValue: TimeSpan': constant((1n << 63n) - 1n),
    'static MinValue: TimeSpan': constant(-(1n << 63n)),
    'new(long ticks)': 'ticks',
    'new(int hours, int minutes, int seconds)': fromParts,
    'new(int days, int hours, int minutes, int seconds, int milliseconds = default)': fromParts,
    'Ticks: long': 'this',
    'static FromTicks(long value): TimeSpan': 'value',
    ...forEach(UNITS, ([unit, ticks]) => ({
      [`static TicksPer${unit}: long`]: constant(ticks),
      [`${unit}s: int`]: `usql.span_${unit.toLowerCase()}s(this)`,
      [`Total${unit}s: double`]: `usql.total_${unit.toLowerCase()}s(this)`,
      [`static From${unit}s(double value): TimeSpan`]: {
        spark: `usql.span_of(value, ${ticks / 10_000n}, line)`,
        widens: true,
      },
    })),
    'Add(TimeSpan ts): TimeSpan': 'usql.checked_add(this, ts, line)',
    'Subtract(TimeSpan ts): TimeSpan': 'usql.checked_subtract(this, ts, line)',
    'Duration(): TimeSpan': negate('this', 'abs(this)'),
    'Negate(): TimeSpan': negate('this', '-this'),
    'operator +(TimeSpan t1, TimeSpan t2): TimeSpan': 'usql.checked_add(t1, t2, line)',
    'operator -(TimeSpan t1, TimeSpan t2): TimeSpan': 'usql.checked_subtract(t1, t2, line)',
    'operator -(TimeSpan t): TimeSpan': negate('t', '-t'),
    'static Compare(TimeSpan t1, TimeSpan t2): int': 'usql.compare(t1, t2)',
    'CompareTo(TimeSpan value): int': 'usql.compare(this, value)',
    'Equals(TimeSpan obj): bool': 'this = obj',
    'ToString(): string': 'usql.format_span(this)',
    'ToString(string? format, CultureInfo? provider = default): string': (call) =>
      timeSpanFormat(String(call.constant('format') ?? '')),
    'static Parse(string s, CultureInfo? provider = default): TimeSpan':
      "usql.required(usql.try_parse_span(s), 'FormatException: the text is not a valid TimeSpan', line)",
    'static TryParse(string? s, out TimeSpan result): bool': 'usql.try_parse_span(s)',
  },
};
