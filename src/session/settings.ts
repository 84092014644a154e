import type { Settings } from '../proposals/model.js';

/** What a `settings` entry can hold. Tables have entries of their own, so that two people can each supply some. */
export const SETTING_NAMES = [
  'style',
  'pathRules',
  'guards',
  'tableNames',
  'tableFormat',
  'assemblies',
  'definitions',
] as const satisfies readonly (keyof Settings)[];

export type SettingName = (typeof SETTING_NAMES)[number];

/** The settings that are present in `given`, and nothing else of it. */
export function presentIn(given: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(SETTING_NAMES.flatMap((name) => (given[name] === undefined ? [] : [[name, given[name]]])));
}

export interface TableSupply {
  readonly table: string;
  readonly columns?: string;
  /** The path of a U-SQL file that creates it. */
  readonly definition?: string;
}

export function withTable(settings: Settings, { table, columns, definition }: TableSupply): Settings {
  if (columns !== undefined) return { ...settings, tables: { ...settings.tables, [table]: columns } };
  const isNew = definition !== undefined && !settings.definitions.includes(definition);
  return isNew ? { ...settings, definitions: [...settings.definitions, definition] } : settings;
}

export function mapPaths<T extends Partial<Settings>>(settings: T, map: (path: string) => string): T {
  return { ...settings, assemblies: settings.assemblies?.map(map), definitions: settings.definitions?.map(map) };
}

/** What is wrong with a pattern for `Settings.tableNames`, if anything. */
export function problemWithTableNames(pattern: string): string | undefined {
  const unknown = /\{(?!(?:database|schema|table)\})[^{}]*\}/.exec(pattern)?.[0];
  if (unknown) return `${unknown} is not one of {database}, {schema} and {table}.`;
  const levels = pattern.split('.');
  if (levels.length < 2 || levels.length > 3) return 'A name has two levels or three, as in {database}.{table}.';
  if (!levels.every((level) => /^(?:\w|\{\w+\})+$/.test(level))) return 'A level holds only letters, digits and _.';
  return levels.at(-1)?.includes('{table}') ? undefined : 'The last level must hold {table}.';
}

export function problemWithTableFormat(format: string): string | undefined {
  return /^[\w.]*$/.test(format) ? undefined : 'A format is a name such as parquet or delta.';
}
