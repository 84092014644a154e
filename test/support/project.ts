import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { onTestFinished } from 'vitest';
import { assetPath } from '../../src/source/assets.js';

/** The built program, as a user starts it. */
export const PROGRAM = assetPath('bin', 'usql2spark.js');

export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output as JSON lines. */
  records<T = Record<string, unknown>>(): T[];
}

/** A user's folder, which lasts as long as the test. */
export class Project {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'usql2spark-test-')));

  constructor(files: Files = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  /** Everything below `folder`, sorted. */
  list(folder = '.'): string[] {
    const names = readdirSync(this.path(folder), { recursive: true, encoding: 'utf8' });
    return names.map((name) => name.split(sep).join('/')).sort();
  }

  usql2spark(args: readonly string[], env: NodeJS.ProcessEnv = {}): Finished {
    const { status, stdout, stderr } = spawnSync(process.execPath, [PROGRAM, ...args], {
      cwd: this.root,
      env: { ...process.env, npm_command: undefined, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const records = <T>(): T[] => stdout.split('\n').flatMap((line) => (line ? (JSON.parse(line) as T) : []));
    return { status, stdout, stderr, records };
  }
}
