import { renameSync, rmSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Report } from '../../src/session/export/model.js';
import { Project } from '../support/project.js';
import { adults } from '../support/scripts.js';
import { HAS_TMUX, Terminal } from '../support/terminal.js';

const SETTINGS = '--style dsl --guards on --path-rule /=/mnt/';

function terminalIn(project: Project): Terminal {
  const terminal = new Terminal(project.root);
  onTestFinished(() => terminal.close());
  return terminal;
}

function processOf(project: Project, folder = 'spark'): number {
  return (JSON.parse(project.read(`${folder}/.usql2spark.lock`)) as { pid: number }).pid;
}

/** The ordinary screen, a cursor, wrapping, and a shell that echoes lines again. */
async function expectRestored(terminal: Terminal): Promise<void> {
  expect(terminal.tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{wrap_flag}').trim()).toBe('0 1 1');
  terminal.press("stty -a | grep -oE -- '-?icanon'", 'Enter');
  await terminal.shows(/(?:^|\s)icanon$/m);
}

describe.skipIf(!HAS_TMUX)('in a terminal', () => {
  test('a migration is guided, killed, moved, resumed, exported and replayed', async () => {
    const project = new Project({ 'old/sales/a.usql': adults(), 'old/sales/b.usql': adults('b') });
    const terminal = terminalIn(project);
    terminal.start('', 'cd old; CI=true');
    await terminal.shows(/❯ Convert +sales +2 scripts/);
    terminal.press('Enter');
    await terminal.shows('question 1 of 3');
    terminal.press('Enter', 'Enter', 'Enter');
    await terminal.shows('= 6 exact');
    terminal.press('Enter', 'Enter', 'n', 'no', 'C-u', 'easier to read', 'Enter', 'Down', 'Enter');
    await terminal.shows('2 of 6 decided');
    expect(project.usql2spark(['convert', '.', '--out', 'old/spark']).stderr).toContain('open in another usql2spark');

    process.kill(processOf(project, 'old/spark'), 'SIGKILL');
    await terminal.shows('status 137');
    renameSync(project.path('old'), project.path('new'));
    project.write('new/sales/a.usql', adults().replace('people.csv', 'all.csv'));
    terminal.start('');
    await terminal.shows(/❯ Resume +new\/spark +2 scripts/);
    terminal.press('Enter');
    await terminal.shows('Resumed with 1 decision kept. Changed since: @people.');
    terminal.resize(160, 48);
    await terminal.shows(/U-SQL lines 1–4 ─+┬─[^]* q quit\n$/);
    terminal.press('Enter', 'x');
    await terminal.shows('for 4 exact sections, in 2 scripts?');
    terminal.press('Enter');
    await terminal.shows(/Written\s+new\/spark\/a_job\.py/);
    terminal.press('q');
    await terminal.shows(/usql2spark run new\/sales --out[^]*usql2spark log new\/spark[^]*status 0/);
    await expectRestored(terminal);

    terminal.start('log new/spark');
    await terminal.shows(/Decisions that no longer apply[^]*status 0/);
    terminal.start('log new/spark --output decisions.json');
    await terminal.shows('status 0');
    const { decisions } = JSON.parse(project.read('decisions.json')) as Report;
    expect(decisions[1]).toMatchObject({ title: '@adults', choice: 'sql', note: 'easier to read', by: 'person' });

    const job = project.read('new/spark/a_job.py');
    rmSync(project.path('new/spark/a_job.py'));
    project.usql2spark(['convert', 'new/sales', '--out', 'new/spark']);
    expect(project.read('new/spark/a_job.py')).toBe(job);
  });

  test('the editor gets the keys, a paste decides nothing, and NO_COLOR is obeyed', async () => {
    const editor = 'echo editing; read line; echo "    $line" > "$1"';
    const project = new Project({ 'a.usql': adults(), 'editor.sh': editor });
    const terminal = terminalIn(project);
    terminal.start(`a.usql ${SETTINGS}`, 'NO_COLOR=1 VISUAL="sh editor.sh"');
    await terminal.shows('0 of 3 decided');
    expect(terminal.colouredScreen).not.toMatch(/\[(?:\d+;)*[39][0-7]m/);
    terminal.tmux('set-buffer', 'a\n\nq', ';', 'paste-buffer', '-p');
    terminal.press('e');
    await terminal.shows('editing');
    terminal.press('people = spark.table("people")', 'Enter');
    await terminal.shows(/1 of 3 decided[^]*Saved @people: your own code/);
    terminal.press('Left');
    await terminal.shows(/Your code[^]*│ people = spark\.table\("people"\)/);
    terminal.press('C-c');
    await terminal.shows(/usql2spark resume spark[^]*status 130/);
    await expectRestored(terminal);
    expect(project.has('spark/.usql2spark.lock')).toBe(false);
  });

  test('a key redraws only the rows that it changes, and a signal gives the terminal back', async () => {
    const project = new Project({ 'a.usql': adults(), 'b.usql': adults() });
    const terminal = terminalIn(project);
    terminal.start(`. ${SETTINGS}`);
    await terminal.shows('0 of 6 decided');
    terminal.tmux('pipe-pane', `cat > '${project.path('written')}'`);
    terminal.press('Down');
    await terminal.shows('❯ b.usql');
    await expect.poll(() => project.has('written') && project.read('written'), { timeout: 30_000 }).toContain('b.usql');
    expect(project.read('written').match(/\[\d+;1H|\[2J/g)).toEqual(['[2;1H', '[5;1H', '[6;1H']);
    process.kill(processOf(project), 'SIGTERM');
    await terminal.shows('status 143');
    await expectRestored(terminal);
  });

  test('when the disk takes no more, the wizard says so and the log stays whole', async () => {
    const project = new Project({ 'a.usql': adults().repeat(20) });
    const terminal = terminalIn(project);
    terminal.start(`a.usql ${SETTINGS}`, 'ulimit -f 8;');
    await terminal.shows('0 of 60 decided');
    terminal.press('Enter', 'Enter', 'x', 'Enter');
    await terminal.shows(/2 of 60 decided[^]*Cannot write spark\/migration-log\.jsonl/);
    terminal.press('Escape');
    await terminal.shows('? help');
    const { summary } = JSON.parse(project.usql2spark(['log', '--format', 'json']).stdout) as Report;
    expect(summary.byPerson).toBe(2);
  });
});
