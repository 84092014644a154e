import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shellWord } from '../../src/session/text.js';
import { assetPath } from '../../src/source/assets.js';

export const HAS_TMUX = spawnSync('tmux', ['-V']).status === 0;

/** The built program, as a line for the shell. */
export const COMMAND = [process.execPath, assetPath('bin', 'usql2spark.js')].map(shellWord).join(' ');

const POLL_MS = 50;

/** A shell in a real pseudo-terminal, on a tmux server of its own. */
export class Terminal {
  private readonly home = mkdtempSync(join(tmpdir(), 'usql2spark-tmux-'));

  constructor(
    private readonly folder: string,
    columns = 80,
    rows = 24,
  ) {
    this.tmux(
      'new-session',
      '-d',
      '-c',
      folder,
      'sh',
      ';',
      'set',
      '-g',
      'status',
      'off',
      ';',
      'set',
      '-s',
      'escape-time',
      '0',
    );
    this.resize(columns, rows);
  }

  tmux(...args: string[]): string {
    const server = ['-u', '-f', '/dev/null', '-S', join(this.home, 'socket')];
    const env = { ...process.env, TMUX: undefined, npm_command: undefined, NO_COLOR: undefined };
    return execFileSync('tmux', [...server, ...args], { encoding: 'utf8', env });
  }

  /** On a clean screen. `before` is shell text such as `EDITOR=vi`. When it ends, the screen says `status N`. */
  start(args: string, before = ''): void {
    this.tmux(
      'respawn-pane',
      '-k',
      '-c',
      this.folder,
      'sh',
      '-c',
      `${before} ${COMMAND} ${args}; echo "status $?"; exec sh`,
    );
  }

  /** Text, or tmux's names for keys. */
  press(...keys: string[]): void {
    this.tmux('send-keys', '--', ...keys);
  }

  resize(columns: number, rows: number): void {
    this.tmux('resize-window', '-x', String(columns), '-y', String(rows));
  }

  get screen(): string {
    return this.tmux('capture-pane', '-p');
  }

  get colouredScreen(): string {
    return this.tmux('capture-pane', '-p', '-e');
  }

  async shows(text: string | RegExp, seconds = 90): Promise<void> {
    const deadline = Date.now() + seconds * 1000;
    for (
      let { screen } = this;
      typeof text === 'string' ? !screen.includes(text) : !text.test(screen);
      { screen } = this
    ) {
      if (Date.now() > deadline) throw new Error(`The screen never showed ${text}:\n${screen}`);
      await sleep(POLL_MS);
    }
  }

  close(): void {
    this.tmux('kill-server');
    rmSync(this.home, { recursive: true, force: true });
  }
}
