import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { writing } from '../session/disk.js';
import { tryLock } from '../session/lock.js';
import { InputError } from '../source/errors.js';
import { IS_WINDOWS, type Python, pythonIn } from './probe.js';

/** Told what is going on during a long wait, and now and then a detail of it. */
export type Progress = (activity: string, detail?: string) => void;

export interface Packages {
  /** For the user: `Spark 4.2.0 (about 490 MB)`. */
  readonly label: string;
  readonly requirements: readonly string[];
}

export function cacheFolder(): string {
  const { USQL2SPARK_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (USQL2SPARK_CACHE) return resolve(USQL2SPARK_CACHE);
  if (IS_WINDOWS) return join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'usql2spark');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'usql2spark');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'usql2spark');
}

/** The interpreter of a cached virtual environment that holds `packages`. The first call installs them. */
export async function cachedEnvironment(base: Python, packages: Packages, progress: Progress): Promise<string> {
  const name = [`python3.${base.minor}`, ...packages.requirements].join('-').replace(/[^\w.]+/g, '-');
  const folder = join(cacheFolder(), name);
  const marker = join(folder, 'installed');
  // The interpreter is a link, which breaks when the Python that it came from is removed.
  const isReady = (): boolean => existsSync(marker) && existsSync(pythonIn(folder));
  if (isReady()) return pythonIn(folder);

  const release = await waitForLock(`${folder}.lock`, () =>
    progress(`Waiting for another install of ${packages.label}`),
  );
  try {
    if (!isReady()) {
      await install(base, packages, folder, progress);
      writeFileSync(marker, '');
    }
    return pythonIn(folder);
  } finally {
    release();
  }
}

async function waitForLock(path: string, onWait: () => void): Promise<() => void> {
  writing(cacheFolder(), () => mkdirSync(cacheFolder(), { recursive: true }));
  for (;;) {
    const lock = tryLock(path);
    if ('release' in lock) return lock.release;
    onWait();
    await sleep(1000);
  }
}

async function install(base: Python, packages: Packages, folder: string, progress: Progress): Promise<void> {
  const activity = `Installing ${packages.label} into ${cacheFolder()}, once`;
  const report = (detail?: string): void => progress(activity, detail);
  report();
  await rm(folder, { recursive: true, force: true });
  if ((await runStep(base.executable, ['-m', 'venv', folder], report)) !== undefined) {
    throw new InputError(
      `${base.executable} cannot make a virtual environment; on Debian and Ubuntu, install python3-venv.`,
    );
  }
  // Without --no-cache-dir, pip would keep two more copies of Spark.
  const pip = ['-m', 'pip', 'install', '--no-input', '--no-cache-dir', '--disable-pip-version-check'];
  const failure = await runStep(pythonIn(folder), [...pip, ...packages.requirements], report);
  if (failure !== undefined) throw new InputError(`pip could not install ${packages.label}: ${failure}`);
}

/** Gives the command's last words if it fails. */
function runStep(command: string, args: string[], onLine: (line: string) => void): Promise<string | undefined> {
  const env = { ...process.env, PYTHONPATH: '', PYTHONUNBUFFERED: '1' };
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
  const stop = (): boolean => child.kill();
  process.once('exit', stop);
  let complaint = '';
  createInterface(child.stdout).on('line', (line) => onLine(line.trim()));
  createInterface(child.stderr).on('line', (line) => (complaint = line.trim() || complaint));
  return new Promise((settle) => {
    child.on('error', (error) => settle(error.message));
    child.on('close', (status) => {
      process.off('exit', stop);
      settle(status === 0 ? undefined : complaint);
    });
  });
}
