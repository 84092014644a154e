import type { Settings } from '../proposals/model.js';
import type { EntryOf } from './entries.js';

export const SETTING_NAMES = [
  'style',
  'pathRules',
  'guards',
  'tableNames',
  'tableFormat',
  'assemblies',
  'definitions',
  'tables',
] as const satisfies readonly (keyof Settings)[];

/** The settings that are present in `given`, and nothing else of it. */
export function presentIn(given: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(SETTING_NAMES.flatMap((name) => (given[name] === undefined ? [] : [[name, given[name]]])));
}

/** Tables are set one by one, so that two people can each supply some. Empty columns withdraw one. */
export function withChanges(settings: Settings, changes: Partial<Settings> | EntryOf<'settings'>): Settings {
  const tables = Object.entries({ ...settings.tables, ...changes.tables }).filter(([, columns]) => columns !== '');
  return { ...settings, ...presentIn(changes), tables: Object.fromEntries(tables) };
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
