import type { Bound } from '../bind/csharp/bound.js';
import { constantOf } from '../bind/csharp/facts.js';
import type { BoundQuery } from '../bind/rowsets/bound-query.js';
import type { UserOperator } from '../bind/user-code/bound-code.js';
import { uniqueName } from '../printing/unique-name.js';
import { type Lowering, type ValueLowering, spark, withColumns } from './context.js';
import { type Expr, type SortKey, call, column, count, integer, operator } from './expression.js';
import { lowerSortKeys } from './lower-aggregates.js';
import { lowerStored } from './lower-catalog.js';
import { lowerExtract } from './lower-files.js';
import { FromLowering } from './lower-from.js';
import { lowerRoutineCall } from './lower-routines.js';
import { lowerCondition, lowerValue } from './lower-values.js';
import type { Item, Relation, RuntimeCall } from './relation.js';

type Query<Kind> = BoundQuery & { kind: Kind };

const over = (query: BoundQuery, lowering: Lowering): ValueLowering =>
  withColumns(lowering, new Map(query.columns.map(({ id, name }) => [id, column(name)])));

const itemsOf = (query: BoundQuery): Item[] => query.columns.map(({ name }) => ({ name, value: column(name) }));

const spareName = (wanted: string, query: BoundQuery): string =>
  uniqueName(wanted, new Set(query.columns.map(({ name }) => name)));

/** A number of rows, which Spark wants as an `int`. */
export function lowerCount(node: Bound, lowering: Lowering): Expr {
  const value = node.kind === 'convert' ? node.value : node;
  const constant = constantOf(value);
  return value.kind === 'literal' && typeof constant === 'bigint'
    ? integer(constant < 1n << 31n ? constant : (1n << 31n) - 1n)
    : lowerValue(value, withColumns(lowering));
}

function lowerSelect(query: Query<'select'>, outer: Lowering): Relation {
  const from = new FromLowering(outer, (inner) => lowerQuery(inner, outer)).lower(query.from);
  const lowering = withColumns(outer, from.columns);
  const input: Relation = query.where
    ? { kind: 'filter', input: from.relation, condition: lowerCondition(query.where, lowering) }
    : from.relation;
  const keys = query.keys?.map((key) => {
    const value = lowerValue(key, lowering);
    // Spark would read a bare integer as the position of a column.
    lowering.shared.set(key, value.kind === 'literal' ? { kind: 'cast', value, type: value.type } : { ...value });
    return lowering.shared.get(key) ?? value;
  });
  const items = query.values.map((value, at) => ({
    name: query.columns[at]?.name ?? '',
    value: lowerValue(value, lowering),
  }));

  let result: Relation;
  if (keys)
    result = { kind: 'aggregate', input, keys, items, having: query.having && lowerCondition(query.having, lowering) };
  else {
    const inputs = [...from.columns.values()];
    const startsWithAll = inputs.every(
      (ref, at) => items[at]?.value === ref && items[at].name === ref.name && ref.table === undefined,
    );
    const varies = query.from.kind === 'source' && query.from.query.varies && !query.varies;
    const extra = items.slice(inputs.length);
    result =
      !startsWithAll || varies
        ? { kind: 'project', input, items }
        : extra.length > 0
          ? { kind: 'project', input, items: ['*', ...extra] }
          : input;
  }
  return query.distinct ? { kind: 'distinct', input: result } : result;
}

function numbered(input: Relation, name: string, partitionBy: readonly Expr[], orderBy: readonly SortKey[]): Relation {
  return {
    kind: 'project',
    input,
    items: ['*', { name, value: { kind: 'window', value: call('row_number'), partitionBy, orderBy } }],
  };
}

function lowerOrdered(query: Query<'ordered'>, outer: Lowering): Relation {
  const lowering = over(query.input, outer);
  const input = lowerQuery(query.input, outer);
  const keys = lowerSortKeys(query.keys, (key) => lowerValue(key, lowering), lowering).filter(
    ({ value }) => count(value, ({ kind }) => kind !== 'literal') > 0,
  );
  const sorted: Relation = keys.length > 0 ? { kind: 'sort', input, keys } : input;
  const offset = query.offset && constantOf(query.offset) !== 0n ? lowerCount(query.offset, outer) : undefined;
  if (query.fetch) return { kind: 'limit', input: sorted, count: lowerCount(query.fetch, outer), offset };
  if (!offset) return sorted;
  // Spark's OFFSET without a LIMIT gathers the sorted partitions in whatever order they arrive.
  const position = spareName('position', query);
  const order =
    keys.length > 0 ? keys : [{ value: call('monotonically_increasing_id'), descending: false, nullsLast: false }];
  const rest: Relation = {
    kind: 'filter',
    input: numbered(input, position, [], order),
    condition: operator('>', column(position), offset),
  };
  return { kind: 'project', input: rest, items: itemsOf(query) };
}

function lowerSample(query: Query<'sample'>, lowering: Lowering): Relation {
  const input = lowerQuery(query.input, lowering);
  if (query.method === 'any') return { kind: 'limit', input, count: lowerCount(query.amount, lowering) };
  const keys = query.on.map(({ name }) => column(name));
  const position = spareName('position', query);
  const values = {
    fraction: lowerValue(query.amount, withColumns(lowering)),
    hash: call('xxhash64', ...keys),
    position: column(position),
    minimum: query.minimum ? lowerCount(query.minimum, lowering) : integer(0),
  };
  // A seed makes two uses of the rowset see the same rows.
  const [kept, weight] = {
    uniform: ['rand(1) < fraction', '1 / fraction'],
    universe: ['pmod(hash, 1000000007) < fraction * 1000000007', '1 / fraction'],
    distinct: [
      'position <= minimum OR rand(1) < fraction',
      'CASE WHEN position <= minimum THEN 1D ELSE 1 / fraction END',
    ],
  }[query.method].map((sql) => spark(sql, values, query.span, lowering)) as [Expr, Expr];
  const anyOrder = keys.map((value) => ({ value, descending: false, nullsLast: false }));
  const sampled: Relation = {
    kind: 'filter',
    input: query.method === 'distinct' ? numbered(input, position, keys, anyOrder) : input,
    condition: kept,
  };
  const weights = query.columns.slice(query.input.columns.length).map(({ name }) => ({ name, value: weight }));
  return weights.length > 0 || query.method === 'distinct'
    ? { kind: 'project', input: sampled, items: [...itemsOf(query.input), ...weights] }
    : sampled;
}

/** A call of the function that stands for an operator. */
export function lowerOperatorCall(
  operator: UserOperator,
  inputs: readonly Relation[],
  lowering: Lowering,
): RuntimeCall {
  const frames = inputs.map((relation) => ({ kind: 'relation', relation }) as const);
  const paths = (operator.paths ?? []).map((path) => lowerValue(path, withColumns(lowering)));
  return { name: lowering.nameOf(operator), isOwn: true, args: [...frames, ...paths], options: [] };
}

export function lowerQuery(query: BoundQuery, lowering: Lowering): Relation {
  switch (query.kind) {
    case 'rowset':
      return { kind: 'frame', name: lowering.identifier(query.name, 'rowset') };
    case 'call':
      return { kind: 'read', call: lowerRoutineCall(query.call, (rows) => lowerQuery(rows, lowering), lowering) };
    case 'stored':
      return { kind: 'read', call: lowerStored(query, lowering) };
    case 'operator': {
      const inputs = query.inputs.map((input) => lowerQuery(input, lowering));
      return { kind: 'read', call: lowerOperatorCall(query.operator, inputs, lowering) };
    }
    case 'extract':
      return { kind: 'read', call: lowerExtract(query, lowering) };
    case 'values':
      return {
        kind: 'values',
        names: query.columns.map(({ name }) => name),
        rows: query.rows.map((row) => row.map((cell) => lowerValue(cell, withColumns(lowering)))),
      };
    case 'select':
      return lowerSelect(query, lowering);
    case 'set':
      return {
        kind: 'set',
        operator: query.operator,
        all: query.all,
        left: lowerQuery(query.left, lowering),
        right: lowerQuery(query.right, lowering),
      };
    case 'ordered':
      return lowerOrdered(query, lowering);
    case 'sample':
      return lowerSample(query, lowering);
  }
}
