// `?.`, patterns, and the predicates that U-SQL adds to C#.
import { OBJECT } from '../../dotnet/python-types.js';
import { BOOL, isValueType, nullable, plain } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { BinaryOperator, Expression, TypeSyntax } from '../../syntax/ast/expression.js';
import { ifLine } from '../code/lines.js';
import { NONE, both, call, compare, walrus } from '../code/python.js';
import { type Scope, declare, once, unsupported } from '../code/scope.js';
import { type Value, held, heldBy, nullWhen, retyped, truth } from '../code/value.js';
import { isVar, looseType, missingIn, resolveType } from '../symbols/lookup.js';
import { binary } from './binary.js';
import { bindAs, cast, convert, typeTest } from './conversions.js';
import { asStatement } from './lambdas.js';
import { isObject } from './relations.js';

type Link = Expression & { kind: 'member' | 'index' };

/** The `?.` or `?[` of a chain that is evaluated first. */
export function firstConditional(syntax: Expression): Link | undefined {
  if (heldBy(syntax)) return undefined;
  if (syntax.kind === 'call') return firstConditional(syntax.callee);
  if (syntax.kind !== 'member' && syntax.kind !== 'index') return undefined;
  return firstConditional(syntax.target) ?? (syntax.conditional ? syntax : undefined);
}

function replaced(syntax: Expression, link: Link, target: Expression): Expression {
  if (syntax === link) return { ...link, target, conditional: false };
  if (syntax.kind === 'call') return { ...syntax, callee: replaced(syntax.callee, link, target) };
  return syntax.kind === 'member' || syntax.kind === 'index'
    ? { ...syntax, target: replaced(syntax.target, link, target) }
    : syntax;
}

export function bindChain(syntax: Expression, link: Link, scope: Scope): Value {
  const { first, again } = once(
    scope.engine.bind(link.target, scope),
    scope,
    link.target.kind === 'member' ? link.target.name : 'value',
  );
  const present = { ...retyped(again, plain(again.type)), notNull: true };
  const rest = scope.engine.bind(replaced(syntax, link, held(present, link.target.span)), scope);
  return {
    type: nullable(rest.type, isValueType(rest.type)),
    ...nullWhen(compare(first, 'is', NONE), rest),
    lines: [ifLine(compare(first, 'is not', NONE), asStatement(rest))],
  };
}

const dotted = (syntax: Expression): string =>
  syntax.kind === 'member' ? `${dotted(syntax.target)}.${syntax.name}` : syntax.kind === 'name' ? syntax.name : '?';

/** The grammar cannot tell `x is Name` from a test for a constant. */
function asType(syntax: Expression, scope: Scope): TypeSyntax | undefined {
  if (syntax.kind !== 'name' && syntax.kind !== 'member') return undefined;
  const type = { kind: 'named', name: dotted(syntax), typeArguments: syntax.typeArguments, span: syntax.span } as const;
  return missingIn(looseType(type, scope.names)) === type.name ? undefined : type;
}

/** A switch's label has no value of its own, and is given the subject. */
export function bindPattern(syntax: Expression & { kind: 'pattern' }, scope: Scope): Value {
  const { name, when, span } = syntax;
  const written = syntax.type ?? (syntax.constant && asType(syntax.constant, scope));
  const subject = scope.engine.bind(syntax.value ?? unsupported('This pattern', span), scope);
  const guarded = (test: py.Python): Value => truth(when ? both(test, bindAs(when, BOOL, scope).py) : test);
  if (!written) {
    const value = scope.engine.bind(syntax.constant ?? unsupported('This pattern', span), scope);
    if (!isObject(subject.type) || value.constant === null)
      return guarded(binary(subject, '==', value, scope, span).py);
    const { first, again } = once(subject, scope);
    return guarded(both(typeTest({ ...again, py: first }, value.type, scope, span), compare(again.py, '==', value.py)));
  }
  const type = isVar(written) ? subject.type : resolveType(written, scope.names);
  if (!name || name.text === '_')
    return guarded(isVar(written) ? py.atom('True') : typeTest(subject, type, scope, span));
  const variable = declare(name, type, scope, {
    role: 'shared',
    initial: { ...subject, constant: undefined, range: undefined, notNull: !isVar(written) },
  });
  const isChanged = variable.isRef || isVar(written) || (isValueType(type) && !isValueType(subject.type));
  if (!isChanged) return guarded(typeTest({ ...subject, py: walrus(variable.python, subject.py) }, type, scope, span));
  const { first, again } = once(subject, scope);
  const value = cast(
    isValueType(again.type) && again.type.name !== type.name ? convert(again, OBJECT, scope, span) : again,
    type,
    scope,
    span,
  ).py;
  const bound = call(
    'net.last',
    walrus(variable.python, variable.isRef ? call('net.Ref', value) : value),
    py.atom('True'),
  );
  return guarded(
    both(
      isVar(written) ? call('net.last', first, py.atom('True')) : typeTest({ ...again, py: first }, type, scope, span),
      bound,
    ),
  );
}

/** CASE, IN and BETWEEN, in C#'s own operators. */
export function inCSharp(syntax: Expression & { kind: 'case' | 'in' | 'between' | 'is-null' }): Expression {
  const { span } = syntax;
  const join = (left: Expression, operator: BinaryOperator, right: Expression): Expression => ({
    kind: 'binary',
    operator,
    left,
    right,
    span,
  });
  const nothing: Expression = { kind: 'null', span };
  if (syntax.kind === 'case') {
    const { subject } = syntax;
    return syntax.branches.reduceRight<Expression>(
      (whenFalse, { when, then }) => ({
        kind: 'conditional',
        condition: subject ? join(subject, '==', when) : when,
        whenTrue: then,
        whenFalse,
        span,
      }),
      syntax.otherwise ?? nothing,
    );
  }
  if (syntax.kind === 'in' && syntax.collection) unsupported('IN over a variable', span);
  const { value } = syntax;
  const test =
    syntax.kind === 'between'
      ? join(join(value, '>=', syntax.low), '&&', join(value, '<=', syntax.high))
      : (syntax.kind === 'in' ? syntax.list : [nothing])
          .map((item) => join(value, '==', item))
          .reduce((left, right) => join(left, '||', right));
  return syntax.negated ? { kind: 'unary', operator: '!', operand: test, span } : test;
}
