// What the wizard can offer when it is given no path.
import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isRefusal, orRefusal } from '../session/script.js';
import { Session } from '../session/session.js';
import { count, moment } from '../session/text.js';
import { findScripts } from '../source/find.js';
import type { Opening } from '../wizard/start.js';

const SESSION_DEPTH = 2;
const SKIPPED = /^(?:\..*|bin|obj|node_modules)$/i;

/** The sessions in and just below the current folder, starting with `preferred`, and then the scripts below it. */
export function findOpenings(preferred: string): Opening[] {
  const folders = new Set([join(preferred), ...foldersWithin('.', SESSION_DEPTH)]);
  const sessions = [...folders].filter((folder) => Session.existsIn(folder)).map(sessionIn);
  const names = entriesOf('.').flatMap((entry) =>
    entry.isDirectory() || /\.usql(?:proj)?$/i.test(entry.name) ? entry.name : [],
  );
  const parts = names.flatMap(scriptsIn);
  return [...sessions, ...(parts.length > 1 ? scriptsIn('.') : []), ...parts];
}

function sessionIn(path: string): Opening {
  const detail = orRefusal(path, () => {
    const { scripts, undoable } = Session.borrow(path).state;
    const last = undoable.at(-1)?.entries[0]?.at;
    return {
      text: `${count(scripts.size, 'script')}, ${last ? `last decided ${moment(last)}` : 'nothing decided yet'}`,
    };
  });
  return { kind: 'session', path, detail: isRefusal(detail) ? detail.message : detail.text };
}

function scriptsIn(path: string): Opening[] {
  const scripts = orRefusal(path, () => findScripts([path], () => undefined));
  if (isRefusal(scripts)) return [];
  return [{ kind: 'scripts', path, detail: scripts[0] === path ? '' : count(scripts.length, 'script') }];
}

function foldersWithin(folder: string, depth: number): string[] {
  const inner = depth > 0 ? entriesOf(folder).filter((entry) => entry.isDirectory()) : [];
  return [folder, ...inner.flatMap(({ name }) => foldersWithin(join(folder, name), depth - 1))];
}

function entriesOf(folder: string): Dirent[] {
  const entries = orRefusal(folder, () => readdirSync(folder, { withFileTypes: true }));
  return isRefusal(entries) ? [] : entries.filter(({ name }) => !SKIPPED.test(name));
}
