import { realpathSync } from 'node:fs';
import { isRefusal, orRefusal, type Refusal } from '../session/script.js';
import { Session } from '../session/session.js';
import { findScripts, type OnUnreadable } from '../source/find.js';
import { UsageError } from './exit.js';

/** The scripts that `paths` stand for, each once, and a refusal for a path that yields none or cannot be listed. */
export function resolveInputs(paths: readonly string[]): (string | Refusal)[] {
  const seen = new Set<string>();
  const isNew = (script: string): boolean => seen.size < seen.add(realpathSync(script)).size;
  const inputs = paths.flatMap((path) => {
    const unreadable: Refusal[] = [];
    const refuse: OnUnreadable = (folder, { message }) => unreadable.push({ path: folder, code: 'input', message });
    return [orRefusal(path, () => findScripts([path], refuse).filter(isNew)), unreadable].flat();
  });
  if (seen.size > 0) return inputs;
  throw new UsageError(inputs.flatMap((input) => (isRefusal(input) ? input.message : [])).join('\n'));
}

export function requireSession(folder: string): void {
  if (Session.existsIn(folder)) return;
  throw new UsageError(`There is no session in ${folder}; start one with: usql2spark PATH --out DIR`);
}
