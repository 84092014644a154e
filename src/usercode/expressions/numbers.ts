// C#'s arithmetic, and conversions between its numbers. No operand here is null.
import { INT, type Type, isInteger, isReal, plain, rangeOf, type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import { PRECEDENCE, type Python } from '../../printing/python.js';
import { flat } from '../code/layout.js';
import { call, clarified } from '../code/python.js';
import { type Range, type Value, isWhole, isWithin, literal, rangeOfValue, retyped } from '../code/value.js';
import { underlying } from '../symbols/hierarchy.js';

// prettier-ignore
const WRAPPERS: Readonly<Record<string, string>> = {
  sbyte: 'int8', byte: 'uint8', short: 'int16', ushort: 'uint16', char: 'uint16',
  int: 'int32', uint: 'uint32', long: 'int64', ulong: 'uint64',
};

// prettier-ignore
const BINDING: Readonly<Record<string, number>> = {
  '|': PRECEDENCE['|'], '^': PRECEDENCE['|'] + 1, '&': PRECEDENCE['&'], '<<': PRECEDENCE['&'] + 1, '>>': PRECEDENCE['&'] + 1,
  '+': PRECEDENCE.sum, '-': PRECEDENCE.sum,
};

export function operation(left: Python, sign: string, right: Python): Python {
  const binding = BINDING[sign] ?? PRECEDENCE.product;
  return py.infix(left.precedence === binding ? left : clarified(left), sign, clarified(right), binding);
}

function wrapConstant(value: bigint, to: Type): bigint {
  const [low, high] = rangeOf(to);
  const size = high - low + 1n;
  return ((((value - low) % size) + size) % size) + low;
}

/** An exact whole number, as a value of an integer type. */
function fitted(python: Python, range: Range, to: Type, isChecked: boolean | undefined, constant?: bigint): Value {
  if (isWithin(range, rangeOf(to))) return { type: to, py: python, range, constant };
  if (isChecked) return { type: to, py: call('net.checked', python, py.string(to.name)) };
  if (constant !== undefined) return literal(wrapConstant(constant, to), to);
  return { type: to, py: call(`net.${WRAPPERS[to.name]}`, python), unwrapped: { py: python, range } };
}

const bigintOf = ({ constant }: Value): bigint | undefined => (typeof constant === 'bigint' ? constant : undefined);
const isWritten = (value: Value): boolean => value.constant !== undefined && /^-?\d|^r?["']/.test(flat(value.py.doc));
const loosely = (value: Value, isChecked?: boolean) =>
  (isChecked ? undefined : value.unwrapped) ?? { py: value.py, range: rangeOfValue(value) };

function codeOf(value: Value): Value {
  const { constant } = value;
  const code = typeof constant === 'string' ? BigInt(constant.charCodeAt(0)) : undefined;
  return { type: type('ushort'), py: call('ord', value.py), constant: code };
}

function toWhole(value: Value, to: Type, isChecked?: boolean): Value {
  const from = underlying(plain(value.type));
  if (!isWhole(from)) {
    const name = to.name === 'int' && !isChecked && from.name !== 'decimal' ? [] : [py.string(to.name)];
    return {
      type: to,
      py: call(isChecked || from.name === 'decimal' ? 'net.checked' : 'net.truncate', value.py, ...name),
    };
  }
  const constant = bigintOf(value);
  if (isWithin(rangeOfValue(value), rangeOf(to))) return { ...retyped(value, to), range: rangeOfValue(value) };
  const isNarrowing = rangeOf(to)[1] - rangeOf(to)[0] <= rangeOf(from)[1] - rangeOf(from)[0];
  const { py: python, range } = loosely(value, isChecked || !isNarrowing);
  return fitted(python, range, to, isChecked, constant);
}

function toReal(value: Value, to: Type): Value {
  const { constant } = value;
  const round = to.name === 'float' ? Math.fround : (number: number) => number;
  const number = constant === undefined || constant === null ? undefined : round(Number(constant));
  if (number !== undefined && isWritten(value)) return literal(number, to);
  if (value.type.name === 'float') return retyped(value, to);
  return { type: to, py: call(to.name === 'float' ? 'net.single' : 'float', value.py), constant: number };
}

function toDecimal(value: Value, to: Type): Value {
  if (isReal(value.type))
    return { type: to, py: call('net.decimal_of', value.py, ...(value.type.name === 'float' ? [py.atom('7')] : [])) };
  const constant = bigintOf(value);
  return { type: to, py: call('decimal.Decimal', value.py), constant: constant?.toString() };
}

/** Between any two of the numbers, `char` and the enums. */
export function convertNumber(value: Value, to: Type, isChecked?: boolean): Value {
  if (value.type.name === to.name) return retyped(value, to);
  const from = value.type.name === 'char' ? codeOf(value) : value;
  if (isReal(to)) return toReal(from, to);
  if (to.name === 'decimal') return toDecimal(from, to);
  const whole = toWhole(from, underlying(to), isChecked);
  if (to.name !== 'char') return { ...whole, type: to };
  const code = bigintOf(whole);
  return code === undefined ? { type: to, py: call('chr', whole.py) } : literal(String.fromCharCode(Number(code)), to);
}

const extremes = (values: readonly bigint[]): Range => [
  values.reduce((a, b) => (a < b ? a : b)),
  values.reduce((a, b) => (a > b ? a : b)),
];

const EXACT: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const corners = (a: Range, sign: string, b: Range): Range =>
  extremes(a.flatMap((x) => b.map((y) => EXACT[sign]?.(x, y) ?? 0n)));

function division(left: Value, sign: string, right: Value): Pick<Value, 'py' | 'range'> {
  const [a, b] = [rangeOfValue(left), rangeOfValue(right)];
  const most = extremes([-b[0], b[1], 1n])[1] - 1n;
  const range: Range | undefined =
    sign === '%'
      ? [a[0] < 0n ? -most : 0n, most]
      : b[0] > 0n
        ? corners(a, sign, b)
        : b[0] === 0n && a[0] >= 0n
          ? [0n, a[1]]
          : undefined;
  if (a[0] >= 0n && b[0] >= 0n) return { py: operation(left.py, sign === '/' ? '//' : sign, right.py), range };
  return {
    py: call(`net.${sign === '/' ? 'div' : 'rem'}${left.type.name === 'long' ? '64' : ''}`, left.py, right.py),
    range,
  };
}

function bitRange(a: Range, sign: string, b: Range): Range | undefined {
  const highs = [a, b].filter(([low]) => low >= 0n).map(([, high]) => high);
  if (sign === '&') return highs.length > 0 ? [0n, extremes(highs)[0]] : undefined;
  return highs.length === 2 ? [0n, (1n << BigInt(extremes(highs)[1].toString(2).length)) - 1n] : undefined;
}

/** Only the low bits of a shift's count matter. */
function shiftCount(count: Value, of: Type): Value {
  const mask = of.name.endsWith('long') ? 63n : 31n;
  if (isWithin(rangeOfValue(count), [0n, mask])) return count;
  const constant = bigintOf(count);
  if (constant !== undefined) return literal(constant & mask, INT);
  return { type: INT, py: operation(loosely(count).py, '&', py.atom(String(mask))), range: [0n, mask] };
}

function wholeArithmetic(left: Value, sign: string, written: Value, isChecked?: boolean): Value {
  const to = left.type;
  const isShift = sign === '<<' || sign === '>>';
  const right = isShift ? shiftCount(written, to) : written;
  const [x, y] = [bigintOf(left), bigintOf(right)];
  const divides = sign === '/' || sign === '%';
  const constant = x === undefined || y === undefined || (divides && y === 0n) ? undefined : EXACT[sign]?.(x, y);
  if (divides) return { type: to, constant, ...division(left, sign, right) };
  if ('&|^'.includes(sign))
    return {
      type: to,
      py: operation(left.py, sign, right.py),
      constant,
      range: bitRange(rangeOfValue(left), sign, rangeOfValue(right)),
    };
  const [a, b] = [loosely(left, isChecked || sign === '>>'), loosely(right, isChecked || isShift)];
  return fitted(operation(a.py, sign, b.py), corners(a.range, sign, b.range), to, isChecked && !isShift, constant);
}

const DECIMAL: Readonly<Record<string, string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
};

/** Both operands have the type of the result, except the count of a shift. Undefined if C# has no such operator. */
export function arithmetic(left: Value, sign: string, right: Value, isChecked?: boolean): Value | undefined {
  const to = left.type;
  if (isInteger(to)) return wholeArithmetic(left, sign, right, isChecked);
  if (!Object.hasOwn(DECIMAL, sign)) return undefined;
  if (to.name === 'decimal') return { type: to, py: call(`net.decimal_${DECIMAL[sign]}`, left.py, right.py) };
  const python =
    sign === '%' || (sign === '/' && !right.constant)
      ? call(sign === '%' ? 'net.fmod' : 'net.divide', left.py, right.py)
      : operation(left.py, sign, right.py);
  return { type: to, py: to.name === 'float' ? call('net.single', python) : python };
}

/** `-x` and `~x`, for an operand that is promoted already. */
export function unaryArithmetic(sign: '-' | '~', value: Value, isChecked?: boolean): Value {
  const to = value.type;
  if (to.name === 'decimal') return { type: to, py: call('net.decimal_subtract', literal('0', to).py, value.py) };
  if (isReal(to))
    return {
      type: to,
      py: py.prefix(sign, value.py),
      constant: typeof value.constant === 'number' ? -value.constant : undefined,
    };
  const change = (number: bigint): bigint => (sign === '-' ? -number : ~number);
  const { py: python, range } = loosely(value, isChecked);
  const constant = bigintOf(value);
  return fitted(
    py.prefix(sign, python),
    extremes(range.map(change)),
    to,
    isChecked && sign === '-',
    constant === undefined ? undefined : change(constant),
  );
}
