import { readdirSync, realpathSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError, reading } from './errors.js';
import { isProjectFile, projectScripts } from './project.js';

/** Visual Studio copies every script into `bin` and `obj`. */
export const SKIPPED_FOLDERS = new Set(['bin', 'obj', 'node_modules', '.git', '.vs']);

/** Told of a folder below a given one that cannot be listed. The search goes on unless it throws. */
export type OnUnreadable = (folder: string, error: InputError) => void;

const stopSearch: OnUnreadable = (_, error) => {
  throw error;
};

/**
 * The scripts that `paths` stand for, in the order given and each once. A file is taken as it is, a `.usqlproj` stands
 * for the scripts it lists, and a folder for those below it. Throws `InputError` on a path that yields no script.
 */
export function findScripts(paths: readonly string[], onUnreadable = stopSearch): string[] {
  const byRealPath = new Map<string, string>();
  for (const path of paths) {
    const scripts = expand(path, onUnreadable);
    if (scripts.length === 0) throw new InputError(`There are no .usql scripts in ${path}.`);
    for (const script of scripts) {
      const real = realPath(script);
      if (!byRealPath.has(real)) byRealPath.set(real, script);
    }
  }
  return [...byRealPath.values()];
}

function expand(path: string, onUnreadable: OnUnreadable): string[] {
  if (reading(path, () => statSync(path)).isDirectory()) return scriptsBelow(path, new Set(), onUnreadable);
  return isProjectFile(path) ? projectScripts(path) : [path];
}

function scriptsBelow(folder: string, visited: Set<string>, onUnreadable: OnUnreadable): string[] {
  const real = realPath(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  return reading(folder, () => readdirSync(folder))
    .sort(byName)
    .flatMap((name) => {
      const path = join(folder, name);
      const kind = kindOf(path);
      if (kind !== 'folder') return kind === 'file' && extname(name).toLowerCase() === '.usql' ? [path] : [];
      try {
        return SKIPPED_FOLDERS.has(name.toLowerCase()) ? [] : scriptsBelow(path, visited, onUnreadable);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        onUnreadable(path, error);
        return [];
      }
    });
}

function kindOf(path: string): 'folder' | 'file' | 'broken-link' {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'ENOENT' || code === 'ELOOP' ? 'broken-link' : 'file';
  }
}

function realPath(path: string): string {
  return reading(path, () => realpathSync(path));
}

/** As a file manager lists them, `2-load` before `10-report`, and the same whatever the user's locale. */
const collator = new Intl.Collator('en', { numeric: true });

export function byName(a: string, b: string): number {
  return collator.compare(a, b) || (a < b ? -1 : 1);
}
