// Reads from printed Python what it must import.
import type { CodeFile } from '../model.js';
import { aliasOf } from '../symbols/naming.js';

const NOT_CODE =
  /"""(?:[^\\]|\\[^])*?"""|\bf"(?:[^"\\\n]|\\.)*"|\br"[^"\n]*"|\br'[^'\n]*'|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*/g;

/** The names that the code uses, other than as attributes and keywords. One before a dot has that dot. */
export function namesIn(code: string): Set<string> {
  const holes = (text: string): string =>
    text.startsWith('f') ? (text.replaceAll('{{', '').match(/\{[^}]*\}/g) ?? []).join(' ') : ' ';
  return new Set(
    code.replace(NOT_CODE, holes).match(/(?<![.\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*(?![\p{L}\p{N}_]|=(?!=))\.?/gu),
  );
}

const used = (names: ReadonlySet<string>, candidates: string): string[] =>
  candidates.split(' ').filter((name) => names.has(/^[a-z]/.test(name) ? `${name}.` : name));
const from = (module: string, names: readonly string[]): string[] =>
  names.length > 0 ? [`from ${module} import ${names.join(', ')}`] : [];

export const standardImports = (names: ReadonlySet<string>): string[] => [
  ...used(names, 'decimal math').map((name) => `import ${name}`),
  ...from('collections.abc', used(names, 'Callable Collection Iterable Iterator Sequence')),
  ...from('typing', used(names, 'TYPE_CHECKING Any ClassVar')),
];

export const runtimeImports = (names: ReadonlySet<string>): string[] =>
  from('usql', used(names, 'formats net operators'));

export const packageOf = (file: CodeFile): string => file.module.slice(0, Math.max(0, file.module.lastIndexOf('.')));

export const fileImport = (file: CodeFile): string =>
  packageOf(file) ? `from ${packageOf(file)} import ${aliasOf(file)}` : `import ${file.module}`;

export const namesFile = (names: ReadonlySet<string>, file: CodeFile): boolean => names.has(`${aliasOf(file)}.`);
