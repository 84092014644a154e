// The binder's entry point for C# expressions: one case for each kind of syntax.
import {
  BOOL,
  NULL,
  STRING,
  type Type,
  defaultOf,
  isValueType,
  nullable,
  plain,
  sameType,
  type,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { bindCall, bindIndex, bindName, bindProperty } from './access.js';
import { bindAggregate } from './aggregates.js';
import { type Bound, literal } from './bound.js';
import { cast, commonType, convert, promotion, rejectUnknown } from './conversions.js';
import { bindAnonymous, bindCollection, bindNew } from './creation.js';
import { constantOf, notNullFact } from './facts.js';
import { bindInterpolated } from './formatting.js';
import { bindTypedLambda } from './lambdas.js';
import { linqAsCalls } from './linq.js';
import { bindNumber } from './literals.js';
import { callMethod } from './members.js';
import { binary, compare, conditional, isNotNull, logic, not, unary } from './operators.js';
import { type RowNames, type Scope, type ScriptNames, assuming } from './scope.js';
import { resolveType } from './type-names.js';

type Syntax<Kind> = Expression & { kind: Kind };

export const rootScope = (script: ScriptNames, row?: RowNames): Scope => ({
  script,
  row,
  locals: new Map(),
  facts: new Set(),
  checked: false,
  skippable: false,
  bind,
});

function bind(syntax: Expression, scope: Scope, expected?: Type): Bound {
  const given = scope.given?.get(syntax) ?? scope.script.code.recall(syntax, scope);
  if (given) return given;
  try {
    const bound = bindConditionalAccess(syntax, scope) ?? bindKind(syntax, scope, expected);
    return bound.maybeNull && scope.facts.size > 0 && scope.facts.has(notNullFact(bound))
      ? { ...bound, maybeNull: false }
      : bound;
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    return scope.script.code.rescue(syntax, scope, error.at(syntax.span), expected);
  }
}

/** `a?.b.c` is `a != null ? a.b.c : null`. */
function bindConditionalAccess(syntax: Expression, scope: Scope): Bound | undefined {
  let target: Expression | undefined;
  for (
    let link = syntax;
    !scope.given?.has(link) && (link.kind === 'member' || link.kind === 'index' || link.kind === 'call');
  ) {
    const inner: Expression = link.kind === 'call' ? link.callee : link.target;
    if (link.kind !== 'call' && link.conditional && !scope.given?.has(inner)) target = inner;
    link = inner;
  }
  if (!target) return undefined;
  const receiver = bind(target, scope);
  const present = cast({ ...receiver, maybeNull: false }, plain(receiver.type), false, receiver.span);
  const value = bind(syntax, {
    ...scope,
    skippable: true,
    given: new Map([...(scope.given ?? []), [target, present]]),
  });
  if (!receiver.maybeNull) return convert(value, nullable(value.type));
  return conditional(isNotNull(receiver), value, literal(null, NULL, syntax.span), syntax.span);
}

function bindBinary({ operator, left, right, span }: Syntax<'binary'>, scope: Scope): Bound {
  const outcome =
    operator === '&&' || operator === 'AND' ? true : operator === '||' || operator === 'OR' ? false : undefined;
  // A variable that the script never declares takes the type of the other operand.
  const isUndeclared = left.kind === 'variable' && !scope.script.isDeclared(left);
  const guess = outcome !== undefined ? BOOL : isUndeclared ? bind(right, scope).type : undefined;
  const a = bind(left, scope, guess);
  const rightScope =
    outcome !== undefined ? assuming(scope, a, outcome) : operator === '??' ? { ...scope, skippable: true } : scope;
  return binary(operator, a, bind(right, rightScope, a.type), scope, span);
}

function bindCase({ subject, branches, otherwise, span }: Syntax<'case'>, scope: Scope): Bound {
  const value = subject && bind(subject, scope);
  const from = (at: number, inner: Scope): Bound => {
    const branch = branches[at];
    if (!branch) return otherwise ? bind(otherwise, inner) : literal(null, NULL, span);
    const when = bind(branch.when, inner);
    if (value && when.maybeNull && value.maybeNull) scope.script.report('case-null', when.span);
    const condition = value ? compare('==', value, when, inner, when.span) : when;
    return conditional(
      condition,
      bind(branch.then, assuming(inner, condition, true)),
      from(at + 1, assuming(inner, condition, false)),
      span,
    );
  };
  return from(0, scope);
}

function bindIn({ value, list, collection, span }: Syntax<'in'>, scope: Scope): Bound {
  const tested = bind(value, scope);
  if (collection && list[0]) return callMethod(bind(list[0], scope), 'Contains', [tested], scope);
  const items = list.map((item) => bind(item, scope, tested.type));
  const all = [tested, ...items];
  const common = (tested.type.name === 'char' ? undefined : promotion(all)) ?? commonType(all, span);
  return {
    kind: 'in',
    value: convert(tested, common),
    list: items.map((item) => convert(item, common)),
    type: BOOL,
    maybeNull: false,
    span,
  };
}

function bindLike(syntax: Syntax<'like'>, scope: Scope): Bound {
  const value = convert(bind(syntax.value, scope), STRING);
  const pattern = convert(bind(syntax.pattern, scope), STRING);
  const escape = syntax.escape && constantOf(bind(syntax.escape, scope));
  if (syntax.escape && (typeof escape !== 'string' || constantOf(pattern) === undefined)) {
    throw new Obstacle(
      'needs-constant',
      'With ESCAPE, the pattern and the escape character must be known while converting.',
      syntax.span,
    );
  }
  if (value.maybeNull) scope.script.report('like-null', value.span, scope.script.text(value.span));
  return {
    kind: 'like',
    value,
    pattern,
    escape: typeof escape === 'string' ? escape : undefined,
    type: BOOL,
    maybeNull: false,
    span: syntax.span,
  };
}

function bindKind(syntax: Expression, scope: Scope, expected?: Type): Bound {
  const { span } = syntax;
  const negatable = (negated: boolean, test: Bound): Bound => (negated ? not(test, span) : test);
  switch (syntax.kind) {
    case 'null':
      return literal(null, NULL, span);
    case 'boolean':
      return literal(syntax.value, BOOL, span);
    case 'string':
    case 'char':
      return literal(syntax.value, type(syntax.kind), span);
    case 'number':
      return bindNumber(syntax.text, span);
    case 'interpolated':
      return bindInterpolated(syntax.parts, scope, span);
    case 'name':
      return bindName(syntax.name, scope, span);
    case 'variable': {
      const variable = scope.script.variable(syntax, expected ?? STRING);
      return { kind: 'variable', variable, type: variable.type, maybeNull: variable.maybeNull, span };
    }
    case 'system-variable':
      if (syntax.name !== 'JobInfo') throw new Obstacle('unknown-name', `@@${syntax.name} cannot be read.`, span);
      return literal('', type('JobInfo'), span);
    case 'member':
      return bindProperty(syntax, scope);
    case 'index':
      return bindIndex(syntax, scope);
    case 'chain-end':
      return bind(syntax.value, scope);
    case 'call':
      return bindAggregate(syntax, scope) ?? bindCall(syntax, scope);
    case 'new':
      if (syntax.type && syntax.arguments[0]?.value.kind === 'lambda')
        return bind(syntax.arguments[0].value, scope, resolveType(syntax.type, scope.script));
      return bindNew(syntax, scope);
    case 'anonymous-object':
      return bindAnonymous(syntax, scope);
    case 'initializer':
      return bindCollection(expected, syntax.items, scope, span);
    case 'unary':
      return unary(
        syntax.operator,
        bind(syntax.operand, scope, ['!', 'NOT'].includes(syntax.operator) ? BOOL : expected),
        scope,
        span,
      );
    case 'binary':
      return bindBinary(syntax, scope);
    case 'conditional': {
      const condition = bind(syntax.condition, scope, BOOL);
      const branch = (value: Expression, outcome: boolean): Bound =>
        bind(value, assuming(scope, condition, outcome), expected);
      return conditional(condition, branch(syntax.whenTrue, true), branch(syntax.whenFalse, false), span);
    }
    case 'cast':
    case 'as': {
      const to = resolveType(syntax.type, scope.script);
      return cast(bind(syntax.value, scope, to), to, scope.checked, span);
    }
    case 'is': {
      const [value, tested] = [rejectUnknown(bind(syntax.value, scope)), resolveType(syntax.type, scope.script)];
      if (value.type.name === 'object' || tested.args.length > 0) break;
      return tested.name === 'object' || sameType(plain(value.type), plain(tested))
        ? isNotNull(value, span)
        : literal(false, BOOL, span);
    }
    case 'default': {
      const of = resolveType(syntax.type, scope.script);
      if (isValueType(of) && !of.nullable && defaultOf(of) === null) break;
      return literal(defaultOf(of), of, span);
    }
    case 'checked':
    case 'unchecked':
      return bind(syntax.value, { ...scope, checked: syntax.kind === 'checked' }, expected);
    case 'lambda':
      return bindTypedLambda(syntax, expected, scope);
    case 'linq':
      return bind(linqAsCalls(syntax.clauses, span), scope);
    case 'case':
      return bindCase(syntax, scope);
    case 'in':
      return negatable(syntax.negated, bindIn(syntax, scope));
    case 'between': {
      const value = bind(syntax.value, scope);
      const bound = (operator: '>=' | '<=', limit: Expression): Bound =>
        compare(operator, value, bind(limit, scope, value.type), scope, span);
      return negatable(syntax.negated, logic('and', bound('>=', syntax.low), bound('<=', syntax.high), span));
    }
    case 'like':
      return negatable(syntax.negated, bindLike(syntax, scope));
    case 'is-null':
      return compare(syntax.negated ? '!=' : '==', bind(syntax.value, scope), literal(null, NULL, span), scope, span);
  }
  throw new Obstacle('not-supported', `${scope.script.text(span)} has no Spark form here.`, span);
}
