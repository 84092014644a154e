import type { Statement } from '../ast/statement.js';
import type { Concrete } from '../concrete.js';
import { type InvalidStatement, invalidStatement, SyntaxProblem } from '../problem.js';
import { buildRoutine, CATALOG_STATEMENTS } from './catalog.js';
import { checkAssignments, checkDepth } from './checks.js';
import { type Builders, byKeyword, dispatch, optional } from './dispatch.js';
import { buildArguments, expressionAt, expressionsAt, optionalExpressionAt } from './expressions.js';
import { buildName, buildObjectName, buildType } from './names.js';
import { buildOptions } from './options.js';
import { buildOrdering, buildQuery } from './queries.js';

const aliasOf = (node: Concrete) => optional(node.optionalField('alias'), buildName);
const objectNameOf = (node: Concrete) => buildObjectName(node.field('name'));
const assembly = (node: Concrete) => ({ system: node.has('SYSTEM'), name: objectNameOf(node) });

function definition(node: Concrete) {
  return {
    name: buildName(node.field('name')),
    type: optional(node.optionalField('type'), buildType),
    value: expressionAt(node, 'value'),
  };
}

const SIMPLE_STATEMENTS: Builders<Statement> = {
  ...CATALOG_STATEMENTS,
  assign_statement: (node) => ({
    kind: 'assign',
    targets: node.fields('target').map(buildName),
    query: buildQuery(node.field('query')),
    options: buildOptions(node),
  }),
  output_statement: (node) => ({
    kind: 'output',
    query: buildQuery(node.field('query')),
    path: expressionAt(node, 'path'),
    expiration: optionalExpressionAt(node, 'expiration'),
    ordering: optional(node.optionalChild('ordering'), buildOrdering),
    using: optionalExpressionAt(node, 'using'),
    options: buildOptions(node),
  }),
  declare_statement: (node) => ({
    kind: 'declare',
    modifier: byKeyword(node, { CONST: 'const', EXTERNAL: 'external' }),
    ...definition(node),
  }),
  set_statement: (node) => ({
    kind: node.field('name').type === 'system_variable' ? 'set-system' : 'set',
    name: buildName(node.field('name')),
    value: expressionAt(node, 'value'),
  }),
  raise_statement: (node) => ({
    kind: 'raise',
    level: node.has('ERROR') ? 'error' : 'warning',
    message: expressionAt(node, 'message'),
  }),
  using_directive: (node) => ({ kind: 'using', alias: aliasOf(node), target: buildType(node.field('target')) }),
  use_statement: (node) => ({
    kind: 'use',
    scope: node.has('SCHEMA') ? 'schema' : 'database',
    name: objectNameOf(node),
  }),
  reference_statement: (node) => ({ kind: 'reference-assembly', ...assembly(node) }),
  deploy_statement: (node) => ({ kind: 'deploy-resource', paths: expressionsAt(node, 'path') }),
  import_statement: (node) => ({
    kind: 'import-package',
    name: objectNameOf(node),
    arguments: buildArguments(node),
    alias: aliasOf(node),
  }),
  export_statement: (node) =>
    node.has('ASSEMBLY')
      ? { kind: 'export-assembly', ...assembly(node) }
      : { kind: 'export-variable', modifier: byKeyword(node, { CONST: 'const' }), ...definition(node) },
  call_statement: (node) => {
    const call = node.child('function_call');
    return { kind: 'call', name: objectNameOf(call), arguments: buildArguments(call), options: buildOptions(node) };
  },
  return_statement: () => ({ kind: 'return' }),
};

/**
 * The statements of a script or of a body. `broken` holds those that did not parse, each by the offset of the empty
 * statement that stands in for it.
 */
export function buildStatements(
  owner: Concrete | undefined,
  broken: ReadonlyMap<number, InvalidStatement>,
): Statement[] {
  return (owner?.children ?? []).flatMap((node) => {
    if (node.type === 'empty_statement') return broken.get(node.span.start) ?? [];
    try {
      checkDepth(node);
      checkAssignments(node);
      return buildStatement(node, broken);
    } catch (error) {
      // A fault of the builders should cost the user one statement too, and not the script.
      const problem = error instanceof SyntaxProblem ? error : new SyntaxProblem(node.span, `internal error: ${error}`);
      return invalidStatement(node.span, node.text, problem);
    }
  });
}

function buildStatement(node: Concrete, broken: ReadonlyMap<number, InvalidStatement>): Statement {
  const bodyAt = (owner: Concrete, role: string) => buildStatements(owner.optionalField(role), broken);
  if (node.type === 'create_routine_statement') return buildRoutine(node, bodyAt(node, 'body'));
  if (node.type !== 'if_statement') return dispatch(SIMPLE_STATEMENTS, node);
  return {
    span: node.span,
    kind: 'if',
    branches: node
      .all('branch')
      .map((branch) => ({ condition: expressionAt(branch, 'condition'), body: bodyAt(branch, 'body') })),
    otherwise: node.has('ELSE') ? bodyAt(node, 'alternative') : undefined,
  };
}
