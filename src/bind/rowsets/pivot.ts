import { NULL } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { From } from '../../syntax/ast/query.js';
import { type Bound, columnValue, contains, literal } from '../csharp/bound.js';
import { rootScope } from '../csharp/expressions.js';
import { compare, conditional } from '../csharp/operators.js';
import type { BoundFrom, BoundQuery } from './bound-query.js';
import { type QueryContext, type RowScope, columnFor, copied, requireFixed } from './row-scope.js';

/** A PIVOT is a GROUP BY of the columns that it does not mention, with one conditional aggregate for each case. */
export function bindPivot(
  syntax: From & { kind: 'pivot' },
  left: { from: BoundFrom; row: RowScope },
  context: QueryContext,
): BoundQuery {
  const { span } = syntax;
  requireFixed(left.row, span);
  const scope = rootScope(context, left.row);
  const aggregate = scope.bind(syntax.aggregate, scope);
  const pivoted = scope.bind(syntax.column, scope);
  if (aggregate.kind !== 'aggregate' || aggregate.args.length > 1 || aggregate.window || aggregate.function) {
    throw new Obstacle('not-supported', 'PIVOT needs a built-in aggregate of one value.', syntax.aggregate.span);
  }
  if (aggregate.name === 'COUNT') context.report('pivot-count', aggregate.span);

  const kept = left.row.columns.filter(
    ({ id }) =>
      ![aggregate, pivoted].some((value) => contains(value, (node) => node.kind === 'column' && node.column.id === id)),
  );
  const keys = kept.map((column) => columnValue(column, span));
  const cells = syntax.cases.map(({ value }): Bound => {
    const matches = compare('==', pivoted, scope.bind(value, scope), scope, value.span);
    // Only an aggregate that skips nulls can pick a cell's value.
    const name = aggregate.name === 'ANY_VALUE' ? 'MAX' : aggregate.name;
    return {
      ...aggregate,
      name,
      args: [conditional(matches, aggregate.args[0] ?? matches, literal(null, NULL, span), span)],
    };
  });
  return {
    kind: 'select',
    from: left.from,
    keys,
    values: [
      ...keys.map((key): Bound => ({ kind: 'group-key', key, type: key.type, maybeNull: key.maybeNull, span })),
      ...cells,
    ],
    columns: [...copied(kept), ...cells.map((cell, at) => columnFor(syntax.cases[at]?.alias.text ?? '', cell))],
    distinct: false,
    span,
  };
}
