import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';

/**
 * How many levels of the grammar a statement may nest; each operator of `a + b + c` or of a chain of UNIONs is one.
 * Every later stage recurses over the tree, and must not run out of stack.
 */
export const MAX_DEPTH = 500;

/** How many IFs and routines may stand inside each other. Python takes 100 levels of indentation. */
const MAX_BLOCKS = 50;

const blocksIn = (node: Concrete): number =>
  node.children.reduce((most, child) => Math.max(most, blocksIn(child)), 0) + (node.type === 'body' ? 1 : 0);

export function checkDepth(statement: Concrete): void {
  const tooDeep = (limit: string): SyntaxProblem =>
    new SyntaxProblem(
      statement.children[0]?.span ?? statement.span,
      `this statement nests more than ${limit} deep; split it into several`,
    );
  if (statement.height > MAX_DEPTH) throw tooDeep(`${MAX_DEPTH} levels`);
  if (statement.height > MAX_BLOCKS && blocksIn(statement) > MAX_BLOCKS) throw tooDeep(`${MAX_BLOCKS} blocks`);
}

export function checkParameters(routine: Concrete): void {
  const names = routine.all('parameter').map((parameter) => parameter.field('name'));
  const repeated = names.find(({ text }, at) => names.findIndex((other) => other.text === text) < at);
  if (repeated) throw new SyntaxProblem(repeated.span, `there are two parameters named ${repeated.text}`);
}

/** Where `=` can assign. A `body` is here because its statements are checked each by itself. */
const ASSIGNING_RULES = new Set(['lambda_expression', 'block', 'initializer_expression', 'body']);

/** C#'s grammar takes SQL's `WHERE a = 1` for an assignment. */
export function checkAssignments(node: Concrete): void {
  if (node.type === 'assignment_expression') {
    const operator = node.field('operator');
    const message = `'${operator.type}' assigns, which only a lambda can do; compare with '==', or name a column with AS`;
    throw new SyntaxProblem(operator.span, message);
  }
  if (!ASSIGNING_RULES.has(node.type)) node.children.forEach(checkAssignments);
}
