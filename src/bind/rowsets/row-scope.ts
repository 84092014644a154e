import { type Type, UNKNOWN, nullable } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { ObjectName, Query } from '../../syntax/ast/query.js';
import type { Statement } from '../../syntax/ast/statement.js';
import type { Touch } from '../catalog/bound-catalog.js';
import type { Change, Found, Position } from '../catalog/history.js';
import type { Family, Namespace } from '../catalog/names.js';
import { type Bound, type Column, columnValue, storedType } from '../csharp/bound.js';
import { canBeNaN } from '../csharp/facts.js';
import type { RowNames, ScriptNames } from '../csharp/scope.js';
import type { CodeSources, UserCode } from '../user-code/user-code.js';
import type { BoundFrom, BoundQuery, Hint, Routine, Schema } from './bound-query.js';

/** What a script needs of the project around it. */
export interface ProjectNames {
  readonly code: CodeSources;
  /** With `isOptional`, only the scripts that the user named are searched. */
  find(family: Family, name: readonly string[], at: Position, isOptional?: boolean): Found | undefined;
  routine(definition: Change): Routine;
  /** The columns of a table that is made from a query, which only binding its script can tell. */
  createdColumns(creation: Change): readonly Column[] | undefined;
  recordColumns(statement: Statement, columns: readonly Column[]): void;
}

/** What a query needs of the script around it. */
export interface QueryContext extends ScriptNames {
  readonly project: ProjectNames;
  readonly code: UserCode;
  readonly within: Namespace;
  /** Whether the statement is left to a person already. */
  readonly failed: boolean;
  /** An object's full name, and its definition if the project has one. */
  locate(
    family: Family,
    name: ObjectName,
    within?: Namespace,
    isOptional?: boolean,
  ): { name: readonly string[]; found?: Found };
  sharedRoutine(definition: Change, span: Span): Routine;
  touch(role: Touch['role'], kind: Touch['kind'], name: string): void;
  noteColumns(name: string, columns: readonly Column[]): void;
  noteOperator(kind: string, name: string): void;
  rowset(name: string, span: Span): Schema;
  routine(family: 'function' | 'procedure' | 'package', name: ObjectName): Routine;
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
    readonly varies: Schema['varies'] = false,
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

/** Rows whose columns a server decides can only be passed on whole. */
export function requireKnown(schema: Pick<Schema, 'varies'>, span: Span): void {
  if (typeof schema.varies === 'object') {
    const { table } = schema.varies;
    throw new Obstacle(
      'missing-table',
      `The server decides the columns of ${table}, so they are not known.`,
      span,
      table,
    );
  }
}

export function requireFixed(schema: Pick<Schema, 'varies'>, span: Span): void {
  requireKnown(schema, span);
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
