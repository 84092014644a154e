// Reads and changes of the catalog become calls of the runtime.
import type { CatalogOperation, Layout, Partition } from '../bind/catalog/bound-catalog.js';
import type { Bound } from '../bind/csharp/bound.js';
import type { BoundQuery } from '../bind/rowsets/bound-query.js';
import type { Span } from '../source/source.js';
import { type Lowering, withColumns } from './context.js';
import { UNTYPED_NULL, text } from './expression.js';
import { chosenTranslation } from './hints.js';
import { SPARK, lineOption, list, options, texts, tuple, typeTable } from './host-arguments.js';
import { lowerValue } from './lower-values.js';
import type { HostArgument, Option, Relation, RuntimeCall, Step } from './relation.js';

const valueOf = (node: Bound, lowering: Lowering): HostArgument => lowerValue(node, withColumns(lowering));

export function lowerStored(
  { rows, columns, varies, span }: BoundQuery & { kind: 'stored' },
  lowering: Lowering,
): RuntimeCall {
  const [types, line] = [varies ? UNTYPED_NULL : typeTable(columns), lineOption(span, lowering)];
  switch (rows.kind) {
    case 'table':
      return { name: 'read_table', args: [SPARK, text(rows.name), types], options: [line] };
    case 'catalog-view':
      return { name: 'catalog_view', args: [SPARK, text(rows.database), text(rows.view), types], options: [line] };
    case 'external': {
      const given = {
        [rows.mode === 'execute' ? 'query' : 'location']: valueOf(rows.text, lowering),
        provider_string: rows.provider ? text(rows.provider) : undefined,
      };
      return { name: 'read_external', args: [SPARK, text(rows.source), types], options: [...options(given), line] };
    }
  }
}

function layoutOptions({ index, distribution, partitionedBy, hint }: Layout, lowering: Lowering): Option[] {
  const chosen = hint && chosenTranslation(hint, lowering)?.id;
  const buckets = distribution?.buckets ? valueOf(distribution.buckets, lowering) : UNTYPED_NULL;
  return options({
    partitioned_by: partitionedBy.length > 0 && texts(partitionedBy),
    index: index && tuple(text(index.name), texts(index.keys)),
    distribution: distribution && tuple(text(distribution.scheme.replace('-', ' ')), texts(distribution.keys), buckets),
    layout: (chosen === 'sort' || chosen === 'bucket') && text(chosen),
  });
}

/** The runtime keeps these itself. Of the other objects it only lists some, for the catalog views. */
const KEPT = new Set(['database', 'schema', 'table']);
const LISTED = new Set(['view', 'function', 'type', 'external table']);

type Call = readonly [name: string, args: readonly HostArgument[], options?: readonly Option[]];

function callFor(
  operation: CatalogOperation,
  rowsOf: (query: BoundQuery) => Relation,
  lowering: Lowering,
): Call | undefined {
  const name = text(operation.name);
  const own = operation.kind.replace('-', '_');
  const label = (values: Partition): HostArgument => tuple(...values.map((value) => valueOf(value, lowering)));
  const rows = (query: BoundQuery): HostArgument => ({ kind: 'relation', relation: rowsOf(query) });
  const lenience = options({
    [own.startsWith('drop') ? 'if_exists' : 'if_not_exists']: 'lenient' in operation && operation.lenient,
  });
  switch (operation.kind) {
    case 'create':
    case 'drop':
      if (KEPT.has(operation.object)) return [`${own}_${operation.object}`, [SPARK, name], lenience];
      if (!LISTED.has(operation.object)) return undefined;
      return [
        own === 'drop' ? 'drop_object' : 'record_object',
        [SPARK, text(operation.object), name, ...(operation.columns ? [typeTable(operation.columns)] : [])],
      ];
    case 'create-table': {
      const { query, columns, layout } = operation;
      const args = [query ? rows(query) : SPARK, name, typeTable(columns)];
      return [query ? 'create_table_as' : own, args, [...lenience, ...layoutOptions(layout, lowering)]];
    }
    case 'create-index':
      return [own, [SPARK, name], layoutOptions(operation.layout, lowering)];
    case 'insert': {
      const { columns, partition, onViolation } = operation;
      const given = {
        columns: columns && texts(columns),
        partition: partition && label(partition),
        ignore_violations: onViolation === 'ignore',
        move_to: typeof onViolation === 'object' && label(onViolation),
      };
      return [own, [rows(operation.query), name], options(given)];
    }
    case 'rename-table':
      return [own, [SPARK, name, text(operation.to)]];
    case 'rebuild-table':
      return [own, [SPARK, name]];
    case 'add-columns':
      return [own, [SPARK, name, typeTable(operation.columns)]];
    case 'drop-columns':
      return [own, [SPARK, name, texts(operation.columns)]];
    case 'analyze-table':
      return chosenTranslation(operation.hint, lowering)?.id === 'analyze'
        ? [own, [SPARK, name, texts(operation.columns)], options({ statistics: text(operation.statistics) })]
        : undefined;
    case 'truncate-table':
      return [
        own,
        [SPARK, name],
        options({ partitions: operation.partitions.length > 0 && list(operation.partitions.map(label)) }),
      ];
    default:
      return [own, [SPARK, name, list(operation.partitions.map(label))], lenience];
  }
}

export function lowerCatalogChange(
  operation: CatalogOperation,
  rowsOf: (query: BoundQuery) => Relation,
  span: Span,
  lowering: Lowering,
): Step[] {
  const [name, args = [], given = []] = callFor(operation, rowsOf, lowering) ?? [];
  if (name) return [{ kind: 'call', call: { name, args, options: [...given, lineOption(span, lowering)] } }];
  return operation.kind === 'drop'
    ? [{ kind: 'note', text: `The ${operation.object} ${operation.name} is a Python function, and stays.` }]
    : [];
}
