// When Spark's own JSON functions can stand in for the sample library's extractor and outputter.
import { type Constant, INTEGERS, type Type, isBytes } from '../types.js';

export interface NativeForm {
  /** A function of the runtime, such as `extract_json`. */
  readonly name: string;
  /** Its keyword arguments, each with the text that is passed. */
  readonly options: readonly (readonly [string, string])[];
  /** Absent when the rows are the same. */
  readonly differs?: string;
}

type Columns = readonly { name: string; type: Type }[];

const JSON_NAMESPACE = 'Microsoft.Analytics.Samples.Formats.Json';
const SIMPLE_PATH = /^(?:\$\.)?\w+(?:\.\w+|\[\*\])*$/;
const READABLE = new Set([...INTEGERS, 'string', 'bool', 'float', 'double', 'decimal', 'DateTime', 'Guid']);

const RESPELLED = 'In a string column, dates, fractions and nested values keep their spelling, which Json.NET changed.';
const STRICTNESS =
  'Spark accepts some values that failed in U-SQL, such as a null for an int, and reads JSON inside a string along the row path. It fails on a trailing comma or UTF-16.';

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
  const respelled = columns.some(({ type }) => type.name === 'string') ? [RESPELLED] : [];
  return {
    name: 'extract_json',
    options: rowPath ? [['row_path', rowPath]] : [],
    differs: [...respelled, STRICTNESS].join(' '),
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
