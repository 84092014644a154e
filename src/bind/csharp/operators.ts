import { negatedType } from '../../dotnet/rules/conversions.js';
import {
  BOOL,
  INT,
  STRING,
  type Type,
  isEnum,
  isInteger,
  isValueType,
  nullable,
  plain,
  showType,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { BinaryOperator, UnaryOperator } from '../../syntax/ast/expression.js';
import { type Arithmetic, type Bound, type Comparison, literal } from './bound.js';
import { cast, commonType, convert, promotion, rejectUnknown } from './conversions.js';
import { constantOf, isNeverZero, shapeOf } from './facts.js';
import { negatedLiteral } from './literals.js';
import { operatorMember, propertyOf, toText } from './members.js';
import type { Scope } from './scope.js';

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const BITWISE = new Set(['&', '|', '^']);
const ORDERED = new Set(['DateTime', 'TimeSpan']);

const mismatch = (operator: string, span: Span, ...operands: Bound[]): Obstacle =>
  new Obstacle(
    'type-mismatch',
    `${operator} does not apply to ${operands.map((operand) => showType(rejectUnknown(operand).type)).join(' and ')}.`,
    span,
  );

export const not = (value: Bound, span = value.span): Bound => ({
  kind: 'unary',
  operator: '!',
  value,
  checked: false,
  type: value.type,
  maybeNull: value.maybeNull,
  span,
});

export const logic = (operator: 'and' | 'or', left: Bound, right: Bound, span: Span): Bound => ({
  kind: 'logic',
  operator,
  left: convert(left, BOOL),
  right: convert(right, BOOL),
  type: BOOL,
  maybeNull: false,
  span,
});

export function conditional(condition: Bound, whenTrue: Bound, whenFalse: Bound, span: Span): Bound {
  const type = commonType([whenTrue, whenFalse], span);
  const isNullTest =
    condition.kind === 'comparison' && condition.operator === '!=' && constantOf(condition.right) === null;
  if (isNullTest && shapeOf(condition.left) === shapeOf(whenTrue)) {
    return convert(constantOf(whenFalse) === null ? condition.left : coalesce(condition.left, whenFalse, span), type);
  }
  const maybeNull = whenTrue.maybeNull || whenFalse.maybeNull;
  return {
    kind: 'conditional',
    condition: convert(condition, BOOL),
    whenTrue: convert(whenTrue, type),
    whenFalse: convert(whenFalse, type),
    type,
    maybeNull,
    span,
  };
}

export function coalesce(left: Bound, right: Bound, span: Span): Bound {
  const common = commonType([left, right], span);
  const type = nullable(common, isValueType(common) ? right.type.nullable : right.maybeNull);
  const maybeNull = left.maybeNull && right.maybeNull;
  return {
    kind: 'coalesce',
    left: convert(left, nullable(common)),
    right: convert(right, type),
    type,
    maybeNull,
    span,
  };
}

export const concat = (parts: readonly Bound[], span: Span): Bound => ({
  kind: 'concat',
  parts,
  type: STRING,
  maybeNull: false,
  span,
});

export function compare(operator: Comparison, left: Bound, right: Bound, scope: Scope, span: Span): Bound {
  const node = (a: Bound, b: Bound): Bound => ({
    kind: 'comparison',
    operator,
    left: a,
    right: b,
    type: BOOL,
    maybeNull: false,
    span,
  });
  const equality = operator === '==' || operator === '!=';
  if (equality && (left.type.name === 'null' || right.type.name === 'null')) return node(left, right);
  if (left.type.name === 'DateTimeOffset' && right.type.name === 'DateTimeOffset') {
    return node(propertyOf(left, 'UtcDateTime', scope), propertyOf(right, 'UtcDateTime', scope));
  }
  // Characters compare as text, which reads better than their codes and orders alike.
  const chars = left.type.name === 'char' && right.type.name === 'char';
  const promoted = chars ? undefined : promotion([left, right]);
  const type = promoted ?? commonType([left, right], span);
  const ordered = promoted !== undefined || chars || isEnum(type) || ORDERED.has(type.name);
  if (!ordered && !(equality && ['string', 'bool', 'Guid'].includes(type.name)))
    throw mismatch(operator, span, left, right);
  return node(convert(left, type), convert(right, type));
}

/** A group has at least one row. */
const countsGroup = (value: Bound, scope: Scope): boolean =>
  scope.grouped === true && value.kind === 'aggregate' && value.name === 'COUNT' && value.args.length === 0;

function arithmetic(operator: Arithmetic, left: Bound, right: Bound, scope: Scope, span: Span): Bound {
  const maybeNull = left.maybeNull || right.maybeNull;
  const node = (type: Type, rightType = type): Bound => ({
    kind: 'arithmetic',
    operator,
    left: convert(left, type),
    right: convert(right, rightType),
    checked: scope.checked,
    safe: (operator === '/' || operator === '%') && (isNeverZero(right, scope.facts) || countsGroup(right, scope)),
    type,
    maybeNull,
    span,
  });
  if (operator === '<<' || operator === '>>') {
    const type = promotion([left]);
    if (!type || !isInteger(type)) throw mismatch(operator, span, left, right);
    return node(nullable(type, type.nullable || right.type.nullable), nullable(INT, right.type.nullable));
  }
  if (BITWISE.has(operator) && (left.type.name === 'bool' || isEnum(left.type))) {
    const type = commonType([left, right], span);
    if (type.name !== 'bool' || operator === '^') return node(type);
    return {
      kind: 'logic',
      operator: operator === '&' ? 'and' : 'or',
      eager: true,
      left: convert(left, type),
      right: convert(right, type),
      type,
      maybeNull,
      span,
    };
  }
  if (isEnum(left.type) && (operator === '+' || operator === '-')) {
    const asInt = (value: Bound): Bound =>
      isEnum(value.type) ? cast(value, nullable(INT, value.type.nullable), false, value.span) : value;
    const result = arithmetic(operator, asInt(left), asInt(right), scope, span);
    return isEnum(right.type) ? result : cast(result, nullable(left.type, result.type.nullable), false, span);
  }
  const type = promotion([left, right]);
  if (type && (isInteger(type) || !BITWISE.has(operator))) return node(type);
  const member = operatorMember(operator, [left, right], scope, span);
  if (!member) throw mismatch(operator, span, left, right);
  return member;
}

/** Any binary operator, on operands that are bound already. */
export function binary(operator: BinaryOperator, left: Bound, right: Bound, scope: Scope, span: Span): Bound {
  if (operator === '&&' || operator === 'AND') return logic('and', left, right, span);
  if (operator === '||' || operator === 'OR') return logic('or', left, right, span);
  if (operator === '??') return coalesce(left, right, span);
  if (COMPARISONS.has(operator)) return compare(operator as Comparison, left, right, scope, span);
  if (operator === '+' && (left.type.name === 'string' || right.type.name === 'string')) {
    return concat([toText(left, scope), toText(right, scope)], span);
  }
  return arithmetic(operator as Arithmetic, left, right, scope, span);
}

export function unary(operator: UnaryOperator, operand: Bound, scope: Scope, span: Span): Bound {
  if (operator === '!' || operator === 'NOT') return not(convert(operand, nullable(BOOL, operand.type.nullable)), span);
  const negated = operator === '-' ? negatedLiteral(operand, span) : undefined;
  if (negated) return negated;
  const promoted = promotion([operand]);
  if (!promoted) {
    const member = operatorMember(operator, [operand], scope, span);
    if (member) return member;
  }
  const type = promoted && operator === '-' ? negatedType(promoted) : promoted;
  if (!type || (operator === '~' && !isInteger(type))) throw mismatch(operator, span, operand);
  const value = convert(operand, type);
  return operator === '+'
    ? value
    : { kind: 'unary', operator, value, checked: scope.checked, type, maybeNull: value.maybeNull, span };
}

export const isNotNull = (value: Bound, span = value.span): Bound => ({
  kind: 'comparison',
  operator: '!=',
  left: value,
  right: literal(null, plain(value.type), span),
  type: BOOL,
  maybeNull: false,
  span,
});
