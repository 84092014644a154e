import { BOOL, type Type, UNKNOWN } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression } from '../../syntax/ast/expression.js';
import type { Query, SelectItem } from '../../syntax/ast/query.js';
import { type Bound, columnValue, contains, localValue, mapBound } from '../csharp/bound.js';
import { convert, rejectUnknown } from '../csharp/conversions.js';
import { rootScope } from '../csharp/expressions.js';
import { factsFrom, notNullFact, shapeOf } from '../csharp/facts.js';
import type { Scope } from '../csharp/scope.js';
import { resolveType } from '../csharp/type-names.js';
import type { BoundQuery } from './bound-query.js';
import { bindFrom } from './from.js';
import { type QueryContext, type RowScope, columnFor, requireFixed, requireKnown, requireUnique } from './row-scope.js';

const isAggregate = (node: Bound): boolean => node.kind === 'aggregate' && !node.window;

/** Marks the GROUP BY expressions inside `value`. No other column may stand outside an aggregate. */
function overGroups(value: Bound, keys: ReadonlyMap<string, Bound>): Bound {
  if (value.kind === 'aggregate' && value.window)
    throw new Obstacle('invalid-query', 'A window cannot share a SELECT with an aggregate or GROUP BY.', value.span);
  if (value.kind === 'aggregate' || value.kind === 'literal') return value;
  const isWrapper =
    value.kind === 'required' || (value.kind === 'convert' && value.value.type.name === value.type.name);
  const key = isWrapper ? undefined : keys.get(shapeOf(value));
  if (key) return { kind: 'group-key', key, type: value.type, maybeNull: value.maybeNull, span: value.span };
  if (value.kind === 'column')
    throw new Obstacle(
      'invalid-query',
      `${value.column.name} is neither in the GROUP BY nor inside an aggregate.`,
      value.span,
    );
  return mapBound(value, (child) => overGroups(child, keys));
}

export const itemName = ({ alias, value }: SelectItem & { kind: 'value' }): string | undefined =>
  alias?.text ?? (value.kind === 'name' || value.kind === 'member' ? value.name : undefined);

function bindItem(item: SelectItem, row: RowScope, scope: Scope, context: QueryContext): (readonly [string, Bound])[] {
  const { span } = item;
  if (item.kind === 'star') {
    const { qualifier } = item;
    const tables = row.tables.filter((table) => qualifier === undefined || table.qualifiers.includes(qualifier));
    if (tables.length === 0) throw new Obstacle('unknown-name', `There is no rowset ${qualifier} here.`, span);
    return tables
      .flatMap((table) => table.columns)
      .map((column) => {
        const value = columnValue(column, span);
        return [
          column.name,
          value.maybeNull && scope.facts.has(notNullFact(value)) ? { ...value, maybeNull: false } : value,
        ];
      });
  }
  const name = itemName(item);
  if (name === undefined) throw new Obstacle('invalid-query', 'This expression needs a name: add AS.', span);
  const { value } = item;
  // A cast tells later statements the type even of a value that is left to a person.
  const declared = (): Type =>
    (value.kind === 'cast' && context.tolerate(span, () => resolveType(value.type, context))) || UNKNOWN;
  return [[name, context.tolerate(span, () => scope.bind(value, scope)) ?? localValue({ name }, declared(), span)]];
}

export function bindSelect(syntax: Query & { kind: 'select' }, context: QueryContext): BoundQuery {
  const { from, row } = bindFrom(syntax.from, context);
  const passesAll = from.kind === 'source' && syntax.items.length === 1 && syntax.items[0]?.kind === 'star';
  if (!passesAll || syntax.where) requireKnown(row, syntax.span);
  const condition = (expression: Expression | undefined, scope: Scope): Bound | undefined =>
    expression && context.tolerate(expression.span, () => convert(scope.bind(expression, scope, BOOL), BOOL));
  const where = condition(syntax.where, rootScope(context, row));
  if (where && contains(where, (node) => node.kind === 'aggregate'))
    throw new Obstacle('invalid-query', 'WHERE cannot hold an aggregate or a window.', where.span);

  const facts = new Set(where ? factsFrom(where, true) : []);
  const scope: Scope = { ...rootScope(context, row), facts, rowFacts: facts, grouped: syntax.groupBy.length > 0 };
  const keys = syntax.groupBy.map((key) => context.tolerate(key.span, () => rejectUnknown(scope.bind(key, scope))));
  const stars = syntax.items.filter(({ kind }) => kind === 'star');
  if (stars[0] && !passesAll) requireFixed(row, stars[0].span);
  const items = syntax.items.flatMap((item) => bindItem(item, row, scope, context));
  const having = condition(syntax.having, scope);
  const columns = items.map(([name, value]) => columnFor(name, value));
  requireUnique(columns, syntax.span);

  const values = items.map(([, value]) => value);
  const query = {
    kind: 'select',
    from,
    where,
    values,
    columns,
    distinct: syntax.distinct,
    varies: passesAll && row.varies,
    span: syntax.span,
  } as const;
  const aggregates = scope.grouped || having || values.some((value) => contains(value, isAggregate));
  if (!aggregates || !keys.every((key) => key !== undefined)) return query;
  const byShape = new Map(keys.map((key) => [shapeOf(key), key]));
  return {
    ...query,
    keys: [...byShape.values()],
    values: values.map((value) => overGroups(value, byShape)),
    having: having && overGroups(having, byShape),
  };
}
