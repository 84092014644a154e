// Arithmetic, comparisons and casts. Jobs run with ANSI mode off, so Spark's own integers wrap as C#'s do.
import type { Bound, Comparison } from '../bind/csharp/bound.js';
import { canBeNaN, constantOf } from '../bind/csharp/facts.js';
import { narrowed } from '../dotnet/member.js';
import { type Type, isEnum, isInteger, isReal, rangeOf, sparkType } from '../dotnet/types.js';
import { Obstacle } from '../source/findings.js';
import type { Span } from '../source/source.js';
import { type Lowering, shownText, spark } from './context.js';
import { type Expr, cast, helper, operator } from './expression.js';

type Forms = Readonly<Record<string, string | undefined>>;

const PLAIN: Forms = { '+': 'a + b', '-': 'a - b', '*': 'a * b', '&': 'a & b', '|': 'a | b', '^': 'a ^ b' };
const SIGNED: Forms = { ...PLAIN, '%': 'a % usql.divisor(b, line)', '<<': 'shiftleft(a, b)', '>>': 'shiftright(a, b)' };
const wrapped = (wrap: (sql: string) => string, ...operators: string[]): Forms =>
  Object.fromEntries(operators.map((name) => [name, wrap(name)]));

/** By the type that C# computes in, and the operator. */
const ARITHMETIC: Readonly<Record<string, Forms | undefined>> = {
  int: { ...SIGNED, '/': 'usql.div(a, b, line)' },
  long: { ...SIGNED, '/': 'usql.div_long(a, b, line)' },
  uint: {
    ...SIGNED,
    ...wrapped((name) => `usql.to_uint(a ${name} b)`, '+', '-', '*'),
    '/': 'usql.div_long(a, b, line)',
    '<<': 'usql.to_uint(shiftleft(a, b & 31))',
    '>>': 'shiftright(a, b & 31)',
  },
  ulong: {
    ...wrapped((name) => `usql.to_ulong(CAST(a AS BIGINT) ${name} CAST(b AS BIGINT))`, '+', '-', '*', '&', '|', '^'),
    '/': 'usql.to_ulong(usql.div_long(a, b, line))',
    '%': 'CAST(a % usql.divisor(b, line) AS DECIMAL(20,0))',
    '<<': 'usql.to_ulong(shiftleft(CAST(a AS BIGINT), b))',
    '>>': 'usql.to_ulong(shiftrightunsigned(CAST(a AS BIGINT), b))',
  },
  double: { ...PLAIN, '/': 'usql.divide_double(a, b)', '%': 'usql.remainder(a, b)' },
  float: { ...PLAIN, '/': 'CAST(usql.divide_double(a, b) AS FLOAT)', '%': 'CAST(usql.remainder(a, b) AS FLOAT)' },
  decimal: { ...PLAIN, '*': 'usql.multiply(a, b)', '/': 'usql.divide(a, b, line)', '%': 'a % usql.divisor(b, line)' },
  bool: { '^': 'a != b' },
};

/** Where the divisor cannot be zero. */
const SAFE_DIVISION: Readonly<Record<string, Forms | undefined>> = {
  double: { '/': 'a / b', '%': 'a % b' },
  float: { '/': 'CAST(a / b AS FLOAT)', '%': 'a % b' },
};

const OVERFLOW = "'OverflowException: the value does not fit its type'";

function checkedForm(name: string, type: Type): string {
  if (type.name === 'ulong' && name === '*')
    throw new Obstacle('not-supported', 'A checked product of two ulongs has no Spark form.');
  return narrowed(`CAST(a AS ${type.name === 'int' ? 'BIGINT' : 'DECIMAL(20,0)'}) ${name} b`, type);
}

export function lowerArithmetic(node: Bound & { kind: 'arithmetic' }, a: Expr, b: Expr, lowering: Lowering): Expr {
  const { operator: name, type, span } = node;
  const isWhole = (side: Bound): boolean =>
    (side.kind === 'convert' && isInteger(side.value.type)) || /^-?\d+$/.test(String(constantOf(side)));
  const special =
    (node.checked && isInteger(type) && '+-*'.includes(name) && checkedForm(name, type)) ||
    (node.safe && SAFE_DIVISION[type.name]?.[name]) ||
    (type.name === 'decimal' && name === '*' && (isWhole(node.left) || isWhole(node.right)) && PLAIN[name]);
  if (type.name === 'decimal') lowering.report('decimal-range', span);
  if (name === '/' && isInteger(type)) lowering.report('integer-division', span);
  if (name === '/' && isReal(type) && !node.safe) lowering.report('real-division', span);
  // The lowest integer over -1 overflows, which C# never lets pass.
  const isSafe = node.safe && !node.checked && (!isInteger(type) || Number(constantOf(node.right) ?? 1) !== -1);
  const form = special || (ARITHMETIC[isEnum(type) ? 'int' : type.name]?.[name] ?? '');
  // Null over zero is null in C#, but Spark would look at the divisor first.
  const isLifted = node.left.maybeNull && '/%'.includes(name) && !isReal(type) && !node.safe && lowering.guards;
  return spark(isLifted ? `CASE WHEN a IS NOT NULL THEN ${form} END` : form, { a, b }, span, lowering, isSafe);
}

const COMPLEMENTS: Forms = { uint: 'a ^ 4294967295', ulong: 'CAST(18446744073709551615BD - a AS DECIMAL(20,0))' };

export function lowerUnary(node: Bound & { kind: 'unary' }, a: Expr, lowering: Lowering): Expr {
  if (node.operator === '~') return spark(COMPLEMENTS[node.type.name] ?? '~a', { a }, node.span, lowering);
  if (!node.checked || !isInteger(node.type)) return operator('negate', a);
  return spark(`usql.guard(a = ${rangeOf(node.type)[0]}, ${OVERFLOW}, -a, line)`, { a }, node.span, lowering);
}

/** How a whole number, held in any Spark integer, is cut to each type's bits. */
const NARROWING: Forms = {
  byte: 'CAST(a & 255 AS SMALLINT)',
  ushort: 'CAST(a & 65535 AS INT)',
  uint: 'usql.to_uint(a)',
  ulong: 'usql.to_ulong(a)',
};

export function lowerNumericCast(
  a: Expr,
  from: Type,
  to: Type,
  checked: boolean,
  span: Span,
  lowering: Lowering,
): Expr {
  const fill = (sql: string, value = a): Expr => spark(sql, { a: value }, span, lowering);
  const via = (middle: string, value: Expr): Expr =>
    lowerNumericCast(value, { ...from, name: middle }, to, checked, span, lowering);
  if (isEnum(from)) return via('int', a);
  if (from.name === 'char') return via('ushort', fill('ascii(a)'));
  if (isEnum(to)) return lowerNumericCast(a, from, { ...to, name: 'int' }, checked, span, lowering);
  if (to.name === 'char')
    return helper('to_char', lowerNumericCast(a, from, { ...to, name: 'ushort' }, checked, span, lowering));
  if (from.name === to.name) return a;
  if (to.name === 'decimal' && isReal(from)) {
    lowering.report('decimal-range', span);
    return fill(`usql.${from.name}_to_decimal(a, line)`);
  }
  if (!isInteger(to)) return cast(a, sparkType(to));

  const [low, high] = rangeOf(to);
  if (from.name === 'decimal') return fill(narrowed('usql.truncate_decimal(a)', to));
  if (checked && isReal(from)) return fill(narrowed('usql.truncate(a)', to));
  if (isReal(from)) {
    if (to.name === 'ulong') return helper('double_to_ulong', a);
    return to.name === 'long' || to.name === 'uint'
      ? via('long', helper('double_to_long', a))
      : via('int', helper('double_to_int', a));
  }
  const [fromLow, fromHigh] = rangeOf(from);
  if (low <= fromLow && fromHigh <= high) return sparkType(from) === sparkType(to) ? a : cast(a, sparkType(to));
  if (checked) return fill(narrowed('a', to));
  const bits = from.name === 'ulong' ? cast(a, 'bigint') : a;
  const form = NARROWING[to.name];
  return form ? fill(form, bits) : from.name === 'ulong' && to.name === 'long' ? bits : cast(bits, sparkType(to));
}

/** With `loose`, null may stand for false, as it does in a filter. */
export function lowerComparison(
  node: Bound & { kind: 'comparison' },
  a: Expr,
  b: Expr,
  loose: boolean,
  lowering: Lowering,
): Expr {
  const { left, right, span } = node;
  const name: Comparison = node.operator;
  const nullSide = [left, right].find((side) => side.maybeNull);
  const explain = (code: 'null-equality' | 'null-ordering' | 'not-a-number', side: Bound): void =>
    lowering.report(code, side.span, shownText(side.span, lowering));
  const fill = (sql: string): Expr => spark(sql, { a, b }, span, lowering);

  if (name === '==' || name === '!=') {
    const nullSafe = nullSide && !(loose && name === '==' && !(left.maybeNull && right.maybeNull));
    if (nullSafe) explain('null-equality', nullSide);
    if (canBeNaN(left) && canBeNaN(right)) {
      explain('not-a-number', left);
      const equal = `a ${nullSafe ? '<=>' : '='} b AND NOT isnan(a)`;
      return fill(name === '==' ? equal : `NOT (${equal})`);
    }
    return fill(nullSafe ? (name === '==' ? 'a <=> b' : 'NOT (a <=> b)') : name === '==' ? 'a = b' : 'a != b');
  }
  // NaN is Spark's largest number, so it only does harm on the side that should be the larger.
  const [larger, largerName] = name.startsWith('>') ? [left, 'a'] : [right, 'b'];
  if (canBeNaN(larger)) explain('not-a-number', larger);
  const test = `a ${name} b${canBeNaN(larger) ? ` AND NOT isnan(${largerName})` : ''}`;
  if (!nullSide || loose) return fill(test);
  explain('null-ordering', nullSide);
  return fill(`coalesce(${test}, FALSE)`);
}
