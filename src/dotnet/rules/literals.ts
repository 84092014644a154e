// The types and values of C#'s number literals.
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Type, rangeOf, type } from '../types.js';

const INTEGER_TYPES: Readonly<Record<string, readonly string[]>> = {
  '': ['int', 'uint', 'long', 'ulong'],
  u: ['uint', 'ulong'],
  l: ['long', 'ulong'],
  ul: ['ulong'],
  lu: ['ulong'],
};

export interface NumberLiteral {
  readonly type: Type;
  /** A decimal is its text, which may have an exponent. */
  readonly value: bigint | number | string;
}

export function numberLiteral(written: string, span: Span): NumberLiteral {
  const text = written.toLowerCase().replaceAll('_', '');
  const [, digits, suffix = ''] = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/.exec(text) ?? [];
  if (digits !== undefined) {
    const value = BigInt(digits);
    const name = INTEGER_TYPES[suffix]?.find((candidate) => value <= rangeOf(type(candidate))[1]);
    if (name === undefined) throw new Obstacle('type-mismatch', `${written} is too large for any integer type.`, span);
    return { value, type: type(name) };
  }
  if (text.endsWith('m')) return { value: text.slice(0, -1), type: type('decimal') };
  if (text.endsWith('f')) return { value: Math.fround(parseFloat(text)), type: type('float') };
  return { value: parseFloat(text), type: type('double') };
}

/** A minus sign before a number is part of the literal, which is how `-2147483648` is an `int`. */
export function negatedNumber(value: unknown, of: Type): NumberLiteral | undefined {
  if (typeof value === 'number') return { value: -value, type: of };
  if (of.name === 'decimal' && typeof value === 'string')
    return { value: value.startsWith('-') ? value.slice(1) : `-${value}`, type: of };
  if (typeof value !== 'bigint' || value < 0n || of.nullable) return undefined;
  const name = {
    int: 'int',
    long: 'long',
    uint: value === 1n << 31n ? 'int' : 'long',
    ulong: value === 1n << 63n ? 'long' : undefined,
  }[of.name];
  return name === undefined ? undefined : { value: -value, type: type(name) };
}
