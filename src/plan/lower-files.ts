// EXTRACT and OUTPUT become calls of the runtime's readers and writers.
import type { Bound } from '../bind/csharp/bound.js';
import { constantOf } from '../bind/csharp/facts.js';
import type { BoundQuery, FileFormat } from '../bind/rowsets/bound-query.js';
import { dateFormat } from '../dotnet/formats/dates.js';
import { Obstacle } from '../source/findings.js';
import type { Span } from '../source/source.js';
import { type Lowering, spark, withColumns } from './context.js';
import { type Expr, boolean, local } from './expression.js';
import { SPARK, lineOption, list, textTable, typeTable } from './host-arguments.js';
import { lowerConstant, lowerValue } from './lower-values.js';
import type { Option, Relation, RuntimeCall } from './relation.js';

/** The runtime's name for each U-SQL parameter. Those that only tune Parquet's layout have none. */
const OPTION_NAMES: Readonly<Record<string, string | undefined>> = {
  delimiter: 'delimiter',
  rowDelimiter: 'row_delimiter',
  encoding: 'encoding',
  escapeCharacter: 'escape',
  nullEscape: 'null_escape',
  quoting: 'quoting',
  silent: 'silent',
  skipFirstNRows: 'skip_rows',
  charFormat: 'char_format',
  outputHeader: 'header',
  dateTimeFormat: 'date_format',
  columnOptions: 'column_options',
};

const SWITCH_OPTIONS = [
  ['emptystringasnullwhenquoting', 'empty_as_null'],
  ['usqllaxutf8validation', 'lax_utf8'],
] as const;

/** A Spark pattern where one is enough, and else a function of the column. */
function lowerDateFormat(node: Bound, lowering: Lowering): Expr {
  const format = constantOf(node);
  if (typeof format !== 'string')
    throw new Obstacle('needs-constant', 'dateTimeFormat must be known while converting.', node.span);
  const date = { name: 'date' };
  const body = spark(dateFormat(format).spark, { this: local(date) }, node.span, lowering);
  const pattern = body.kind === 'call' && body.name === 'date_format' ? body.args[1] : undefined;
  return pattern ?? { kind: 'lambda', parameters: [date], body };
}

function lowerOptions({ options }: FileFormat, lowering: Lowering): Option[] {
  return [...options].flatMap(([key, node]): Option[] => {
    const name = OPTION_NAMES[key];
    const constant = node.type.name === 'Encoding' ? constantOf(node) : undefined;
    if (name === undefined) return [];
    if (key === 'dateTimeFormat') return [[name, lowerDateFormat(node, lowering)]];
    return [
      [name, constant === undefined ? lowerValue(node, withColumns(lowering)) : lowerConstant(constant, node.type)],
    ];
  });
}

/** `Csv` and `Tsv` do not take a delimiter, but scripts give one. */
const functionName = (verb: string, { name, options }: FileFormat): string =>
  `${verb}_${options.has('delimiter') ? 'text' : name.toLowerCase()}`;

export function lowerExtract(query: BoundQuery & { kind: 'extract' }, lowering: Lowering): RuntimeCall {
  const { format, properties } = query;
  const paths = query.paths.map((path) => lowerValue(path, withColumns(lowering)));
  const switches = SWITCH_OPTIONS.filter(([name]) => format.name !== 'Parquet' && lowering.switches.has(name));
  return {
    name: functionName('extract', format),
    args: [SPARK, paths.length === 1 && paths[0] ? paths[0] : list(paths), typeTable(query.columns)],
    options: [
      ...lowerOptions(format, lowering),
      ...switches.map(([, name]): Option => [name, boolean(true)]),
      ...(properties.size > 0 ? [['file_properties', textTable(properties)] as const] : []),
      lineOption(query.span, lowering),
    ],
  };
}

export interface Output {
  readonly query: BoundQuery;
  readonly path: Bound;
  readonly format: FileFormat;
}

export function lowerOutput(
  { query, path, format }: Output,
  relation: Relation,
  asFolder: boolean,
  span: Span,
  lowering: Lowering,
): RuntimeCall {
  // Spark holds these as strings.
  const hidden = query.columns.filter(({ type }) => type.name === 'char' || type.name === 'Guid');
  return {
    name: functionName('output', format),
    args: [{ kind: 'relation', relation }, lowerValue(path, withColumns(lowering))],
    options: [
      ...lowerOptions(format, lowering),
      ...(hidden.length > 0 ? [['types', textTable(hidden.map(({ name, type }) => [name, type.name]))] as const] : []),
      ...(asFolder ? [['single_file', boolean(false)] as const] : []),
      lineOption(span, lowering),
    ],
  };
}
