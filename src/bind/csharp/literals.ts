import { rangeOf, type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Bound, literal } from './bound.js';

const INTEGER_TYPES: Readonly<Record<string, readonly string[]>> = {
  '': ['int', 'uint', 'long', 'ulong'],
  u: ['uint', 'ulong'],
  l: ['long', 'ulong'],
  ul: ['ulong'],
  lu: ['ulong'],
};

/** The digits of a decimal literal, without an exponent. */
function plainDecimal(text: string, span: Span): string {
  const [, whole = '', fraction = '', exponent = '0'] = /^(\d*)\.?(\d*)(?:e(.+))?$/.exec(text) ?? [];
  const point = whole.length + Math.max(-40, Math.min(40, Number(exponent)));
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point)).replace(/(?<=.{18})0+$/, '');
  if (before.length > 20 || after.length > 18) {
    throw new Obstacle(
      'not-supported',
      `A decimal in Spark has 20 digits before the point and 18 after it, too few for ${text}.`,
      span,
    );
  }
  return after === '' ? before : `${before}.${after}`;
}

export function bindNumber(written: string, span: Span): Bound {
  const text = written.toLowerCase().replaceAll('_', '');
  const [, digits, suffix = ''] = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/.exec(text) ?? [];
  if (digits !== undefined) {
    const value = BigInt(digits);
    const name = INTEGER_TYPES[suffix]?.find((candidate) => value <= rangeOf(type(candidate))[1]);
    if (name === undefined) throw new Obstacle('type-mismatch', `${written} is too large for any integer type.`, span);
    return literal(value, type(name), span);
  }
  if (text.endsWith('m')) return literal(plainDecimal(text.slice(0, -1), span), type('decimal'), span);
  if (text.endsWith('f')) return literal(Math.fround(parseFloat(text)), type('float'), span);
  return literal(parseFloat(text), type('double'), span);
}

/** A minus sign before a number is part of the literal, which is how `-2147483648` is an `int`. */
export function negatedLiteral(operand: Bound, span: Span): Bound | undefined {
  if (operand.kind !== 'literal') return undefined;
  const { value } = operand;
  if (typeof value === 'number') return literal(-value, operand.type, span);
  if (operand.type.name === 'decimal' && typeof value === 'string') {
    return literal(value.startsWith('-') ? value.slice(1) : `-${value}`, operand.type, span);
  }
  if (typeof value !== 'bigint' || value < 0n || operand.type.nullable) return undefined;
  const name = {
    int: 'int',
    long: 'long',
    uint: value === 1n << 31n ? 'int' : 'long',
    ulong: value === 1n << 63n ? 'long' : undefined,
  }[operand.type.name];
  return name === undefined ? undefined : literal(-value, type(name), span);
}
