// When Spark's own JSON functions can stand in for the sample library's extractor and outputter.
import { type Constant, INTEGERS, type Type, isBytes } from '../types.js';

export interface NativeForm {
  /** A function of the runtime, such as `extract_json`. */
  readonly name: string;
  /** Its keyword arguments, each with the text that is passed. */
  readonly options: readonly (readonly [string, string])[];
  /** One sentence. Absent when the rows are the same. */
  readonly differs?: string;
}

type Columns = readonly { name: string; type: Type }[];

const JSON_NAMESPACE = 'Microsoft.Analytics.Samples.Formats.Json';
const SIMPLE_PATH = /^(?:\$\.)?\w+(?:\.\w+|\[\*\])*$/;
const READABLE = new Set([...INTEGERS, 'string', 'bool', 'float', 'double', 'decimal', 'DateTime', 'Guid']);

const isJson = (typeName: string, name: string): boolean => [name, `${JSON_NAMESPACE}.${name}`].includes(typeName);

/** `args` holds the arguments that the script passes, all of them constant, by the constructor's parameter names. */
export function nativeReader(
  typeName: string,
  args: ReadonlyMap<string, Constant>,
  columns: Columns,
): NativeForm | undefined {
  const rowPath = args.get('rowpath') ?? '';
  if (!isJson(typeName, 'JsonExtractor') || typeof rowPath !== 'string') return undefined;
  if ((rowPath && !SIMPLE_PATH.test(rowPath)) || columns.some(({ type }) => !READABLE.has(type.name))) return undefined;
  const strictness = 'a string that holds JSON counts as that JSON, and a trailing comma or UTF-16 fails the job';
  return {
    name: 'extract_json',
    options: rowPath ? [['row_path', rowPath]] : [],
    differs: columns.some(({ type }) => type.name === 'string')
      ? `In a string column, dates, fractions and nested values are not respelled as by Json.NET; on the way to a row, ${strictness}.`
      : `A quoted fraction is rounded for an integer column, where U-SQL failed; on the way to a row, ${strictness}.`,
  };
}

/** For a path without `{Column}`. The bytes are those of the translated outputter. */
export function nativeWriter(typeName: string, columns: Columns): NativeForm | undefined {
  const isWritable = ({ type }: Columns[number]): boolean =>
    READABLE.has(type.name) || type.name === 'char' || isBytes(type);
  return isJson(typeName, 'JsonOutputter') && columns.every(isWritable)
    ? { name: 'output_json', options: [] }
    : undefined;
}
