import { readFileSync, realpathSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { errorCode, writing } from './disk.js';

const HEARTBEAT_MS = 10_000;
/** The only sign of life from another machine, and the cure when a dead holder's process id is used again. */
const SILENCE_MS = 5 * 60_000;

export interface Holder {
  readonly pid: number;
  readonly host: string;
  /** A lock that was copied along with its folder holds nothing. */
  readonly folder: string;
}

export type LockAttempt = { readonly release: () => void } | { readonly holder: Holder };

/** Takes the lock file at `path`, unless a living process holds it. One that a dead process left is taken over. */
export function tryLock(path: string): LockAttempt {
  return writing(dirname(path), () => {
    const self: Holder = { pid: process.pid, host: hostname(), folder: realpathSync(dirname(path)) };
    for (;;) {
      if (createExclusively(path, JSON.stringify(self))) return { release: hold(path) };
      const holder = livingHolder(path, self);
      if (holder) return { holder };
      rmSync(path, { force: true });
    }
  });
}

function createExclusively(path: string, text: string): boolean {
  try {
    writeFileSync(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

function hold(path: string): () => void {
  const heartbeat = setInterval(() => attempt(() => utimesSync(path, new Date(), new Date())), HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    process.off('exit', release);
    if (readHolder(path)?.pid === process.pid) attempt(() => rmSync(path));
  };
  process.on('exit', release);
  return release;
}

function livingHolder(path: string, self: Holder): Holder | undefined {
  const holder = readHolder(path);
  const touched = attempt(() => statSync(path).mtimeMs) ?? 0;
  if (!holder || Date.now() - touched > SILENCE_MS) return undefined;
  if (holder.host !== self.host) return holder;
  return holder.folder === self.folder && isRunning(holder.pid) ? holder : undefined;
}

function readHolder(path: string): Holder | undefined {
  const holder = attempt(() => JSON.parse(readFileSync(path, 'utf8')) as Holder | null);
  return holder && Number.isInteger(holder.pid) && holder.pid > 0 ? holder : undefined;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
  // In a container without an init, a killed process stays listed as a zombie.
  return !/\) Z /.test(attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? '');
}

/** The lock file can vanish at any moment, and that is never a reason to stop. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
