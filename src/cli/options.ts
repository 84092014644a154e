import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import type { Settings, Style } from '../proposals/model.js';
import { problemWithTableFormat, problemWithTableNames } from '../session/settings.js';

export const DEFAULT_FOLDER = 'spark';

export type Pair = readonly [name: string, value: string];

export interface SettingsFlags {
  readonly style?: Style;
  readonly guards?: 'on' | 'off';
  readonly pathRule?: readonly Pair[];
  readonly tableNames?: string;
  readonly tableFormat?: string;
  readonly assemblies?: readonly string[];
  readonly definitions?: readonly string[];
}

export interface WizardFlags extends SettingsFlags {
  readonly out: string;
  readonly dataRoot?: string;
  readonly param?: readonly Pair[];
}

export interface ConvertFlags extends SettingsFlags {
  readonly out: string;
  readonly replaceEdited?: boolean;
  readonly json?: boolean;
}

export const LOG_FORMATS = ['md', 'html', 'csv', 'json'] as const;

export interface LogFlags {
  readonly format?: (typeof LOG_FORMATS)[number];
  readonly output?: string;
}

/** Splits at the first `=`; undefined without a name before it. */
export function splitPair(text: string): Pair | undefined {
  const at = text.indexOf('=');
  return at > 0 ? [text.slice(0, at).trim(), text.slice(at + 1)] : undefined;
}

/** A repeatable option whose values have the given `shape`, such as `NAME=VALUE`. */
export function pairOption(flag: string, shape: string, description: string): Option {
  return new Option(`${flag} <${shape}>`, description).argParser((text, earlier: readonly Pair[] | undefined) => {
    const pair = splitPair(text);
    if (!pair) throw new InvalidArgumentError(`Write it as ${shape}.`);
    return [...(earlier ?? []), pair];
  });
}

function checkedOption(flags: string, description: string, problemWith: (text: string) => string | undefined): Option {
  return new Option(flags, description).argParser((text) => {
    const problem = problemWith(text);
    if (problem) throw new InvalidArgumentError(problem);
    return text;
  });
}

export function previewOptions(): Option[] {
  const problemWith = (path: string): string | undefined => (existsSync(path) ? undefined : 'It does not exist.');
  return [
    checkedOption('--data-root <dir>', 'for previews: the root of every path', problemWith),
    pairOption('--param', 'NAME=VALUE', 'for previews: a DECLARE EXTERNAL variable'),
  ];
}

function pathsOption(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeatable`).argParser((path, earlier: readonly string[] | undefined) => {
    if (!existsSync(path)) throw new InvalidArgumentError('It does not exist.');
    return [...(earlier ?? []), path];
  });
}

export function settingsOptions(): Option[] {
  return [
    new Option('--style <style>', 'recommend the DataFrame DSL or SparkSQL').choices(['dsl', 'sql']),
    pairOption('--path-rule', 'FROM=TO', 'replace the start of a path; repeatable'),
    new Option('--guards <guards>', 'whether jobs fail where C# throws').choices(['on', 'off']),
    checkedOption('--table-names <pattern>', 'Spark names from {database}, {schema}, {table}', problemWithTableNames),
    checkedOption('--table-format <name>', 'such as parquet or delta', problemWithTableFormat),
    pathsOption('--assemblies <dir>', "look here for assemblies' C# source"),
    pathsOption('--definitions <path>', 'U-SQL that defines tables and is not converted'),
    new Option('--target <target>', 'the language of the jobs').choices(['pyspark']),
  ];
}

/** Only what was given: the rest stays as the log has it. */
export function givenSettings(flags: SettingsFlags): Partial<Settings> {
  const { style, guards, pathRule, tableNames, tableFormat, assemblies, definitions } = flags;
  const pathRules = pathRule?.map(([from, to]) => ({ from, to }));
  return { style, guards: guards && guards === 'on', pathRules, tableNames, tableFormat, assemblies, definitions };
}
