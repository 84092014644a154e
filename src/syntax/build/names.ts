import type { Name, TypeSyntax } from '../ast/expression.js';
import type { ObjectName } from '../ast/query.js';
import type { Concrete } from '../concrete.js';
import { type Builders, dispatch } from './dispatch.js';

export function nameText(node: Concrete): string {
  if (node.type === 'quoted_identifier') return node.text.slice(1, -1).replaceAll(']]', ']');
  if (node.type === 'global_name') return nameText(node.field('name'));
  return node.text.replace(/^@+/, '');
}

export function buildName(node: Concrete): Name {
  return { span: node.span, text: nameText(node) };
}

/** The names in a `name_list`, with `*` for a star. */
export function buildNames(list: Concrete | undefined): Name[] {
  return list?.namedChildren.map(buildName) ?? [];
}

function dottedParts(node: Concrete): string[] {
  return node.children.flatMap((child) => {
    if (child.type === '..') return [''];
    return child.named && child.type !== 'type_argument_list' ? [nameText(child)] : [];
  });
}

export function buildObjectName(node: Concrete): ObjectName {
  const local = node.type === 'variable' ? node : node.optionalChild('variable');
  if (local) return { span: local.span, parts: [nameText(local)], local: true };
  return { span: node.span, parts: dottedParts(node) };
}

export function buildTypeArguments(node: Concrete): TypeSyntax[] {
  return node.optionalField('type_arguments')?.namedChildren.map(buildType) ?? [];
}

/** In `int[][,]` the first brackets are the outer array's. */
export function arrayOf(element: TypeSyntax, ranks: readonly number[], node: Concrete): TypeSyntax {
  return ranks.reduceRight<TypeSyntax>(
    (inner, rank) => ({ span: node.span, kind: 'array', element: inner, ...(rank > 1 && { rank }) }),
    element,
  );
}

export function ranksOf(node: Concrete): number[] {
  return node.all('rank').map((rank) => rank.all(',').length + 1);
}

const TYPES: Builders<TypeSyntax> = {
  predefined_type: (node) => ({ kind: 'named', name: node.text, typeArguments: [] }),
  named_type: (node) => ({ kind: 'named', name: dottedParts(node).join('.'), typeArguments: buildTypeArguments(node) }),
  nullable_type: (node) => ({ kind: 'nullable', element: buildType(node.field('element')) }),
  array_type: (node) => arrayOf(buildType(node.field('element')), ranksOf(node), node),
};

export function buildType(node: Concrete): TypeSyntax {
  return dispatch(TYPES, node);
}
