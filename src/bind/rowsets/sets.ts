import { defaultOf, isValueType } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Query } from '../../syntax/ast/query.js';
import { type Bound, type Column, columnValue, literal } from '../csharp/bound.js';
import { commonType, convert } from '../csharp/conversions.js';
import type { BoundQuery } from './bound-query.js';
import { type QueryContext, newColumn, project, requireFixed } from './row-scope.js';

type SetSyntax = Query & { kind: 'set' };

/** For each column of the result, its place on the left and on the right; -1 where a side lacks it. */
function matchColumns(syntax: SetSyntax, left: readonly Column[], right: readonly Column[]): [number, number][] {
  const isOuter = syntax.operator === 'outer-union';
  if (!syntax.byName?.length && !isOuter && left.length !== right.length) {
    throw new Obstacle(
      'invalid-query',
      `One side has ${left.length} columns and the other ${right.length}.`,
      syntax.span,
    );
  }
  if (!syntax.byName) return left.map((_, at) => [at, at]);
  const placeIn = (side: readonly Column[], name: string): number => side.findIndex((column) => column.name === name);
  const needed =
    syntax.byName.length > 0 || isOuter ? syntax.byName.map(({ text }) => text) : left.map(({ name }) => name);
  const missing = needed.find((name) => name !== '*' && (placeIn(left, name) < 0 || placeIn(right, name) < 0));
  if (missing !== undefined)
    throw new Obstacle('invalid-query', `Both sides must have a column ${missing}.`, syntax.span);
  const fromLeft = left.map(({ name }, at): [number, number] => [at, placeIn(right, name)]);
  if (!isOuter) return fromLeft.filter(([, at]) => at >= 0);
  return [
    ...fromLeft,
    ...right.flatMap(({ name }, at): [number, number][] => (placeIn(left, name) < 0 ? [[-1, at]] : [])),
  ];
}

/** The query, with the columns at `places` in the types of `columns`. */
function aligned(query: BoundQuery, places: readonly number[], columns: readonly Column[]): BoundQuery {
  const fits = (column: Column, at: number): boolean =>
    places[at] === at && query.columns[at]?.type.name === column.type.name;
  if (query.columns.length === columns.length && columns.every(fits)) return query;
  const items = (values: readonly Bound[]): [string, Bound][] =>
    columns.map(({ name, type }, at) => {
      const value = values[places[at] ?? -1];
      return [name, value ? convert(value, type) : literal(defaultOf(type), type, query.span)];
    });
  if (query.kind !== 'select' || query.distinct) return project(query, items);
  return {
    ...query,
    values: items(query.values).map(([, value]) => value),
    columns: columns.map((column) => ({ ...column, id: {} })),
  };
}

export function bindSet(syntax: SetSyntax, context: QueryContext): BoundQuery {
  const { span, disjoint } = syntax;
  const [left, right] = [context.bindQuery(syntax.left), context.bindQuery(syntax.right)];
  for (const side of [left, right]) requireFixed(side, side.span);
  if (disjoint)
    context.hint({
      name: 'DISJOINT',
      place: 'union',
      columns: disjoint.columns.map(({ text }) => text),
      span: disjoint.span,
    });
  const family = (query: SetSyntax): string => query.operator.replace('outer-', '');
  // Parentheses around a side would keep it from reaching either end of the whole.
  const isBare = (side: Query): boolean => side.span.start === span.start || side.span.end === span.end;
  const mixes = (side: Query): boolean => side.kind === 'set' && family(side) !== family(syntax) && isBare(side);
  if (mixes(syntax.left) || mixes(syntax.right)) context.report('set-precedence', span);

  const places = matchColumns(syntax, left.columns, right.columns);
  const columns = places.map(([a, b]) => {
    const sides = [left.columns[a], right.columns[b]].filter((column) => column !== undefined);
    const name = sides[0]?.name ?? '';
    const type = commonType(
      sides.map((column) => columnValue(column, span)),
      span,
    );
    const gapIsNull = sides.length === 1 && (type.nullable || !isValueType(type));
    if (sides.length === 1 && !gapIsNull) context.report('outer-union-default', span, name);
    return {
      ...newColumn(name, type, gapIsNull || sides.some((column) => column.maybeNull)),
      finite: sides.every((column) => column.finite),
    };
  });
  return {
    kind: 'set',
    operator: syntax.operator === 'outer-union' ? 'union' : syntax.operator,
    all: syntax.all || syntax.operator === 'outer-union',
    left: aligned(
      left,
      places.map(([a]) => a),
      columns,
    ),
    right: aligned(
      right,
      places.map(([, b]) => b),
      columns,
    ),
    columns,
    span,
  };
}
