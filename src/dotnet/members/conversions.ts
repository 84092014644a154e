// Numbers, booleans and enums to and from text, and System.Convert.
import { Obstacle } from '../../source/findings.js';
import { ENUMS } from '../enums.js';
import { numberFormat } from '../formats/numbers.js';
import { type Call, type Rows, type Tables, constant, forEach, narrowed } from '../member.js';
import { INTEGERS, NUMBERS, type Type, isInteger, isReal, rangeOf, sparkType, type } from '../types.js';

export const CLR_NAMES: Readonly<Record<string, string>> = {
  sbyte: 'SByte',
  byte: 'Byte',
  short: 'Int16',
  ushort: 'UInt16',
  int: 'Int32',
  uint: 'UInt32',
  long: 'Int64',
  ulong: 'UInt64',
  float: 'Single',
  double: 'Double',
  decimal: 'Decimal',
};

const { values: STYLES } = ENUMS.NumberStyles;

/** Jobs ran in en-US, and the invariant culture is the only other that they may name. */
export const isInvariant = (call: Call): boolean => call.has('provider') && call.constant('provider') === '';

/** The value, or null where Parse throws. */
function tryParse(to: Type, call: Call, text = 's'): string {
  const usual = isInteger(to)
    ? STYLES.Integer
    : to.name === 'decimal'
      ? STYLES.Number
      : STYLES.Float | STYLES.AllowThousands;
  const style = call.has('style') ? Number(call.constant('style')) : usual;
  if (style === STYLES.HexNumber && ['int', 'long', 'byte', 'uint'].includes(to.name)) {
    const bits = `usql.try_parse_hex(${text}, ${{ byte: 2, int: 8, uint: 8 }[to.name] ?? 16})`;
    return to.name === 'long' ? bits : `CAST(${bits} AS ${sparkType(to)})`;
  }
  const isBare = style === STYLES.Float && isReal(to);
  if (style !== usual && !isBare)
    throw new Obstacle('not-supported', `Parsing ${to.name} with these NumberStyles has no Spark form.`);
  if (!isInteger(to))
    return `usql.try_parse_${to.name}(${isBare ? text : `usql.${isReal(to) ? 'ungrouped' : 'plain_number'}(${text})`})`;
  if (to.name === 'int' || to.name === 'long') return `usql.try_parse_${to.name}(${text})`;
  const [low, high] = rangeOf(to);
  return `CAST(usql.only_between(usql.try_parse_integer(${text}), ${low}BD, ${high}BD) AS ${sparkType(to)})`;
}

function parse(to: Type, call: Call, text = 's'): string {
  const hasHelper = !call.has('style') && ['int', 'long', 'float', 'double', 'decimal'].includes(to.name);
  if (hasHelper) return `usql.parse_${to.name}(${text}, line)`;
  return `usql.required(${tryParse(to, call, text)}, 'FormatException: the text is not a valid ${to.name}', line)`;
}

/** Convert takes a null string as the default value. */
const unlessNull = (call: Call, fallback: string, converted: string): string =>
  call.typeOf('value').nullable ? `CASE WHEN value IS NULL THEN ${fallback} ELSE ${converted} END` : converted;

function convertNumber(from: Type, to: Type): string {
  if (from.name === to.name) return 'value';
  if (to.name === 'decimal' && isReal(from)) return `usql.${from.name}_to_decimal(value, line)`;
  if (!isInteger(to)) return `CAST(value AS ${sparkType(to)})`;
  const [[low, high], [fromLow, fromHigh]] = [rangeOf(to), rangeOf(from)];
  if (isReal(from))
    return to.name === 'ulong'
      ? 'usql.double_to_ulong(usql.within(rint(value), 0, 18446744073709551616D, line))'
      : narrowed('rint(value)', to);
  if (from.name === 'decimal') return narrowed('bround(value, 0)', to);
  return low <= fromLow && fromHigh <= high ? `CAST(value AS ${sparkType(to)})` : narrowed('value', to);
}

const toText = (of: Type, value: string) => (call: Call) =>
  numberFormat(of, value, call.has('format') ? String(call.constant('format') ?? '') : '', isInvariant(call));

const numberRows = (of: Type): Rows => ({
  ...(isInteger(of) && {
    [`static MinValue: ${of.name}`]: constant(rangeOf(of)[0]),
    [`static MaxValue: ${of.name}`]: constant(rangeOf(of)[1]),
  }),
  'ToString(CultureInfo? provider = default): string': {
    spark: toText(of, 'this'),
    fold: (call) => (isInteger(of) ? String(call.constant('this')) : undefined),
  },
  'ToString(string? format, CultureInfo? provider = default): string': toText(of, 'this'),
  [`static Parse(string s, CultureInfo? provider = default): ${of.name}`]: (call) => parse(of, call),
  [`static Parse(string s, NumberStyles style, CultureInfo? provider = default): ${of.name}`]: (call) =>
    parse(of, call),
  [`static TryParse(string? s, out ${of.name} result): bool`]: (call) => tryParse(of, call),
  [`static TryParse(string? s, NumberStyles style, CultureInfo? provider, out ${of.name} result): bool`]: (call) =>
    tryParse(of, call),
  [`Equals(${of.name} obj): bool`]: 'this = obj',
  [`CompareTo(${of.name} value): int`]: isReal(of)
    ? 'usql.compare(usql.unless_nan(this), usql.unless_nan(value))'
    : isInteger(of) && rangeOf(of)[1] <= 65535n
      ? 'CAST(this AS INT) - value'
      : 'usql.compare(this, value)',
});

const CONVERT: Rows = {
  ...forEach(NUMBERS, (name) => {
    const [to, method] = [type(name), `static To${CLR_NAMES[name]}`];
    return {
      ...forEach(NUMBERS, (from) => ({ [`${method}(${from} value): ${name}`]: convertNumber(type(from), to) })),
      [`${method}(bool value): ${name}`]: `CAST(CAST(value AS INT) AS ${sparkType(to)})`,
      [`${method}(string? value, CultureInfo? provider = default): ${name}`]: (call) =>
        unlessNull(call, `CAST(0 AS ${sparkType(to)})`, parse(to, call, 'value')),
      // A nullable goes to the overload for `object`, which takes null as zero.
      ...forEach(NUMBERS, (from) => ({
        [`${method}(${from}? value): ${name}`]: (call) =>
          unlessNull(call, `CAST(0 AS ${sparkType(to)})`, convertNumber(type(from), to)),
      })),
      [`static ToString(${name} value, CultureInfo? provider = default): string`]: toText(to, 'value'),
      [`static ToBoolean(${name} value): bool`]: 'value != 0',
    };
  }),
  ...forEach(INTEGERS, (name) => ({
    [`static To${CLR_NAMES[name]}(char value): ${name}`]: convertNumber(type('ushort'), type(name)).replace(
      'value',
      'ascii(value)',
    ),
    [`static ToChar(${name} value): char`]: 'usql.to_char(CAST(usql.within(value, 0, 65536, line) AS INT))',
  })),
  ...forEach(
    [
      ['int', 32],
      ['long', 64],
    ] as const,
    ([name, bits]) => ({
      [`static To${CLR_NAMES[name]}(string? value, int fromBase): ${name}`]: (call) => {
        const base = Number(call.constant('fromBase'));
        if (![2, 8, 16].includes(base)) throw new Obstacle('not-supported', `Base ${base} has no Spark form.`);
        return unlessNull(
          call,
          `CAST(0 AS ${sparkType(type(name))})`,
          `CAST(usql.parse_digits(value, ${base}, ${bits}, line) AS ${sparkType(type(name))})`,
        );
      },
      [`static ToString(${name} value, int toBase): string`]: (call) => {
        const base = Number(call.constant('toBase'));
        return base === 10
          ? 'CAST(value AS STRING)'
          : `lower(conv(hex(${bits === 32 ? 'usql.to_uint(value)' : 'value'}), 16, ${base}))`;
      },
    }),
  ),
  'static ToBoolean(bool value): bool': 'value',
  'static ToBoolean(string? value): bool': (call) => unlessNull(call, 'FALSE', 'usql.parse_bool(value, line)'),
  'static ToChar(string value): char':
    "usql.guard(usql.length(value) != 1, 'FormatException: the text is not one character long', value, line)",
  'static ToString(string? value): string?': (call) => ({ spark: 'value', type: call.typeOf('value') }),
  'static ToString(char value): string': 'value',
  'static ToString(object value): string': (call) => (call.typeOf('value').nullable ? "coalesce(value, '')" : 'value'),
  'static ToDateTime(DateTime value): DateTime': 'value',
  'static ToDateTime(DateTime? value): DateTime': "coalesce(value, CAST('0001-01-01' AS TIMESTAMP_NTZ))",
  'static ToDateTime(string? value, CultureInfo? provider = default): DateTime': {
    spark: (call) => unlessNull(call, "CAST('0001-01-01' AS TIMESTAMP_NTZ)", 'usql.parse_datetime(value, line)'),
    finding: 'date-parse',
  },
};

function culture(call: Call): string {
  const name = String(call.constant('name')).toLowerCase();
  if (name !== 'en-us' && name !== '')
    throw new Obstacle(
      'not-supported',
      `The culture ${name} has no Spark form: only en-US and the invariant culture do.`,
    );
  return name;
}

export const CONVERSIONS: Tables = {
  ...Object.fromEntries(NUMBERS.map((name) => [name, numberRows(type(name))])),
  bool: {
    'ToString(CultureInfo? provider = default): string': 'usql.bool_to_string(this)',
    'static Parse(string value): bool': 'usql.parse_bool(value, line)',
    'static TryParse(string? value, out bool result): bool': 'usql.try_parse_bool(value)',
    'static TrueString: string': constant('True'),
    'static FalseString: string': constant('False'),
    'Equals(bool obj): bool': 'this = obj',
    'CompareTo(bool value): int': 'usql.compare(this, value)',
  },
  Convert: CONVERT,
  DayOfWeek: { 'ToString(): string': 'usql.day_name(this)' },
  CultureInfo: {
    'static InvariantCulture: CultureInfo': constant(''),
    'static CurrentCulture: CultureInfo': constant('en-us'),
    'new(string name, bool useUserOverride = default)': { fold: culture },
    'static GetCultureInfo(string name): CultureInfo': { fold: culture },
    'static CreateSpecificCulture(string name): CultureInfo': { fold: culture },
  },
};
