// The part of a script that one section's rows depend on.
import type { Part } from './parts.js';

/** `target`, and before it all that it reads, without what writes anything. Undefined inside a function. */
export function sliceFor(parts: readonly Part[], target: Part): Part[] | undefined {
  const wanted = new Set<string>();
  const kept: Part[] = [];
  let depth = target.members[0].statement.depth;
  for (const part of parts.slice(0, parts.indexOf(target) + 1).reverse()) {
    const { statement } = part.members[0];
    const { kind, action, opens } = statement;
    if (opens === 'def' && statement.depth < depth) return undefined;
    depth = Math.min(depth, statement.depth);
    const isStructure = opens !== undefined || ['return', 'import', 'deploy', 'setting'].includes(action?.kind ?? '');
    const isInBlock = statement.depth > depth && (kind === 'query' || kind === 'extract');
    const isRead = part.members.some((member) => member.statement.defines.some((name) => wanted.has(name)));
    if (part !== target && !isStructure && !isRead && !(action && (isInBlock || kind === 'variables'))) continue;
    kept.unshift(part);
    for (const member of part.members) for (const name of member.statement.reads.keys()) wanted.add(name);
  }
  return kept;
}
