// U-SQL's aggregate, ranking and analytic functions, with their result types.
import {
  DOUBLE,
  INT,
  LONG,
  type Type,
  argumentOf,
  isInteger,
  isNumber,
  nullable,
  plain,
  showType,
  type,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression, SortKey, TypeSyntax } from '../../syntax/ast/expression.js';
import { type Bound, type BoundSortKey, storedType } from './bound.js';
import { convert, rejectUnknown } from './conversions.js';
import type { Scope } from './scope.js';

interface RowFunction {
  readonly arity: readonly [number, number];
  readonly result: (args: readonly Type[]) => Type;
  /** `empty`: only with no values to work on. `always`: also for other reasons. */
  readonly isNull: 'never' | 'empty' | 'always';
  readonly numeric?: boolean;
  readonly needsWindow?: boolean;
}

const first = (args: readonly Type[]): Type => args[0] ?? INT;
const total = ([of = INT]: readonly Type[]): Type =>
  of.name === 'decimal' ? of : isInteger(of) && of.name !== 'ulong' ? LONG : DOUBLE;
const spread = (isNull: RowFunction['isNull']): RowFunction => ({
  arity: [1, 1],
  result: () => DOUBLE,
  isNull,
  numeric: true,
});
const ranking = (result: Type, arity = 0): RowFunction => ({
  arity: [arity, arity],
  result: () => result,
  isNull: 'never',
  needsWindow: true,
});

const FUNCTIONS = new Map<string, RowFunction>(
  Object.entries({
    COUNT: { arity: [0, 1], result: () => LONG, isNull: 'never' },
    SUM: { arity: [1, 1], result: total, isNull: 'empty', numeric: true },
    AVG: { arity: [1, 1], result: total, isNull: 'empty', numeric: true },
    MIN: { arity: [1, 1], result: first, isNull: 'empty' },
    MAX: { arity: [1, 1], result: first, isNull: 'empty' },
    ANY_VALUE: { arity: [1, 1], result: first, isNull: 'empty' },
    STDEV: spread('always'),
    STDEVP: spread('empty'),
    VAR: spread('always'),
    VARP: spread('empty'),
    ARRAY_AGG: { arity: [1, 1], result: (args) => type('SQL.ARRAY', first(args)), isNull: 'never' },
    MAP_AGG: {
      arity: [2, 2],
      result: ([key = INT, value = INT]) => type('SQL.MAP', key, nullable(value)),
      isNull: 'never',
    },
    ROW_NUMBER: ranking(LONG),
    RANK: ranking(LONG),
    DENSE_RANK: ranking(LONG),
    NTILE: ranking(LONG, 1),
    CUME_DIST: ranking(DOUBLE),
    PERCENT_RANK: ranking(DOUBLE),
    LAG: { arity: [1, 3], result: first, isNull: 'always', needsWindow: true },
    LEAD: { arity: [1, 3], result: first, isNull: 'always', needsWindow: true },
    FIRST_VALUE: { arity: [1, 1], result: first, isNull: 'empty', needsWindow: true },
    LAST_VALUE: { arity: [1, 1], result: first, isNull: 'empty', needsWindow: true },
    PERCENTILE_CONT: { arity: [2, 2], result: () => DOUBLE, isNull: 'empty', numeric: true, needsWindow: true },
    PERCENTILE_DISC: { arity: [2, 2], result: first, isNull: 'empty', needsWindow: true },
  } satisfies Record<string, RowFunction>),
);

export const bindSortKeys = (keys: readonly SortKey[], scope: Scope): BoundSortKey[] =>
  keys.map(({ value, descending }) => ({ value: scope.bind(value, scope), descending }));

export const isAggregateCall = (syntax: Expression): boolean =>
  syntax.kind === 'call' &&
  syntax.callee.kind === 'name' &&
  (syntax.callee.name === 'AGG' || FUNCTIONS.has(syntax.callee.name));

function bindUserAggregate(syntax: Expression & { kind: 'call' }, aggregator: TypeSyntax, scope: Scope): Bound {
  const { span, distinct } = syntax;
  if (syntax.over) throw new Obstacle('not-supported', 'An aggregator written in C# cannot run over a window.', span);
  const called = scope.script.code.aggregator(aggregator, span);
  scope.script.noteOperator?.('aggregator', called.title);
  if (called.parameters.length !== syntax.arguments.length)
    throw new Obstacle('invalid-query', `${called.title} takes ${called.parameters.length} arguments.`, span);
  const inner = { ...scope, facts: scope.rowFacts ?? new Set<string>(), skippable: false };
  const args = syntax.arguments.map(({ value }, at) =>
    convert(scope.bind(value, inner), called.parameters[at]?.type ?? INT),
  );
  const { result } = called;
  return {
    kind: 'aggregate',
    name: called.title,
    function: called,
    args,
    distinct,
    type: result,
    maybeNull: result.nullable,
    span,
  };
}

/** Undefined if the call is not one of these functions. */
export function bindAggregate(syntax: Expression & { kind: 'call' }, scope: Scope): Bound | undefined {
  const { callee, over, span } = syntax;
  if (callee.kind !== 'name') return undefined;
  const { name } = callee;
  if (name === 'AGG' && callee.typeArguments[0]) return bindUserAggregate(syntax, callee.typeArguments[0], scope);
  const row = FUNCTIONS.get(name);
  if (!row) return undefined;

  // What is known of one row says nothing of the others.
  const inner = { ...scope, facts: scope.rowFacts ?? new Set<string>() };
  const within = bindSortKeys(syntax.withinGroup ?? [], inner);
  const args = [...within.map(({ value }) => value), ...syntax.arguments.map(({ value }) => scope.bind(value, inner))];
  if (name !== 'COUNT') args.forEach(rejectUnknown);
  if (args.length < row.arity[0] || args.length > row.arity[1])
    throw new Obstacle('invalid-query', `${name} has the wrong number of arguments.`, span);
  if (row.needsWindow && !over) throw new Obstacle('invalid-query', `${name} needs an OVER clause.`, span);
  const [value, , fallback] = args;
  if (value && row.numeric && !isNumber(value.type))
    throw new Obstacle('type-mismatch', `${name} does not apply to ${showType(value.type)}.`, span);

  const result = row.result(args.map(storedType));
  if (fallback) args[2] = convert(fallback, nullable(result));
  if (name === 'MAP_AGG' && args[1]) args[1] = convert(args[1], argumentOf(result, 1));
  const window = over && {
    partitionBy: over.partitionBy.map((key) => scope.bind(key, inner)),
    orderBy: within.length > 0 ? within : bindSortKeys(over.orderBy, inner),
    frame: over.frame,
  };
  const hasRows = window ? !window.frame || (window.frame.from <= 0 && window.frame.to >= 0) : scope.grouped === true;
  const isNull = fallback && !fallback.maybeNull ? 'empty' : row.isNull;
  const maybeNull = isNull === 'always' || (isNull === 'empty' && (!hasRows || value?.maybeNull === true));
  const keepsType = name === 'ANY_VALUE' || name === 'PERCENTILE_DISC';
  const resultType = keepsType && !maybeNull ? result : nullable(plain(result));
  return { kind: 'aggregate', name, args, distinct: syntax.distinct, window, type: resultType, maybeNull, span };
}
