import type {
  Argument,
  BinaryOperator,
  Expression,
  Interpolation,
  Over,
  SortKey,
  UnaryOperator,
} from '../ast/expression.js';
import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';
import { buildLambda, buildLinq } from './code.js';
import { type Builders, dispatch, optional } from './dispatch.js';
import { characterValue, interpolatedText, stringValue, verbatimValue } from './literals.js';
import { arrayOf, buildName, buildType, buildTypeArguments, nameText, ranksOf } from './names.js';

const operatorOf = (node: Concrete): string => node.field('operator').type;

/** The expression in a field of `node`. */
export function expressionAt(node: Concrete, role: string): Expression {
  return buildExpression(node.field(role));
}

export function optionalExpressionAt(node: Concrete, role: string): Expression | undefined {
  return optional(node.optionalField(role), buildExpression);
}

export function expressionsAt(node: Concrete, role: string): Expression[] {
  return node.fields(role).map(buildExpression);
}

export function buildRow(row: Concrete): Expression[] {
  return row.namedChildren.map(buildExpression);
}

export function buildSortKeys(clause: Concrete | undefined): SortKey[] {
  return (clause?.all('sort_key') ?? []).map((key) => ({
    value: expressionAt(key, 'value'),
    descending: key.has('DESC') || key.has('descending'),
  }));
}

export function buildArguments(owner: Concrete): Argument[] {
  return (owner.optionalField('arguments')?.all('argument') ?? []).map((node) => ({
    span: node.span,
    name: optional(node.optionalField('name'), nameText),
    modifier: node.optionalField('modifier')?.type as Argument['modifier'],
    declares: optional(node.optionalField('type'), buildType),
    value: expressionAt(node, 'value'),
  }));
}

const name = (node: Concrete) => ({ kind: 'name', name: nameText(node), typeArguments: [] }) as const;

function member(node: Concrete) {
  return {
    kind: 'member',
    target: buildReceiver(node.field('target')),
    name: nameText(node.field('name')),
    typeArguments: buildTypeArguments(node),
    conditional: node.has('?'),
  } as const;
}

function packageVariable(node: Concrete) {
  const target = node.field('target');
  if (!target.type.endsWith('identifier')) {
    throw new SyntaxProblem(target.span, 'only the alias of a package can stand before a variable');
  }
  return { kind: 'variable', name: nameText(node.field('name')), package: nameText(target) } as const;
}

/** What a member, an index or a call applies to. */
function buildReceiver(node: Concrete): Expression {
  const value = buildExpression(node);
  const endsChain = node.type === 'parenthesized_expression' && isConditionalChain(value);
  return endsChain ? { span: node.span, kind: 'chain-end', value } : value;
}

function isConditionalChain(link: Expression): boolean {
  if (link.kind === 'call') return isConditionalChain(link.callee);
  return (link.kind === 'member' || link.kind === 'index') && (link.conditional || isConditionalChain(link.target));
}

function buildOver(node: Concrete): Over {
  const [from, to = 0] = node.all('frame_bound').map(frameOffset);
  return {
    partitionBy: expressionsAt(node, 'partition'),
    orderBy: buildSortKeys(node),
    frame: from === undefined ? undefined : { from, to },
  };
}

function frameOffset(bound: Concrete): number {
  if (bound.has('CURRENT')) return 0;
  const rows = bound.has('UNBOUNDED') ? Infinity : Number(bound.child('number_literal').text.replace(/[_ul]/gi, ''));
  if (Math.floor(rows) !== rows) throw new SyntaxProblem(bound.span, 'a window frame needs a whole number of rows');
  return bound.has('PRECEDING') && rows > 0 ? -rows : rows;
}

function buildInterpolation(node: Concrete): Interpolation {
  return {
    value: expressionAt(node, 'value'),
    alignment: optionalExpressionAt(node, 'alignment'),
    format: optional(node.optionalField('format'), (format) => interpolatedText(format)),
  };
}

const initializerOf = (node: Concrete) =>
  optional(node.optionalField('initializer'), (initializer) => expressionsAt(initializer, 'item'));

function anonymousMember(item: Concrete) {
  const left = item.type === 'assignment_expression' && operatorOf(item) === '=' ? item.field('left') : undefined;
  if (!left?.type.endsWith('identifier')) return { value: buildExpression(item) };
  return { name: buildName(left), value: expressionAt(item, 'right') };
}

function unary(node: Concrete) {
  const operator = operatorOf(node);
  const operand = expressionAt(node, 'operand');
  if (operator !== '++' && operator !== '--') {
    return { kind: 'unary', operator: operator as UnaryOperator, operand } as const;
  }
  const prefix = node.type === 'prefix_unary_expression';
  return { kind: 'increment', operator: operator === '++' ? '+' : '-', prefix, target: operand } as const;
}

const predicate = (node: Concrete) => ({ negated: node.has('NOT'), value: expressionAt(node, 'value') });

const EXPRESSIONS: Builders<Expression> = {
  null_literal: () => ({ kind: 'null' }),
  default_argument: () => ({ kind: 'default-argument' }),
  boolean_literal: (node) => ({ kind: 'boolean', value: node.text === 'true' }),
  number_literal: (node) => ({ kind: 'number', text: node.text }),
  character_literal: (node) => ({ kind: 'char', value: characterValue(node) }),
  string_literal: (node) => ({ kind: 'string', value: stringValue(node) }),
  verbatim_string_literal: (node) => ({ kind: 'string', value: verbatimValue(node) }),
  interpolated_string: (node) => ({
    kind: 'interpolated',
    parts: node.namedChildren.map((part) =>
      part.type === 'interpolation' ? buildInterpolation(part) : interpolatedText(part),
    ),
  }),

  identifier: name,
  quoted_identifier: name,
  predefined_type: name,
  global_name: name,
  generic_name: (node) => ({ ...name(node.field('name')), typeArguments: buildTypeArguments(node) }),
  variable: (node) => ({ kind: 'variable', name: nameText(node) }),
  system_variable: (node) => ({ kind: 'system-variable', name: nameText(node) }),

  parenthesized_expression: (node) => expressionAt(node, 'value'),
  generic_member: member,
  member_access_expression: (node) => (node.field('name').type === 'variable' ? packageVariable(node) : member(node)),
  element_access_expression: (node) => ({
    kind: 'index',
    target: buildReceiver(node.field('target')),
    indexes: expressionsAt(node, 'index'),
    conditional: node.has('?'),
  }),
  invocation_expression: (node) => ({
    kind: 'call',
    callee: buildReceiver(node.field('function')),
    arguments: buildArguments(node),
    distinct: node.field('arguments').has('DISTINCT'),
    withinGroup: optional(node.optionalChild('within_group_clause'), buildSortKeys),
    over: optional(node.optionalChild('over_clause'), buildOver),
  }),

  object_creation_expression: (node) => ({
    kind: 'new',
    type: buildType(node.field('type')),
    arguments: buildArguments(node),
    initializer: initializerOf(node),
  }),
  array_creation_expression: (node) => {
    const sizes = expressionsAt(node, 'index');
    return {
      kind: 'new',
      type: optional(node.optionalField('type'), (type) =>
        arrayOf(buildType(type), [sizes.length, ...ranksOf(node)], type),
      ),
      arguments: sizes.map((value) => ({ span: value.span, value })),
      initializer: initializerOf(node),
    };
  },
  anonymous_object_creation_expression: (node) => ({
    kind: 'anonymous-object',
    members: node.field('initializer').fields('item').map(anonymousMember),
  }),
  initializer_expression: (node) => ({ kind: 'initializer', items: expressionsAt(node, 'item') }),

  prefix_unary_expression: unary,
  postfix_unary_expression: unary,
  not_expression: unary,
  binary_expression: (node) => ({
    kind: 'binary',
    operator: operatorOf(node) as BinaryOperator,
    left: expressionAt(node, 'left'),
    right: expressionAt(node, 'right'),
  }),
  conditional_expression: (node) => ({
    kind: 'conditional',
    condition: expressionAt(node, 'condition'),
    whenTrue: expressionAt(node, 'consequence'),
    whenFalse: expressionAt(node, 'alternative'),
  }),
  assignment_expression: (node) => ({
    kind: 'assignment',
    operator: (operatorOf(node).slice(0, -1) || undefined) as BinaryOperator | undefined,
    target: expressionAt(node, 'left'),
    value: expressionAt(node, 'right'),
  }),

  cast_expression: (node) => ({
    kind: 'cast',
    type: buildType(node.field('type')),
    value: expressionAt(node, 'value'),
  }),
  type_test_expression: (node) => ({
    kind: operatorOf(node) as 'is' | 'as',
    type: buildType(node.field('type')),
    value: expressionAt(node, 'value'),
  }),
  type_operator_expression: (node) => ({
    kind: operatorOf(node) as 'typeof' | 'default' | 'sizeof',
    type: buildType(node.field('type')),
  }),
  checked_expression: (node) => ({
    kind: operatorOf(node) as 'checked' | 'unchecked',
    value: expressionAt(node, 'value'),
  }),

  lambda_expression: (node) => buildLambda(node),
  anonymous_method_expression: (node) => buildLambda(node),
  linq_expression: (node) => buildLinq(node),

  case_expression: (node) => ({
    kind: 'case',
    subject: optionalExpressionAt(node, 'subject'),
    branches: node
      .all('when_clause')
      .map((branch) => ({ when: expressionAt(branch, 'condition'), then: expressionAt(branch, 'consequence') })),
    otherwise: optionalExpressionAt(node, 'alternative'),
  }),
  in_expression: (node) =>
    node.has('row')
      ? { kind: 'in', ...predicate(node), list: buildRow(node.field('list')) }
      : { kind: 'in', ...predicate(node), list: expressionsAt(node, 'list'), collection: true },
  between_expression: (node) => ({
    kind: 'between',
    ...predicate(node),
    low: expressionAt(node, 'low'),
    high: expressionAt(node, 'high'),
  }),
  like_expression: (node) => ({
    kind: 'like',
    ...predicate(node),
    pattern: expressionAt(node, 'pattern'),
    escape: optionalExpressionAt(node, 'escape'),
  }),
  is_null_expression: (node) => ({ kind: 'is-null', ...predicate(node) }),
};

export function buildExpression(node: Concrete): Expression {
  return dispatch(EXPRESSIONS, node);
}
