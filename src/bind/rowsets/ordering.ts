import { INT, LONG } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Expression } from '../../syntax/ast/expression.js';
import type { From, Ordering, Query } from '../../syntax/ast/query.js';
import { nodesIn } from '../../syntax/ast/walk.js';
import type { Bound } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import { typeNamed } from '../csharp/type-names.js';
import type { BoundQuery } from './bound-query.js';
import { bindValue, ownNames } from './from.js';
import { type QueryContext, RowScope, copied, project, requireFixed, requireKnown } from './row-scope.js';
import { itemName } from './select.js';

type Select = Query & { kind: 'select' };

const qualifiersIn = (from: From): string[] => [
  ...('alias' in from && from.alias ? [from.alias.text] : from.kind === 'source' ? ownNames(from.query) : []),
  ...('left' in from ? qualifiersIn(from.left) : []),
  ...('right' in from ? qualifiersIn(from.right) : []),
];

/** Whether a sort key needs more than the columns that the SELECT gives. */
function needsInput(key: Expression, { items, from }: Select, context: QueryContext): boolean {
  const names = items.map((item) => (item.kind === 'star' ? '*' : itemName(item)));
  const qualifiers = qualifiersIn(from);
  return nodesIn(key).some((node) => {
    if (node.kind === 'call') return node.callee.kind === 'name';
    if (node.kind === 'member')
      return (node.target.kind === 'name' || node.target.kind === 'variable') && qualifiers.includes(node.target.name);
    return (
      node.kind === 'name' &&
      !names.includes(node.name) &&
      !names.includes('*') &&
      node.name !== 'System' &&
      !typeNamed(node.name, context)
    );
  });
}

/** The query with a hidden column for each key that it leaves out, and the keys as its result has them. */
function withKeys(
  query: Query,
  keys: readonly Expression[],
  context: QueryContext,
): { query: Query; keys: Expression[]; hidden: number } {
  if (query.kind !== 'select') return { query, keys: [...keys], hidden: 0 };
  const items = [...query.items];
  const named = keys.map((key): Expression => {
    const { span } = key;
    if (!needsInput(key, query, context)) return key;
    const selected = query.items.find(
      (item) => item.kind === 'value' && context.text(item.value.span) === context.text(span),
    );
    const name = (selected?.kind === 'value' && itemName(selected)) || `_order_${items.length}`;
    const isStarred =
      key.kind === 'member' &&
      query.items.some(
        (item) => item.kind === 'star' && [undefined, context.text(key.target.span)].includes(item.qualifier),
      );
    if (!selected && query.distinct && !isStarred)
      throw new Obstacle('invalid-query', 'After DISTINCT, ORDER BY can only use the selected columns.', span);
    if (!selected) items.push({ kind: 'value', value: key, alias: { text: name, span }, span });
    return { kind: 'name', name, typeArguments: [], span };
  });
  return { query: { ...query, items }, keys: named, hidden: items.length - query.items.length };
}

export function bindOrdered(syntax: Query, ordering: Ordering, context: QueryContext): BoundQuery {
  const { query, keys, hidden } = withKeys(
    syntax,
    ordering.keys.map(({ value }) => value),
    context,
  );
  const input = context.bindQuery(query);
  requireKnown(input, ordering.span);
  if (ordering.offset && !ordering.fetch) requireFixed(input, ordering.span);
  const row = new RowScope([{ qualifiers: ownNames(query), columns: input.columns }]);
  const count = (expression: Expression | undefined): Bound | undefined =>
    expression && convert(bindValue(expression, context, undefined, INT), LONG);
  const sorted: BoundQuery = {
    kind: 'ordered',
    input,
    keys: keys.flatMap(
      (key, at) =>
        context.tolerate(key.span, () => ({
          value: bindValue(key, context, row),
          descending: ordering.keys[at]?.descending === true,
        })) ?? [],
    ),
    offset: count(ordering.offset),
    fetch: count(ordering.fetch),
    columns: copied(input.columns),
    varies: input.varies,
    span: ordering.span,
  };
  if (hidden === 0) return sorted;
  return project(sorted, (values) =>
    values.slice(0, -hidden).map((value, at) => [sorted.columns[at]?.name ?? '', value]),
  );
}
