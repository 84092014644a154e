import { Source } from '../../src/source/source.js';
import type { Expression } from '../../src/syntax/ast/expression.js';
import type { Query } from '../../src/syntax/ast/query.js';
import type { Script, Statement } from '../../src/syntax/ast/statement.js';
import { loadParser } from '../../src/syntax/parse.js';

const parser = await loadParser();

export function parse(text: string): Script {
  return parser.parse(new Source('test.usql', text));
}

/** The statements and, after each, those in its bodies. */
export function everyStatement(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => [statement, ...everyStatement(inside(statement))]);
}

function inside(statement: Statement): readonly Statement[] {
  if (statement.kind === 'if')
    return [...statement.branches.flatMap(({ body }) => body), ...(statement.otherwise ?? [])];
  return 'body' in statement ? statement.body : [];
}

export function problemsOf(text: string) {
  return everyStatement(parse(text).statements).filter((statement) => statement.kind === 'invalid');
}

export function statement(text: string): Statement {
  const [first, second] = parse(text).statements;
  if (!first || second) throw new Error(`Not one statement: ${text}`);
  if (first.kind === 'invalid') throw new Error(first.message);
  return first;
}

export function expression(text: string): Expression {
  const declaration = statement(`DECLARE @x = ${text};`);
  if (declaration.kind !== 'declare') throw new Error(`Not an expression: ${text}`);
  return declaration.value;
}

export function query(text: string): Query {
  const assignment = statement(`@x = ${text};`);
  if (assignment.kind !== 'assign') throw new Error(`Not a query: ${text}`);
  return assignment.query;
}

export function withoutSpans(node: unknown): unknown {
  return JSON.parse(JSON.stringify(node, (key, value: unknown) => (key === 'span' ? undefined : value)));
}
