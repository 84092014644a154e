// The full names of catalog objects.
import type { ObjectName } from '../../syntax/ast/query.js';

/** Where short names are looked up. A routine's body also tries the schema that the routine is in. */
export interface Namespace {
  readonly database: string;
  readonly schema: string;
  readonly otherwise?: Namespace;
}

export const namespaceOf = (database: string): Namespace => ({ database, schema: 'dbo' });

/** Objects of one family cannot share a name. Tables, views and external tables are the `rowset` family. */
export type Family =
  'database' | 'schema' | 'assembly' | 'data-source' | 'rowset' | 'function' | 'procedure' | 'package' | 'type';

const LEVELS: Partial<Record<Family, number>> = { database: 1, schema: 2, assembly: 2, 'data-source': 2 };

/** From the database down. A further part in front names another account, and is left out. */
export function fullName(family: Family, { parts }: ObjectName, { database, schema }: Namespace): string[] {
  const levels = LEVELS[family] ?? 3;
  const written = parts.slice(-levels).map((part) => part || 'dbo');
  return [...[database, schema].slice(0, levels - written.length), ...written];
}

/** As the runtime and the log spell it. */
export const showName = (parts: readonly string[]): string =>
  parts.map((part) => (/[.[\]]/.test(part) ? `[${part.replaceAll(']', ']]')}]` : part)).join('.');

export function afterUse(scope: 'database' | 'schema', name: ObjectName, within: Namespace): Namespace {
  const [database = within.database, schema = 'dbo'] = fullName(scope, name, within);
  return { database, schema };
}

/** Where the body of a view, function, procedure or package looks. */
export const insideOf = ([database = '', schema = '']: readonly string[], within: Namespace): Namespace => ({
  ...within,
  otherwise: { database, schema },
});

/** The key of a variable that is imported from a package. */
export const packagedName = (alias: string, name: string): string => `${alias}.@${name}`;
