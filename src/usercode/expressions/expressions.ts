// Types an expression and prints it as Python.
import { numberLiteral } from '../../dotnet/rules/literals.js';
import { BOOL, INT, NULL, STRING, type Type, rangeOf, type } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { exit } from '../code/lines.js';
import { call } from '../code/python.js';
import { type Scope, mismatch, unsupported } from '../code/scope.js';
import { typeValue, zeroOf } from '../code/types.js';
import { type Value, heldBy, isWhole, literal, retyped, truth } from '../code/value.js';
import { delegateSignature, underlying } from '../symbols/hierarchy.js';
import { resolveType } from '../symbols/lookup.js';
import { bindCall, bindIndex } from './access.js';
import { bindAssignment, bindIncrement } from './assignment.js';
import { cast, tryCast, typeTest } from './conversions.js';
import { arrayLiteral, bindAnonymous, bindNew, bindTuple } from './creation.js';
import { bindFunction } from './lambdas.js';
import { bindNamed } from './names.js';
import { bindBinary, bindConditional, bindUnary } from './operators.js';
import { bindChain, bindPattern, firstConditional, inCSharp } from './patterns.js';
import { queryAsCalls } from './queries.js';
import { interpolate } from './text.js';

const SIZES: Readonly<Record<string, bigint>> = { bool: 1n, float: 4n, double: 8n, decimal: 16n };

function number(syntax: Expression & { kind: 'number' }): Value {
  const { value, type: of } = numberLiteral(syntax.text, syntax.span);
  const hex = /^0x([\da-f_]+)/i.exec(syntax.text)?.[1]?.replaceAll('_', '');
  if (hex) return { ...literal(value, of), py: py.atom(`0x${hex.toUpperCase()}`) };
  if (of.name !== 'decimal' || !/e/.test(String(value))) return literal(value, of);
  return { type: of, py: call('net.fit_decimal', literal(value, of).py), isStable: true };
}

function translate(syntax: Expression, scope: Scope, expected?: Type): Value {
  const { span } = syntax;
  const link = firstConditional(syntax);
  if (link) return bindChain(syntax, link, scope);
  switch (syntax.kind) {
    case 'null':
      return literal(null, NULL);
    case 'boolean':
      return literal(syntax.value, BOOL);
    case 'number':
      return number(syntax);
    case 'string':
    case 'char':
      return literal(syntax.value, syntax.kind === 'char' ? type('char') : STRING);
    case 'interpolated':
      return interpolate(syntax, scope);
    case 'name':
    case 'member': {
      const value = bindNamed(syntax, scope);
      return value.group && expected && delegateSignature(expected) ? bindFunction(syntax, expected, scope) : value;
    }
    case 'index':
      return bindIndex(syntax, scope);
    case 'call':
      return syntax.over || syntax.distinct
        ? unsupported('An aggregate or a window function', span)
        : bindCall(syntax, scope);
    case 'chain-end':
      return bind(syntax.value, scope);
    case 'new':
      return bindNew(syntax, scope);
    case 'initializer':
      return arrayLiteral(syntax.items, expected ?? mismatch('These braces need an array type.', span), scope);
    case 'anonymous-object':
      return bindAnonymous(syntax, scope);
    case 'tuple':
      return bindTuple(syntax, scope, expected);
    case 'unary':
      return bindUnary(syntax, scope);
    case 'binary':
      return bindBinary(syntax, scope);
    case 'conditional':
      return bindConditional(syntax, scope, expected);
    case 'assignment':
      return bindAssignment(syntax, scope);
    case 'increment':
      return bindIncrement(syntax, scope);
    case 'cast': {
      const to = resolveType(syntax.type, scope.names);
      const value = cast(bind(syntax.value, scope, to), to, scope, span);
      return { ...retyped(value, to), unwrapped: value.unwrapped };
    }
    case 'is':
      return truth(typeTest(bind(syntax.value, scope), resolveType(syntax.type, scope.names), scope, span));
    case 'as':
      return tryCast(bind(syntax.value, scope), resolveType(syntax.type, scope.names), scope, span);
    case 'pattern':
      return bindPattern(syntax, scope);
    case 'typeof':
      return {
        type: type('Type'),
        py: typeValue(resolveType(syntax.type, scope.names), scope, span),
        notNull: true,
        isStable: true,
      };
    case 'default':
      return zeroOf(resolveType(syntax.type, scope.names), scope, span);
    case 'default-argument':
      return zeroOf(expected ?? mismatch('This default has no type.', span), scope, span);
    case 'sizeof': {
      const of = underlying(resolveType(syntax.type, scope.names));
      const [low, high] = rangeOf(of);
      return literal(
        isWhole(of)
          ? BigInt((high - low).toString(2).length / 8)
          : (SIZES[of.name] ?? unsupported('sizeof of a struct', span)),
        INT,
      );
    }
    case 'checked':
    case 'unchecked':
      return bind(syntax.value, { ...scope, isChecked: syntax.kind === 'checked' }, expected);
    case 'lambda':
      return bindFunction(syntax, expected ?? mismatch('This lambda needs a delegate type.', span), scope);
    case 'linq':
      return bind(queryAsCalls(syntax.clauses, span), scope);
    case 'throw-expression': {
      const error = bind(syntax.value, scope).py;
      return { type: type('throw'), py: call('net.throw', error), lines: [exit('raise', error)], notNull: true };
    }
    case 'case':
    case 'in':
    case 'between':
    case 'is-null':
      return bind(inCSharp(syntax), scope, expected);
    case 'like':
      return unsupported('LIKE', span);
    case 'variable':
    case 'system-variable':
      return unsupported(`The variable @${syntax.name}`, span);
  }
}

export function bind(syntax: Expression, scope: Scope, expected?: Type): Value {
  const given = heldBy(syntax) ?? scope.supply?.(syntax, scope);
  if (given) return given;
  const before = scope.notes.effects;
  const value = translate(syntax, scope, expected);
  return scope.notes.effects > before && syntax.kind !== 'lambda'
    ? { ...value, hasEffects: true, isStable: false }
    : value;
}
