// Queries that read the catalog: tables, views, catalog views and external sources.
import { createHash } from 'node:crypto';
import { parseType } from '../../dotnet/member.js';
import { STRING } from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { ObjectName, Query } from '../../syntax/ast/query.js';
import { type Bound, type Column, literal } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import { constantOf } from '../csharp/facts.js';
import { resolveType } from '../csharp/type-names.js';
import type { BoundQuery } from '../rowsets/bound-query.js';
import { bindValue } from '../rowsets/from.js';
import { type QueryContext, copied, newColumn } from '../rowsets/row-scope.js';
import type { Change, Found } from './history.js';
import { type Namespace, fullName, showName } from './names.js';
import { SYSTEM_VIEWS } from './system-views.js';

const missingTable = (name: string, span: Span): Obstacle =>
  new Obstacle('missing-table', `No script defines ${name}, so its columns are not known.`, span, name);

/** The columns that another script declares. What is wrong with them is said at `span`, in this script. */
function declaredBy({ statement, name }: Change, span: Span, context: QueryContext): Column[] {
  const definitions =
    statement.kind === 'alter-table' && statement.change.kind === 'add-columns'
      ? statement.change.columns
      : statement.kind === 'create-type'
        ? statement.type.columns
        : statement.kind === 'create-table' || statement.kind === 'create-external-table'
          ? statement.columns
          : [];
  return definitions.map(({ name: { text }, type: written }) => {
    try {
      return newColumn(text, written && resolveType(written, context));
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      throw new Obstacle(error.code, `In ${showName(name)}: ${error.message}`, span, error.subject);
    }
  });
}

/** The columns of a table or a table type, after its alterations. */
export function columnsOf({ creation, alterations }: Found, span: Span, context: QueryContext): Column[] {
  const { statement, script, within, name } = creation;
  let created: readonly Column[] | undefined;
  if (statement.kind === 'rename-table') {
    const old = fullName('rowset', statement.table, within);
    const found = context.project.find('rowset', old, { script, offset: statement.span.start });
    created = found && columnsOf(found, span, context);
  } else if (statement.kind === 'create-table' && statement.query) created = context.project.createdColumns(creation);
  else created = declaredBy(creation, span, context);
  if (!created) {
    const message = `${showName(name)} is made from rows whose columns are not known.`;
    throw new Obstacle('missing-table', message, span, showName(name));
  }
  return alterations.reduce((columns, change) => {
    const { statement: altering } = change;
    const dropped =
      altering.kind === 'alter-table' && altering.change.kind === 'drop-columns' ? altering.change : undefined;
    const added = declaredBy(change, span, context);
    const gone = new Set([...(dropped?.columns ?? []).map(({ text }) => text), ...added.map(({ name }) => name)]);
    return [...columns.filter((column) => !gone.has(column.name)), ...added];
  }, copied(created));
}

export function typeColumns(name: ObjectName, context: QueryContext): readonly Column[] | undefined {
  if (name.local) return context.rowset(name.parts.join(), name.span).columns;
  const { found } = context.locate('type', name);
  if (found) context.touch('reads', 'type', showName(found.creation.name));
  return found && columnsOf(found, name.span, context);
}

function bindCatalogView([database = '', , view = '']: readonly string[], span: Span): BoundQuery {
  const known = Object.hasOwn(SYSTEM_VIEWS, view) ? SYSTEM_VIEWS[view] : undefined;
  if (!known) throw new Obstacle('not-supported', `The catalog view usql.${view} has no Spark form.`, span, view);
  const columns = Object.entries(known).map(([name, written]) => newColumn(name, parseType(written)));
  return { kind: 'stored', rows: { kind: 'catalog-view', database, view }, columns, span };
}

/** Only the settings that name no one and unlock nothing. */
const SECRET_SETTING = /^\s*(password|pwd|user( id)?|uid|.*(secret|token|key).*)\s*=/i;

function externalRows(
  source: ObjectName,
  within: Namespace,
  rows: { mode: 'location' | 'execute'; text: Bound },
  columns: readonly Column[] | undefined,
  span: Span,
  context: QueryContext,
): BoundQuery {
  const { name, found } = context.locate('data-source', { ...source, span }, within);
  const provider = (found ? [found.creation, ...found.alterations] : [])
    .flatMap(({ statement }) => ('settings' in statement ? statement.settings : []))
    .flatMap((setting) =>
      setting.kind === 'value' && setting.name === 'PROVIDER_STRING' && setting.value.kind === 'string'
        ? setting.value.value
        : [],
    )
    .at(-1)
    ?.match(/(?:[^;"'{]|"[^"]*"|'[^']*'|\{[^}]*\})+/g)
    ?.filter((setting) => !SECRET_SETTING.test(setting))
    .join(';');
  context.report('external-source', span, showName(name));
  const stored = { kind: 'external', source: showName(name), provider, ...rows } as const;
  if (columns) return { kind: 'stored', rows: stored, columns, span };

  // The server decides the columns. A person can list them, as for a table that no script defines.
  const text = String(constantOf(rows.text) ?? context.text(rows.text.span)).replace(/\s+/g, ' ');
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 6);
  const label = [...name, text.length > 40 ? `${text.slice(0, 30).trim()}… ${digest}` : text.trim()];
  const listed = context.locate('rowset', { parts: label, span }).found;
  return listed
    ? { kind: 'stored', rows: stored, columns: columnsOf(listed, span, context), span }
    : { kind: 'stored', rows: stored, columns: [], varies: { table: showName(label) }, span };
}

export function bindExternal(
  { source, mode, text, span }: Query & { kind: 'external' },
  context: QueryContext,
): BoundQuery {
  const rows = { mode, text: convert(bindValue(text, context), STRING) };
  return externalRows(source, context.within, rows, undefined, span, context);
}

/** A table or a view. `readView` calls the function that a view has become. */
export function bindTable(
  { name: written, span }: Query & { kind: 'table' },
  context: QueryContext,
  readView: (view: Change) => BoundQuery,
): BoundQuery {
  const { name, found } = context.locate('rowset', written);
  if (name[1] === 'usql') {
    context.report('catalog-view', span);
    return bindCatalogView(name, span);
  }
  if (found?.creation.statement.kind === 'create-view') return readView(found.creation);
  context.touch('reads', 'table', showName(name));
  if (!found) throw missingTable(showName(name), span);
  const columns = columnsOf(found, span, context);
  context.noteColumns(showName(name), columns);
  const { statement, within } = found.creation;
  if (statement.kind !== 'create-external-table')
    return { kind: 'stored', rows: { kind: 'table', name: showName(name) }, columns, span };
  if (statement.location.kind !== 'string')
    throw new Obstacle('needs-constant', `The LOCATION of ${showName(name)} must be plain text.`, span);
  const text = literal(statement.location.value, STRING, span);
  return externalRows(statement.source, within, { mode: 'location', text }, columns, span, context);
}
