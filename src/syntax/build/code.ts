import type { Block, CodeStatement, Expression, LinqClause } from '../ast/expression.js';
import type { Concrete } from '../concrete.js';
import { type Builders, dispatch, optional } from './dispatch.js';
import { buildExpression, buildSortKeys, expressionAt, expressionsAt, optionalExpressionAt } from './expressions.js';
import { buildName, buildType } from './names.js';

type SwitchSection = Extract<CodeStatement, { kind: 'switch' }>['sections'][number];

const nameOf = (node: Concrete) => buildName(node.field('name'));
const optionalTypeOf = (node: Concrete) => optional(node.optionalField('type'), buildType);
const bodyOf = (node: Concrete) => buildCodeStatement(node.field('body'));

export function buildLambda(node: Concrete): Expression {
  const body = node.field('body');
  return {
    span: node.span,
    kind: 'lambda',
    parameters: node.all('lambda_parameter').map((each) => ({ name: nameOf(each), type: optionalTypeOf(each) })),
    body: body.type === 'block' ? buildBlock(body) : buildExpression(body),
  };
}

const LINQ_CLAUSES: Builders<LinqClause> = {
  from_clause: (node) => ({
    kind: 'from',
    name: nameOf(node),
    type: optionalTypeOf(node),
    source: expressionAt(node, 'source'),
  }),
  let_clause: (node) => ({ kind: 'let', name: nameOf(node), value: expressionAt(node, 'value') }),
  where_clause: (node) => ({ kind: 'where', condition: expressionAt(node, 'condition') }),
  orderby_clause: (node) => ({ kind: 'orderby', keys: buildSortKeys(node) }),
  join_clause: (node) => ({
    kind: 'join',
    name: nameOf(node),
    type: optionalTypeOf(node),
    source: expressionAt(node, 'source'),
    left: expressionAt(node, 'left'),
    right: expressionAt(node, 'right'),
    into: optional(node.optionalField('into'), buildName),
  }),
  select_clause: (node) => ({ kind: 'select', value: expressionAt(node, 'value') }),
  group_clause: (node) => ({ kind: 'group', value: expressionAt(node, 'value'), key: expressionAt(node, 'key') }),
  into_clause: (node) => ({ kind: 'into', name: nameOf(node) }),
};

export function buildLinq(node: Concrete): Expression {
  return { span: node.span, kind: 'linq', clauses: node.namedChildren.map((each) => dispatch(LINQ_CLAUSES, each)) };
}

function buildBlock(node: Concrete): Block {
  return { span: node.span, kind: 'block', statements: node.namedChildren.map(buildCodeStatement) };
}

function buildLocal(node: Concrete): CodeStatement {
  return {
    span: node.span,
    kind: 'local',
    type: buildType(node.field('type')),
    variables: node
      .all('variable_declarator')
      .map((variable) => ({ name: nameOf(variable), value: optionalExpressionAt(variable, 'value') })),
  };
}

/** What `for` and `using` start with. */
function buildSetup(node: Concrete): CodeStatement {
  if (node.type === 'local_declaration') return buildLocal(node);
  return { span: node.span, kind: 'expression', value: buildExpression(node) };
}

/** The grammar has a section per label; labels without statements belong to the section after them. */
function buildSections(node: Concrete): SwitchSection[] {
  const sections: SwitchSection[] = [];
  for (const label of node.all('switch_section')) {
    const shared = sections.at(-1)?.body.length === 0 ? sections.pop() : undefined;
    sections.push({
      labels: [...(shared?.labels ?? []), ...expressionsAt(label, 'label')],
      isDefault: shared?.isDefault === true || label.has('default'),
      body: label.fields('body').map(buildCodeStatement),
    });
  }
  return sections;
}

const CODE_STATEMENTS: Builders<CodeStatement> = {
  block: buildBlock,
  empty_code_statement: buildBlock,
  local_declaration_statement: buildLocal,
  expression_statement: (node) => ({ kind: 'expression', value: expressionAt(node, 'value') }),
  jump_statement: (node) => ({
    kind: node.field('keyword').type as 'return' | 'throw' | 'break' | 'continue',
    value: optionalExpressionAt(node, 'value'),
  }),
  if_code_statement: (node) => ({
    kind: 'if',
    condition: expressionAt(node, 'condition'),
    then: bodyOf(node),
    otherwise: optional(node.optionalField('alternative'), buildCodeStatement),
  }),
  switch_statement: (node) => ({
    kind: 'switch',
    subject: expressionAt(node, 'subject'),
    sections: buildSections(node),
  }),
  while_statement: (node) => ({ kind: 'while', condition: expressionAt(node, 'condition'), body: bodyOf(node) }),
  do_statement: (node) => ({ kind: 'do', condition: expressionAt(node, 'condition'), body: bodyOf(node) }),
  for_statement: (node) => ({
    kind: 'for',
    setup: node.fields('setup').map(buildSetup),
    condition: optionalExpressionAt(node, 'condition'),
    steps: expressionsAt(node, 'step'),
    body: bodyOf(node),
  }),
  foreach_statement: (node) => ({
    kind: 'foreach',
    type: buildType(node.field('type')),
    name: nameOf(node),
    source: expressionAt(node, 'source'),
    body: bodyOf(node),
  }),
  using_statement: (node) => ({ kind: 'using', resource: buildSetup(node.field('resource')), body: bodyOf(node) }),
  try_statement: (node) => ({
    kind: 'try',
    body: buildBlock(node.field('body')),
    catches: node.all('catch_clause').map((clause) => ({
      type: optionalTypeOf(clause),
      name: optional(clause.optionalField('name'), buildName),
      body: buildBlock(clause.field('body')),
    })),
    finally: optional(node.optionalField('finally'), buildBlock),
  }),
};

function buildCodeStatement(node: Concrete): CodeStatement {
  return dispatch(CODE_STATEMENTS, node);
}
