import type { Argument, Expression } from './expression.js';

/** Every expression and argument in a piece of syntax, outermost first. */
export function nodesIn(syntax: unknown, found: (Expression | (Argument & { kind?: undefined }))[] = []): typeof found {
  if (typeof syntax !== 'object' || syntax === null) return found;
  if ('span' in syntax) found.push(syntax as Expression);
  for (const child of Object.values(syntax)) nodesIn(child, found);
  return found;
}
