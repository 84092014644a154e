import type {
  Argument,
  BinaryOperator,
  Expression,
  Interpolation,
  LambdaParameter,
  LinqClause,
  SortKey,
} from '../ast/expression.js';
import { type Builders, dispatch, optional } from '../build/dispatch.js';
import { characterValue, interpolatedText, stringValue, verbatimValue } from '../build/literals.js';
import { Concrete } from '../concrete.js';
import { arrayParts, nameOf, partAt, partsOf, refuse, simpleName, typeOf } from './names.js';
import { regrouped, typeAsValue } from './operators.js';
import { blockOf } from './statements.js';

export const expressionOf = (node: Concrete): Expression => regrouped(node);
export const expressionAt = (node: Concrete, index: number): Expression => expressionOf(partAt(node, index));
export const expressionIn = (node: Concrete, role: string): Expression => expressionOf(node.field(role));

const variable = (node: Concrete): Expression => ({ span: node.span, kind: 'name', ...simpleName(node) });

function argumentOf(node: Concrete): Argument {
  const value = partAt(node, -1);
  const common = {
    span: node.span,
    name: optional(node.optionalField('name'), (name) => nameOf(name).text),
    modifier: node.has('out') ? 'out' : node.has('ref') ? 'ref' : undefined,
  } as const;
  if (value.type === 'ref_expression') return { ...common, modifier: 'ref', value: expressionAt(value, 0) };
  if (value.type !== 'declaration_expression') return { ...common, value: expressionOf(value) };
  const [type, right] = [value.field('type'), variable(value.field('name'))];
  if (type.type !== 'pointer_type') return { ...common, declares: typeOf(type), value: right };
  // The grammar reads `f(a * b)` as the declaration of a pointer.
  const left = typeAsValue(typeOf(type.field('type')), type);
  return { ...common, value: { span: value.span, kind: 'binary', operator: '*', left, right } };
}

export const argumentsOf = (list: Concrete | undefined): Argument[] => list?.all('argument').map(argumentOf) ?? [];

/** The `(a, b)` of `var (a, b)`. */
export function declaredTuple(node: Concrete): Expression {
  const items = node.namedChildren.map((item): Argument => {
    const { span } = item;
    if (item.type === 'tuple_pattern') return { span, value: declaredTuple(item) };
    return { span, declares: { span, kind: 'named', name: 'var', typeArguments: [] }, value: variable(item) };
  });
  return { span: node.span, kind: 'tuple', items };
}

/** Reads the text between the holes itself: the grammar splits escapes and doubled braces in its own way. */
function interpolated(node: Concrete): (string | Interpolation)[] {
  const opening = node.text.indexOf('"') + 1;
  const kind = node.text.slice(0, opening).includes('@') ? 'verbatim_text' : 'text';
  const text = (start: number, end: number): string => {
    const span = { start: start - node.span.start, end: end - node.span.start };
    return interpolatedText(new Concrete(kind, true, undefined, span, node.text));
  };
  const parts: (string | Interpolation)[] = [];
  let at = node.span.start + opening;
  for (const hole of node.all('interpolation')) {
    const inside = partsOf(hole).filter((part) => !part.type.startsWith('interpolation_'));
    const value = inside[0] ?? refuse(hole);
    const open = node.span.start + node.text.lastIndexOf('{', value.span.start - node.span.start - 1);
    parts.push(text(at, open), {
      value: expressionOf(value),
      alignment: optional(hole.optionalChild('interpolation_alignment_clause'), (clause) => expressionAt(clause, 0)),
      format: optional(hole.optionalChild('interpolation_format_clause'), ({ span }) => text(span.start + 1, span.end)),
    });
    at = hole.span.end;
  }
  return [...parts, text(at, node.span.end - 1)].filter((part) => part !== '');
}

function lambdaParameters(list: Concrete | undefined): LambdaParameter[] {
  if (list?.type === 'implicit_parameter') return [{ name: nameOf(list) }];
  return (list?.all('parameter') ?? []).map((parameter) => ({
    name: nameOf(parameter.field('name')),
    type: optional(parameter.optionalField('type'), typeOf),
    modifier: (['out', 'ref'] as const).find((word) => parameter.optionalChild('modifier')?.text === word),
  }));
}

function lambda(node: Concrete) {
  const body = node.optionalField('body') ?? node.child('block');
  return {
    kind: 'lambda',
    parameters: lambdaParameters(node.optionalField('parameters')),
    body: body.type === 'block' ? blockOf(body) : expressionOf(body),
  } as const;
}

const typeIn = (node: Concrete) => optional(node.optionalField('type'), typeOf);

const CLAUSES: Builders<LinqClause> = {
  from_clause: (node) => ({
    kind: 'from',
    name: nameOf(node.field('name')),
    type: typeIn(node),
    source: expressionAt(node, -1),
  }),
  let_clause: (node) => ({ kind: 'let', name: nameOf(partAt(node, 0)), value: expressionAt(node, 1) }),
  where_clause: (node) => ({ kind: 'where', condition: expressionAt(node, 0) }),
  order_by_clause: (node) => ({
    kind: 'orderby',
    keys: partsOf(node).map((key): SortKey => ({
      value: expressionOf(key),
      descending: node.children[node.children.indexOf(key) + 1]?.type === 'descending',
    })),
  }),
  join_clause: (node) => {
    const first = node.optionalField('type') ? 1 : 0;
    return {
      kind: 'join',
      name: nameOf(partAt(node, first)),
      type: typeIn(node),
      source: expressionAt(node, first + 1),
      left: expressionAt(node, first + 2),
      right: expressionAt(node, first + 3),
      into: optional(node.optionalChild('join_into_clause'), (into) => nameOf(partAt(into, 0))),
    };
  },
  select_clause: (node) => ({ kind: 'select', value: expressionAt(node, 0) }),
  group_clause: (node) => ({ kind: 'group', value: expressionAt(node, 0), key: expressionAt(node, 1) }),
  identifier: (node) => ({ kind: 'into', name: nameOf(node) }),
};

function anonymousMembers(node: Concrete) {
  return partsOf(node).flatMap((part) => {
    const at = node.children.indexOf(part);
    if (node.children[at + 1]?.type === '=') return [];
    const name = node.children[at - 1]?.type === '=' ? node.children[at - 2] : undefined;
    return [{ name: optional(name, nameOf), value: expressionOf(part) }];
  });
}

const initializerOf = (node: Concrete) =>
  optional(node.optionalChild('initializer_expression'), (items) => partsOf(items).map(expressionOf));

const name = (node: Concrete) => ({ kind: 'name', ...simpleName(node) }) as const;
const number = (node: Concrete) => ({ kind: 'number', text: node.text }) as const;
const typeName = (node: Concrete) => typeAsValue(typeOf(node), node);

const PRIMARIES: Builders<Expression> = {
  null_literal: () => ({ kind: 'null' }),
  boolean_literal: (node) => ({ kind: 'boolean', value: node.text === 'true' }),
  integer_literal: number,
  real_literal: number,
  character_literal: (node) => ({ kind: 'char', value: characterValue(node) }),
  string_literal: (node) => ({ kind: 'string', value: stringValue(node) }),
  verbatim_string_literal: (node) => ({ kind: 'string', value: verbatimValue(node) }),
  interpolated_string_expression: (node) => ({ kind: 'interpolated', parts: interpolated(node) }),

  identifier: name,
  generic_name: name,
  predefined_type: name,
  this: name,
  base: name,
  qualified_name: typeName,
  alias_qualified_name: typeName,

  object_creation_expression: (node) => ({
    kind: 'new',
    type: typeIn(node),
    arguments: argumentsOf(node.optionalField('arguments')),
    initializer: initializerOf(node),
  }),
  array_creation_expression: (node) => ({
    kind: 'new',
    type: typeIn(node),
    arguments: partsOf(arrayParts(node.field('type')).ranks[0] ?? refuse(node)).map((size) => ({
      span: size.span,
      value: expressionOf(size),
    })),
    initializer: initializerOf(node),
  }),
  implicit_array_creation_expression: (node) => ({ kind: 'new', arguments: [], initializer: initializerOf(node) }),
  anonymous_object_creation_expression: (node) => ({ kind: 'anonymous-object', members: anonymousMembers(node) }),
  initializer_expression: (node) => ({ kind: 'initializer', items: partsOf(node).map(expressionOf) }),
  // The `[key]` of `new T { [key] = value }`.
  element_binding_expression: (node) => ({
    kind: 'index',
    target: { span: node.span, kind: 'name', name: 'this', typeArguments: [] },
    indexes: argumentsOf(node).map(({ value }) => value),
    conditional: false,
  }),
  tuple_expression: (node) => ({ kind: 'tuple', items: argumentsOf(node) }),

  conditional_expression: (node) => ({
    kind: 'conditional',
    condition: expressionIn(node, 'condition'),
    whenTrue: expressionIn(node, 'consequence'),
    whenFalse: expressionIn(node, 'alternative'),
  }),
  assignment_expression: (node) => ({
    kind: 'assignment',
    operator: (node.field('operator').type.slice(0, -1) || undefined) as BinaryOperator | undefined,
    target: expressionIn(node, 'left'),
    value: expressionIn(node, 'right'),
  }),
  throw_expression: (node) => ({ kind: 'throw-expression', value: expressionAt(node, 0) }),
  checked_expression: (node) => ({ kind: node.has('checked') ? 'checked' : 'unchecked', value: expressionAt(node, 0) }),
  typeof_expression: (node) => ({ kind: 'typeof', type: typeOf(node.field('type')) }),
  sizeof_expression: (node) => ({ kind: 'sizeof', type: typeOf(node.field('type')) }),
  default_expression: (node) => {
    const type = typeIn(node);
    return type ? { kind: 'default', type } : { kind: 'default-argument' };
  },

  lambda_expression: lambda,
  anonymous_method_expression: lambda,
  query_expression: (node) => ({
    kind: 'linq',
    clauses: node.namedChildren.map((clause) => dispatch(CLAUSES, clause)),
  }),
};

/** An expression that is not made of operators around other expressions. */
export const primaryOf = (node: Concrete): Expression =>
  Object.hasOwn(PRIMARIES, node.type) ? dispatch(PRIMARIES, node) : refuse(node);
