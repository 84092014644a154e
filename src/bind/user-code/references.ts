import { win32 } from 'node:path';
import type { Statement } from '../../syntax/ast/statement.js';

/** The name of the assembly in a `CREATE ASSEMBLY … FROM "/bin/Name.dll"`, where its path ends in plain text. */
export function fileNameOf({ source }: Statement & { kind: 'create-assembly' }): string | undefined {
  const end = source.kind === 'binary' ? source.right : source;
  return end.kind === 'string' ? win32.basename(end.value).replace(/\.dll$/i, '') : undefined;
}

const flattened = (statements: readonly Statement[]): Statement[] =>
  statements.flatMap((statement) => {
    if (statement.kind === 'if')
      return flattened([...statement.branches.flatMap(({ body }) => body), ...(statement.otherwise ?? [])]);
    return 'body' in statement && statement.name.local ? flattened(statement.body) : statement;
  });

/** The assemblies that these statements name, other than the system's. A reference holds wherever it stands. */
export function referencesIn(statements: readonly Statement[], ...kinds: Statement['kind'][]): string[] {
  const all = flattened(statements);
  return all.flatMap((statement) => {
    if (!kinds.includes(statement.kind) || !('system' in statement) || statement.system) return [];
    const name = statement.name.parts.at(-1) ?? '';
    const declared = all.find(
      (other) => other.kind === 'create-assembly' && other.name.local && other.name.parts.join() === name,
    );
    return (statement.name.local && declared?.kind === 'create-assembly' && fileNameOf(declared)) || name;
  });
}
