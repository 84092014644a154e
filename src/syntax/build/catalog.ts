import type {
  CatalogStatement,
  Creation,
  Distribution,
  ObjectKind,
  ParameterType,
  PartitionLabel,
  Setting,
  TableChange,
  TableIndex,
  TableLayout,
  TableType,
} from '../ast/catalog.js';
import type { Statement } from '../ast/statement.js';
import type { Concrete } from '../concrete.js';
import { checkParameters } from './checks.js';
import { SyntaxProblem } from '../problem.js';
import { buildColumns } from './columns.js';
import { type Builders, byKeyword, optional } from './dispatch.js';
import { buildRow, buildSortKeys, expressionAt, optionalExpressionAt } from './expressions.js';
import { buildName, buildNames, buildObjectName, buildType, nameText } from './names.js';
import { buildOptions } from './options.js';
import { buildQuery } from './queries.js';

const objectAt = (node: Concrete, role: string) => buildObjectName(node.field(role));

function creation(node: Concrete): Creation {
  return { name: objectAt(node, 'name'), ifNotExists: node.has('if_not_exists') };
}

function buildTableType(node: Concrete): TableType {
  return { span: node.span, kind: 'table', columns: buildColumns(node), open: node.has('*') || node.has('...') };
}

function buildParameterType(node: Concrete): ParameterType {
  if (node.type === 'variable') return { span: node.span, kind: 'local', name: nameText(node) };
  return node.type === 'table_type' ? buildTableType(node) : buildType(node);
}

function buildIndex(node: Concrete): TableIndex {
  return { span: node.span, name: buildName(node.field('name')), keys: buildSortKeys(node) };
}

function buildDistribution(node: Concrete): Distribution {
  return {
    span: node.span,
    scheme: byKeyword(node, { DIRECT: 'direct-hash', HASH: 'hash', RANGE: 'range' }) ?? 'round-robin',
    keys: buildSortKeys(node),
    buckets: optionalExpressionAt(node, 'buckets'),
  };
}

/** The grammar takes each part of a layout inside or after the column list, so it would take it twice. */
function atMostOne(node: Concrete, type: string, description: string): Concrete | undefined {
  const [first, second] = node.all(type);
  if (second) throw new SyntaxProblem(second.span, `a table can have only one ${description}`);
  return first;
}

function layout(node: Concrete): TableLayout {
  return {
    index: optional(atMostOne(node, 'table_index', 'index'), buildIndex),
    partitionedBy: buildNames(atMostOne(node, 'partitioning', 'list of partition columns')?.child('name_list')),
    distribution: optional(atMostOne(node, 'distribution', 'distribution'), buildDistribution),
  };
}

function buildPartition(node: Concrete): PartitionLabel {
  return { span: node.span, values: buildRow(node.child('row')) };
}

const partitionsOf = (node: Concrete) => node.all('partition_label').map(buildPartition);

function tableChange(node: Concrete): TableChange {
  if (node.has('REBUILD')) return { kind: 'rebuild' };
  if (node.has('COLUMN')) {
    return node.has('ADD')
      ? { kind: 'add-columns', columns: buildColumns(node) }
      : { kind: 'drop-columns', columns: node.fields('column').map(buildName) };
  }
  return node.has('ADD')
    ? { kind: 'add-partitions', ifNotExists: node.has('if_not_exists'), partitions: partitionsOf(node) }
    : { kind: 'drop-partitions', ifExists: node.has('if_exists'), partitions: partitionsOf(node) };
}

function settingsOf(owner: Concrete): Setting[] {
  return owner.all('setting').map((node) => {
    const { span } = node;
    if (node.has('CREDENTIAL')) return { span, kind: 'credential', credential: objectAt(node, 'credential') };
    if (node.has('REMOTABLE_TYPES'))
      return { span, kind: 'remotable-types', types: node.fields('type').map(buildType) };
    return { span, kind: 'value', name: node.field('name').text, value: expressionAt(node, 'value') };
  });
}

export function buildRoutine(node: Concrete, body: readonly Statement[]): CatalogStatement {
  checkParameters(node);
  const routine = {
    span: node.span,
    ...creation(node),
    parameters: node.all('parameter').map((parameter) => ({
      span: parameter.span,
      name: buildName(parameter.field('name')),
      type: buildParameterType(parameter.field('type')),
      default: optionalExpressionAt(parameter, 'default'),
    })),
    body,
  };
  const kind = byKeyword(node, { PROCEDURE: 'create-procedure', PACKAGE: 'create-package' });
  if (kind) return { kind, ...routine };
  const results = node.all('result').map((result) => ({
    span: result.span,
    name: buildName(result.field('name')),
    type: optional(result.optionalField('type'), buildParameterType),
  }));
  return { kind: 'create-function', ...routine, results };
}

export const CATALOG_STATEMENTS: Builders<CatalogStatement> = {
  insert_statement: (node) => ({
    kind: 'insert',
    table: objectAt(node, 'name'),
    columns: optional(node.optionalChild('name_list'), buildNames),
    partition: partitionsOf(node)[0],
    onViolation: optional(node.optionalChild('integrity_clause'), (clause) => partitionsOf(clause)[0] ?? 'ignore'),
    query: buildQuery(node.field('query')),
    options: buildOptions(node),
  }),
  create_namespace_statement: (node) => ({
    kind: node.has('SCHEMA') ? 'create-schema' : 'create-database',
    ...creation(node),
  }),
  create_table_statement: (node) => {
    const columns = buildColumns(node);
    const query = optional(node.optionalField('query'), buildQuery);
    if (!query && columns.length === 0) {
      throw new SyntaxProblem(node.child(';').span, 'a table needs a list of columns, or AS and a query');
    }
    return { kind: 'create-table', ...creation(node), columns, ...layout(node), query, options: buildOptions(node) };
  },
  create_external_table_statement: (node) => ({
    kind: 'create-external-table',
    ...creation(node),
    columns: buildColumns(node),
    source: objectAt(node, 'source'),
    location: expressionAt(node, 'location'),
  }),
  create_index_statement: (node) => ({
    kind: 'create-index',
    table: objectAt(node, 'table'),
    ...layout(node),
    index: buildIndex(node),
  }),
  create_view_statement: (node) => ({
    kind: 'create-view',
    ...creation(node),
    query: buildQuery(node.field('query')),
    options: buildOptions(node),
  }),
  create_type_statement: (node) => ({
    kind: 'create-type',
    ...creation(node),
    type: buildTableType(node.child('table_type')),
  }),
  create_assembly_statement: (node) => ({
    kind: 'create-assembly',
    ...creation(node),
    source: expressionAt(node, 'source'),
    additionalFiles: node
      .all('additional_file')
      .map((file) => ({ source: expressionAt(file, 'source'), name: optionalExpressionAt(file, 'name') })),
  }),
  create_data_source_statement: (node) => ({
    kind: 'create-data-source',
    ...creation(node),
    provider: buildName(node.field('provider')),
    settings: settingsOf(node),
  }),
  alter_data_source_statement: (node) => ({
    kind: 'alter-data-source',
    name: objectAt(node, 'name'),
    settings: settingsOf(node),
  }),
  credential_statement: (node) =>
    node.has('CREATE')
      ? { kind: 'create-credential', ...creation(node), settings: settingsOf(node) }
      : { kind: 'alter-credential', name: objectAt(node, 'name'), settings: settingsOf(node) },
  statistics_statement: (node) => {
    const table = objectAt(node, 'table');
    return node.has('CREATE')
      ? { kind: 'create-statistics', ...creation(node), table, columns: buildNames(node.optionalChild('name_list')) }
      : { kind: 'update-statistics', name: objectAt(node, 'name'), ifExists: node.has('if_exists'), table };
  },
  alter_table_statement: (node) => ({ kind: 'alter-table', table: objectAt(node, 'name'), change: tableChange(node) }),
  truncate_statement: (node) => ({
    kind: 'truncate-table',
    table: objectAt(node, 'name'),
    partitions: partitionsOf(node),
  }),
  rename_statement: (node) => ({ kind: 'rename-table', table: objectAt(node, 'name'), to: objectAt(node, 'to') }),
  drop_statement: (node) => ({
    kind: 'drop',
    object: node.has('DATA') ? 'data-source' : (node.field('kind').type.toLowerCase() as ObjectKind),
    name: objectAt(node, 'name'),
    ifExists: node.has('if_exists'),
    table: optional(node.optionalField('table'), buildObjectName),
  }),
};
