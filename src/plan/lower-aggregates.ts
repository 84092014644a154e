import type { Bound, BoundSortKey } from '../bind/csharp/bound.js';
import { canBeNaN, constantOf } from '../bind/csharp/facts.js';
import { isInteger, isReal, sparkType } from '../dotnet/types.js';
import { Obstacle } from '../source/findings.js';
import { type Lowering, lineOf, shownText, spark } from './context.js';
import { type Expr, type SortKey, integer, replace } from './expression.js';

type Aggregate = Bound & { kind: 'aggregate' };
type Lower = (node: Bound) => Expr;

/** `a`, `b` and `c` are the arguments. */
const FORMS: Readonly<Record<string, string | undefined>> = {
  COUNT: 'count(a)',
  SUM: 'sum(a)',
  AVG: 'avg(a)',
  MIN: 'min(a)',
  MAX: 'max(a)',
  ANY_VALUE: 'first(a)',
  STDEV: 'stddev_samp(a)',
  STDEVP: 'stddev_pop(a)',
  VAR: 'var_samp(a)',
  VARP: 'var_pop(a)',
  ARRAY_AGG: 'collect_list(a)',
  MAP_AGG: "map_from_entries(collect_list(named_struct('key', a, 'value', b)))",
  ROW_NUMBER: 'CAST(row_number() AS BIGINT)',
  RANK: 'CAST(rank() AS BIGINT)',
  DENSE_RANK: 'CAST(dense_rank() AS BIGINT)',
  NTILE: 'CAST(ntile(a) AS BIGINT)',
  CUME_DIST: 'cume_dist()',
  PERCENT_RANK: 'percent_rank()',
  FIRST_VALUE: 'first(a)',
  LAST_VALUE: 'last(a)',
  PERCENTILE_CONT: 'percentile(CAST(a AS DOUBLE), b)',
  PERCENTILE_DISC: 'usql.percentile_disc(collect_list(a), b)',
};

/** The calls of those forms that run over the rows. The rest is arithmetic on their results. */
const OVER_ROWS =
  /^(count|sum|avg|min|max|first|last|stddev_\w+|var_\w+|collect_list|row_number|(dense_|percent_)?rank|ntile|cume_dist|lag|lead|percentile)$/;
const FRAMELESS = new Set(['ROW_NUMBER', 'RANK', 'DENSE_RANK', 'NTILE', 'CUME_DIST', 'PERCENT_RANK', 'LAG', 'LEAD']);

export function lowerSortKeys(keys: readonly BoundSortKey[], lower: Lower, lowering: Lowering): SortKey[] {
  return keys.map(({ value, descending }) => {
    const nullsLast = value.maybeNull && !descending;
    if (nullsLast) lowering.report('null-sort', value.span, shownText(value.span, lowering));
    if (canBeNaN(value)) lowering.report('nan-order', value.span, shownText(value.span, lowering));
    return { value: lower(value), descending, nullsLast };
  });
}

/** PySpark has DISTINCT only for count, sum and collect_list, so the rest are made of those. */
const DISTINCT_FORMS: Readonly<Record<string, string | undefined>> = {
  STDEV: 'sqrt(usql.variance(collect_list(a), 1))',
  STDEVP: 'sqrt(usql.variance(collect_list(a), 0))',
  VAR: 'usql.variance(collect_list(a), 1)',
  VARP: 'usql.variance(collect_list(a), 0)',
};

function formOf({ name, args, type, distinct, span }: Aggregate, lowering: Lowering): string {
  const [value] = args;
  if (distinct && DISTINCT_FORMS[name]) return DISTINCT_FORMS[name];
  if (distinct && name === 'AVG' && value && isReal(value.type)) return 'sum(a) / count(a)';
  if (name === 'LAG' || name === 'LEAD') return `${name}(${['a', 'b', 'c'].slice(0, args.length).join()})`;
  if (name === 'SUM' && value?.type.name === 'ulong') return 'CAST(sum(a) AS DOUBLE)';
  if (name !== 'AVG' || !value || isReal(value.type)) return FORMS[name] ?? '';
  if (type.name === 'decimal') return 'usql.divide(sum(a), count(a))';
  if (!isInteger(type)) return `CAST(sum(a) AS ${sparkType(type)}) / count(a)`;
  lowering.report('integer-average', span);
  return 'usql.div_long(sum(a), count(a))';
}

function reportOpenQuestions({ name, args, window, span }: Aggregate, lowering: Lowering): void {
  const [value, , fallback] = args;
  const subject = value ? shownText(value.span, lowering) : '';
  if (value?.maybeNull && (name === 'ARRAY_AGG' || name.startsWith('PERCENTILE')))
    lowering.report('aggregate-nulls', span, subject, name);
  if (value?.maybeNull && fallback) lowering.report('lag-default', span, subject);
  if (name === 'STDEV' || name === 'VAR') lowering.report('single-row-spread', span, name);
  if (value && canBeNaN(value) && (name === 'MIN' || name === 'MAX')) lowering.report('nan-order', span, subject);
  if (name === 'MAP_AGG') lowering.report('map-repeated-key', span);
  if (name === 'LAST_VALUE' && !window?.frame) lowering.report('last-value-frame', span);
}

function frameOf({ name, window, span }: Aggregate, lowering: Lowering): [number, number] | undefined {
  if (window?.frame) return [window.frame.from, window.frame.to];
  if (FRAMELESS.has(name) || name.startsWith('PERCENTILE') || name === 'FIRST_VALUE' || !window?.orderBy.length)
    return undefined;
  if (name === 'LAST_VALUE') return [-Infinity, Infinity];
  lowering.report('window-rows', span);
  return [-Infinity, 0];
}

export function lowerAggregate(node: Aggregate, lower: Lower, lowering: Lowering): Expr {
  const { name, args, window, distinct, span } = node;
  if (node.function) {
    const [called, line] = [lowering.nameOf(node.function), lineOf(span, lowering)];
    return { kind: 'udf', name: called, args: args.map(lower), line, aggregates: distinct ? 'distinct' : 'all' };
  }
  reportOpenQuestions(node, lowering);
  if (distinct && window) throw new Obstacle('not-supported', 'Spark has no DISTINCT over a window.', span);
  const isPercentile = name.startsWith('PERCENTILE');
  const values = args.map((arg, at) => {
    const constant = constantOf(arg);
    if (isPercentile && at === 1)
      return window?.orderBy[0]?.descending && name === 'PERCENTILE_CONT'
        ? spark('1 - b', { b: lower(arg) }, span, lowering)
        : lower(arg);
    const isCount = name === 'NTILE' || ((name === 'LAG' || name === 'LEAD') && at === 1);
    return isCount && typeof constant === 'bigint' ? integer(constant) : lower(arg);
  });
  const descending = name === 'PERCENTILE_DISC' && window?.orderBy[0]?.descending;
  const form =
    name === 'COUNT' && args.length === 0
      ? 'count()'
      : descending
        ? 'usql.percentile_disc(collect_list(a), b, FALSE)'
        : formOf(node, lowering);

  const partitionBy = window?.partitionBy.map(lower) ?? [];
  const sorted = isPercentile ? [] : lowerSortKeys(window?.orderBy ?? [], lower, lowering);
  // Spark refuses to rank without an order, and a constant is as arbitrary an order as U-SQL's.
  const needsOrder = sorted.length === 0 && (FRAMELESS.has(name) || window?.frame !== undefined);
  const orderBy = needsOrder
    ? [{ value: { kind: 'literal', value: true, type: 'boolean' } as const, descending: false, nullsLast: false }]
    : sorted;
  const frame = frameOf(node, lowering);

  // The arguments go in last, so that they are never named outside the aggregate that reads them.
  const placeholders = Object.fromEntries(
    ['a', 'b', 'c'].map((label): [string, Expr] => [label, { kind: 'parameter', name: label, type: 'void' }]),
  );
  const filled = (expr: Expr): Expr =>
    replace(expr, (inner) => {
      if (inner.kind === 'parameter') return values['abc'.indexOf(inner.name)];
      if (inner.kind !== 'call' || !OVER_ROWS.test(inner.name)) return undefined;
      const value = {
        ...inner,
        args: inner.args.map(filled),
        distinct: distinct && /^(count|sum|collect_list)$/.test(inner.name),
      };
      return window ? { kind: 'window', value, partitionBy, orderBy, frame } : value;
    });
  return filled(spark(form, placeholders, span, lowering));
}
