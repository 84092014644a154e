import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';

/**
 * How many levels of the grammar a statement may nest; each operator of `a + b + c` or of a chain of UNIONs is one.
 * Every later stage recurses over the tree, and must not run out of stack.
 */
export const MAX_DEPTH = 500;

export function checkDepth(statement: Concrete): void {
  if (statement.height <= MAX_DEPTH) return;
  throw new SyntaxProblem(
    statement.children[0]?.span ?? statement.span,
    `this statement nests more than ${MAX_DEPTH} levels deep; split it into several`,
  );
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
