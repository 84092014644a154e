// C#'s implicit conversions and numeric promotion.
import {
  type Constant,
  NUMBERS,
  type Type,
  argumentOf,
  elementOf,
  isInteger,
  isNumber,
  isReal,
  isValueType,
  nullable,
  plain,
  rangeOf,
  sameType,
  type,
} from '../types.js';

const rank = (of: Type): number => (of.name === 'char' ? NUMBERS.indexOf('ushort') - 0.5 : NUMBERS.indexOf(of.name));

function widens(from: Type, to: Type): boolean {
  if (from.name === 'float') return to.name === 'double';
  if (!isInteger(from) && from.name !== 'char') return false;
  if (!isInteger(to)) return isNumber(to);
  const [[fromLow, fromHigh], [toLow, toHigh]] = [rangeOf(from), rangeOf(to)];
  return toLow <= fromLow && fromHigh <= toHigh;
}

const LIFT_COST = 20;

/** How far an implicit conversion goes, to rank overloads; undefined if there is none. */
export function typeCost(from: Type, to: Type): number | undefined {
  if (sameType(from, to)) return 0;
  if (from.name === 'null') return to.nullable || !isValueType(to) ? 1 : undefined;
  if (isValueType(to)) {
    if (!isValueType(from) || (from.nullable && !to.nullable)) return undefined;
    const lift = to.nullable && !from.nullable ? LIFT_COST : 0;
    if (sameType(plain(from), plain(to))) return lift;
    return widens(from, to) ? lift + rank(to) - rank(from) : undefined;
  }
  const element = to.name === 'IEnumerable' ? elementOf(from) : undefined;
  return element && sameType(element, argumentOf(to)) ? 1 : undefined;
}

/** What C# also allows a constant: to narrow where it fits, and 0 to be any enum. */
export function constantCost(
  from: Type,
  constant: () => Constant | undefined,
  to: Type,
  toEnum: boolean,
): number | undefined {
  if (from.nullable || (from.name !== 'int' && from.name !== 'long')) return undefined;
  const value = constant();
  if (typeof value !== 'bigint') return undefined;
  if (toEnum) return value === 0n ? 15 : undefined;
  if (!isInteger(to) || (from.name === 'long' && to.name !== 'ulong')) return undefined;
  const [low, high] = rangeOf(to);
  const lift = to.nullable ? LIFT_COST : 0;
  return value < low || value > high
    ? undefined
    : lift + (rank(to) > rank(from) ? rank(to) - rank(from) : 10 + rank(to) / 10);
}

const PROMOTED = ['int', 'uint', 'long', 'ulong', 'float', 'double', 'decimal'].map((name) => type(name));

/** The type in which C# computes with these operands; undefined if they are not numbers that mix. */
export function promotedType<V extends { readonly type: Type }>(
  operands: readonly V[],
  costOf: (value: V, to: Type) => number | undefined,
): Type | undefined {
  const lifted = operands.some((operand) => operand.type.nullable);
  const whole = operands.every((operand) => !isReal(operand.type) && operand.type.name !== 'decimal');
  const found = PROMOTED.map((to) => nullable(to, lifted)).find((to) =>
    operands.every((operand) => costOf(operand, to) !== undefined),
  );
  return found && whole && !isInteger(found) ? undefined : found;
}

/** The type of `-x` for an operand that is promoted already; undefined if C# has no such operator. */
export const negatedType = (of: Type): Type | undefined =>
  of.name === 'ulong' ? undefined : of.name === 'uint' ? nullable(type('long'), of.nullable) : of;
