import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { shellWord } from '../../src/session/text.js';
import { PROGRAM, Project } from '../support/project.js';
import { adults } from '../support/scripts.js';

const hasTmux = spawnSync('tmux', ['-V']).status === 0;

/** A shell in a real terminal, on a tmux server of its own. */
class Terminal {
  constructor(private readonly project: Project) {
    this.tmux('new-session', '-d', '-x', '80', '-y', '24', '-c', project.root, 'sh');
    onTestFinished(() => void this.tmux('kill-server'));
    this.tmux('set', '-g', 'status', 'off');
  }

  tmux(...args: string[]): string {
    const server = ['-u', '-f', '/dev/null', '-S', this.project.path('tmux')];
    return execFileSync('tmux', [...server, ...args], { encoding: 'utf8', env: { ...process.env, TMUX: undefined } });
  }

  start(args: string, env = ''): void {
    this.press(
      `clear; env ${env} ${shellWord(process.execPath)} ${shellWord(PROGRAM)} ${args}; echo "status $?"`,
      'Enter',
    );
  }

  press(...keys: string[]): void {
    this.tmux('send-keys', ...keys);
  }

  async shows(text: string | RegExp): Promise<void> {
    await vi.waitFor(() => expect(this.tmux('capture-pane', '-p')).toMatch(text), { timeout: 60_000, interval: 50 });
  }
}

describe.skipIf(!hasTmux)('in a terminal', () => {
  test('a session is killed, resumed, resized and finished, and the terminal is given back', async () => {
    const project = new Project({ 'a.usql': adults() });
    const terminal = new Terminal(project);
    terminal.start('a.usql', 'CI=true');
    await terminal.shows('question 1 of 3');
    terminal.press('Enter', 'Enter', 'Enter', 'Enter', 'Down', 'Enter');
    await terminal.shows('2 of 3 decided');
    expect(project.usql2spark(['convert', '.']).stderr).toContain('open in another usql2spark');

    process.kill((JSON.parse(project.read('spark/.usql2spark.lock')) as { pid: number }).pid, 'SIGKILL');
    await terminal.shows('status 137');
    terminal.tmux('respawn-pane', '-k', '-c', project.root, 'sh');
    terminal.start('resume');
    await terminal.shows('Resumed with 2 decisions kept');
    terminal.tmux('resize-window', '-x', '160', '-y', '48');
    await terminal.shows(/U-SQL line 11 ─+┬─ DataFrame DSL/);
    terminal.press('Enter');
    await terminal.shows(/Written\s+spark\/a_job\.py/);
    terminal.press('q');
    await terminal.shows(/usql2spark run a\.usql[^]*status 0/);
    expect(terminal.tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{wrap_flag}').trim()).toBe('0 1 1');
    expect(project.read('spark/a_job.py')).toContain('SELECT');
  });

  test('the editor gets the keys, a paste decides nothing, and NO_COLOR is obeyed', async () => {
    const editor = 'echo editing; read line; echo "    $line" > "$1"';
    const project = new Project({ 'a.usql': adults(), 'editor.sh': editor });
    const terminal = new Terminal(project);
    terminal.start('a.usql --style dsl --guards on --path-rule /=/mnt/', 'NO_COLOR=1 VISUAL="sh editor.sh"');
    await terminal.shows('0 of 3 decided');
    expect(terminal.tmux('capture-pane', '-p', '-e')).not.toMatch(/\[(?:\d+;)*[39][0-7]m/);
    terminal.tmux('set-buffer', 'a\n\nq', ';', 'paste-buffer', '-p');
    terminal.press('e');
    await terminal.shows('editing');
    terminal.press('people = spark.table("people")', 'Enter');
    await terminal.shows(/1 of 3 decided[^]*Saved @people: your own code/);
    terminal.press('Left');
    await terminal.shows(/Your code[^]*│ people = spark\.table\("people"\)/);
    terminal.press('C-c');
    await terminal.shows(/usql2spark resume spark[^]*status 130/);
    expect(project.has('spark/.usql2spark.lock')).toBe(false);
  });
});
