// Questions about C# statements that need no types.
import type { CodeStatement } from '../../syntax/ast/expression.js';
import { nodesIn } from '../../syntax/ast/walk.js';

type Exit = 'return' | 'break' | 'continue' | 'throw';

/** The ways in which control can leave a statement, other than by its end. */
export function exitsOf(statement: CodeStatement | undefined): Set<Exit> {
  const within = (parts: readonly (CodeStatement | undefined)[], ...caught: Exit[]): Set<Exit> =>
    new Set(parts.flatMap((part) => [...exitsOf(part)]).filter((exit) => !caught.includes(exit)));
  switch (statement?.kind) {
    case 'return':
    case 'break':
    case 'continue':
    case 'throw':
      return new Set([statement.kind]);
    case 'block':
      return within(statement.statements);
    case 'if':
      return within([statement.then, statement.otherwise]);
    case 'switch':
      return within(
        statement.sections.flatMap(({ body }) => body),
        'break',
      );
    case 'while':
    case 'do':
    case 'for':
    case 'foreach':
      return within([statement.body], 'break', 'continue');
    default:
      return new Set();
  }
}

/** Every name that is assigned, incremented or passed as `out` anywhere in a statement. */
export function assignedNames(statement: CodeStatement): Set<string> {
  const targets = nodesIn(statement).map((node) =>
    node.kind === 'assignment' || node.kind === 'increment'
      ? node.target
      : 'modifier' in node && node.modifier
        ? node.value
        : undefined,
  );
  return new Set(targets.flatMap((target) => (target?.kind === 'name' ? target.name : [])));
}

/** A `switch` as a chain of `if`s. A `break` that is not the last of its section stays in it. */
export function switchAsIf(statement: CodeStatement & { kind: 'switch' }): CodeStatement {
  const { span, subject, sections } = statement;
  const block = (body: readonly CodeStatement[] = []): CodeStatement => ({
    kind: 'block',
    statements: body.at(-1)?.kind === 'break' ? body.slice(0, -1) : body,
    span,
  });
  return sections
    .filter(({ isDefault }) => !isDefault)
    .reduceRight<CodeStatement>(
      (otherwise, { labels, body }) => ({
        kind: 'if',
        condition: { kind: 'in', negated: false, value: subject, list: labels, span },
        then: block(body),
        otherwise,
        span,
      }),
      block(sections.find(({ isDefault }) => isDefault)?.body),
    );
}
