// The binder's entry point for queries: one case for each kind of syntax.
import { INT, LONG } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression } from '../../syntax/ast/expression.js';
import type { From, Ordering, Query } from '../../syntax/ast/query.js';
import type { Bound, BoundSortKey, Column } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import type { BoundQuery } from './bound-query.js';
import { bindExtract } from './files.js';
import { alignRows, bindFrom, bindValue, declaredColumns } from './from.js';
import { bindFunctionQuery } from './routines.js';
import { type QueryContext, RowScope, copied, optional, project } from './row-scope.js';
import { bindSelect } from './select.js';
import { bindSet } from './sets.js';

function qualifiersIn(query: Query): string[] {
  const inFrom = (from: From): string[] => [
    ...('alias' in from && from.alias ? [from.alias.text] : from.kind === 'source' ? qualifiersIn(from.query) : []),
    ...('left' in from ? inFrom(from.left) : []),
    ...('right' in from ? inFrom(from.right) : []),
  ];
  return query.kind === 'rowset' ? [query.name] : query.kind === 'select' ? inFrom(query.from) : [];
}

function ordered(
  input: BoundQuery,
  keys: readonly BoundSortKey[],
  ordering: Ordering,
  context: QueryContext,
): BoundQuery {
  const count = (expression: Expression | undefined): Bound | undefined =>
    expression && convert(bindValue(expression, context, undefined, INT), LONG);
  const { columns, varies } = input;
  return {
    kind: 'ordered',
    input,
    keys,
    offset: count(ordering.offset),
    fetch: count(ordering.fetch),
    columns: copied(columns),
    varies,
    span: ordering.span,
  };
}

/** The sort keys see the query's result. Where a SELECT sorts by something that it leaves out, that goes along unseen. */
export function bindOrdered(query: Query, ordering: Ordering, context: QueryContext): BoundQuery {
  const isHidden = (value: Expression): boolean => {
    if (query.kind !== 'select' || query.distinct || query.items.some(({ kind }) => kind === 'star')) return false;
    const names = query.items.flatMap((item) =>
      item.kind === 'value' ? [item.alias?.text ?? ('name' in item.value ? item.value.name : '')] : [],
    );
    const isQualified =
      value.kind === 'member' && 'name' in value.target && qualifiersIn(query).includes(value.target.name);
    return (
      isQualified ||
      (value.kind === 'name' && !names.includes(value.name)) ||
      (value.kind === 'call' && value.callee.kind === 'name')
    );
  };
  const hidden = ordering.keys.map(({ value }) => value).filter(isHidden);
  const hiddenName = (value: Expression): string => `_order_${hidden.indexOf(value) + 1}`;
  const items = hidden.map(
    (value) =>
      ({ kind: 'value', value, alias: { text: hiddenName(value), span: value.span }, span: value.span }) as const,
  );
  const input = context.bindQuery(query.kind === 'select' ? { ...query, items: [...query.items, ...items] } : query);
  const row = new RowScope([{ qualifiers: qualifiersIn(query), columns: input.columns }]);
  const keys = ordering.keys.flatMap(({ value, descending }) => {
    const key: Expression = hidden.includes(value)
      ? { kind: 'name', name: hiddenName(value), typeArguments: [], span: value.span }
      : value;
    return context.tolerate(value.span, () => ({ value: bindValue(key, context, row), descending })) ?? [];
  });
  const sorted = ordered(input, keys, ordering, context);
  if (hidden.length === 0) return sorted;
  return project(sorted, (values) =>
    values.slice(0, -hidden.length).map((value, at) => [sorted.columns[at]?.name ?? '', value]),
  );
}

/** PROCESS, REDUCE and COMBINE are left to a person, but they say what columns they produce. */
function bindOperator(syntax: Query & { kind: 'process' | 'reduce' | 'combine' }, context: QueryContext): BoundQuery {
  const { span } = syntax;
  context.tolerate(span, () => {
    throw new Obstacle(
      'user-code',
      `${syntax.kind.toUpperCase()} runs ${context.text(syntax.using.span).replace(/^new\s+|\([^]*/g, '')}, which is user code.`,
      syntax.using.span,
    );
  });
  const inputs = (syntax.kind === 'combine' ? [syntax.left, syntax.right] : [syntax.input]).flatMap(
    (input) => bindFrom(input, context).row.columns,
  );
  const columns = declaredColumns(syntax.produce, context).flatMap((column, at): Column[] => {
    if (syntax.produce[at]?.type) return [column];
    const passed = inputs.filter(({ name }) => column.name === '*' || name === column.name);
    return column.name === '*'
      ? passed
      : [passed[0] ? (passed[0].type.name === 'string' ? optional(passed[0]) : passed[0]) : column];
  });
  return { kind: 'values', rows: [], columns: copied(columns), span };
}

export function bindQuery(syntax: Query, context: QueryContext, emptyIsNull: boolean): BoundQuery {
  const { span } = syntax;
  switch (syntax.kind) {
    case 'rowset': {
      const { columns, varies } = context.rowset(syntax.name, span);
      return { kind: 'rowset', name: syntax.name, columns: copied(columns), varies, span };
    }
    case 'values': {
      const cells = syntax.rows.map((row) => row.map((cell) => bindValue(cell, context)));
      return {
        kind: 'values',
        ...alignRows(
          cells,
          (cells[0] ?? []).map((_, at) => `col${at + 1}`),
        ),
        span,
      };
    }
    case 'select':
      return bindSelect(syntax, context);
    case 'extract':
      return bindExtract(syntax, context, emptyIsNull);
    case 'set':
      return bindSet(syntax, context);
    case 'ordered':
      return bindOrdered(syntax.query, syntax.ordering, context);
    case 'process':
    case 'reduce':
    case 'combine':
      return bindOperator(syntax, context);
    case 'table':
    case 'function':
      if (syntax.kind === 'function' && syntax.local)
        return bindFunctionQuery(syntax.name.parts.join(), syntax.arguments, span, context);
      throw new Obstacle(
        'catalog',
        `${context.text(syntax.name.span)} is a ${syntax.kind === 'table' ? 'table or view' : 'function'} in the catalog.`,
        span,
      );
    case 'external':
      throw new Obstacle('catalog', 'This query reads an external data source.', span);
  }
}
