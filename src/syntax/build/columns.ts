import type { ColumnDefinition, ReadonlyColumn } from '../ast/query.js';
import type { Concrete } from '../concrete.js';
import { optional } from './dispatch.js';
import { optionalExpressionAt } from './expressions.js';
import { buildName, buildNames, buildType } from './names.js';

const COLUMN_RULES = new Set(['typed_column', 'column_definition', 'computed_column', 'star']);

/** The columns that `owner` lists. */
export function buildColumns(owner: Concrete): ColumnDefinition[] {
  return owner.children
    .filter((node) => COLUMN_RULES.has(node.type))
    .map((node) => ({
      span: node.span,
      name: buildName(node.optionalField('name') ?? node),
      type: optional(node.optionalField('type'), buildType),
      value: optionalExpressionAt(node, 'value'),
    }));
}

function buildDependencies(clause: Concrete): ReadonlyColumn[] {
  return clause.namedChildren.map((node) => {
    if (node.type === 'star') return { name: buildName(node), outputs: [] };
    const column = node.field('column');
    return {
      name: buildName(column.field('name')),
      qualifier: optional(column.optionalField('qualifier'), buildName),
      outputs: buildNames(node.optionalField('outputs')),
    };
  });
}

export function buildReadonly(owner: Concrete): ReadonlyColumn[] {
  return owner.all('readonly_clause').flatMap(buildDependencies);
}

/** Empty for `REQUIRED NONE`, and undefined without the clause. */
export function buildRequired(owner: Concrete): ReadonlyColumn[] | undefined {
  return owner.has('required_clause') ? owner.all('required_clause').flatMap(buildDependencies) : undefined;
}
