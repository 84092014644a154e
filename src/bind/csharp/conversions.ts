import { constantCost, promotedType, typeCost } from '../../dotnet/rules/conversions.js';
import {
  type Type,
  elementOf,
  isEnum,
  isNumber,
  isValueType,
  mergeTypes,
  nullable,
  plain,
  sameType,
  showType,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import { type Bound, literal, required, storedType } from './bound.js';
import { constantOf } from './facts.js';

export { typeCost };

/** How far the implicit conversion of a value goes, to rank overloads; undefined if there is none. */
export const conversionCost = (value: Bound, to: Type): number | undefined =>
  typeCost(value.type, to) ?? constantCost(value.type, () => constantOf(value), to, isEnum(to));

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

/** The type in which C# computes with these operands; undefined if they are not numbers that mix. */
export const promotion = (operands: readonly Bound[]): Type | undefined => promotedType(operands, conversionCost);
