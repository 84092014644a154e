import type { OperatorClauses, Ordering, Query, SelectItem } from '../ast/query.js';
import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';
import { buildColumns, buildReadonly, buildRequired } from './columns.js';
import { type Builders, byKeyword, dispatch, optional } from './dispatch.js';
import {
  buildArguments,
  buildRow,
  buildSortKeys,
  expressionAt,
  expressionsAt,
  optionalExpressionAt,
} from './expressions.js';
import { buildName, buildNames, buildObjectName, nameText } from './names.js';
import { buildFrom, buildSampled } from './sources.js';

export function buildOrdering(node: Concrete): Ordering {
  return {
    span: node.span,
    keys: buildSortKeys(node),
    offset: optionalExpressionAt(node, 'offset'),
    fetch: optionalExpressionAt(node, 'fetch'),
  };
}

/** A table can be named in full, as in `dbo.Orders.*`; its last name is what qualifies its columns. */
function starQualifier(target: Concrete): string {
  const last = target.type === 'member_access_expression' ? target.field('name') : target;
  if (last.type === 'variable' || last.type.endsWith('identifier')) return nameText(last);
  throw new SyntaxProblem(target.span, "only a rowset or its alias can stand before '.*'");
}

const SELECT_ITEMS: Builders<SelectItem> = {
  star: () => ({ kind: 'star' }),
  qualified_star: (node) => ({ kind: 'star', qualifier: starQualifier(node.field('target')) }),
  select_item: (node) => ({
    kind: 'value',
    value: expressionAt(node, 'value'),
    alias: optional(node.optionalField('alias'), buildName),
  }),
};

function rowTypesOf(extract: Concrete) {
  const rowTypes = extract
    .fields('column')
    .flatMap((column, index) => (column.type === 'row_type' ? [{ column, index }] : []))
    .map(({ column, index }, earlier) => ({ name: buildObjectName(column), position: index - earlier }));
  return rowTypes[0] && { rowTypes };
}

function operatorClauses(node: Concrete): OperatorClauses {
  return {
    produce: buildColumns(node),
    sortedBy: optional(node.optionalChild('sorted_clause'), buildSortKeys),
    readonly: buildReadonly(node),
    required: buildRequired(node),
    using: expressionAt(node, 'using'),
  };
}

const presortOf = (node: Concrete) => node.all('presort_clause').flatMap(buildSortKeys);

const QUERIES: Builders<Query> = {
  variable: (node) => ({ kind: 'rowset', name: nameText(node) }),
  object_name: (node) => ({ kind: 'table', name: buildObjectName(node) }),
  function_call: (node) => {
    const name = buildObjectName(node.field('name'));
    return { kind: 'function', name, local: name.local ?? false, arguments: buildArguments(node) };
  },
  external_rowset: (node) => ({
    kind: 'external',
    source: buildObjectName(node.field('source')),
    mode: node.has('EXECUTE') ? 'execute' : 'location',
    text: expressionAt(node, 'text'),
  }),
  parenthesized_query: (node) => buildQuery(node.field('query')),
  values_expression: (node) => ({ kind: 'values', rows: node.all('row').map(buildRow) }),
  select_expression: (node) => ({
    kind: 'select',
    distinct: node.has('DISTINCT'),
    items: node.fields('item').map((item) => dispatch(SELECT_ITEMS, item)),
    from: buildFrom(node.field('from')),
    where: optionalExpressionAt(node, 'where'),
    groupBy: expressionsAt(node, 'group'),
    having: optionalExpressionAt(node, 'having'),
  }),
  extract_expression: (node) => ({
    kind: 'extract',
    columns: buildColumns(node),
    ...rowTypesOf(node),
    paths: expressionsAt(node, 'path'),
    sortedBy: buildSortKeys(node.optionalChild('sorted_clause')),
    required: buildRequired(node),
    using: expressionAt(node, 'using'),
  }),
  // `SAMPLE @r …` means `SELECT * FROM @r SAMPLE …`.
  sample_expression: (node) => ({
    kind: 'select',
    distinct: false,
    items: [{ span: node.child('SAMPLE').span, kind: 'star' }],
    from: buildSampled(node),
    groupBy: [],
  }),
  set_expression: (node) => ({
    kind: 'set',
    operator: byKeyword(node, { OUTER: 'outer-union', INTERSECT: 'intersect', EXCEPT: 'except' }) ?? 'union',
    all: node.has('ALL') || (node.has('OUTER') && !node.has('DISTINCT')),
    byName: optional(node.optionalChild('by_name_clause'), buildNames),
    disjoint: optional(node.optionalChild('disjoint_hint'), (hint) => ({
      span: hint.span,
      columns: buildNames(hint.child('name_list')),
    })),
    left: buildQuery(node.field('left')),
    right: buildQuery(node.field('right')),
  }),
  ordered_expression: (node) => ({
    kind: 'ordered',
    query: buildQuery(node.field('query')),
    ordering: buildOrdering(node.child('ordering')),
  }),
  process_expression: (node) => ({ kind: 'process', input: buildFrom(node.field('input')), ...operatorClauses(node) }),
  reduce_expression: (node) => ({
    kind: 'reduce',
    input: buildFrom(node.field('input')),
    presort: presortOf(node),
    on: node.fields('key').map((key) => buildName(key.field('name'))),
    ...operatorClauses(node),
  }),
  combine_expression: (node) => ({
    kind: 'combine',
    left: buildFrom(node.field('left')),
    right: buildFrom(node.field('right')),
    presort: presortOf(node),
    on: expressionAt(node, 'condition'),
    ...operatorClauses(node),
  }),
};

export function buildQuery(node: Concrete): Query {
  return dispatch(QUERIES, node);
}
