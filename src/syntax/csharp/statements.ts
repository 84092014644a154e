import type { Block, CodeStatement, Expression } from '../ast/expression.js';
import { type Builders, dispatch, optional } from '../build/dispatch.js';
import type { Concrete } from '../concrete.js';
import { methodOf } from './declarations.js';
import { declaredTuple, expressionAt, expressionIn, expressionOf } from './expressions.js';
import { nameOf, partAt, partsOf, refuse, typeOf } from './names.js';
import { patternOf } from './operators.js';

type SwitchSection = Extract<CodeStatement, { kind: 'switch' }>['sections'][number];

/** A label is a statement of its own, before the one that it marks. */
function statementsOf(nodes: readonly Concrete[]): CodeStatement[] {
  return nodes.flatMap((node): CodeStatement[] => {
    if (node.type !== 'labeled_statement') return [statementOf(node)];
    const label = partAt(node, 0);
    return [{ span: label.span, kind: 'label', label: label.text }, ...statementsOf([partAt(node, 1)])];
  });
}

export const blockOf = (node: Concrete): Block => ({
  span: node.span,
  kind: 'block',
  statements: statementsOf(node.namedChildren),
});

const bodyOf = (node: Concrete): CodeStatement => statementOf(node.field('body'));
const valueOf = (node: Concrete): Expression | undefined => optional(partsOf(node)[0], expressionOf);

/** The expression after the `=` of a variable, a parameter or a constant. */
export const initialValueOf = (node: Concrete): Expression | undefined =>
  node.has('=') ? expressionAt(node, -1) : undefined;

const assign = (target: Expression, value: Expression): CodeStatement => {
  const span = { start: target.span.start, end: value.span.end };
  return { span, kind: 'expression', value: { span, kind: 'assignment', target, value } };
};

function localOf(node: Concrete, isConst = false): CodeStatement {
  const declarators = node.all('variable_declarator');
  const [first] = declarators;
  if (first?.has('tuple_pattern')) return assign(declaredTuple(first.child('tuple_pattern')), expressionAt(first, -1));
  return {
    span: node.span,
    kind: 'local',
    type: typeOf(node.field('type')),
    isConst,
    variables: declarators.map((each) => ({ name: nameOf(each.field('name')), value: initialValueOf(each) })),
  };
}

/** What `for` and `using` start with. */
const setupOf = (node: Concrete): CodeStatement =>
  node.type === 'variable_declaration'
    ? localOf(node)
    : { span: node.span, kind: 'expression', value: expressionOf(node) };

function labelOf(node: Concrete, guard: Concrete | undefined): Expression {
  const pattern = patternOf(node);
  if (pattern.constant && !guard) return pattern.constant;
  return { span: node.span, kind: 'pattern', ...pattern, when: optional(guard, (clause) => expressionAt(clause, 0)) };
}

/** The grammar has a section per label; labels without statements belong to the section after them. */
function sectionsOf(body: Concrete): SwitchSection[] {
  const sections: SwitchSection[] = [];
  for (const node of body.all('switch_section')) {
    const colon = node.children.findIndex((child) => child.type === ':');
    const shared = sections.at(-1)?.body.length === 0 ? sections.pop() : undefined;
    const isDefault = node.children[0]?.type === 'default';
    const labels = isDefault ? [] : [labelOf(partAt(node, 0), node.optionalChild('when_clause'))];
    sections.push({
      labels: [...(shared?.labels ?? []), ...labels],
      isDefault: isDefault || shared?.isDefault === true,
      body: statementsOf(node.children.slice(colon + 1)),
    });
  }
  return sections;
}

function foreachOf(node: Concrete): CodeStatement {
  const [left, source, body] = [node.field('left'), expressionIn(node, 'right'), bodyOf(node)];
  const common = { span: node.span, kind: 'foreach', source } as const;
  if (left.type === 'identifier') return { ...common, type: typeOf(node.field('type')), name: nameOf(left), body };
  // `foreach (var (a, b) in pairs)` takes each item apart first, under a name that C# cannot spell.
  const { span } = left;
  const name = { span, text: '<item>' };
  const target = left.type === 'tuple_pattern' ? declaredTuple(left) : expressionOf(left);
  const first = assign(target, { span, kind: 'name', name: name.text, typeArguments: [] });
  const type = { span, kind: 'named', name: 'var', typeArguments: [] } as const;
  return { ...common, type, name, body: { span: body.span, kind: 'block', statements: [first, body] } };
}

const parts = (node: Concrete, role: string): Concrete[] => node.fields(role).filter((part) => part.type !== ',');

const STATEMENTS: Builders<CodeStatement> = {
  block: blockOf,
  empty_statement: blockOf,
  local_declaration_statement: (node) =>
    node.has('using')
      ? refuse(node)
      : { ...localOf(node.child('variable_declaration'), node.has('modifier')), span: node.span },
  local_function_statement: (node) => ({ kind: 'local-function', method: methodOf(node) }),
  expression_statement: (node) => ({ kind: 'expression', value: expressionAt(node, 0) }),
  return_statement: (node) => ({ kind: 'return', value: valueOf(node) }),
  throw_statement: (node) => ({ kind: 'throw', value: valueOf(node) }),
  yield_statement: (node) => ({ kind: 'yield', value: valueOf(node) }),
  break_statement: () => ({ kind: 'break' }),
  continue_statement: () => ({ kind: 'continue' }),
  goto_statement: (node) =>
    node.has('case') || node.has('default')
      ? { kind: 'goto-case', value: valueOf(node) }
      : { kind: 'goto', label: partAt(node, 0).text },
  checked_statement: (node) => ({
    kind: node.has('checked') ? 'checked-block' : 'unchecked-block',
    body: blockOf(node.child('block')),
  }),
  // Translated code runs on one thread.
  lock_statement: (node) => ({ kind: 'block', statements: [statementOf(partAt(node, 1))] }),
  if_statement: (node) => ({
    kind: 'if',
    condition: expressionIn(node, 'condition'),
    then: statementOf(node.field('consequence')),
    otherwise: optional(node.optionalField('alternative'), statementOf),
  }),
  switch_statement: (node) => ({
    kind: 'switch',
    subject: expressionIn(node, 'value'),
    sections: sectionsOf(node.field('body')),
  }),
  while_statement: (node) => ({ kind: 'while', condition: expressionIn(node, 'condition'), body: bodyOf(node) }),
  do_statement: (node) => ({ kind: 'do', condition: expressionIn(node, 'condition'), body: bodyOf(node) }),
  for_statement: (node) => ({
    kind: 'for',
    setup: parts(node, 'initializer').map(setupOf),
    condition: optional(node.optionalField('condition'), expressionOf),
    steps: parts(node, 'update').map(expressionOf),
    body: bodyOf(node),
  }),
  foreach_statement: foreachOf,
  using_statement: (node) => ({ kind: 'using', resource: setupOf(partAt(node, 0)), body: bodyOf(node) }),
  try_statement: (node) => ({
    kind: 'try',
    body: blockOf(node.field('body')),
    catches: node.all('catch_clause').map((clause) => {
      const declaration = clause.optionalChild('catch_declaration');
      return {
        type: optional(declaration?.field('type'), typeOf),
        name: optional(declaration?.optionalField('name'), nameOf),
        filter: optional(clause.optionalChild('catch_filter_clause'), (filter) => expressionAt(filter, 0)),
        body: blockOf(clause.field('body')),
      };
    }),
    finally: optional(node.optionalChild('finally_clause')?.child('block'), blockOf),
  }),
};

const statementOf = (node: Concrete): CodeStatement =>
  Object.hasOwn(STATEMENTS, node.type) ? dispatch(STATEMENTS, node) : refuse(node);
