// Prints implicit conversions, casts and type tests.
import { isAnyEnum, needsBox } from '../../dotnet/python-types.js';
import {
  type Type,
  argumentOf,
  isNumber,
  isValueType,
  nullable,
  plain,
  sameType,
  showType,
} from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { flat } from '../code/layout.js';
import { NONE, call, choice, compare } from '../code/python.js';
import { type Scope, mismatch, once, unsupported } from '../code/scope.js';
import { pythonClass, typeName } from '../code/types.js';
import { type Value, canBeNull, held, retyped } from '../code/value.js';
import { delegateSignature, elementOf, isInterface, isMutableStruct, viewAs } from '../symbols/hierarchy.js';
import { isParameter } from '../symbols/symbols.js';
import { ownCall } from './calls.js';
import { libraryCall } from './library-calls.js';
import { convertNumber } from './numbers.js';
import {
  type ConversionOperator,
  conversionOperator,
  isDynamicToken,
  isObject,
  standardCost,
  valueCost,
} from './relations.js';

const isNumeric = (of: Type): boolean => isAnyEnum(of) || (!of.declared && (isNumber(of) || of.name === 'char'));

/** Applies a change to a value that may be null. */
function unlessNull(value: Value, to: Type, scope: Scope, change: (value: Value) => Value): Value {
  if (!value.type.nullable) return { ...change(value), type: to, notNull: true, unwrapped: undefined };
  const probe = py.atom('_');
  if (change({ type: plain(value.type), py: probe }).py === probe) return retyped(value, to);
  const { first, again } = once(value, scope);
  return { type: to, py: choice(compare(first, 'is', NONE), NONE, change(retyped(again, plain(value.type))).py) };
}

export function copied(value: Value): Value {
  if (value.isFresh || !isMutableStruct(value.type)) return value;
  return { ...retyped(value, value.type, call('net.copied', value.py)), isFresh: true };
}

export function boxed(value: Value, to: Type, scope: Scope, span: Span): Value {
  const from = plain(value.type);
  const notNull = !canBeNull(value);
  if (!needsBox(from) && !isParameter(from)) return { ...retyped(copied(value), to), notNull };
  return {
    type: to,
    py: call('net.box', value.py, typeName(from, scope, span)),
    notNull,
    hasEffects: value.hasEffects,
    isStable: value.isStable,
  };
}

function byOperator(value: Value, operator: ConversionOperator, to: Type, scope: Scope, span: Span): Value {
  const { member, owner, name, from } = operator;
  const args = [{ name, value: cast(value, from, scope, span) }];
  const invocation = { owner, args, typeArguments: new Map(), result: operator.to, span };
  return cast(
    'syntax' in member ? ownCall(member, invocation, scope) : libraryCall(member, invocation, scope),
    to,
    scope,
    span,
  );
}

function standard(value: Value, to: Type, scope: Scope, span: Span): Value {
  const from = value.type;
  if (from.name === 'ValueTuple' && to.name === from.name && !sameType(from, to)) {
    const { first, again } = once(value, scope);
    const items = from.args.map((arg, at) => {
      const item = { type: arg, py: py.subscript(at === 0 ? first : again.py, py.atom(String(at))) };
      return convert(item, argumentOf(to, at), scope, span).py.doc;
    });
    return { type: to, py: call('net.ValueTuple', py.tuple(items)) };
  }
  if (sameType(from, to)) return isMutableStruct(to) ? copied(value) : { ...value, type: to, lines: undefined };
  if (isNumeric(from) && isNumeric(to))
    return to.nullable
      ? unlessNull(value, to, scope, (number) => convertNumber(number, plain(to)))
      : convertNumber(value, to);
  if (isValueType(to)) return { ...retyped(copied(value), to), notNull: !canBeNull(value) };
  if (isValueType(from) || (isParameter(from) && isObject(to))) return boxed(value, to, scope, span);
  const element = to.name === 'IEnumerable' && isObject(argumentOf(to)) ? elementOf(from) : undefined;
  if (element && needsBox(plain(element)))
    return { type: to, py: call('net.boxed', value.py, typeName(plain(element), scope, span)) };
  return retyped(value, to);
}

const cannot = (value: Value, to: Type, span: Span): never =>
  mismatch(`C# has no conversion from ${showType(value.type)} to ${showType(to)} that the converter knows.`, span);

/** Also where the types are the same, since a struct is copied wherever it is passed or stored. */
export function convert(value: Value, to: Type, scope: Scope, span: Span): Value {
  if (value.group) return delegateSignature(to) ? scope.engine.bind(value.group, scope, to) : cannot(value, to, span);
  const keep = (result: Value): Value => ({
    ...result,
    hasEffects: value.hasEffects || result.hasEffects,
    isStable: value.isStable && !result.hasEffects,
  });
  if (valueCost(value, to) !== undefined) return keep(standard(value, to, scope, span));
  if (value.type.name === 'dynamic' || isDynamicToken(value.type)) return keep(cast(value, to, scope, span));
  return keep(byOperator(value, conversionOperator(value, to, false) ?? cannot(value, to, span), to, scope, span));
}

export const bindAs = (syntax: Expression, to: Type, scope: Scope): Value =>
  convert(scope.engine.bind(syntax, scope, to), to, scope, syntax.span);

/** `x.Value`, which throws for null. */
const present = (value: Value, scope: Scope, span: Span): Value =>
  value.notNull
    ? retyped(value, plain(value.type))
    : scope.engine.bind(
        { kind: 'member', target: held(value, span), name: 'Value', typeArguments: [], conditional: false, span },
        scope,
      );

export function cast(value: Value, to: Type, scope: Scope, span: Span): Value {
  const from = value.type;
  if (value.group || valueCost(value, to) !== undefined) return convert(value, to, scope, span);
  const isLifted = isValueType(from) && isValueType(to);
  if (isLifted && from.nullable && !to.nullable) return cast(present(value, scope, span), to, scope, span);
  if (isNumeric(from) && isNumeric(to)) {
    const change = (number: Value): Value => convertNumber(number, plain(to), scope.isChecked);
    return to.nullable ? unlessNull(value, to, scope, change) : change(value);
  }
  // System.Array is held as an array of objects.
  const isArrayCast = from.name === 'Array' && to.name === 'Array' && isObject(argumentOf(from));
  const isDowncast = isArrayCast || (!isValueType(from) && standardCost(plain(to), from) !== undefined);
  const operator = isDowncast ? undefined : conversionOperator(value, to, true);
  if (operator) return byOperator(value, operator, to, scope, span);
  if (from.name === 'dynamic' && isNumeric(to)) return unsupported('Converting a dynamic value to a number', span);
  if (!isDowncast && !isInterface(from) && !isInterface(to) && !isParameter(from) && !isParameter(to))
    return cannot(value, to, span);
  return { type: to, py: call('net.unbox', value.py, typeName(to, scope, span)) };
}

/** `value is T`. */
export function typeTest(value: Value, to: Type, scope: Scope, span: Span): Python {
  const isBase = !isObject(argumentOf(to)) && !isNumeric(to) && standardCost(plain(value.type), to) !== undefined;
  if (isBase || sameType(plain(value.type), plain(to))) return compare(value.py, 'is not', NONE);
  const python =
    (to.declared || viewAs(to, 'Exception')) && to.args.length === 0 ? pythonClass(to, scope.home) : undefined;
  if (python) return call('isinstance', value.py, py.atom(python));
  if (to.declared && to.args.length > 0) unsupported('Testing for a generic class of the project', span);
  return call('net.is_instance', boxed(value, to, scope, span).py, typeName(plain(to), scope, span));
}

/** `value as T`. */
export function tryCast(value: Value, to: Type, scope: Scope, span: Span): Value {
  if (standardCost(value.type, to) !== undefined) return convert(value, to, scope, span);
  const type = nullable(to, isValueType(to));
  if (to.declared && to.args.length > 0) unsupported('Testing for a generic class of the project', span);
  const python = to.declared === 'class' && /^\w+$/.test(flat(value.py.doc)) ? pythonClass(to, scope.home) : undefined;
  if (python) return { type, py: choice(call('isinstance', value.py, py.atom(python)), value.py, NONE) };
  return { type, py: call('net.try_cast', boxed(value, to, scope, span).py, typeName(plain(to), scope, span)) };
}
