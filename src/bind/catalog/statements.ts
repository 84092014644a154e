// Statements that create, change and drop the catalog's objects.
import { INT, isValueType, nullable } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { CatalogStatement, PartitionLabel, TableLayout } from '../../syntax/ast/catalog.js';
import type { SortKey } from '../../syntax/ast/expression.js';
import type { ObjectName } from '../../syntax/ast/query.js';
import type { Action } from '../bound-statement.js';
import type { Column } from '../csharp/bound.js';
import { convert, rejectUnknown } from '../csharp/conversions.js';
import type { Hint } from '../rowsets/bound-query.js';
import { bindValue, declaredColumns } from '../rowsets/from.js';
import { type QueryContext, newColumn, requireFixed, requireUnique } from '../rowsets/row-scope.js';
import type { CatalogOperation, Layout, Partition, Resource } from './bound-catalog.js';
import { familyOf } from './history.js';
import { fullName, showName } from './names.js';

type Syntax<Kind> = CatalogStatement & { kind: Kind };

const changing = (operation: CatalogOperation): Action => ({ kind: 'catalog', operation });
const nothing = (reason: string): Action => ({ kind: 'nothing', reason });

/** The full name of what a statement creates. */
export function created(kind: Resource['kind'], written: ObjectName, context: QueryContext): string {
  const name = fullName(familyOf(kind) ?? 'rowset', written, context.within);
  context.touch('creates', kind, showName(name));
  if (name.length > 1) context.touch('reads', 'database', showName(name.slice(0, 1)));
  if (name.length > 2) context.touch('reads', 'schema', showName(name.slice(0, 2)));
  return showName(name);
}

function changedTable(written: ObjectName, context: QueryContext): string {
  const name = showName(context.locate('rowset', written, context.within, true).name);
  context.touch('writes', 'table', name);
  return name;
}

const bindPartition = ({ values }: PartitionLabel, context: QueryContext): Partition =>
  values.map((value) => rejectUnknown(bindValue(value, context)));

function keyNames(keys: readonly SortKey[]): string[] {
  return keys.map(({ value, descending }) => {
    if (value.kind !== 'name') throw new Obstacle('invalid-query', 'A key must be a column.', value.span);
    return value.name + (descending ? ' DESC' : '');
  });
}

function tableHint(name: string, columns: readonly string[], span: Span, context: QueryContext): Hint {
  const hint: Hint = { name, place: 'table', columns, span };
  context.hint(hint);
  return hint;
}

function bindLayout({ index, distribution, partitionedBy }: TableLayout, context: QueryContext): Layout {
  const buckets = distribution?.buckets && convert(bindValue(distribution.buckets, context, undefined, INT), INT);
  const hashed = distribution?.scheme.endsWith('hash') ? keyNames(distribution.keys) : [];
  return {
    index: index && { name: index.name.text, keys: keyNames(index.keys) },
    distribution: distribution && { scheme: distribution.scheme, keys: keyNames(distribution.keys), buckets },
    partitionedBy: partitionedBy.map(({ text }) => text),
    hint: index && tableHint('INDEX', hashed, index.span, context),
  };
}

/** Later scripts can put a null in any column of a reference type. */
const stored = ({ name, type }: Column): Column => newColumn(name, isValueType(type) ? type : nullable(type));

function bindCreateTable(syntax: Syntax<'create-table'>, context: QueryContext): Action {
  const name = created('table', syntax.name, context);
  const query = syntax.query && context.bindQuery(syntax.query);
  if (query) requireFixed(query, query.span);
  const columns = query ? query.columns.map(stored) : declaredColumns(syntax.columns, context);
  requireUnique(columns, syntax.span);
  if (query) context.project.recordColumns(syntax, columns);
  const unknown = query && columns.find(({ type }) => type.name === 'unknown' || type.name === 'null');
  if (unknown && !context.failed)
    throw new Obstacle('depends-on-manual', `The type of the column ${unknown.name} is not known.`, query.span);
  const layout = bindLayout(syntax, context);
  return changing({ kind: 'create-table', name, columns, query, layout, lenient: syntax.ifNotExists });
}

function bindInsert(syntax: Syntax<'insert'>, context: QueryContext): Action {
  const { partition, onViolation } = syntax;
  const name = changedTable(syntax.table, context);
  return changing({
    kind: 'insert',
    name,
    query: context.bindQuery(syntax.query),
    columns: syntax.columns?.map(({ text }) => text),
    partition: partition && bindPartition(partition, context),
    onViolation: typeof onViolation === 'object' ? bindPartition(onViolation, context) : onViolation,
  });
}

function bindAlter({ table, change }: Syntax<'alter-table'>, context: QueryContext): Action {
  const name = changedTable(table, context);
  switch (change.kind) {
    case 'rebuild':
      return changing({ kind: 'rebuild-table', name });
    case 'add-columns':
      return changing({ kind: change.kind, name, columns: declaredColumns(change.columns, context) });
    case 'drop-columns':
      return changing({ kind: change.kind, name, columns: change.columns.map(({ text }) => text) });
    default: {
      const partitions = change.partitions.map((label) => bindPartition(label, context));
      const lenient = 'ifExists' in change ? change.ifExists : change.ifNotExists;
      return changing({ kind: change.kind, name, partitions, lenient });
    }
  }
}

const CONNECTION = 'The connection and its secret are supplied when a job runs.';

const WITHOUT_CODE: Readonly<Record<string, string | undefined>> = {
  assembly: 'Jobs import the translated C#, so no assembly is registered.',
  credential: `No credential is kept. ${CONNECTION}`,
  'data-source': `No data source is kept. ${CONNECTION}`,
};

function bindDrop({ object, name: written, ifExists }: Syntax<'drop'>, context: QueryContext): Action {
  if (object === 'statistics') return nothing("Spark drops a table's statistics when its rows change.");
  if (object === 'assembly' || object === 'credential' || object === 'data-source')
    return nothing(WITHOUT_CODE[object] ?? '');
  const { name, found } = context.locate(familyOf(object) ?? 'rowset', written, context.within, true);
  const isExternal = found?.creation.statement.kind === 'create-external-table';
  context.touch('drops', object, showName(name));
  return changing({
    kind: 'drop',
    object: isExternal ? 'external table' : object,
    name: showName(name),
    lenient: ifExists,
  });
}

/** Undefined for the statements that are about code: views, routines, packages and references. */
export function bindCatalogChange(syntax: CatalogStatement, context: QueryContext): Action | undefined {
  switch (syntax.kind) {
    case 'create-database':
    case 'create-schema': {
      const object = syntax.kind === 'create-database' ? 'database' : 'schema';
      return changing({
        kind: 'create',
        object,
        name: created(object, syntax.name, context),
        lenient: syntax.ifNotExists,
      });
    }
    case 'create-type':
    case 'create-external-table': {
      const isType = syntax.kind === 'create-type';
      const name = created(isType ? 'type' : 'table', syntax.name, context);
      const columns = declaredColumns(isType ? syntax.type.columns : syntax.columns, context);
      return changing({ kind: 'create', object: isType ? 'type' : 'external table', name, columns, lenient: true });
    }
    case 'create-table':
      return bindCreateTable(syntax, context);
    case 'create-index':
      return changing({
        kind: syntax.kind,
        name: changedTable(syntax.table, context),
        layout: bindLayout(syntax, context),
      });
    case 'insert':
      return bindInsert(syntax, context);
    case 'alter-table':
      return bindAlter(syntax, context);
    case 'truncate-table': {
      const partitions = syntax.partitions.map((label) => bindPartition(label, context));
      return changing({ kind: syntax.kind, name: changedTable(syntax.table, context), partitions, lenient: false });
    }
    case 'rename-table':
      return changing({
        kind: syntax.kind,
        name: changedTable(syntax.table, context),
        to: created('table', syntax.to, context),
      });
    case 'create-statistics':
    case 'update-statistics': {
      const columns = 'columns' in syntax ? syntax.columns.map(({ text }) => text) : [];
      const hint = tableHint('STATISTICS', columns, syntax.span, context);
      return changing({
        kind: 'analyze-table',
        name: changedTable(syntax.table, context),
        statistics: syntax.name.parts.join('.'),
        columns,
        hint,
      });
    }
    case 'drop':
      return bindDrop(syntax, context);
    default: {
      const reason = WITHOUT_CODE[syntax.kind.replace(/^(create|alter)-/, '')];
      return reason === undefined ? undefined : nothing(reason);
    }
  }
}
