import { Obstacle } from '../../source/findings.js';
import {
  type Call,
  type Definition,
  type Rows,
  type Tables,
  type Translation,
  constant,
  forEach,
  narrowed,
} from '../member.js';
import { NUMBERS, isReal, type } from '../types.js';

const isAway = (call: Call): boolean => call.has('mode') && call.constant('mode') === 1n;

function roundDecimal(call: Call): Translation {
  const places = call.has('decimals') ? Number(call.constant('decimals')) : 0;
  if (places < 0 || places > 28) throw new Obstacle('type-mismatch', 'Math.Round throws for this number of decimals.');
  // Spark needs one more digit for the carry than a decimal has left.
  if (places >= 18) return { spark: 'd' };
  return isAway(call) ? { spark: `round(d, ${places})` } : { spark: `bround(d, ${places})`, finding: 'round-to-even' };
}

function roundDouble(call: Call): Translation {
  const finding = isAway(call) ? undefined : 'round-to-even';
  if (!call.has('digits')) return { spark: isAway(call) ? 'usql.round_away(value)' : 'rint(value)', finding };
  const digits = Number(call.tryConstant('digits') ?? NaN);
  return {
    spark: `usql.${isAway(call) ? 'round_away_to' : 'round_to'}(value, digits${digits >= 0 && digits <= 15 ? '' : ', line'})`,
    finding,
  };
}

const DECIMAL_ROUNDING: Rows = {
  'static Round(decimal d, MidpointRounding mode = default): decimal': roundDecimal,
  'static Round(decimal d, int decimals, MidpointRounding mode = default): decimal': roundDecimal,
  'static Floor(decimal d): decimal': 'CAST(floor(d) AS DECIMAL(38,18))',
  'static Ceiling(decimal d): decimal': 'CAST(ceil(d) AS DECIMAL(38,18))',
  'static Truncate(decimal d): decimal': 'usql.truncate_decimal(d)',
};

const approximate = (spark: string): Definition => ({ spark, widens: true, finding: 'last-digit' });

const SIGNED = ['sbyte', 'short', 'int', 'long'];

export const MATH: Tables = {
  Math: {
    'static PI: double': constant(Math.PI),
    'static E: double': constant(Math.E),
    ...forEach(SIGNED, (name) => ({
      [`static Abs(${name} value): ${name}`]:
        name === 'int' || name === 'long'
          ? `usql.abs_${name}(value, line)`
          : narrowed('abs(CAST(value AS INT))', type(name)),
      [`static Sign(${name} value): int`]: 'CAST(signum(value) AS INT)',
    })),
    ...forEach(['float', 'double', 'decimal'], (name) => ({
      [`static Abs(${name} value): ${name}`]: 'abs(value)',
      [`static Sign(${name} value): int`]:
        name === 'decimal'
          ? 'CAST(signum(value) AS INT)'
          : "usql.guard(isnan(value), 'ArithmeticException: NaN has no sign', CAST(signum(value) AS INT), line)",
    })),
    ...forEach(NUMBERS, (name) => ({
      // NaN is Spark's largest number, so greatest already gives it.
      [`static Max(${name} val1, ${name} val2): ${name}`]: 'greatest(val1, val2)',
      [`static Min(${name} val1, ${name} val2): ${name}`]: isReal(type(name))
        ? 'usql.min(val1, val2)'
        : 'least(val1, val2)',
    })),
    'static Round(double value, MidpointRounding mode = default): double': roundDouble,
    'static Round(double value, int digits, MidpointRounding mode = default): double': roundDouble,
    'static Floor(double d): double': 'usql.floor(d)',
    'static Ceiling(double a): double': 'usql.ceiling(a)',
    'static Truncate(double d): double': 'usql.truncate(d)',
    ...DECIMAL_ROUNDING,
    'static Sqrt(double d): double': { spark: 'sqrt(d)', widens: true },
    'static BigMul(int a, int b): long': 'CAST(a AS BIGINT) * b',
    'static Pow(double x, double y): double': approximate('pow(x, y)'),
    'static Log(double d): double': approximate('usql.log(d)'),
    'static Log(double a, double newBase): double': approximate('usql.log_base(a, newBase)'),
    'static Log10(double d): double': approximate('usql.log10(d)'),
    'static Atan2(double y, double x): double': approximate('atan2(y, x)'),
    ...forEach(['Exp', 'Sin', 'Cos', 'Tan', 'Asin', 'Acos', 'Atan', 'Sinh', 'Cosh', 'Tanh'], (name) => ({
      [`static ${name}(double d): double`]: approximate(`${name}(d)`),
    })),
  },
  decimal: {
    ...DECIMAL_ROUNDING,
    'static Zero: decimal': constant('0'),
    'static One: decimal': constant('1'),
    'static MinusOne: decimal': constant('-1'),
    'static Add(decimal d1, decimal d2): decimal': 'd1 + d2',
    'static Subtract(decimal d1, decimal d2): decimal': 'd1 - d2',
    'static Multiply(decimal d1, decimal d2): decimal': 'usql.multiply(d1, d2)',
    'static Divide(decimal d1, decimal d2): decimal': 'usql.divide(d1, d2, line)',
    'static Negate(decimal d): decimal': '-d',
    'static ToDouble(decimal d): double': 'CAST(d AS DOUBLE)',
  },
  ...Object.fromEntries(
    [
      ['float', 3.4028234663852886e38, 1.401298464324817e-45],
      ['double', Number.MAX_VALUE, Number.MIN_VALUE],
    ].map(([name, largest = 0, smallest = 0]): [string, Rows] => [
      String(name),
      {
        ...forEach(
          Object.entries({
            MaxValue: largest,
            MinValue: -largest,
            Epsilon: smallest,
            NaN,
            PositiveInfinity: Infinity,
            NegativeInfinity: -Infinity,
          }),
          ([field, value]) => ({
            [`static ${field}: ${name}`]: constant(value),
          }),
        ),
        [`static IsNaN(${name} d): bool`]: 'isnan(d)',
        [`static IsInfinity(${name} d): bool`]: "abs(d) = CAST('Infinity' AS DOUBLE)",
        [`static IsPositiveInfinity(${name} d): bool`]: "d = CAST('Infinity' AS DOUBLE)",
        [`static IsNegativeInfinity(${name} d): bool`]: "d = CAST('-Infinity' AS DOUBLE)",
      },
    ]),
  ),
};
