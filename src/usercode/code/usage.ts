// How a member uses each name. This decides how a variable is held, before any of its uses is translated.
import type { Argument, CodeStatement, Expression } from '../../syntax/ast/expression.js';

export interface Use {
  readonly at: number;
  readonly kind: 'read' | 'write' | 'ref' | 'up' | 'down' | 'append';
  /** Where the innermost lambda, query or local function around it starts. */
  readonly closure: number;
}

export type Usage = ReadonlyMap<string, readonly Use[]>;

type Syntax = Expression | CodeStatement | (Argument & { kind?: undefined });

function changeIn(node: Syntax): [Expression, Use['kind']] | undefined {
  if (node.kind === 'increment') return [node.target, node.operator === '+' ? 'up' : 'down'];
  if (node.kind === undefined) return node.modifier && node.value && [node.value, 'ref'];
  if (node.kind !== 'assignment') return undefined;
  const keepsText = node.operator === '+' || (!node.operator && node.value.kind === 'string');
  return [node.target, keepsText ? 'append' : 'write'];
}

export function usageIn(syntax: unknown): Usage {
  const usage = new Map<string, Use[]>();
  const note = (name: string, use: Use): void => void (usage.get(name)?.push(use) ?? usage.set(name, [use]));
  function visit(part: unknown, closure: number): void {
    if (typeof part !== 'object' || part === null) return;
    const node = part as Syntax;
    if (node.kind === 'name') return note(node.name, { at: node.span.start, kind: 'read', closure });
    const [target, kind] = changeIn(node) ?? [];
    for (const changed of target?.kind === 'tuple' ? target.items.map(({ value }) => value) : [target])
      if (changed?.kind === 'name' && kind) note(changed.name, { at: changed.span.start, kind, closure });
    const isClosure = node.kind === 'lambda' || node.kind === 'linq' || node.kind === 'local-function';
    const isOnlyWritten = node.kind === 'assignment' && !node.operator && target?.kind === 'name';
    for (const child of Object.values(node))
      if (!isOnlyWritten || child !== target) visit(child, isClosure ? node.span.start : closure);
  }
  visit(syntax, -1);
  return usage;
}

/** Whether any node passes the test, without looking inside those that `stops`. */
export function holdsNode(
  syntax: unknown,
  test: (node: Syntax) => boolean,
  stops?: (node: Syntax) => boolean,
): boolean {
  if (typeof syntax !== 'object' || syntax === null) return false;
  const node = syntax as Syntax;
  if ('span' in node && test(node)) return true;
  return !('span' in node && stops?.(node)) && Object.values(node).some((child) => holdsNode(child, test, stops));
}

export const isFunction = (node: Syntax): boolean => node.kind === 'lambda' || node.kind === 'local-function';
