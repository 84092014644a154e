import { type Type, UNKNOWN, nullable } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Query } from '../../syntax/ast/query.js';
import { type Bound, type Column, columnValue, storedType } from '../csharp/bound.js';
import { canBeNaN } from '../csharp/facts.js';
import type { RowNames, ScriptNames } from '../csharp/scope.js';
import type { BoundFrom, BoundQuery, Hint, Routine, Schema } from './bound-query.js';

/** What a query needs of the script around it. */
export interface QueryContext extends ScriptNames {
  rowset(name: string, span: Span): Schema;
  routine(name: string, span: Span): Routine;
  hint(hint: Hint): void;
  /** Notes that the statement is left to a person, but goes on, so that later ones still learn its columns. */
  tolerate<T>(span: Span, attempt: () => T): T | undefined;
  bindQuery(query: Query): BoundQuery;
}

export interface Table {
  readonly qualifiers: readonly string[];
  readonly columns: readonly Column[];
}

export const newColumn = (name: string, type: Type = UNKNOWN, maybeNull = type.nullable): Column => ({
  id: {},
  name,
  type,
  maybeNull,
});

export const columnFor = (name: string, value: Bound): Column => ({
  ...newColumn(name, storedType(value), value.maybeNull),
  finite: !canBeNaN(value),
});

export const copied = (columns: readonly Column[]): Column[] => columns.map((column) => ({ ...column, id: {} }));

/** As on the side of an outer join that may find no match. */
export const optional = (column: Column): Column => ({ ...column, type: nullable(column.type), maybeNull: true });

export class RowScope implements RowNames {
  private readonly byName = new Map<string, { table: Table; column: Column }[]>();

  constructor(
    readonly tables: readonly Table[],
    readonly varies = false,
  ) {
    for (const table of tables) {
      for (const column of table.columns)
        this.byName.set(column.name, [...(this.byName.get(column.name) ?? []), { table, column }]);
    }
  }

  get columns(): Column[] {
    return this.tables.flatMap((table) => table.columns);
  }

  find(name: string, span: Span, qualifier?: string): Column | undefined {
    const found = (this.byName.get(name) ?? []).filter(
      ({ table }) => qualifier === undefined || table.qualifiers.includes(qualifier),
    );
    if (found.length > 1) throw new Obstacle('invalid-query', `More than one rowset here has a column ${name}.`, span);
    return found[0]?.column;
  }

  require(name: string, span: Span): Column {
    const column = this.find(name, span);
    if (!column) throw new Obstacle('unknown-name', `There is no column ${name} here.`, span);
    return column;
  }

  hasQualifier(name: string): boolean {
    return this.tables.some((table) => table.qualifiers.includes(name));
  }

  joined(other: RowScope): RowScope {
    return new RowScope([...this.tables, ...other.tables], this.varies || other.varies);
  }

  optional(): RowScope {
    return new RowScope(
      this.tables.map((table) => ({ ...table, columns: table.columns.map(optional) })),
      this.varies,
    );
  }
}

export function requireFixed(schema: { readonly varies?: boolean }, span: Span): void {
  if (schema.varies)
    throw new Obstacle(
      'not-supported',
      'The columns of this rowset depend on which branch of an IF runs, so they must be listed by name.',
      span,
    );
}

export function requireUnique(columns: readonly Column[], span: Span): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name)) throw new Obstacle('invalid-query', `The result has two columns named ${name}.`, span);
    seen.add(name);
  }
}

/** `SELECT … FROM query`, for the rewrites that need one. */
export function project(query: BoundQuery, items: (values: Bound[]) => (readonly [string, Bound])[]): BoundQuery {
  const from: BoundFrom = { kind: 'source', query, columns: copied(query.columns) };
  const named = items(from.columns.map((column) => columnValue(column, query.span)));
  const columns = named.map(([name, value]) => columnFor(name, value));
  return { kind: 'select', from, values: named.map(([, value]) => value), columns, distinct: false, span: query.span };
}
