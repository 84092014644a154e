import type { Applied, From, JoinType, Sample } from '../ast/query.js';
import type { Concrete } from '../concrete.js';
import { buildColumns, buildReadonly, buildRequired } from './columns.js';
import { type Builders, byKeyword, dispatch, optional } from './dispatch.js';
import { buildRow, expressionAt, optionalExpressionAt } from './expressions.js';
import { buildName, buildNames } from './names.js';
import { buildQuery } from './queries.js';

const leftOf = (node: Concrete) => buildFrom(node.field('left'));
const aliasOf = (node: Concrete) => optional(node.optionalField('alias'), buildName);

/** As the reference has it, an OUTER JOIN that names no side is a left one. */
function joinType(node: Concrete): JoinType {
  const filter = byKeyword(node, { SEMIJOIN: 'semi', ANTISEMIJOIN: 'anti' });
  if (filter) return `${node.has('RIGHT') ? 'right' : 'left'}-${filter}`;
  return byKeyword(node, { CROSS: 'cross', LEFT: 'left', RIGHT: 'right', FULL: 'full', OUTER: 'left' }) ?? 'inner';
}

const APPLIED: Builders<Applied> = {
  explode: (node) => ({ kind: 'explode', value: expressionAt(node, 'value') }),
  values_expression: (node) => ({ kind: 'values', rows: node.all('row').map(buildRow) }),
};

function buildApplied(apply: Concrete): Applied {
  const applied = apply.optionalChild('explode') ?? apply.optionalChild('values_expression');
  if (applied) return dispatch(APPLIED, applied);
  const using = expressionAt(apply, 'using');
  return { span: using.span, kind: 'applier', using, readonly: buildReadonly(apply), required: buildRequired(apply) };
}

function buildSample(node: Concrete): Sample {
  const { span } = node;
  const size = expressionAt(node, 'size');
  if (node.has('ANY')) return { span, kind: 'any', rows: size };
  const shared = { span, fraction: size, weight: optional(node.optionalField('weight'), buildName) };
  if (node.has('UNIFORM')) return { kind: 'uniform', ...shared };
  const on = node.fields('key').map(buildName);
  if (node.has('UNIVERSE')) return { kind: 'universe', on, ...shared };
  return { kind: 'distinct', on, minimum: expressionAt(node, 'minimum'), ...shared };
}

export function buildSampled(node: Concrete): From {
  return { span: node.span, kind: 'sample', left: leftOf(node), sample: buildSample(node.child('sampler')) };
}

const SOURCES: Builders<From> = {
  source: (node) => ({
    kind: 'source',
    query: buildQuery(node.field('query')),
    alias: aliasOf(node),
    columns: optional(node.optionalField('columns'), buildNames),
  }),
  parenthesized_source: (node) => buildFrom(node.field('source')),
  join: (node) => ({
    kind: 'join',
    type: joinType(node),
    hints: node.all('join_hint').map(buildName),
    left: leftOf(node),
    right: buildFrom(node.field('right')),
    on: optionalExpressionAt(node, 'condition'),
  }),
  apply: (node) => ({
    kind: 'apply',
    outer: node.has('OUTER'),
    left: leftOf(node),
    applied: buildApplied(node),
    alias: aliasOf(node),
    columns: buildColumns(node),
  }),
  pivot: (node) => ({
    kind: 'pivot',
    left: leftOf(node),
    aggregate: expressionAt(node, 'aggregate'),
    column: expressionAt(node, 'column'),
    cases: node
      .all('pivot_case')
      .map((each) => ({ value: expressionAt(each, 'value'), alias: buildName(each.field('alias')) })),
    alias: aliasOf(node),
  }),
  unpivot: (node) => ({
    kind: 'unpivot',
    left: leftOf(node),
    includeNulls: node.has('INCLUDE'),
    valueColumn: buildName(node.field('value')),
    nameColumn: buildName(node.field('name')),
    columns: buildRow(node.field('columns')),
    alias: aliasOf(node),
  }),
  sampled_source: buildSampled,
};

export function buildFrom(node: Concrete): From {
  return dispatch(SOURCES, node);
}
