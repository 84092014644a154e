import { realpathSync } from 'node:fs';
import { isRefusal, orRefusal, type Refusal } from '../session/script.js';
import { Session } from '../session/session.js';
import { findScripts } from '../source/find.js';
import { UsageError } from './exit.js';

/** The scripts that `paths` stand for, each once, and a refusal in place of a path that yields none. */
export function resolveInputs(paths: readonly string[]): (string | Refusal)[] {
  const seen = new Set<string>();
  const isNew = (script: string): boolean => seen.size < seen.add(realpathSync(script)).size;
  const inputs = paths.flatMap<string | Refusal>((path) => orRefusal(path, () => findScripts([path]).filter(isNew)));
  if (seen.size > 0) return inputs;
  throw new UsageError(inputs.flatMap((input) => (isRefusal(input) ? input.message : [])).join('\n'));
}

export function requireSession(folder: string): void {
  if (Session.existsIn(folder)) return;
  throw new UsageError(`There is no session in ${folder}; start one with: usql2spark PATH --out DIR`);
}
