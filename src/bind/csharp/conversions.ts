import {
  NUMBERS,
  type Type,
  argumentOf,
  elementOf,
  isEnum,
  isInteger,
  isNumber,
  isReal,
  isValueType,
  mergeTypes,
  nullable,
  plain,
  rangeOf,
  sameType,
  showType,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Bound, literal, required, storedType } from './bound.js';
import { constantOf } from './facts.js';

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

/** The same, with what C# also allows a constant: to narrow where it fits, and 0 to be any enum. */
export function conversionCost(value: Bound, to: Type): number | undefined {
  const cost = typeCost(value.type, to);
  if (cost !== undefined || value.type.nullable || (value.type.name !== 'int' && value.type.name !== 'long'))
    return cost;
  const constant = constantOf(value);
  if (typeof constant !== 'bigint') return undefined;
  if (isEnum(to)) return constant === 0n ? 15 : undefined;
  if (!isInteger(to) || (value.type.name === 'long' && to.name !== 'ulong')) return undefined;
  const [low, high] = rangeOf(to);
  const lift = to.nullable ? LIFT_COST : 0;
  return constant < low || constant > high
    ? undefined
    : lift + (rank(to) > rank(value.type) ? rank(to) - rank(value.type) : 10 + rank(to) / 10);
}

function converted(value: Bound, to: Type, checked: boolean, span: Span): Bound {
  if (sameType(value.type, to)) return value;
  if (value.type.name === 'null') return literal(null, to, span);
  const element = to.name === 'IEnumerable' ? elementOf(value.type) : undefined;
  const type = element ? { ...to, args: [element] } : { ...to, known: value.type.known };
  const node: Bound = { kind: 'convert', value, checked, type, maybeNull: value.maybeNull, span };
  const constant = value.kind === 'literal' ? constantOf(node) : undefined;
  return constant === undefined ? node : literal(constant, type, span);
}

export function rejectUnknown(value: Bound): Bound {
  if (value.type.name !== 'unknown') return value;
  throw new Obstacle(
    'depends-on-manual',
    'The type of this value comes from a section that is left to a person, or differs between the branches of an IF.',
    value.span,
  );
}

export function convert(value: Bound, to: Type): Bound {
  if (conversionCost(value, to) !== undefined) return converted(value, to, false, value.span);
  rejectUnknown(value);
  // After an outer join we hold `int?` where the script may still see `int`.
  if (value.type.nullable && typeCost(plain(value.type), to) !== undefined) return cast(value, to, false, value.span);
  throw new Obstacle('type-mismatch', `Expected ${showType(to)} here, not ${showType(value.type)}.`, value.span);
}

export function cast(value: Bound, to: Type, checked: boolean, span: Span): Bound {
  if (typeCost(value.type, to) !== undefined) return { ...converted(value, to, false, span), span };
  const countable = (of: Type): boolean => isNumber(of) || isEnum(of) || of.name === 'char';
  if (!(countable(value.type) && countable(to)) && !sameType(plain(value.type), plain(to))) {
    rejectUnknown(value);
    throw new Obstacle('type-mismatch', `There is no cast from ${showType(value.type)} to ${showType(to)}.`, span);
  }
  return converted(to.nullable ? value : required(value), to, checked, span);
}

/** The type that all the values convert to, as for the branches of `?:` or the rows of VALUES. */
export function commonType(values: readonly Bound[], span: Span): Type {
  const typed = values.map(rejectUnknown).filter((value) => value.type.name !== 'null');
  const lifted = typed.length < values.length || typed.some((value) => value.type.nullable);
  const candidates = [
    ...new Map(typed.map((value) => [showType(plain(value.type)), nullable(value.type, lifted)])).values(),
  ];
  const best =
    candidates.find((to) => typed.every((value) => typeCost(value.type, to) !== undefined)) ??
    candidates.find((to) => typed.every((value) => conversionCost(value, to) !== undefined));
  if (best) {
    const merged = typed
      .map(storedType)
      .filter((of) => of.name === best.name)
      .reduce(mergeTypes, best);
    return isValueType(best)
      ? merged
      : nullable(
          merged,
          values.some((value) => value.maybeNull),
        );
  }
  if (values[0] && typed.length === 0) return values[0].type;
  throw new Obstacle(
    'type-mismatch',
    `These values have no type in common: ${candidates.map(showType).join(', ')}.`,
    span,
  );
}

const PROMOTED = ['int', 'uint', 'long', 'ulong', 'float', 'double', 'decimal'].map((name): Type => ({
  name,
  args: [],
  nullable: false,
}));

/** The type in which C# computes with these operands; undefined if they are not numbers that mix. */
export function promotion(operands: readonly Bound[]): Type | undefined {
  const lifted = operands.some((operand) => operand.type.nullable);
  const whole = operands.every((operand) => !isReal(operand.type) && operand.type.name !== 'decimal');
  const found = PROMOTED.map((to) => nullable(to, lifted)).find((to) =>
    operands.every((operand) => conversionCost(operand, to) !== undefined),
  );
  return found && whole && !isInteger(found) ? undefined : found;
}
