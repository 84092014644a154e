// Numbers and `bool`, Math, Convert and BitConverter.
import { type Rows, type Tables, forEach, inPython } from '../member.js';
import { CLR_NAMES } from '../members/conversions.js';
import { INTEGERS, NUMBERS } from '../types.js';
import { PROVIDER, VALUE_ROWS, all, flagged } from './forms.js';

const isReal = (name: string): boolean => name === 'float' || name === 'double';

const textOf = (name: string, value: string): string =>
  INTEGERS.includes(name) ? `str(${value})` : `net.format_number(${value}, "${name}")`;

const numberRows = (name: string): Rows => ({
  ...VALUE_ROWS,
  ...inPython({
    [`ToString(${PROVIDER} = default): string`]: textOf(name, 'this'),
    [`ToString(string? format, ${PROVIDER} = default): string`]: `net.format_number(this, "${name}", format, provider)`,
    [`static Parse(string s, ${PROVIDER} = default): ${name}`]: `net.parse("${name}", s, provider=provider)`,
    [`static Parse(string s, NumberStyles style, ${PROVIDER} = default): ${name}`]: `net.parse("${name}", s, style, provider)`,
    [`static TryParse(string? s, out ${name} result): bool`]: `net.try_parse("${name}", s, result)`,
    [`static TryParse(string? s, NumberStyles style, ${PROVIDER}, out ${name} result): bool`]: `net.try_parse("${name}", s, result, style, provider)`,
    [`Equals(${name} obj): bool`]: isReal(name) ? 'net.equals(this, obj)' : 'this == obj',
    [`CompareTo(${name} value): int`]: /byte|short/.test(name) ? 'this - value' : 'net.compare(this, value)',
  }),
  ...(isReal(name) &&
    inPython({
      [`static IsNaN(${name} d): bool`]: 'math.isnan(d)',
      [`static IsInfinity(${name} d): bool`]: 'math.isinf(d)',
      [`static IsPositiveInfinity(${name} d): bool`]: 'd == math.inf',
      [`static IsNegativeInfinity(${name} d): bool`]: 'd == -math.inf',
    })),
});

const MODE = 'MidpointRounding mode';

const DECIMAL_ROUNDING = inPython({
  [`static Round(decimal d, ${MODE} = default): decimal`]: 'net.Decimal.round(d, mode=mode)',
  [`static Round(decimal d, int decimals, ${MODE} = default): decimal`]: 'net.Decimal.round(d, decimals, mode)',
  'static Floor(decimal d): decimal': 'net.Decimal.floor(d)',
  'static Ceiling(decimal d): decimal': 'net.Decimal.ceiling(d)',
  'static Truncate(decimal d): decimal': 'net.Decimal.truncate(d)',
});

const DECIMAL: Rows = {
  ...numberRows('decimal'),
  ...DECIMAL_ROUNDING,
  ...forEach(['Add', 'Subtract', 'Multiply', 'Divide', 'Remainder'], (name) =>
    all(`static ${name}(decimal d1, decimal d2): decimal`, `net.decimal_${name.toLowerCase()}(d1, d2)`),
  ),
  ...forEach(INTEGERS, (name) => all(`static To${CLR_NAMES[name]}(decimal d): ${name}`, `net.checked(d, "${name}")`)),
  ...all('new(long value); new(ulong value)', 'decimal.Decimal(value)'),
  ...all('static MaxValue: decimal; static MinValue: decimal; static GetBits(decimal d): int[]'),
  ...all('static ToDouble(decimal d): double'),
  ...inPython({
    'new(double value)': 'net.decimal_of(value)',
    'new(float value)': 'net.decimal_of(value, 7)',
    'new(int[] bits)': 'net.Decimal.from_bits(bits)',
    'static ToSingle(decimal d): float': 'net.Convert.to_single(d)',
    'static Negate(decimal d): decimal': 'd.copy_negate()',
    'static Compare(decimal d1, decimal d2): int': 'net.compare(d1, d2)',
    'static Equals(decimal d1, decimal d2): bool': 'd1 == d2',
  }),
};

const MATH: Rows = {
  ...forEach(['sbyte', 'short', 'int', 'long', 'float', 'double', 'decimal'], (name) => ({
    ...all(`static Sign(${name} value): int`),
    ...all(
      `static Abs(${name} value): ${name}`,
      { decimal: 'value.copy_abs()', int: 'net.Math.abs(value)' }[name] ??
        (isReal(name) ? 'abs(value)' : `net.Math.abs(value, "${name}")`),
    ),
  })),
  ...forEach(NUMBERS, (name) =>
    forEach(['Max', 'Min'], (method) =>
      all(
        `static ${method}(${name} val1, ${name} val2): ${name}`,
        `${INTEGERS.includes(name) ? '' : 'net.Math.'}${method.toLowerCase()}(val1, val2)`,
      ),
    ),
  ),
  ...all(`static Round(double value, int digits, ${MODE} = default): double; static Sqrt(double d): double
    static Floor(double d): double; static Ceiling(double a): double; static Truncate(double d): double
    static IEEERemainder(double x, double y): double; static DivRem(int a, int b, out int result): int`),
  ...all(
    `static Pow(double x, double y): double; static Log(double a, double newBase = default): double
    static Atan2(double y, double x): double
    ${'Exp Log10 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh'.replace(/\w+/g, 'static $&(double d): double;')}`,
    flagged('python-last-digit'),
  ),
  ...inPython({
    [`static Round(double value, ${MODE} = default): double`]: 'net.Math.round(value, mode=mode)',
    'static BigMul(int a, int b): long': 'a * b',
    'static DivRem(long a, long b, out long result): long': 'net.Math.div_rem(a, b, result, "long")',
  }),
  ...DECIMAL_ROUNDING,
};

const TARGETS = { ...CLR_NAMES, bool: 'Boolean', char: 'Char', DateTime: 'DateTime' };
const pythonName = (clr: string): string => clr.toLowerCase().replace('datetime', 'date_time');

const CONVERT: Rows = {
  ...forEach(Object.entries(TARGETS), ([name, clr]) => {
    const [method, python] = [`static To${clr}`, `net.Convert.to_${pythonName(clr)}`];
    return {
      ...forEach([...NUMBERS, 'char'], (from) =>
        all(
          `${method}(${from} value): ${name}`,
          from === name ? 'value' : `${python}(${/float|char/.test(from) ? `net.box(value, "${from}")` : 'value'})`,
        ),
      ),
      ...forEach(['string?', 'object?'], (from) =>
        all(
          `${method}(${from} value, ${PROVIDER} = default): ${name}`,
          name === 'DateTime' ? flagged('python-date-parse') : `${python}(value, provider)`,
        ),
      ),
    };
  }),
  ...forEach(INTEGERS, (name) =>
    all(
      `static To${CLR_NAMES[name]}(string? value, int fromBase): ${name}`,
      `net.Convert.from_base("${name}", value, fromBase)`,
    ),
  ),
  ...forEach(['byte', 'short', 'int', 'long'], (name) =>
    all(`static ToString(${name} value, int toBase): string`, `net.Convert.to_base("${name}", value, toBase)`),
  ),
  ...forEach(NUMBERS, (name) =>
    all(`static ToString(${name} value, ${PROVIDER} = default): string`, textOf(name, 'value')),
  ),
  ...all(
    `static ToString(string? value, ${PROVIDER} = default): string?; static ToString(char value): string`,
    'value',
  ),
  ...all(`static ToString(object? value, ${PROVIDER} = default): string`, 'net.to_string(value, provider=provider)'),
  ...all(`static ChangeType(object? value, Type conversionType, ${PROVIDER} = default): object?
    static ToBase64String(byte[] inArray): string; static ToBase64String(byte[] inArray, int offset, int length): string
    static FromBase64String(string s): byte[]`),
  ...all('static IsDBNull(object? value): bool', 'value is net.DBNull.value'),
};

const BIT_CONVERTER: Rows = {
  ...forEach(Object.entries(TARGETS), ([name, clr]) =>
    /byte|decimal|DateTime/.test(name)
      ? {}
      : inPython({
          [`static GetBytes(${name} value): byte[]`]: `net.BitConverter.get_bytes("${name}", value)`,
          [`static To${clr}(byte[] value, int startIndex): ${name}`]: `net.BitConverter.read("${name}", value, startIndex)`,
        }),
  ),
  ...all('static ToString(byte[] value, int startIndex = default, int length = default): string'),
  ...inPython({
    'static DoubleToInt64Bits(double value): long':
      'net.BitConverter.read("long", net.BitConverter.get_bytes("double", value))',
    'static Int64BitsToDouble(long value): double':
      'net.BitConverter.read("double", net.BitConverter.get_bytes("long", value))',
  }),
};

export const NUMBER_ROWS: Tables = {
  ...Object.fromEntries(NUMBERS.map((name) => [name, numberRows(name)])),
  decimal: DECIMAL,
  bool: {
    ...VALUE_ROWS,
    ...inPython({
      [`ToString(${PROVIDER} = default): string`]: 'str(this)',
      'static Parse(string value): bool': 'net.parse_bool(value)',
      'static TryParse(string? value, out bool result): bool': 'net.try_parse("bool", value, result)',
      'Equals(bool obj): bool': 'this == obj',
      'CompareTo(bool value): int': 'this - value',
    }),
  },
  Math: MATH,
  Convert: CONVERT,
  BitConverter: BIT_CONVERTER,
  Random: {
    ...all('new()', flagged('unseeded')),
    ...all(`new(int seed); Next(): int; Next(int maxValue): int; Next(int minValue, int maxValue): int
      NextDouble(): double; NextBytes(byte[] buffer): void`),
  },
};
