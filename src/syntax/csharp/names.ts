import type { Name, TypeSyntax } from '../ast/expression.js';
import { arrayOf } from '../build/names.js';
import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';

/** For what the grammar reads and C# 7 does not have, or what only runs as unsafe or asynchronous code. */
export function refuse(node: Concrete): never {
  throw new SyntaxProblem(node.span, `C#'s ${node.type.replaceAll('_', ' ')} is not translated.`);
}

/** The children that are not punctuation. The grammar leaves `this` and `base` without a name. */
export const partsOf = (node: Concrete): Concrete[] =>
  node.children.filter((child) => child.named || child.type === 'this' || child.type === 'base');

export const partAt = (node: Concrete, index: number): Concrete => partsOf(node).at(index) ?? refuse(node);

export const nameOf = (node: Concrete): Name => ({ span: node.span, text: node.text.replace(/^@/, '') });

/** An identifier, or one with type arguments. */
export function simpleName(node: Concrete): { name: string; typeArguments: TypeSyntax[] } {
  if (node.type !== 'generic_name') return { name: nameOf(node).text, typeArguments: [] };
  return {
    name: nameOf(node.child('identifier')).text,
    typeArguments: node.child('type_argument_list').namedChildren.map(typeOf),
  };
}

export function typeOf(node: Concrete): TypeSyntax {
  const { span } = node;
  switch (node.type) {
    case 'predefined_type':
    case 'implicit_type':
    case 'identifier':
    case 'generic_name':
      return { span, kind: 'named', ...simpleName(node) };
    case 'alias_qualified_name':
      return typeOf(node.field('name'));
    case 'qualified_name':
    case 'member_access_expression': {
      const outer = typeOf(partAt(node, 0));
      const { name, typeArguments } = simpleName(node.field('name'));
      if (outer.kind !== 'named') return refuse(node);
      return {
        span,
        kind: 'named',
        name: `${outer.name}.${name}`,
        typeArguments: [...outer.typeArguments, ...typeArguments],
      };
    }
    case 'nullable_type':
      return { span, kind: 'nullable', element: typeOf(node.field('type')) };
    case 'array_type': {
      const { element, ranks } = arrayParts(node);
      return arrayOf(
        typeOf(element),
        ranks.map((rank) => rank.all(',').length + 1),
        node,
      );
    }
    case 'tuple_type': {
      const items = node.all('tuple_element');
      return {
        span,
        kind: 'named',
        name: 'ValueTuple',
        typeArguments: items.map((item) => typeOf(item.field('type'))),
        fields: items.map((item, at) => item.optionalField('name')?.text ?? `Item${at + 1}`),
      };
    }
    default:
      return refuse(node);
  }
}

/** The brackets of an array type, from left to right. */
export function arrayParts(node: Concrete): { element: Concrete; ranks: Concrete[] } {
  if (node.type !== 'array_type') return { element: node, ranks: [] };
  const { element, ranks } = arrayParts(node.field('type'));
  return { element, ranks: [...ranks, node.field('rank')] };
}
