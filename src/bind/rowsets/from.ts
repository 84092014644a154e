import { BOOL, DOUBLE, LONG, STRING, elementOf, isMap, isValueType, showType, type } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import { uniqueName } from '../../printing/unique-name.js';
import type { Expression, Name } from '../../syntax/ast/expression.js';
import type { From, Query } from '../../syntax/ast/query.js';
import { type Bound, type Column, columnValue, literal } from '../csharp/bound.js';
import { commonType, convert, rejectUnknown } from '../csharp/conversions.js';
import { rootScope } from '../csharp/expressions.js';
import { resolveType } from '../csharp/type-names.js';
import { attempt } from '../user-code/code-view.js';
import { bindOperator } from '../user-code/operators.js';
import type { BoundFrom, BoundQuery, Hint } from './bound-query.js';
import { bindPivot } from './pivot.js';
import { type QueryContext, RowScope, copied, newColumn, optional, requireFixed, requireKnown } from './row-scope.js';

export interface Rows {
  readonly from: BoundFrom;
  readonly row: RowScope;
}

type Syntax<Kind> = From & { kind: Kind };

const qualifiersOf = (alias: Name | undefined): string[] => (alias ? [alias.text] : []);

/** What can qualify the columns of a source that has no alias. */
export const ownNames = (query: Query): string[] =>
  query.kind === 'rowset'
    ? [query.name]
    : query.kind === 'table' || query.kind === 'function'
      ? query.name.parts.slice(-1)
      : [];

export function bindValue(expression: Expression, context: QueryContext, row?: RowScope, expected = STRING): Bound {
  const scope = rootScope(context, row);
  return scope.bind(expression, scope, expected);
}

function source(query: BoundQuery, qualifiers: readonly string[], names?: readonly Name[]): Rows {
  if (names && names.length !== query.columns.length) {
    throw new Obstacle(
      'invalid-query',
      `${names.length} names are given for ${query.columns.length} columns.`,
      query.span,
    );
  }
  const columns = copied(query.columns).map((column, at) => ({ ...column, name: names?.[at]?.text ?? column.name }));
  return {
    from: { kind: 'source', query, alias: qualifiers[0], columns },
    row: new RowScope([{ qualifiers, columns }], query.varies),
  };
}

/** Rows of values, each column converted to the type that its values share. */
export function alignRows(
  rows: readonly (readonly Bound[])[],
  names: readonly string[],
): { rows: Bound[][]; columns: Column[] } {
  const uneven = rows.find((row) => row.length !== names.length)?.[0];
  if (uneven) throw new Obstacle('invalid-query', `This row does not have ${names.length} values.`, uneven.span);
  const columns = names.map((name, at) => {
    const cells = rows.flatMap((row) => row[at] ?? []);
    return newColumn(
      name,
      commonType(cells, cells[0]?.span ?? { start: 0, end: 0 }),
      cells.some((cell) => cell.maybeNull),
    );
  });
  return { rows: rows.map((row) => row.map((cell, at) => convert(cell, columns[at]?.type ?? cell.type))), columns };
}

function bindJoin(syntax: Syntax<'join'>, context: QueryContext): Rows {
  const [left, right] = [bindFrom(syntax.left, context), bindFrom(syntax.right, context)];
  const both = left.row.joined(right.row);
  requireKnown(both, syntax.span);
  const { on: condition } = syntax;
  const on = condition && context.tolerate(syntax.span, () => convert(bindValue(condition, context, both), BOOL));
  const hints = syntax.hints.map(({ text, span }): Hint => ({
    name: text,
    place: 'join',
    joinType: syntax.type,
    columns: [],
    span,
  }));
  hints.forEach((hint) => context.hint(hint));
  const from: BoundFrom = { kind: 'join', type: syntax.type, hints, left: left.from, right: right.from, on };
  if (syntax.type.includes('-')) return { from, row: syntax.type.startsWith('left') ? left.row : right.row };
  const side = (row: RowScope, outerWhen: string): RowScope =>
    syntax.type === outerWhen || syntax.type === 'full' ? row.optional() : row;
  return { from, row: side(left.row, 'right').joined(side(right.row, 'left')) };
}

/** The applier's result holds the left side's columns under their own ids, so qualified names still find them. */
function bindApplier(
  using: Expression,
  left: Rows,
  columns: readonly Column[],
  { outer, span }: Syntax<'apply'>,
  context: QueryContext,
): BoundFrom {
  const taken = new Set(columns.map(({ name }) => name));
  const kept = left.row.columns.map((column) => ({ ...column, name: uniqueName(column.name, taken) }));
  const seen = left.row.columns.filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at);
  const renamed = new Map(
    seen.flatMap(({ id, name }) =>
      kept.filter((own) => own.id === id && own.name !== name).map((own) => [name, own.name] as const),
    ),
  );
  const inputs = [{ columns: seen, renamed, keys: [], presort: [] }];
  const operator = bindOperator(using, { kind: 'applier', inputs, columns, readonly: new Map(), outer }, context);
  const all = [...kept, ...columns];
  const query: BoundQuery = {
    kind: 'operator',
    operator,
    inputs: [narrowed(left, kept, span)],
    columns: copied(all),
    span,
  };
  return { kind: 'source', query, columns: all };
}

/** A collection that cannot leave Python, such as a Dictionary with its comparer, can still be listed there. */
function bindItems(value: Expression, context: QueryContext, row: RowScope): Bound {
  const { span } = value;
  const callee: Expression = {
    kind: 'member',
    target: value,
    name: 'ToList',
    typeArguments: [],
    conditional: false,
    span,
  };
  const listed: Expression = { kind: 'call', callee, arguments: [], distinct: false, span };
  const bound = (syntax: Expression): Bound => bindValue(syntax, context, row);
  return attempt(() => bound(value)) ?? attempt(() => bound(listed)) ?? bound(value);
}

function bindApply(syntax: Syntax<'apply'>, context: QueryContext): Rows {
  const { applied, outer, span } = syntax;
  const left = bindFrom(syntax.left, context);
  requireKnown(left.row, span);
  const names = syntax.columns.map(({ name }) => name.text);
  const adding = (from: BoundFrom, columns: readonly Column[]): Rows => ({
    from,
    row: left.row.joined(
      new RowScope([{ qualifiers: qualifiersOf(syntax.alias), columns: outer ? columns.map(optional) : columns }]),
    ),
  });
  const bound = context.tolerate(span, () => {
    if (applied.kind === 'applier') {
      const columns = declaredColumns(syntax.columns, context);
      return adding(bindApplier(applied.using, left, columns, syntax, context), columns);
    }
    if (applied.kind === 'values') {
      const { rows, columns } = alignRows(
        applied.rows.map((row) => row.map((cell) => bindValue(cell, context, left.row))),
        names,
      );
      return adding({ kind: 'rows', left: left.from, outer: false, columns, rows, skipNulls: false }, columns);
    }
    const items = rejectUnknown(bindItems(applied.value, context, left.row));
    const element = elementOf(items.type);
    const isSpread = names.length > 1 && ['KeyValuePair', 'Tuple'].includes(element?.name ?? '');
    const types = !element ? [] : isSpread ? element.args : [element];
    if (!element || types.length !== names.length) {
      throw new Obstacle(
        'type-mismatch',
        `EXPLODE of ${showType(items.type)} does not give ${names.length} columns.`,
        applied.span,
      );
    }
    const columns = types.map((of, at) => newColumn(names[at] ?? '', of));
    const strict = outer ? columns.find((column) => isValueType(column.type) && !column.type.nullable) : undefined;
    if (strict) context.report('outer-apply-null', span, strict.name);
    const value = isMap(items.type) && names.length === 2 ? items : convert(items, type('IEnumerable', element));
    return adding({ kind: 'explode', left: left.from, outer, columns, value }, columns);
  });
  return bound ?? adding(left.from, declaredColumns(syntax.columns, context));
}

export const declaredColumns = (definitions: Syntax<'apply'>['columns'], context: QueryContext): Column[] =>
  definitions.map(({ name, type: written, span }) =>
    newColumn(name.text, written && context.tolerate(span, () => resolveType(written, context))),
  );

/** Selects these columns, so that what follows sees one rowset. */
export function narrowed({ from, row }: Rows, columns: readonly Column[], span: From['span']): BoundQuery {
  requireFixed(row, span);
  return {
    kind: 'select',
    from,
    values: columns.map((column) => columnValue(column, span)),
    columns: copied(columns),
    distinct: false,
    span,
  };
}

function bindUnpivot(syntax: Syntax<'unpivot'>, context: QueryContext): Rows {
  const left = bindFrom(syntax.left, context);
  const cells = syntax.columns.map((cell) => bindValue(cell, context, left.row));
  const folded = cells.map((cell) => {
    if (cell.kind !== 'column') throw new Obstacle('invalid-query', 'UNPIVOT takes a list of columns.', cell.span);
    return cell.column;
  });
  const pairs = cells.map((cell, at) => [literal(folded[at]?.name ?? '', STRING, cell.span), cell]);
  const { rows, columns } = alignRows(pairs, [syntax.nameColumn.text, syntax.valueColumn.text]);
  const from: BoundFrom = { kind: 'rows', left: left.from, outer: syntax.includeNulls, columns, rows, skipNulls: true };
  const added = columns.map((column) => (syntax.includeNulls ? optional(column) : { ...column, maybeNull: false }));
  const kept = left.row.columns.filter((column) => !folded.some(({ id }) => id === column.id));
  return source(narrowed({ from, row: left.row }, [...kept, ...added], syntax.span), qualifiersOf(syntax.alias));
}

function bindSample({ left: inner, sample, span }: Syntax<'sample'>, context: QueryContext): Rows {
  const left = bindFrom(inner, context);
  const input = narrowed(left, left.row.columns, span);
  const row = new RowScope([{ qualifiers: [], columns: input.columns }]);
  const count = (expression: Expression): Bound => convert(bindValue(expression, context, undefined, LONG), LONG);
  const amount =
    sample.kind === 'any'
      ? count(sample.rows)
      : convert(bindValue(sample.fraction, context, undefined, DOUBLE), DOUBLE);
  if (sample.kind !== 'any') context.report('random-value', sample.span, 'A sample');
  const weight = sample.kind !== 'any' && sample.weight ? [newColumn(sample.weight.text, DOUBLE)] : [];
  const query: BoundQuery = {
    kind: 'sample',
    input,
    method: sample.kind,
    amount,
    on: 'on' in sample ? sample.on.map((name) => row.require(name.text, name.span)) : [],
    minimum: sample.kind === 'distinct' ? count(sample.minimum) : undefined,
    columns: [...copied(input.columns), ...weight],
    span,
  };
  return source(
    query,
    left.row.tables.flatMap((table) => table.qualifiers),
  );
}

export function bindFrom(syntax: From, context: QueryContext): Rows {
  switch (syntax.kind) {
    case 'source': {
      return source(
        context.bindQuery(syntax.query),
        syntax.alias ? [syntax.alias.text] : ownNames(syntax.query),
        syntax.columns,
      );
    }
    case 'join':
      return bindJoin(syntax, context);
    case 'apply':
      return bindApply(syntax, context);
    case 'pivot':
      return source(bindPivot(syntax, bindFrom(syntax.left, context), context), qualifiersOf(syntax.alias));
    case 'unpivot':
      return bindUnpivot(syntax, context);
    case 'sample':
      return bindSample(syntax, context);
  }
}
