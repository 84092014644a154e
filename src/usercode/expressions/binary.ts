// Binary operators on values: promotion, lifting over null, and the operators that types declare.
import { isAnyEnum } from '../../dotnet/python-types.js';
import { promotedType } from '../../dotnet/rules/conversions.js';
import {
  BOOL,
  DOUBLE,
  INT,
  type Type,
  isInteger,
  isNumber,
  isValueType,
  nullable,
  plain,
  showType,
} from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import { NONE, both, call, compare, either, lambda, negation } from '../code/python.js';
import { type Scope, mismatch, once, temporary, unsupported } from '../code/scope.js';
import { type Value, held, isSimple, literal, nullWhen, retyped, testOf, truth } from '../code/value.js';
import { delegateSignature, underlying } from '../symbols/hierarchy.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { cast, convert } from './conversions.js';
import { argumentOf, attempt, choose } from './invocation.js';
import { arithmetic, operation } from './numbers.js';
import { costOf, isDynamicToken, isObject, isPrimitive } from './relations.js';
import { concatenate } from './text.js';

const isEquality = (sign: string): boolean => sign === '==' || sign === '!=';
const isComparison = (sign: string): boolean => /^[<>]=?$/.test(sign);
export const isLifted = ({ type }: Value): boolean => type.nullable && isValueType(type);

export const noOperator = (sign: string, operands: readonly Value[], span: Span): never =>
  mismatch(
    `The converter knows no operator ${sign} for ${operands.map(({ type }) => showType(type)).join(' and ')}.`,
    span,
  );

/** An operator over nullable operands: a comparison with null is false, and anything else is null. */
export function lifted(
  operands: readonly Value[],
  scope: Scope,
  compute: (operands: Value[]) => Value,
  compares = false,
): Value {
  const present = (value: Value, python = value.py): Value => retyped(value, plain(value.type), python);
  const open = operands.filter((value) => isLifted(value) && !value.notNull);
  const widen = (of: Type): Type => nullable(of, !compares && isValueType(of));
  if (open.length === 0) {
    const result = compute(operands.map((value) => (isLifted(value) ? present(value) : value)));
    return operands.some(isLifted) ? { ...retyped(result, widen(result.type)), notNull: true } : result;
  }
  const [head, ...others] = operands;
  if (head?.unless && others.every(isSimple)) {
    const { test, present: inside } = head.unless;
    const result = lifted([inside, ...others], scope, compute, compares);
    return {
      type: widen(result.type),
      ...(compares ? { py: both(negation(test), result.py) } : nullWhen(test, result)),
    };
  }
  // C# evaluates every operand, whatever the first one is.
  if (operands.some((value, at) => !isSimple(value) && (at > 0 || !open.includes(value)))) {
    const local = { ...scope, locals: new Map(scope.locals) };
    const names = operands.map((_, at) => temporary(at === 0 ? 'a' : 'b', local));
    const result = compute(operands.map((value, at) => present(value, py.atom(names[at] ?? ''))));
    const args = [
      ...py.docs([lambda(names, result.py), ...operands.map((value) => value.py)]),
      ...(compares ? ['otherwise=False'] : []),
    ];
    return { type: widen(result.type), py: py.invoke('net.lift', args) };
  }
  const kept = operands.map((value) => ({ isOpen: open.includes(value), ...once(value, scope) }));
  const result = compute(kept.map(({ again }) => present(again)));
  const tests = kept
    .filter(({ isOpen }) => isOpen)
    .map(({ first }) => compare(first, compares ? 'is not' : 'is', NONE));
  return {
    type: widen(result.type),
    ...(compares ? { py: [...tests, result.py].reduce(both) } : nullWhen(tests.reduce(either), result)),
  };
}

/** An operator that a class or a row declares. */
export function declaredOperator(
  sign: string,
  operands: readonly Value[],
  scope: Scope,
  span: Span,
): Value | undefined {
  const owners = operands.map(({ type }) => plain(type)).filter((of) => !isPrimitive(of) && !isObject(of));
  const candidates: Candidate[] = owners
    .flatMap((owner) => candidatesOf(owner, `operator ${sign}`, true))
    .filter(
      ({ source }) => 'syntax' in source || !(isEquality(sign) && operands.some(({ constant }) => constant === null)),
    );
  const request = (values: readonly Value[]) => ({
    owner: owners[0] ?? BOOL,
    args: values.map((value) => ({ value, syntax: argumentOf(held(value, span)) })),
    span,
  });
  if (candidates.length === 0) return undefined;
  const direct = attempt(candidates, request(operands), scope);
  const match =
    !direct &&
    operands.some(isLifted) &&
    choose(candidates, request(operands.map((value) => retyped(value, plain(value.type)))));
  if (!match) return direct;
  if (isEquality(sign))
    return 'syntax' in match.member.source
      ? unsupported(`${sign} on a nullable struct with its own operator`, span)
      : undefined;
  return lifted(
    operands,
    scope,
    (values) => attempt(candidates, request(values), scope) ?? noOperator(sign, values, span),
    isComparison(sign),
  );
}

/** Python widens an `int` by itself beside a `float`. */
function promote(value: Value, other: Value, to: Type, scope: Scope, span: Span): Value {
  const isExact =
    to.name === 'double' &&
    isInteger(value.type) &&
    !value.type.name.endsWith('long') &&
    /^(double|float)$/.test(other.type.name);
  if (isExact)
    return {
      ...retyped(value, nullable(DOUBLE, value.type.nullable)),
      constant: typeof value.constant === 'bigint' ? Number(value.constant) : undefined,
    };
  return convert(value, nullable(to, value.type.nullable), scope, span);
}

function numeric(left: Value, sign: string, right: Value, scope: Scope, span: Span): Value | undefined {
  const isShift = sign === '<<' || sign === '>>';
  const to = promotedType(isShift ? [left] : [left, right], costOf);
  if (!to) return undefined;
  const operands = (a: Value, b: Value): [Value, Value] => [
    promote(a, b, plain(to), scope, span),
    isShift ? convert(b, INT, scope, span) : promote(b, a, plain(to), scope, span),
  ];
  const compares = isEquality(sign) || isComparison(sign);
  const compute = ([a = left, b = right]: Value[]): Value => {
    const [x, y] = compares && a.type.name === 'char' && b.type.name === 'char' ? [a, b] : operands(a, b);
    return compares
      ? truth(compare(x.py, sign, y.py))
      : (arithmetic(x, sign, y, scope.isChecked) ?? noOperator(sign, [a, b], span));
  };
  return isEquality(sign) ? compute([left, right]) : lifted([left, right], scope, compute, compares);
}

function onEnums(left: Value, sign: string, right: Value, scope: Scope, span: Span): Value {
  const [a, b] = [left, right].map((value) => retyped(value, underlying(value.type))) as [Value, Value];
  const result = numeric(a, sign, b, scope, span) ?? noOperator(sign, [left, right], span);
  if (result.type.name === 'bool') return result;
  const of = isAnyEnum(left.type) ? left.type : right.type;
  const isDistance = sign === '-' && isAnyEnum(left.type) && isAnyEnum(right.type);
  return cast(result, nullable(isDistance ? underlying(of) : of, result.type.nullable), scope, span);
}

function equality(left: Value, sign: string, right: Value): Value {
  const is = sign === '==' ? 'is' : 'is not';
  const [value, other] = left.constant === undefined ? [left, right] : [right, left];
  if (other.constant === null)
    return value.constant === undefined
      ? truth(compare(value.py, is, NONE))
      : literal((value.constant === null) === (sign === '=='), BOOL);
  if (typeof other.constant === 'boolean' && value.type.name === 'bool') {
    if (value.type.nullable) return truth(compare(value.py, is, literal(other.constant, BOOL).py));
    return other.constant === (sign === '==') ? retyped(value, BOOL) : not(value);
  }
  if (
    [left, right].some(({ type }) => isObject(type)) &&
    [left, right].every(({ type }) => isObject(type) || type.name === 'string')
  ) {
    const same = call('net.same', left.py, right.py);
    return truth(sign === '==' ? same : negation(same));
  }
  const byValue = [left, right].every(
    ({ type }) =>
      isValueType(type) ||
      (!type.declared && /^(string|Type|ValueTuple|XName|XNamespace|Uri|Version)$/.test(type.name)),
  );
  return truth(compare(left.py, byValue ? sign : is, right.py));
}

export function not(value: Value): Value {
  const test = negation(testOf(value));
  const constant = typeof value.constant === 'boolean' ? !value.constant : undefined;
  const isTruthy = test.precedence === py.PRECEDENCE.not + 0.5;
  return { type: BOOL, py: isTruthy ? call('bool', test) : test, test, constant };
}

function onBooleans(left: Value, sign: string, right: Value, scope: Scope, span: Span): Value {
  if (!'&|^'.includes(sign)) return noOperator(sign, [left, right], span);
  if (sign !== '^' && (isLifted(left) || isLifted(right)))
    return { type: nullable(BOOL), py: call(sign === '&' ? 'net.lifted_and' : 'net.lifted_or', left.py, right.py) };
  return lifted([left, right], scope, ([a = left, b = right]) => truth(operation(a.py, sign, b.py)));
}

/** A `dynamic` token takes the type of what it meets. */
const settled = (value: Value, other: Value, scope: Scope, span: Span): Value =>
  isDynamicToken(value.type) && isPrimitive(other.type) && other.type.name !== 'null'
    ? cast(value, nullable(isNumber(other.type) ? DOUBLE : other.type, isValueType(other.type)), scope, span)
    : value;

export function binary(written: Value, sign: string, other: Value, scope: Scope, span: Span): Value {
  const settles = isEquality(sign) || isComparison(sign);
  const [left, right] = settles
    ? [settled(written, other, scope, span), settled(other, written, scope, span)]
    : [written, other];
  const types = [left.type, right.type];
  if (
    types.some(({ name }) => name === 'dynamic') &&
    left.constant !== null &&
    right.constant !== null &&
    !(sign === '+' && types.some(({ name }) => name === 'string'))
  )
    return unsupported('An operator on a dynamic value', span);
  const hasNull = types.some(({ name }) => name === 'null');
  const declared = hasNull && types.some(isValueType) ? undefined : declaredOperator(sign, [left, right], scope, span);
  if (declared) return declared;
  if (sign === '+' && types.some(({ name }) => name === 'string')) return concatenate(left, right, scope, span);
  if (sign === '+' && delegateSignature(left.type))
    return { type: left.type, py: call('net.combine', left.py, convert(right, left.type, scope, span).py) };
  if (hasNull && isEquality(sign)) return equality(left, sign, right);
  if (types.some(isAnyEnum) && !types.some(isObject)) return onEnums(left, sign, right, scope, span);
  const computed =
    types.every(({ name }) => name === 'bool') || hasNull ? undefined : numeric(left, sign, right, scope, span);
  if (computed) return computed;
  if (isEquality(sign)) return equality(left, sign, right);
  if (types.every(({ name }) => name === 'bool')) return onBooleans(left, sign, right, scope, span);
  const isOrdered =
    isComparison(sign) &&
    types.every(
      (of) =>
        !of.declared && /^(DateTime|DateTimeOffset|TimeSpan|Version)$/.test(of.name) && of.name === left.type.name,
    );
  if (!isOrdered) return noOperator(sign, [left, right], span);
  return lifted([left, right], scope, ([a = left, b = right]) => truth(compare(a.py, sign, b.py)), true);
}
