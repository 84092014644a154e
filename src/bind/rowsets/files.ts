import {
  BOOL,
  DATE_TIME,
  INT,
  LONG,
  STRING,
  type Type,
  isBytes,
  isNumber,
  nullable,
  showType,
  type,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import type { ColumnDefinition, Query } from '../../syntax/ast/query.js';
import { typeColumns } from '../catalog/reads.js';
import { type Bound, type Column, contains } from '../csharp/bound.js';
import { convert } from '../csharp/conversions.js';
import { constantOf, sketchOf } from '../csharp/facts.js';
import { dottedName } from '../csharp/type-names.js';
import { bindOperator } from '../user-code/operators.js';
import type { BoundQuery, FileFormat } from './bound-query.js';
import { bindValue, declaredColumns } from './from.js';
import { type QueryContext, copied, newColumn, requireUnique } from './row-scope.js';

type Family = 'Extractors' | 'Outputters';

const CHAR = type('char');
const SHARED = {
  delimiter: CHAR,
  rowDelimiter: nullable(STRING),
  encoding: nullable(type('Encoding')),
  escapeCharacter: nullable(CHAR),
  nullEscape: nullable(STRING),
  quoting: BOOL,
};

/** The parameters of the built-in text formats. */
const PARAMETERS: Readonly<Record<Family, Readonly<Record<string, Type>>>> = {
  Extractors: { ...SHARED, silent: BOOL, skipFirstNRows: INT, charFormat: nullable(STRING) },
  Outputters: { ...SHARED, outputHeader: BOOL, dateTimeFormat: nullable(STRING), charFormat: nullable(STRING) },
};
const PARQUET_PARAMETERS = {
  Extractors: {},
  Outputters: { columnOptions: nullable(STRING), rowGroupSize: LONG, rowGroupRows: LONG },
};

const FORMAT_NAME = /^(?:[\w.]+\.)?(Extractors|Outputters)\.(Csv|Tsv|Text|Parquet)$/;

/** Undefined for an extractor or outputter that is user code. */
export function builtInCall(using: Expression, family: Family): (Expression & { kind: 'call' }) | undefined {
  return using.kind === 'call' && FORMAT_NAME.exec(dottedName(using.callee) ?? '')?.[1] === family ? using : undefined;
}

export function bindFileFormat(
  using: Expression & { kind: 'call' },
  family: Family,
  context: QueryContext,
): FileFormat {
  const name = FORMAT_NAME.exec(dottedName(using.callee) ?? '')?.[2];
  const parameters = new Map(Object.entries((name === 'Parquet' ? PARQUET_PARAMETERS : PARAMETERS)[family]));
  const options = new Map<string, Bound>();
  for (const argument of using.arguments) {
    const value = bindValue(argument.value, context, undefined, parameters.get(argument.name ?? ''));
    // The reference gives no order for the parameters, so a positional argument goes by its type where that is clear.
    const key =
      argument.name ??
      (value.type.name === 'Encoding'
        ? 'encoding'
        : value.type.name === 'char' && name === 'Text' && options.size === 0
          ? 'delimiter'
          : '');
    const expected = parameters.get(key);
    if (!expected)
      throw new Obstacle(
        'not-supported',
        `${family}.${name} has no parameter ${key || 'in this position: name it'}.`,
        argument.span,
      );
    if (constantOf(value) !== null) options.set(key, convert(value, expected));
  }
  const quoting = options.get('quoting');
  if (options.has('escapeCharacter') && (!quoting || constantOf(quoting) !== false)) {
    context.report('file-option', using.span, 'how quoting and an escape character work together');
  }
  return { name: name as FileFormat['name'], options };
}

export function bindPath(syntax: Expression, role: 'reads' | 'writes', context: QueryContext): Bound {
  const path = convert(bindValue(syntax, context), STRING);
  context.touch(role, 'file', sketchOf(path));
  return path;
}

/** Whether a path, or a constant that it is made from, holds a file set's braces. */
export const isPattern = (path: Bound): boolean => contains(path, (part) => /\{.+\}/.test(String(constantOf(part))));

function requireVirtualColumns(path: Bound, columns: readonly Column[]): void {
  for (const [pattern, name, format = ''] of sketchOf(path).matchAll(/\{(\w+)(?::([^{}]*))?\}/g)) {
    const fault = !/^(yyyy|([MdHhms])\2?|\*|)$/.test(format)
      ? 'must name one part of a date: yyyy, MM, dd, HH, mm or ss'
      : !columns.some((column) => column.name === name) && 'names no column of this EXTRACT';
    if (fault) throw new Obstacle('invalid-query', `${pattern} in the path ${fault}.`, path.span);
  }
}

const FILE_PROPERTIES = new Map<string, readonly [string, Type]>([
  ['FILE.URI', ['uri', STRING]],
  ['FILE.LENGTH', ['length', nullable(LONG)]],
  ['FILE.CREATED', ['created', nullable(DATE_TIME)]],
  ['FILE.MODIFIED', ['modified', nullable(DATE_TIME)]],
]);

const fileProperty = ({ value }: ColumnDefinition): readonly [string, Type] | undefined =>
  value?.kind === 'call' ? FILE_PROPERTIES.get(dottedName(value.callee) ?? '') : undefined;

/** The built-in formats hold simple types only. */
export function requireFileTypes(columns: readonly Column[], span: Span): void {
  for (const { name, type: of } of columns) {
    if (
      !isNumber(of) &&
      !isBytes(of) &&
      !['string', 'bool', 'char', 'Guid', 'DateTime', 'null', 'unknown'].includes(of.name)
    ) {
      throw new Obstacle('type-mismatch', `The built-in formats cannot hold ${name}, which is ${showType(of)}.`, span);
    }
  }
}

export function bindExtract(
  syntax: Query & { kind: 'extract' },
  context: QueryContext,
  emptyIsNull: boolean,
): BoundQuery {
  const { span } = syntax;
  const builtIn = builtInCall(syntax.using, 'Extractors');
  const format = builtIn && context.tolerate(span, () => bindFileFormat(builtIn, 'Extractors', context));
  const paths = syntax.paths.flatMap(
    (path) => context.tolerate(path.span, () => bindPath(path, 'reads', context)) ?? [],
  );
  const stringsCanBeNull = !format || format.name === 'Parquet' || format.options.has('nullEscape') || emptyIsNull;
  const properties = new Map<string, string>();
  const listed = declaredColumns(syntax.columns, context).map((column, at) => {
    const definition = syntax.columns[at];
    const property = definition && fileProperty(definition);
    if (definition?.value && !property)
      throw new Obstacle('invalid-query', 'Only a FILE function can stand here.', definition.span);
    if (!property)
      return column.type.name === 'string' ? newColumn(column.name, nullable(STRING, stringsCanBeNull)) : column;
    properties.set(column.name, property[0]);
    if (property[0] === 'created') context.report('file-created', definition.span);
    return newColumn(column.name, property[1], false);
  });
  const columns = (syntax.rowTypes ?? []).reduceRight((all, { name, position }) => {
    const spliced = typeColumns(name, context);
    if (!spliced)
      throw new Obstacle('missing-object', `No script defines the type ${context.text(name.span)}.`, name.span);
    return all.toSpliced(position, 0, ...copied(spliced));
  }, listed);
  requireUnique(columns, span);
  const pattern = paths.find(isPattern);
  if (pattern) context.report('file-set', pattern.span);
  for (const path of paths) context.tolerate(span, () => requireVirtualColumns(path, columns));
  if (syntax.sortedBy[0]) context.report('sorted-by', syntax.sortedBy[0].value.span);
  if (!builtIn) {
    const shape = { kind: 'extractor', inputs: [], columns, readonly: new Map(), properties, paths } as const;
    const operator = context.tolerate(span, () => bindOperator(syntax.using, shape, context));
    if (operator) return { kind: 'operator', operator, inputs: [], columns, span };
  }
  if (format) {
    context.tolerate(span, () => requireFileTypes(columns, span));
    if (pattern && format.name === 'Parquet') context.report('parquet-set', pattern.span);
    for (const [at, column] of columns.entries()) {
      const code =
        column.type.name === 'decimal' ? 'decimal-range' : column.type.name === 'DateTime' ? 'date-field' : undefined;
      const isVirtual = paths.some((path) => String(constantOf(path)).includes(`{${column.name}:`));
      if (code && !isVirtual && !properties.has(column.name)) context.report(code, syntax.columns[at]?.span ?? span);
    }
  }
  return { kind: 'extract', paths, format: format ?? { name: 'Text', options: new Map() }, properties, columns, span };
}
